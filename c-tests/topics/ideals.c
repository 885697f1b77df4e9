/* Operations on ideals and modules, their invariants, radicals, and parameters. */
#include "harness.h"

TEST(intersection_quotient_and_saturation) {
    const char *const domains[] = {"QQ", "GF(2)", "ZZ", "QQ(a)"};
    for (size_t k = 0; k < COUNT(domains); k++) {
        syz_ring *R = ring(current_case = domains[k], "x,y", "grevlex");
        /* A line with an embedded point. */
        syz_matrix *I = matrix(R, "x^2; x*y^2"), *origin = matrix(R, "x; y");
        MATRIX_IS(NEW(matrix, syz_intersect, matrix(R, "x"), matrix(R, "x^2; y^2"), SYZ_CANONICAL), "x*y^2; x^2");
        MATRIX_IS(NEW(matrix, syz_quotient, I, origin, SYZ_CANONICAL), "x^2; x*y");
        MATRIX_IS(NEW(matrix, syz_saturate, I, origin, SYZ_CANONICAL), "x");
        CHECK(VALUE(bool, syz_contains, origin, I, 0) && !VALUE(bool, syz_contains, I, origin, 0));
        CHECK(VALUE(bool, syz_same_module, origin, matrix(R, "x + y^2; y"), 0));
        CHECK(!VALUE(bool, syz_same_module, origin, I, 0));
    }
}

TEST(the_operations_take_modules_and_integers) {
    syz_ring *R = ring("ZZ", "x,y", "pot:grevlex");
    syz_matrix *M = matrix(R, "[4*x, 4*y]");
    MATRIX_IS(NEW(matrix, syz_intersect, M, matrix(R, "[6, 0]; [0, x]"), SYZ_CANONICAL), "[12*x^2, 12*x*y]");
    MATRIX_IS(NEW(matrix, syz_quotient, M, matrix(R, "[6*x, 6*y]"), SYZ_CANONICAL), "2");
    MATRIX_IS(NEW(matrix, syz_saturate, M, matrix(R, "2"), SYZ_CANONICAL), "[x, y]");
}

TEST(elimination_finds_implicit_equations) {
    syz_ring *R = ring("QQ", "x,t,y", "grevlex");
    syz_matrix *circle = matrix(R, "(1 + t^2)*x - (1 - t^2); (1 + t^2)*y - 2*t"), *out;
    MATRIX_IS(NEW(matrix, syz_eliminate, circle, "t", SYZ_CANONICAL), "x^2 + y^2 - 1");
    MATRIX_IS(NEW(matrix, syz_eliminate, matrix(R, "x - t^2; y - t^3"), "t", SYZ_CANONICAL), "x^3 - y^2");
    NUMBER_IS(syz_matrix_column_count(NEW(matrix, syz_eliminate, circle, "t,x", SYZ_CANONICAL)), 0);
    FAILS(ARGUMENT, "'w' is not a variable", syz_eliminate(context, circle, "w", 0, &out));
}

TEST(the_invariants_of_the_twisted_cubic) {
    syz_basis *B = basis(matrix(ring("QQ", "w,x,y,z", "grevlex"), "w*y - x^2; w*z - x*y; x*z - y^2"));
    NUMBER_IS(VALUE(int64_t, syz_basis_krull_dimension, B), 2);
    NUMBER_IS(VALUE(int64_t, syz_basis_degree, B), 3);
    NUMBER_IS(VALUE(int64_t, syz_basis_quotient_dimension, B), -1);
    ELEMENT_IS(NEW(element, syz_basis_hilbert_numerator, B), "1 - 3*t^2 + 2*t^3");
    syz_matrix *out;
    FAILS(ARGUMENT, "not finite", syz_basis_standard_monomials(context, B, &out));
}

TEST(the_invariants_of_finite_quotients) {
    syz_ring *R = ring("GF(7)", "x,y", "grevlex");
    syz_basis *ideal = basis(matrix(R, "x^2 - y; y^3 - x"));
    MATRIX_IS(NEW(matrix, syz_basis_standard_monomials, ideal), "x*y^2; x*y; y^2; x; y; 1");
    ELEMENT_IS(NEW(element, syz_basis_hilbert_numerator, ideal), "(1 - t^2)*(1 - t^3)");
    syz_basis *module = basis(matrix(R, "[x, 0]; [y^2, 0]; [0, x]; [0, y]"));
    MATRIX_IS(NEW(matrix, syz_basis_standard_monomials, module), "[y, 0]; [1, 0]; [0, 1]");
    NUMBER_IS(VALUE(int64_t, syz_basis_krull_dimension, module), 0);
    NUMBER_IS(VALUE(int64_t, syz_basis_krull_dimension, basis(matrix(R, "x; x + 1"))), -1);
}

