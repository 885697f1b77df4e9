/* Bases, kernels and the solver over QQ and GF(p). */
#include "families.h"
#include "harness.h"

TEST(random_systems_over_fields) {
    const char *const fields[] = {"QQ", "GF(2)", "GF(32003)", "GF(2147483647)", "GF(18446744073709551629)"};
    const char *const orders[] = {"grevlex", "pot:grlex", "lex", "pot:lex|grevlex"};
    for (size_t f = 0; f < COUNT(fields); f++)
        for (size_t o = 0; o < (under_valgrind ? 2 : COUNT(orders)); o++) {
            current_case = format("%s, %s", fields[f], orders[o]);
            check_random_systems(ring(fields[f], "x,y", orders[o]), under_valgrind ? 2 : 6);
        }
}

TEST(random_systems_over_extensions) {
    const char *const fields[] = {"GF(2^8,a)", "GF(7^2,a)", "QQ[a]/(a^2-2)", "QQ[a]/(a^2-2)(t)", "GF(2^3,a)(t)"};
    for (size_t f = 0; f < COUNT(fields); f++) {
        syz_ring *R = ring(current_case = fields[f], "x,y", "grevlex");
        check_random_systems(R, 2);
        syz_matrix *A = matrix(R, f < 3 ? "x^2 - a*y; a*x*y - 1; y^2 + x" : "x^2 - a*t*y; (a + t)*x*y - 1; y^2 + x");
        checked_basis(A);
        CHECK(syz_solution_exists(checked_solve(A, apply(A, element(R, "[a, x, y/a]")), SYZ_CANONICAL)));
    }
}

/* Example 5 of Furukawa, Sasaki and Kobayashi. The kernel is the vector of the 2 by 2 minors. */
TEST(a_system_with_one_kernel_generator) {
    syz_ring *R = ring("QQ", "x,y", "pot:grlex");
    syz_matrix *A = matrix(R, "[x^2-1, y^2-1]; [x*y-2, x^3-y]; [y^2+x, x*y-1]");
    syz_element *b = element(R, "[x^3+x*y-x-2, x^3+x*y^2-x-y]");
    NUMBER_IS(syz_matrix_column_count(checked_basis(A)), 5);
    NUMBER_IS(syz_matrix_column_count(NEW(matrix, syz_kernel, A, 0)), 1);
    syz_solution *solution = checked_solve(A, b, SYZ_CANONICAL | SYZ_CERTIFY);
    ELEMENT_IS(NEW(element, syz_solution_particular, solution), "[x, 1, 0]");
    ELEMENT_IS(NEW(element, syz_solution_unit, solution), "1");
    MATRIX_IS(NEW(matrix, syz_solution_kernel, solution),
              "[(y^2+x)*(x^3-y) - (x*y-2)*(x*y-1), (x^2-1)*(x*y-1) - (y^2+x)*(y^2-1),"
              " (x*y-2)*(y^2-1) - (x^2-1)*(x^3-y)]");
}

TEST(no_solution_is_an_answer_with_reasons) {
    syz_ring *R = ring("QQ", "x,y", "grevlex");
    syz_solution *solution = checked_solve(matrix(R, "x^2; x*y"), element(R, "x^3 + 3*x"), SYZ_CANONICAL);
    CHECK(!syz_solution_exists(solution));
    ELEMENT_IS(NEW(element, syz_solution_remainder, solution), "3*x");
    MATRIX_IS(NEW(matrix, syz_solution_multiples, solution), "x; y");
    MATRIX_IS(NEW(matrix, syz_solution_kernel, solution), "[-y, x]");
    syz_element *out;
    FAILS(ARGUMENT, "no solution", syz_solution_particular(context, solution, &out));
    FAILS(ARGUMENT, "no solution", syz_solution_unit(context, solution, &out));
}

TEST(many_targets_lift_against_one_basis) {
    syz_ring *R = numbered_ring("QQ", 4, "grevlex");
    syz_matrix *A = cyclic(R);
    syz_basis *B = basis(A);
    NUMBER_IS(syz_basis_completeness(B), SYZ_BASIS_WHOLE);
    for (int k = 0; k < 4; k++) {
        syz_element *b = apply(A, element(R, format("[x2^%d, %d, x1 - x3, x4^%d/3]", k, k, k)));
        syz_solution *solution = NEW(solution, syz_basis_solve, B, b);
        CHECK(syz_element_equal(apply(A, NEW(element, syz_solution_particular, solution)), b));
    }
    CHECK(!syz_solution_exists(NEW(solution, syz_basis_solve, B, element(R, "x1"))));
}

/* Generic quadrics are a regular sequence: their syzygies are the Koszul ones. */
TEST(a_regular_sequence_on_the_fast_engine) {
    const char *const fields[] = {"GF(32003)", "QQ"};
    for (size_t k = 0; k < COUNT(fields); k++) {
        syz_matrix *A = quadrics(numbered_ring(current_case = fields[k], 4, "grevlex"));
        checked_basis(A);
        NUMBER_IS(VALUE(int64_t, syz_basis_quotient_dimension, basis(A)), 16);
        syz_matrix *K = NEW(matrix, syz_kernel, A, 0);
        NUMBER_IS(syz_matrix_column_count(K), 6);
        CHECK(is_zero(product(A, K)));
    }
}

