/* Minimal primes, radicals, primary decompositions, general solutions and factors. */
#include "harness.h"

static syz_matrix *prime(const syz_decomposition *D, size_t k) { return NEW(matrix, syz_decomposition_prime, D, k); }

static syz_matrix *intersection(const syz_decomposition *D) {
    syz_matrix *common = NEW(matrix, syz_decomposition_component, D, 0);
    for (size_t k = 1; k < syz_decomposition_count(D); k++)
        common = NEW(matrix, syz_intersect, common, NEW(matrix, syz_decomposition_component, D, k), 0);
    return common;
}

TEST(known_components_come_back) {
    const char *const fields[] = {"QQ", "GF(2)", "GF(3)", "QQ(a)", "GF(4,a)"};
    for (size_t k = 0; k < COUNT(fields); k++) {
        syz_ring *R = ring(current_case = fields[k], "x,y,z", "grevlex");
        /* A double plane, a parabola, and a point in the plane. */
        syz_matrix *unmixed = NEW(matrix, syz_intersect, matrix(R, "x^2"), matrix(R, "x + 1; y^2 - z"), 0);
        syz_matrix *I = NEW(matrix, syz_intersect, unmixed, matrix(R, "x^3; y; z"), 0);
        syz_decomposition *D = NEW(decomposition, syz_primary_decomposition, I, SYZ_CANONICAL);
        const char *const primes[] = {"x", "y^2 - z; x + 1", "x; y; z"};
        NUMBER_IS(syz_decomposition_count(D), 3);
        for (size_t index = 0; index < 3; index++) {
            int64_t dimension, degree;
            MATRIX_IS(prime(D, index), primes[index]);
            NUMBER_IS(VALUE(bool, syz_decomposition_invariants, D, index, &dimension, &degree), index == 2);
            CHECK(dimension == 2 - (int64_t)index && degree == 1 + (index == 1));
        }
        CHECK(VALUE(bool, syz_same_module, intersection(D), I, 0));
        syz_decomposition *parts = NEW(decomposition, syz_equidimensional_parts, I, 0);
        CHECK(VALUE(bool, syz_same_module, intersection(parts), unmixed, 0));

        syz_matrix *radical = NEW(matrix, syz_radical, I, SYZ_CERTIFY);
        CHECK(VALUE(bool, syz_same_module, intersection(NEW(decomposition, syz_minimal_primes, I, 0)), radical, 0));
        CHECK(VALUE(bool, syz_is_radical, radical, 0) && !VALUE(bool, syz_is_radical, I, 0));
        CHECK(VALUE(bool, syz_is_prime, prime(D, 1), 0) && !VALUE(bool, syz_is_prime, radical, 0));
    }
}

TEST(primary_components_intersect_to_their_module) {
    syz_ring *R = ring("GF(3)", "x,y", "pot:grevlex");
    for (int round = 0; round < 4; round++) {
        syz_matrix *M = NEW(matrix, syz_matrix_scale, random_matrix(R, 2, 3), element(R, "x*y"));
        CHECK(VALUE(bool, syz_same_module, intersection(NEW(decomposition, syz_primary_decomposition, M, 0)), M, 0));
    }
    NUMBER_IS(syz_decomposition_count(NEW(decomposition, syz_minimal_primes, matrix(R, "x; x + 1"), 0)), 0);
}

TEST(a_general_solution_has_values_where_it_is_linear) {
    syz_matrix *I = matrix(ring("QQ", "x,y", "lex"), "(x*y - 1)*(x^2 - 2); (x*y - 1)*y"), *equations, *conditions;
    syz_decomposition *D = NEW(decomposition, syz_minimal_primes, I, 0);
    bool is_free[2];
    MATRIX_IS(NEW(matrix, syz_decomposition_solution, D, 0, is_free, &equations, &conditions), "[1, y]; [y, 1]");
    MATRIX_IS(keep_matrix(equations), "x*y - 1");
    MATRIX_IS(keep_matrix(conditions), "y");
    CHECK(!is_free[0] && is_free[1]);
    CHECK(!NEW(matrix, syz_decomposition_solution, D, 1, is_free, &equations, &conditions));
    MATRIX_IS(keep_matrix(equations), "x^2 - 2; y");
    CHECK(!is_free[0] && !is_free[1] && syz_matrix_column_count(keep_matrix(conditions)) == 0);
}

TEST(factors_multiply_to_their_polynomial) {
    const struct {
        const char *domain;
        size_t count;
    } cases[] = {{"QQ", 2}, {"ZZ", 2}, {"GF(2)", 2}, {"GF(5)", 3}, {"QQ[i]/(i^2+1)", 3}, {"QQ(a)", 2}};
    for (size_t k = 0; k < COUNT(cases); k++) {
        syz_ring *R = ring(current_case = cases[k].domain, "x,y", "lex");
        syz_element *f = element(R, "3*(x^2 + y^2)*(x*y - 1)^3"), *base;
        syz_factorization *found = NEW(factorization, syz_factor, f, 0);
        syz_element *all = NEW(element, syz_factorization_constant, found);
        NUMBER_IS(syz_factorization_count(found), cases[k].count);
        for (size_t index = 0; index < cases[k].count; index++) {
            uint32_t exponent = VALUE(uint32_t, syz_factorization_factor, found, index, &base);
            all = scale(all, NEW(element, syz_element_power, keep_element(base), exponent));
        }
        CHECK(syz_element_equal(all, f));
    }
}

TEST(bad_arguments_for_decompositions_are_refused) {
    syz_ring *R = ring("QQ", "x,y", "grevlex");
    syz_matrix *I = matrix(R, "x*y"), *out, *second, *third;
    syz_decomposition *D = NEW(decomposition, syz_equidimensional_parts, I, 0), *none;
    syz_factorization *factors;
    syz_element *base;
    uint32_t exponent;
    bool is_free[2];
    FAILS(ARGUMENT, "components", syz_decomposition_prime(context, D, 1, &out));
    FAILS(ARGUMENT, "components", syz_decomposition_component(context, D, SIZE_MAX, &out));
    FAILS(ARGUMENT, "needs a prime", syz_decomposition_solution(context, D, 0, is_free, &out, &second, &third));
    FAILS(ARGUMENT, "flag", syz_minimal_primes(context, I, 1u << 30, &none));
    FAILS(MISMATCH, "ideal", syz_minimal_primes(context, matrix(R, "[x, y]"), 0, &none));
    FAILS(UNSUPPORTED, "field", syz_radical(context, matrix(ring("ZZ", "x", "lex"), "x"), 0, &out));
    FAILS(UNSUPPORTED, "global", syz_minimal_primes(context, matrix(ring("QQ", "x", "neglex"), "x"), 0, &none));
    FAILS(ARGUMENT, "zero", syz_factor(context, element(R, "0"), 0, &factors));
    FAILS(MISMATCH, "", syz_factor(context, element(R, "[x, y]"), 0, &factors));
    factors = NEW(factorization, syz_factor, column(I, 0), 0);
    FAILS(ARGUMENT, "2 factors", syz_factorization_factor(context, factors, 2, &base, &exponent));
}
