/* Standard bases of polynomials under local and mixed orders. */
#include "harness.h"

static int64_t colength(const syz_matrix *A) { return VALUE(int64_t, syz_basis_quotient_dimension, basis(A)); }

TEST(milnor_numbers_of_the_simple_singularities) {
    const char *const fields[] = {"QQ", "GF(32003)", "QQ(a)"};
    for (size_t f = 0; f < COUNT(fields); f++) {
        syz_ring *R = ring(current_case = fields[f], "x,y", "neggrevlex");
        /* The partial derivatives of A_k and D_k, times units that add zeros away from the origin. */
        for (int k = 1; k <= 6; k++) NUMBER_IS(colength(matrix(R, format("%d*x^%d*(1 - x); 2*y", k + 1, k))), k);
        for (int k = 4; k <= 7; k++)
            NUMBER_IS(colength(matrix(R, format("2*x*y*(1 + y); x^2 + %d*y^%d", k - 1, k - 2))), k);
        NUMBER_IS(colength(matrix(R, "3*x^2; 4*y^3")), 6);
        NUMBER_IS(colength(matrix(R, "3*x^2 + y^3; 3*x*y^2")), 7);
        NUMBER_IS(colength(matrix(R, "3*x^2; 5*y^4")), 8);
    }
}

/* For T(p,q,r) the Milnor number is p + q + r - 1, and the Tjurina number is one less. */
TEST(the_tjurina_number_of_a_cusp_singularity) {
    syz_ring *R = ring("QQ", "x,y,z", "neggrevlex");
    const char *jacobian = "4*x^3 + y*z; 5*y^4 + x*z; 6*z^5 + x*y";
    NUMBER_IS(colength(matrix(R, jacobian)), 14);
    NUMBER_IS(colength(matrix(R, format("%s; x^4 + y^5 + z^6 + x*y*z", jacobian))), 13);
}

TEST(a_basis_without_its_transformation_is_cut_at_the_corner) {
    syz_ring *R = ring("GF(32003)", "x,y,z", "neggrevlex");
    syz_matrix *A = matrix(R, "x^3 + (x + 2*y + 3*z + 1)^5*y^4; y^3 + (5*x + y + 7*z + 1)^5*z^4;"
                              "z^3 + x*y*z + (x + 9*y + z + 1)^5*x^4"), *T;
    syz_basis *exact = basis(A), *cut = NEW(basis, syz_basis_new, A, SYZ_BASIS_ONLY);
    syz_matrix *G = elements(cut);
    NUMBER_IS(syz_matrix_column_count(G), syz_matrix_column_count(elements(exact)));
    size_t shorter = 0;
    for (size_t j = 0; j < syz_matrix_column_count(G); j++) {
        syz_element *own = column(G, j), *other = column(elements(exact), j);
        CHECK(VALUE(bool, syz_basis_contains, exact, own));
        CHECK(syz_element_equal(NEW(element, syz_element_leading_term, own),
                                NEW(element, syz_element_leading_term, other)));
        size_t own_terms, other_terms, bytes;
        OK(syz_element_term_count(context, own, &own_terms, &bytes));
        OK(syz_element_term_count(context, other, &other_terms, &bytes));
        shorter += own_terms < other_terms;
    }
    CHECK(shorter > 0);

    syz_element *f = element(R, "x^3 + y^2*z + x"), *quotients, *remainder, *unit;
    OK(syz_basis_divide(context, cut, f, &quotients, &remainder, &unit));
    CHECK(syz_element_equal(NEW(element, syz_element_add, apply(G, keep_element(quotients)), keep_element(remainder)),
                            scale(f, keep_element(unit))));
    syz_solution *solution;
    FAILS(ARGUMENT, "SYZ_BASIS_ONLY", syz_basis_transformation(context, cut, &T));
    FAILS(ARGUMENT, "SYZ_BASIS_ONLY", syz_basis_inverse_transformation(context, cut, &T));
    FAILS(ARGUMENT, "SYZ_BASIS_ONLY", syz_basis_solve(context, cut, f, &solution));
}