TEST(graded_kernels_are_minimal) {
    const size_t binomials[] = {10, 10, 5, 1, 0};
    syz_matrix *A = matrix(ring("GF(3)", "a,b,c,d,e", "grevlex"), "a + b; b + c; c + d; d + e; e");
    for (size_t step = 0; step < COUNT(binomials); step++) {
        syz_matrix *K = NEW(matrix, syz_kernel, A, 0);
        NUMBER_IS(syz_matrix_column_count(K), binomials[step]);
        CHECK(is_zero(product(A, K)));
        A = K;
    }
}

TEST(truncation_keeps_the_low_degrees) {
    syz_ring *R = ring("QQ", "x,y", "grevlex");
    syz_matrix *A = matrix(R, "x^2 + y^2; x*y");
    MATRIX_IS(checked_basis(A), "y^3; x^2 + y^2; x*y");
    syz_basis *low = NEW(basis, syz_basis_new_truncated, A, 2, 0), *out;
    MATRIX_IS(elements(low), "x^2 + y^2; x*y");
    NUMBER_IS(syz_basis_completeness(low), SYZ_BASIS_TRUNCATED);
    bool contained;
    FAILS(ARGUMENT, "truncated at 2", syz_basis_contains(context, low, element(R, "y^3"), &contained));
    FAILS(ARGUMENT, "graded", syz_basis_new_truncated(context, matrix(R, "x^2 + x + 1"), 2, 0, &out));
}

/* From section 2.3 of Cox, Little and O'Shea: the remainder depends on the order of the list. */
TEST(division_by_a_list_and_by_a_basis) {
    syz_ring *R = ring("QQ", "x,y", "lex");
    syz_element *f = element(R, "x^2*y + x*y^2 + y^2"), *quotients, *remainder, *unit;
    OK(syz_divide(context, matrix(R, "x*y - 1; y^2 - 1"), f, &quotients, &remainder, &unit));
    ELEMENT_IS(keep_element(quotients), "[x + y, 1]");
    ELEMENT_IS(keep_element(remainder), "x + y + 1");
    ELEMENT_IS(keep_element(unit), "1");
    OK(syz_divide(context, matrix(R, "y^2 - 1; x*y - 1"), f, &quotients, &remainder, &unit));
    ELEMENT_IS(keep_element(quotients), "[x + 1, x]");
    ELEMENT_IS(keep_element(remainder), "2*x + 1");
    ELEMENT_IS(keep_element(unit), "1");

    syz_basis *B = basis(matrix(R, "x*y - 1; y^2 - 1"));
    OK(syz_basis_divide(context, B, f, &quotients, &remainder, &unit));
    ELEMENT_IS(keep_element(remainder), "2*y + 1");
    ELEMENT_IS(keep_element(unit), "1");
    ELEMENT_IS(apply(elements(B), keep_element(quotients)), "x^2*y + x*y^2 + y^2 - 2*y - 1");
}

TEST(s_vectors_and_their_syzygies) {
    syz_ring *R = ring("QQ", "x,y", "pot:grevlex");
    ELEMENT_IS(NEW(element, syz_element_s_vector, element(R, "[2*x, 1]"), element(R, "[y, 3]")), "[0, y/2 - 3*x]");
    ELEMENT_IS(NEW(element, syz_element_s_vector, element(R, "[x, 1]"), element(R, "[0, y]")), "[0, 0]");
    /* Coprime leading terms do not make a basis of a module. */
    syz_matrix *A = matrix(R, "[x, 1]; [y, 0]"), *out;
    CHECK(!VALUE(bool, syz_is_basis, A));
    FAILS(ARGUMENT, "not a basis", syz_pair_syzygies(context, A, &out));

    syz_matrix *G = checked_basis(matrix(R, "x^2 + y^2; x*y")), *S = NEW(matrix, syz_pair_syzygies, G);
    NUMBER_IS(syz_matrix_column_count(S), 3);
    CHECK(is_zero(product(G, S)) && VALUE(bool, syz_same_module, S, NEW(matrix, syz_kernel, G, 0), 0));
}

TEST(empty_matrices_and_zero_columns_are_ordinary) {
    syz_ring *R = ring("QQ", "x", "lex");
    syz_matrix *empty = from_columns(R, 2, NULL, 0);
    NUMBER_IS(syz_matrix_column_count(checked_basis(empty)), 0);
    CHECK(syz_solution_exists(checked_solve(empty, element(R, "[0, 0]"), 0)));
    CHECK(!syz_solution_exists(checked_solve(empty, element(R, "[0, x]"), 0)));
    MATRIX_IS(NEW(matrix, syz_kernel, NEW(matrix, syz_matrix_transpose, empty), SYZ_CANONICAL), "[1, 0]; [0, 1]");
    MATRIX_IS(checked_basis(matrix(R, "0; 2*x; 0")), "x");
    MATRIX_IS(NEW(matrix, syz_kernel, matrix(R, "0; 2*x; 0"), SYZ_CANONICAL), "[1, 0, 0]; [0, 0, 1]");
}
