/* Sizes within the stated limits work, and those past them are refused. */
#include "families.h"
#include "harness.h"

TEST(a_thousand_variables) {
    int n = under_valgrind ? 100 : 1000;
    syz_ring *R = numbered_ring("QQ", n, "grevlex");
    syz_element **chain = allocate((size_t)n, sizeof *chain);
    for (int k = 1; k < n; k++) chain[k - 1] = element(R, format("x%d - x%d", k, k + 1));
    chain[n - 1] = element(R, format("x%d^2 - 2", n));
    syz_matrix *A = from_columns(R, 1, chain, (size_t)n);
    syz_basis *B = basis(A);
    NUMBER_IS(VALUE(int64_t, syz_basis_quotient_dimension, B), 2);
    ELEMENT_IS(NEW(element, syz_basis_reduce, B, element(R, "x1*x2*x3")), format("2*x%d", n));
    syz_element *b = element(R, "x1^2 - 2");
    syz_solution *solution = NEW(solution, syz_solve, A, b, SYZ_PARTICULAR_ONLY);
    CHECK(syz_element_equal(apply(A, NEW(element, syz_solution_particular, solution)), b));
}

TEST(rank_one_hundred_thousand) {
    int rank = under_valgrind ? 2000 : 100000;
    syz_ring *R = ring("QQ", "x,y", "grevlex");
    syz_element *v = element(R, format("[%s]", join("x + %d*y", 1, rank, ",")));
    syz_element *columns[] = {scale(v, element(R, "x")), scale(v, element(R, "y"))};
    syz_matrix *A = from_columns(R, (size_t)rank, columns, 2);
    syz_solution *solution = checked_solve(A, scale(v, element(R, "x^2 + y^2")), SYZ_CANONICAL);
    MATRIX_IS(NEW(matrix, syz_solution_kernel, solution), "[-y, x]");
    ELEMENT_IS(NEW(element, syz_solution_particular, solution), "[x, y]");
    CHECK(!syz_solution_exists(checked_solve(A, v, 0)));
}

TEST(variables_rank_and_threads_have_limits) {
    syz_ring *R = numbered_ring("QQ", 10000, "grevlex"), *S;
    NUMBER_IS(syz_ring_variable_count(R), 10000);
    FAILS(LIMIT, "10000", syz_ring_new(context, "QQ", join("x%d", 0, 10000, ","), "lex", &S));

    syz_matrix *A;
    syz_element *v;
    NUMBER_IS(syz_matrix_row_count(from_columns(R, 1 << 24, NULL, 0)), 1 << 24);
    FAILS(LIMIT, "16777216", syz_matrix_new(context, R, (1 << 24) + 1, NULL, 0, &A));
    FAILS(LIMIT, "16777216", syz_element_from_terms(context, R, SIZE_MAX, NULL, NULL, NULL, NULL, 0, &v));

    OK(syz_context_set_threads(context, 1024));
    FAILS(LIMIT, "1024", syz_context_set_threads(context, 1025));
}

TEST(exponents_widen_and_never_wrap) {
    syz_ring *R = ring("GF(7)", "x,y", "lex");
    syz_element *largest = element(R, "x^2147483647"), *x = element(R, "x"), *out;
    CHECK(syz_element_equal(scale(element(R, "x^2147483646"), x), largest));
    MATRIX_IS(elements(basis(matrix(R, "x - y^70000; x^3"))), "x - y^70000; y^210000");

    FAILS(LIMIT, "2147483647", syz_element_parse(context, R, "x^2147483648", &out));
    FAILS(LIMIT, "2147483647", syz_element_parse(context, R, "(x^65536)^65536", &out));
    FAILS(LIMIT, "2147483647", syz_element_scale(context, largest, x, &out));
    FAILS(LIMIT, "2147483647", syz_element_power(context, largest, 2, &out));
    const uint32_t exponents[] = {UINT32_MAX, 0};
    FAILS(LIMIT, "2147483647", syz_element_from_terms(context, R, 1, NULL, exponents, &(int64_t){1}, NULL, 1, &out));
    syz_basis *B;
    FAILS(LIMIT, "2147483647", syz_basis_new(context, matrix(R, "x - y^2000000000; x^2"), 0, &B));
}

