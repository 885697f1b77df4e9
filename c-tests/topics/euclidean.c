/* Strong bases and the solver over Euclidean domains, over ZZ/n, and in quotient rings. */
#include "harness.h"

TEST(random_systems_over_rings) {
    const char *const rings[] = {"ZZ", "ZZ/12", "ZZ/8", "ZZ[i]", "QQ[t]", "GF(3)[t]"};
    for (size_t k = 0; k < COUNT(rings); k++) {
        current_case = rings[k];
        check_random_systems(ring(rings[k], "x,y", "grevlex"), under_valgrind ? 2 : 6);
        check_random_systems(ring(rings[k], "x,y", "pot:grlex"), under_valgrind ? 1 : 4);
    }
}

TEST(a_strong_basis_holds_the_gcd_combination) {
    const struct { const char *coefficients, *ideal, *basis; } cases[] = {
        {"ZZ", "2*x; -3*y", "x*y; 2*x; 3*y"},
        {"QQ[t]", "2*t*x; (t + 1)*y", "x*y; t*x; (t + 1)*y"},
        {"GF(2)[t]", "t^2*x; (t^2 + 1)*y", "x*y; t^2*x; (t^2 + 1)*y"},
        {"ZZ/30", "4*x; 9*y", "x*y; 2*x; 3*y"},
    };
    for (size_t k = 0; k < COUNT(cases); k++) {
        syz_ring *R = ring(current_case = cases[k].coefficients, "x,y", "grevlex");
        MATRIX_IS(checked_basis(matrix(R, cases[k].ideal)), cases[k].basis);
        CHECK(!VALUE(bool, syz_is_basis, matrix(R, cases[k].ideal)));
    }
}

TEST(remainders_are_least_and_ties_are_positive) {
    syz_ring *R = ring("ZZ", "x", "lex");
    syz_element *f = element(R, "10*x^2 - 3*x + 9"), *quotients, *remainder, *unit;
    OK(syz_basis_divide(context, basis(matrix(R, "6")), f, &quotients, &remainder, &unit));
    ELEMENT_IS(keep_element(remainder), "-2*x^2 + 3*x + 3");
    ELEMENT_IS(keep_element(quotients), "2*x^2 - x + 1");
    ELEMENT_IS(keep_element(unit), "1");
}

TEST(only_some_multiples_are_reached_over_the_integers) {
    syz_ring *R = ring("ZZ", "x,y", "pot:lex");
    syz_matrix *A = matrix(R, "10*y; 0; 4*x");
    syz_solution *solvable = checked_solve(A, element(R, "4*x^3"), SYZ_CANONICAL);
    ELEMENT_IS(NEW(element, syz_solution_particular, solvable), "[0, 0, x^2]");
    MATRIX_IS(NEW(matrix, syz_solution_kernel, solvable), "[2*x, 0, -5*y]; [0, 1, 0]");
    MATRIX_IS(NEW(matrix, syz_solution_multiples, solvable), "1");
    syz_solution *unsolvable = checked_solve(A, element(R, "x"), SYZ_CANONICAL);
    CHECK(!syz_solution_exists(unsolvable));
    MATRIX_IS(NEW(matrix, syz_solution_multiples, unsolvable), "2*y; 4");
}

TEST(gaussian_primes_divide_as_they_should) {
    syz_ring *R = ring("ZZ[i]", "x,y", "grevlex");
    CHECK(syz_solution_exists(checked_solve(matrix(R, "(1 + i)*x; (2 + i)*y"), element(R, "2*x + x*y"), 0)));
    CHECK(!syz_solution_exists(checked_solve(matrix(R, "(1 + i)*x; 2*y"), element(R, "x*y"), 0)));
    CHECK(VALUE(bool, syz_same_module, matrix(R, "5; 3 + 4*i"), matrix(R, "2 + i"), 0));
}

TEST(zero_divisors_give_units_and_kernels) {
    syz_ring *R = ring("ZZ/8", "x", "lex");
    syz_solution *inverse = checked_solve(matrix(R, "1 + 2*x"), element(R, "1"), 0);
    ELEMENT_IS(NEW(element, syz_solution_particular, inverse), "1 - 2*x + 4*x^2");
    MATRIX_IS(NEW(matrix, syz_kernel, matrix(R, "2*x + 4"), SYZ_CANONICAL), "4");
}

static syz_ring *quotient_ring(const char *coefficients, const char *variables, const char *relations) {
    return NEW(ring, syz_ring_new_quotient, matrix(ring(coefficients, variables, "grevlex"), relations), 0);
}

TEST(laurent_polynomials) {
    syz_ring *R = quotient_ring("ZZ", "x,y", "x*y - 1");
    TEXT_IS(STRING(syz_element_to_string, element(R, "x^3*y^2 + x*y")), "x+1");
    ELEMENT_IS(NEW(element, syz_solution_particular, checked_solve(matrix(R, "x^2"), element(R, "3"), 0)), "3*y^2");
    CHECK(!syz_solution_exists(checked_solve(matrix(R, "2*x"), element(R, "1"), 0)));
    CHECK(!syz_ring_equal(R, ring("ZZ", "x,y", "grevlex")));
    check_random_systems(R, 2);
}

TEST(the_tangent_vectors_of_the_sphere) {
    syz_ring *R = quotient_ring("QQ", "x,y,z", "x^2 + y^2 + z^2 - 1");
    syz_solution *solution = checked_solve(matrix(R, "x; y; z"), element(R, "1"), 0);
    CHECK(syz_solution_exists(solution));
    syz_matrix *rotations = matrix(R, "[y, -x, 0]; [z, 0, -x]; [0, z, -y]");
    CHECK(VALUE(bool, syz_same_module, NEW(matrix, syz_solution_kernel, solution), rotations, 0));
}

TEST(generators_that_vanish_in_the_quotient) {
    syz_ring *R = quotient_ring("GF(5)", "x,y", "0; x^2; x*y");
    NUMBER_IS(syz_matrix_column_count(checked_basis(matrix(R, "x^3; 0"))), 0);
    MATRIX_IS(NEW(matrix, syz_kernel, matrix(R, "x"), SYZ_CANONICAL), "x; y");
    CHECK(syz_element_is_zero(element(quotient_ring("QQ", "x", "x; x + 1"), "1")));
}

TEST(what_needs_a_field_says_so) {
    syz_ring *R = ring("ZZ", "x", "lex"), *local;
    syz_matrix *I = matrix(R, "2*x");
    syz_element *out, *residue = element(ring("ZZ/6", "x", "lex"), "2*x");
    syz_zeros *zeros;
    int64_t dimension;
    FAILS(PARSE, "does not exist in ZZ", syz_element_parse(context, R, "x/2", &out));
    FAILS(UNSUPPORTED, "needs a field", syz_basis_quotient_dimension(context, basis(I), &dimension));
    FAILS(UNSUPPORTED, "needs a field", syz_zeros_new(context, I, 10, 0, &zeros));
    FAILS(UNSUPPORTED, "needs a field", syz_ring_new(context, "ZZ/6", "x", "neglex", &local));
    FAILS(UNSUPPORTED, "unique factorisation", syz_element_gcd(context, residue, residue, &out));
}