/* (x + y)^5 has the term 10*x^2*y^3 outside the ideal. In characteristic 2, (x + y)^4 is inside. */
TEST(radical_certificates_have_the_least_exponent) {
    const struct { const char *coefficients; uint32_t exponent; } cases[] = {{"QQ", 6}, {"ZZ", 6}, {"GF(2)", 4}};
    for (size_t k = 0; k < COUNT(cases); k++) {
        syz_ring *R = ring(current_case = cases[k].coefficients, "x,y", "grevlex");
        syz_matrix *I = matrix(R, "x^3; y^4");
        syz_element *f = element(R, "x + y"), *outside = element(R, "x + 1"), *cofactors;
        uint32_t exponent;
        CHECK(VALUE(bool, syz_radical_contains, I, f, 0) && !VALUE(bool, syz_radical_contains, I, outside, 0));
        OK(syz_radical_certificate(context, I, f, 0, &exponent, &cofactors));
        NUMBER_IS(exponent, cases[k].exponent);
        CHECK(syz_element_equal(apply(I, keep_element(cofactors)), NEW(element, syz_element_power, f, exponent)));
        OK(syz_radical_certificate(context, I, outside, 0, &exponent, &cofactors));
        CHECK(cofactors == NULL);
    }
}

/* Example 6 of Winkler, and the same with the paper's misprinted sign. */
TEST(the_perpendicular_bisectors_meet) {
    syz_ring *R = ring("QQ(a,b,c)", "x,y", "grevlex");
    syz_matrix *I = matrix(R, "x - a/2; b*(x - b/2) + c*(y - c/2)");
    CHECK(VALUE(bool, syz_radical_contains, I, element(R, "(b - a)*(x - (a + b)/2) + c*(y - c/2)"), 0));
    CHECK(!VALUE(bool, syz_radical_contains, I, element(R, "(a - b)*(x - (a + b)/2) + c*(y - c/2)"), 0));
}

static bool lists(const syz_matrix *conditions, const char *text) {
    syz_element *wanted = element(NEW(ring, syz_matrix_ring, conditions), text);
    for (size_t j = 0; j < syz_matrix_column_count(conditions); j++)
        if (syz_element_equal(column(conditions, j), wanted)) return true;
    return false;
}

TEST(cramers_rule_needs_the_factors_of_the_determinant) {
    const char *const fields[] = {"QQ(a,b)", "GF(7)(a,b)"};
    for (size_t k = 0; k < COUNT(fields); k++) {
        syz_ring *R = ring(current_case = fields[k], "x,y", "grevlex");
        syz_solution *solution = checked_solve(matrix(R, "[a, b]; [b, a]"), element(R, "[x, y]"), 0);
        ELEMENT_IS(NEW(element, syz_solution_particular, solution),
                   "[(a*x - b*y)/(a^2 - b^2), (a*y - b*x)/(a^2 - b^2)]");
        syz_matrix *conditions = NEW(matrix, syz_solution_conditions, solution);
        CHECK(lists(conditions, "a - b") && lists(conditions, "a + b"));
    }
}

/* The basis has no denominator, and still it does not specialise at a = 1. */
TEST(conditions_see_more_than_denominators) {
    syz_basis *B = basis(matrix(ring("QQ(a)", "x,y", "lex"), "x + y; x + a*y"));
    MATRIX_IS(elements(B), "x; y");
    CHECK(lists(NEW(matrix, syz_basis_conditions, B), "a - 1"));
    syz_basis *plain = basis(matrix(ring("QQ", "x", "lex"), "2*x"));
    NUMBER_IS(syz_matrix_column_count(NEW(matrix, syz_basis_conditions, plain)), 0);
}

TEST(systems_with_parameters) {
    syz_ring *R = ring("QQ(a,b)", "x,y", "grevlex");
    syz_matrix *A = matrix(R, "[a*x + y, 1]; [x*y - b, y]; [x, a + b]");
    checked_basis(A);
    syz_solution *solution = checked_solve(A, apply(A, element(R, "[y/a, b, x]")), 0);
    CHECK(syz_solution_exists(solution));
    NUMBER_IS(syz_matrix_column_count(NEW(matrix, syz_solution_kernel, solution)), 1);
}
