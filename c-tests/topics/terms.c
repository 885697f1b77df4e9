/* Elements go in and out as arrays of terms. */
#include "harness.h"

static syz_element *through_words(const syz_element *v) {
    syz_ring *R = NEW(ring, syz_element_ring, v);
    size_t count, byte_count, width = syz_ring_variable_count(R) + syz_ring_parameter_count(R);
    OK(syz_element_term_count(context, v, &count, &byte_count));
    size_t *positions = allocate(count, sizeof *positions);
    uint32_t *exponents = allocate(count * width, sizeof *exponents);
    int64_t *numerators = allocate(count, sizeof *numerators), *denominators = allocate(count, sizeof *denominators);
    OK(syz_element_to_terms(context, v, positions, exponents, numerators, denominators, count));
    size_t rank = syz_element_rank(v);
    return NEW(element, syz_element_from_terms, R, rank, positions, exponents, numerators, denominators, count);
}

static syz_element *through_bytes(const syz_element *v) {
    syz_ring *R = NEW(ring, syz_element_ring, v);
    size_t count, byte_count, width = syz_ring_variable_count(R) + syz_ring_parameter_count(R);
    OK(syz_element_term_count(context, v, &count, &byte_count));
    size_t *positions = allocate(count, sizeof *positions);
    uint32_t *exponents = allocate(count * width, sizeof *exponents);
    int64_t *sizes = allocate(2 * count, sizeof *sizes);
    uint8_t *bytes = allocate(byte_count, 1);
    OK(syz_element_to_big_terms(context, v, positions, exponents, sizes, count, bytes, byte_count));
    size_t rank = syz_element_rank(v);
    return NEW(element, syz_element_from_big_terms, R, rank, positions, exponents, sizes, count, bytes, byte_count);
}

TEST(terms_may_be_unsorted_repeated_and_unreduced) {
    const size_t positions[] = {1, 0, 1, 0, 0, 1};
    const uint32_t exponents[] = {0, 1, 0, 0, 0, 1, 2, 0, 0, 0, 5, 5};
    const int64_t numerators[] = {1, 3, 2, 4, -3, 0}, denominators[] = {2, 1, 8, -6, 1, 9};
    syz_ring *R = ring("QQ", "x,y", "grevlex");
    syz_element *v = NEW(element, syz_element_from_terms, R, 2, positions, exponents, numerators, denominators, 6);
    ELEMENT_IS(v, "[-2/3*x^2, 3/4*y]");
    ELEMENT_IS(NEW(element, syz_element_from_terms, R, 1, NULL, exponents, numerators, NULL, 6), "4*x^2 + 3*y");
    ELEMENT_IS(NEW(element, syz_element_from_terms, R, 2, NULL, NULL, NULL, NULL, 0), "[0, 0]");
}

TEST(terms_come_out_in_decreasing_order) {
    syz_element *v = element(ring("QQ", "x,y", "top:grevlex"), "[5 - x/2, 7*x*y^2]");
    size_t positions[3];
    uint32_t exponents[6];
    int64_t numerators[3], denominators[3];
    OK(syz_element_to_terms(context, v, positions, exponents, numerators, denominators, 3));
    CHECK(memcmp(positions, (size_t[]){1, 0, 0}, sizeof positions) == 0);
    CHECK(memcmp(exponents, (uint32_t[]){1, 2, 1, 0, 0, 0}, sizeof exponents) == 0);
    CHECK(memcmp(numerators, (int64_t[]){7, -1, 5}, sizeof numerators) == 0);
    CHECK(memcmp(denominators, (int64_t[]){1, 2, 1}, sizeof denominators) == 0);
}

TEST(every_domain_makes_the_round_trip) {
    const struct { const char *coefficients, *text; } cases[] = {
        {"QQ", "[-9223372036854775808*x + 1/9223372036854775807, 0, y^2147483647]"},
        {"QQ", "0"},
        {"GF(7)", "[x/2 - 1, 3*y]"},
        {"ZZ", "[6*x*y - 15, -y]"},
        {"ZZ/12", "7*x - 2"},
        {"ZZ[i]", "[(2 - 3*i)*x + i, 5]"},
        {"QQ[t]", "(t^3/2 - 1)*x + t"},
        {"GF(5)[t]", "[0, (t + 1)^6*y]"},
        {"QQ(a,b)", "[(a*b^2 - 1/3)*x + b, a]"},
        {"GF(5)(a,b)", "(a + 2*b)^3*x*y"},
    };
    for (size_t k = 0; k < COUNT(cases); k++) {
        syz_element *v = element(ring(current_case = cases[k].coefficients, "x,y", "pot:lex"), cases[k].text);
        ELEMENT_IS(through_words(v), cases[k].text);
        ELEMENT_IS(through_bytes(v), cases[k].text);
    }
}

