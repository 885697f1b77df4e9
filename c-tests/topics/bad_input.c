/* Bad input gets its status, and a message that names the cause. */
#include "harness.h"
#include <math.h>

TEST(bad_rings) {
    const struct { const char *coefficients, *variables, *order; syz_status status; const char *words; } cases[] = {
        {"RR", "x", "lex", SYZ_ERROR_PARSE, "unknown coefficients 'RR'"},
        {"GF(561)", "x", "lex", SYZ_ERROR_ARGUMENT, "561 is not prime"},
        {"ZZ/1", "x", "lex", SYZ_ERROR_ARGUMENT, "at least 2"},
        {"ZZ[t]", "x", "lex", SYZ_ERROR_ARGUMENT, "not a Euclidean domain"},
        {"QQ(x)", "x", "lex", SYZ_ERROR_ARGUMENT, "both a variable"},
        {"QQ", "x y", "lex", SYZ_ERROR_PARSE, "column 3"},
        {"QQ", "x,\xff", "lex", SYZ_ERROR_PARSE, "UTF-8"},
        {"QQ", "x,y", "revlex", SYZ_ERROR_PARSE, "unknown order 'revlex'"},
        {"QQ", "x,y", "weights(1,2)", SYZ_ERROR_ARGUMENT, "ties"},
        {"QQ", "x,y", "matrix(1,1;2,2)", SYZ_ERROR_ARGUMENT, "rank 1"},
        {"QQ", "x,y", "lex(1)", SYZ_ERROR_ARGUMENT, "covers 1"},
        {"QQ", "x,y", "lex|grlex", SYZ_ERROR_ARGUMENT, "pot:"},
    };
    for (size_t k = 0; k < COUNT(cases); k++) {
        syz_ring *out;
        syz_status status = syz_ring_new(context, cases[k].coefficients, cases[k].variables, cases[k].order, &out);
        expect_status(__FILE__, __LINE__, status, cases[k].status, cases[k].words);
    }
}

TEST(bad_text) {
    const struct { const char *text, *words; } cases[] = {
        {"", "empty"},
        {"x +\n  w", "unknown variable 'w'"},
        {"x +\n  w", "line 2, column 3"},
        {"é + \xc3", "line 1, column 5"},
        {"(x + 1", "the end of the text"},
        {"[x, ]", "column 5"},
        {"x^-1", "negative exponent"},
        {"x^2^3", "ambiguous"},
        {"1/x", "not a constant"},
        {"x/14", "zero in GF(7)"},
    };
    syz_ring *R = ring("GF(7)", "x,é", "lex");
    for (size_t k = 0; k < COUNT(cases); k++) {
        syz_element *out;
        current_case = cases[k].text;
        FAILS(PARSE, cases[k].words, syz_element_parse(context, R, cases[k].text, &out));
    }
}

TEST(rings_and_shapes_must_match) {
    syz_ring *R = ring("QQ", "x,y", "lex"), *S = ring("QQ", "x,y", "grevlex");
    syz_matrix *A = matrix(R, "[x, y]"), *I = matrix(R, "x; y"), *M;
    const syz_element *x = element(R, "x"), *v = element(R, "[x, y]");
    syz_element *e;
    syz_solution *solution;
    syz_zeros *zeros;
    syz_ring *quotient;
    bool answer;
    FAILS(MISMATCH, "different rings", syz_element_add(context, x, element(S, "x"), &e));
    FAILS(MISMATCH, "different rings", syz_solve(context, I, element(S, "x"), 0, &solution));
    FAILS(MISMATCH, "different rings", syz_matrix_new(context, S, 1, &x, 1, &M));
    FAILS(MISMATCH, "different rings", syz_intersect(context, I, matrix(S, "x"), 0, &M));
    FAILS(MISMATCH, "rank", syz_solve(context, A, x, 0, &solution));
    FAILS(MISMATCH, "rank", syz_element_scale(context, x, v, &e));
    FAILS(MISMATCH, "rank", syz_matrix_apply(context, A, v, &e));
    FAILS(MISMATCH, "rank", syz_basis_reduce(context, basis(I), v, &e));
    FAILS(MISMATCH, "column 1", syz_matrix_new(context, R, 1, (const syz_element *[]){x, v}, 2, &M));
    FAILS(MISMATCH, "rows", syz_matrix_multiply(context, A, A, &M));
    FAILS(MISMATCH, "columns", syz_matrix_add(context, I, matrix(R, "x"), &M));
    FAILS(MISMATCH, "needs an ideal", syz_zeros_new(context, A, 10, 0, &zeros));
    FAILS(MISMATCH, "needs an ideal", syz_radical_contains(context, A, x, 0, &answer));
    FAILS(MISMATCH, "needs an ideal", syz_saturate(context, A, A, 0, &M));
    FAILS(MISMATCH, "needs an ideal", syz_ring_new_quotient(context, A, 0, &quotient));
}

TEST(indices_flags_and_settings_are_checked) {
    syz_matrix *A = matrix(ring("QQ", "x", "lex"), "[x, 1]"), *K;
    syz_element *out;
    FAILS(ARGUMENT, "index 1 is out of range", syz_matrix_column(context, A, 1, &out));
    FAILS(ARGUMENT, "index 2 is out of range", syz_element_entry(context, column(A, 0), 2, &out));
    FAILS(ARGUMENT, "unknown bits 0x80000000", syz_kernel(context, A, SYZ_CERTIFY | 1u << 31, &K));
    FAILS(ARGUMENT, "time limit", syz_context_set_time_limit(context, -1));
    FAILS(ARGUMENT, "time limit", syz_context_set_time_limit(context, NAN));
    OK(syz_context_set_time_limit(context, INFINITY));
    MATRIX_IS(elements(basis(A)), "[x, 1]");
}

TEST(a_failure_clears_the_results_and_sets_the_message) {
    TEXT_IS(syz_context_error(context), "");
    syz_ring *R = ring("QQ", "x", "lex");
    syz_element *x = element(R, "x"), *quotients = x, *remainder = x, *unit = x;
    FAILS(MISMATCH, "rank", syz_divide(context, matrix(R, "[x, x]"), x, &quotients, &remainder, &unit));
    CHECK(!quotients && !remainder && !unit);
}