TEST(text_that_would_expand_too_far_is_refused) {
    syz_ring *R = ring("QQ", "x,y,z", "lex");
    syz_element *out;
    FAILS(LIMIT, "terms", syz_element_parse(context, R, "(1 + x + y + z)^100000", &out));
    FAILS(LIMIT, "bits", syz_element_parse(context, R, "3^2000000000", &out));
    FAILS(LIMIT, "bits", syz_element_parse(context, R, "(1 + x)^1000000", &out));
    FAILS(LIMIT, "limit", syz_element_parse(context, R, "1e999999999", &out));
    FAILS(LIMIT, "terms", syz_element_power(context, element(R, "1 + x + y + z"), 100000, &out));
    FAILS(LIMIT, "16777216", syz_element_parse(context, ring("QQ[t]", "x", "lex"), "t^16777217", &out));
    const char *deep = format("%sx%s", join("(", 0, 100000, ""), join(")", 0, 100000, ""));
    FAILS(LIMIT, "nested", syz_element_parse(context, R, deep, &out));
}

TEST(primes_precision_and_staircases_have_limits) {
    syz_ring *R;
    FAILS(LIMIT, "65536 bits", syz_ring_new(context, format("GF(%s)", join("7", 1, 20000, "")), "x", "lex", &R));
    R = ring("QQ", "x,y,z", "grevlex");
    syz_zeros *zeros;
    FAILS(LIMIT, "1048576", syz_zeros_new(context, matrix(R, "x; y; z"), (1 << 20) + 1, 0, &zeros));

    syz_basis *B = basis(matrix(R, "x^100000; y^100000; z^100000"));
    NUMBER_IS(VALUE(int64_t, syz_basis_quotient_dimension, B), 1000000000000000);
    int64_t dimension;
    syz_basis *huge = basis(matrix(R, "x^3000000; y^3000000; z^3000000"));
    FAILS(LIMIT, "63 bits", syz_basis_quotient_dimension(context, huge, &dimension));
}

NATIVE_TEST(a_staircase_past_the_limit_is_refused_before_it_is_listed) {
    syz_basis *B = basis(matrix(ring("QQ", "x,y,z", "grevlex"), "x^100000; y^100000; z^100000"));
    syz_matrix *monomials;
    OK(syz_context_set_memory_limit(context, 64 << 20));
    FAILS(LIMIT, "standard monomials", syz_basis_standard_monomials(context, B, &monomials));
}

TEST(gradings_have_limits) {
    syz_ring *R = ring("QQ", "x", "lex"), *S;
    int64_t weights[1025], number;
    for (size_t k = 0; k < COUNT(weights); k++) weights[k] = 65536;
    NUMBER_IS(syz_ring_grading_count(NEW(ring, syz_ring_with_weights, R, weights, 1024)), 1024);
    FAILS(LIMIT, "1024", syz_ring_with_weights(context, R, weights, 1025, &S));
    FAILS(LIMIT, "65536", syz_ring_with_weights(context, R, &(int64_t){INT64_MIN}, 1, &S));

    syz_matrix *I = NEW(matrix, syz_matrix_with_degrees, matrix(R, "x^2147483647"), &(int64_t){INT32_MAX}), *out;
    NUMBER_IS(VALUE(int64_t, syz_betti_regularity, NEW(betti, syz_betti_new, I, 0, 0)), 2 * (int64_t)INT32_MAX);
    FAILS(LIMIT, "2147483647", syz_matrix_with_degrees(context, I, &(int64_t){INT64_MIN}, &out));

    syz_basis *weighted = basis(matrix(NEW(ring, syz_ring_with_weights, R, weights, 1), "0"));
    FAILS(LIMIT, "16777216", syz_basis_hilbert_function(context, weighted, INT64_MAX, &number));
    syz_basis *space = basis(matrix(ring("QQ", "x,y,z", "lex"), "0"));
    FAILS(LIMIT, "63 bits", syz_basis_hilbert_function(context, space, INT64_MAX, &number));
    NUMBER_IS(VALUE(int64_t, syz_basis_hilbert_function, space, INT64_MIN), 0);
}