TEST(big_numbers_are_bytes_from_the_least_significant) {
    syz_ring *R = ring("QQ", "x", "lex");
    const int64_t sizes[] = {-9, 2, 1, 0};
    const uint8_t bytes[] = {2, 0, 0, 0, 0, 0, 0, 0, 1, /* over */ 1, 1, /* and */ 255};
    syz_element *f = NEW(element, syz_element_from_big_terms, R, 1, NULL, (uint32_t[]){3, 0}, sizes, 2, bytes, 12);
    ELEMENT_IS(f, "-(2^64 + 2)/257*x^3 + 255");
    ELEMENT_IS(through_bytes(element(R, "[3^5000/7^900*x, -2^4096]")), "[3^5000/7^900*x, -2^4096]");

    uint32_t exponents[2];
    int64_t words[4];
    uint8_t too_few[11];
    FAILS(LIMIT, "big_terms", syz_element_to_terms(context, f, NULL, exponents, words, words + 2, 2));
    FAILS(ARGUMENT, "11 bytes", syz_element_to_big_terms(context, f, NULL, exponents, words, 2, too_few, 11));
}

TEST(parameters_follow_the_variables_and_need_clearing) {
    syz_ring *R = ring("QQ(a,b)", "x", "lex");
    ELEMENT_IS(NEW(element, syz_element_from_terms, R, 1, NULL, (uint32_t[]){1, 2, 3}, (int64_t[]){4}, NULL, 1),
               "4*a^2*b^3*x");
    syz_element *v = element(R, "[x/(a^2 - b^2), 1/(a + b)]"), *denominator = NEW(element, syz_element_denominator, v);
    size_t count, byte_count;
    FAILS(ARGUMENT, "denominator", syz_element_term_count(context, v, &count, &byte_count));
    ELEMENT_IS(denominator, "a^2 - b^2");
    ELEMENT_IS(through_words(scale(v, denominator)), "[x, a - b]");
}

TEST(a_million_terms) {
    size_t count = under_valgrind ? 10000 : 1000000, found, byte_count;
    uint32_t *exponents = allocate(2 * count, sizeof *exponents);
    int64_t *numerators = allocate(count, sizeof *numerators);
    for (size_t k = 0; k < count; k++)
        exponents[2 * k] = k % 1000, exponents[2 * k + 1] = (uint32_t)(k / 1000), numerators[k] = (int64_t)k + 1;
    syz_ring *R = ring("QQ", "x,y", "grevlex");
    syz_element *f = NEW(element, syz_element_from_terms, R, 1, NULL, exponents, numerators, NULL, count);
    OK(syz_element_term_count(context, f, &found, &byte_count));
    NUMBER_IS(found, count);
    OK(syz_element_to_terms(context, f, NULL, exponents, numerators, NULL, count));
    for (size_t k = 0; k < count; k++) NUMBER_IS(numerators[k], 1 + exponents[2 * k] + 1000 * exponents[2 * k + 1]);
}

TEST(bad_terms_are_named) {
    syz_ring *Q = ring("QQ", "x", "lex"), *Z = ring("ZZ", "x", "lex"), *F = ring("GF(2)", "x", "lex");
    uint32_t e[] = {1, 0};
    int64_t n[] = {1, 1};
    syz_element *out;
    FAILS(ARGUMENT, "position 2", syz_element_from_terms(context, Q, 2, (size_t[]){0, 2}, e, n, NULL, 2, &out));
    FAILS(ARGUMENT, "term 1 has the denominator zero",
          syz_element_from_terms(context, Q, 1, NULL, e, n, (int64_t[]){1, 0}, 2, &out));
    FAILS(ARGUMENT, "ZZ", syz_element_from_terms(context, Z, 1, NULL, e, n, (int64_t[]){1, 2}, 2, &out));
    FAILS(ARGUMENT, "GF(2)", syz_element_from_terms(context, F, 1, NULL, e, n, (int64_t[]){1, 2}, 2, &out));
    FAILS(ARGUMENT, "cannot have", syz_element_from_terms(context, Q, 1, NULL, e, n, NULL, SIZE_MAX, &out));
    const uint8_t bytes[] = {1, 0};
    FAILS(ARGUMENT, "bytes",
          syz_element_from_big_terms(context, Q, 1, NULL, e, (int64_t[]){INT64_MIN, 0}, 1, bytes, 2, &out));
    FAILS(ARGUMENT, "denominator zero",
          syz_element_from_big_terms(context, Q, 1, NULL, e, (int64_t[]){1, 1}, 1, bytes, 2, &out));
    FAILS(ARGUMENT, "more than 2 terms", syz_element_to_terms(context, element(Q, "x^2 + x + 1"), NULL, e, n, NULL, 2));
    FAILS(ARGUMENT, "fraction", syz_element_to_terms(context, element(Q, "x/2"), NULL, e, n, NULL, 2));
}