TEST(the_unit_is_returned) {
    syz_ring *R = ring("QQ", "x", "neggrlex");
    syz_matrix *A = matrix(R, "x - x^2");
    syz_element *x = element(R, "x"), *quotients, *remainder, *unit;
    unit = NEW(element, syz_solution_unit, checked_solve(A, x, 0));
    ELEMENT_IS(NEW(element, syz_element_leading_term, unit), "1");
    CHECK(!syz_solution_exists(checked_solve(A, element(R, "1 + x"), 0)));

    syz_basis *B = basis(A);
    OK(syz_basis_divide(context, B, x, &quotients, &remainder, &unit));
    ELEMENT_IS(keep_element(remainder), "0");
    CHECK(syz_element_equal(apply(elements(B), keep_element(quotients)), scale(x, keep_element(unit))));
    ELEMENT_IS(NEW(element, syz_element_leading_term, unit), "1");
}

TEST(a_mixed_order_inverts_only_the_local_variables) {
    syz_ring *R = ring("QQ", "x,y", "grevlex(1),neggrevlex(1)");
    CHECK(syz_solution_exists(checked_solve(matrix(R, "y*(y - 1)"), element(R, "y"), 0)));
    CHECK(!syz_solution_exists(checked_solve(matrix(R, "x*(x - 1)"), element(R, "x"), 0)));
}

TEST(random_local_systems_have_their_planted_solutions) {
    syz_ring *R = ring("GF(32003)", "x,y", "neggrevlex");
    for (int round = 0; round < 6; round++) {
        syz_matrix *A = random_matrix(R, 1 + round % 2, 3);
        syz_element *b = apply(A, column(random_matrix(R, 3, 1), 0));
        CHECK(syz_solution_exists(checked_solve(NEW(matrix, syz_matrix_scale, A, element(R, "1 + x")), b, 0)));
        CHECK(VALUE(bool, syz_is_basis, elements(basis(A))));
    }
}

/* The curve (t^4, t^5, t^11) has multiplicity 4, and y^4 is not the lowest form of a generator. */
TEST(the_tangent_cone_of_a_monomial_curve) {
    syz_ring *R = ring("QQ", "x,y,z", "neggrevlex");
    syz_basis *B = basis(matrix(R, "x*z - y^3; y*z - x^4; z^2 - x^3*y^2"));
    CHECK(VALUE(bool, syz_same_module, NEW(matrix, syz_basis_tangent_cone, B), matrix(R, "x*z; y*z; z^2; y^4"), 0));
    NUMBER_IS(VALUE(int64_t, syz_basis_krull_dimension, B), 1);
    NUMBER_IS(VALUE(int64_t, syz_basis_degree, B), 4);
    syz_basis *global = basis(matrix(ring("QQ", "x", "lex"), "x"));
    syz_matrix *cone;
    FAILS(UNSUPPORTED, "local order", syz_basis_tangent_cone(context, global, &cone));
}

/* The series g1 and g2 of Kobayashi, Furukawa and Sasaki. */
TEST(the_truncated_basis_is_unique) {
    syz_ring *R = ring("QQ", "x,y", "neggrlex");
    syz_matrix *A = matrix(R, "x^4*y*(1+x+y+x^2+y^2) + x^3*y^2*(1+x^2+y^2);"
                              "x^3*y^2*(1-x-y+x^2+y^2) + x^2*y^3*(-1+x^2-y^2)");
    syz_basis *B = NEW(basis, syz_basis_new_truncated, A, 9, 0);
    MATRIX_IS(elements(B), "x^4*y + x^2*y^3; x^3*y^2 - x^2*y^3; x^2*y^4");
}

TEST(solving_up_to_a_degree_inverts_a_series) {
    syz_ring *R = ring("QQ", "x", "neggrlex");
    syz_basis *B = NEW(basis, syz_basis_new_truncated, matrix(R, "1 - x - x^2"), 6, 0);
    ELEMENT_IS(NEW(element, syz_solution_particular, NEW(solution, syz_basis_solve, B, element(R, "1"))),
               "1 + x + 2*x^2 + 3*x^3 + 5*x^4 + 8*x^5 + 13*x^6");
}
