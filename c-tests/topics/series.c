/* Standard bases of power series that a callback gives degree by degree. */
#include "harness.h"

enum { DEGREES = 32 };

struct source {
    /* The callback's own context. */
    syz_context *context;
    syz_ring *ring;
    /* The text of the terms of one degree, or NULL. */
    const char *(*terms)(size_t index, uint32_t degree);
    /* What to return from degree 3 on. */
    syz_status late_status;
    int asked[2][DEGREES];
};

static syz_status supply(void *user, size_t index, uint32_t degree, syz_element **out) {
    struct source *source = user;
    CHECK(index < 2 && degree < DEGREES && *out == NULL);
    source->asked[index][degree]++;
    const char *text = source->terms(index, degree);
    if (text) CHECK(syz_element_parse(source->context, source->ring, text, out) == SYZ_OK);
    return degree >= 3 ? source->late_status : SYZ_OK;
}

static syz_status try_extend(struct source *source, const syz_series *series, uint32_t bound, syz_series **out) {
    source->context = syz_context_new();
    syz_status status = syz_series_extend(context, series, bound, supply, source, out);
    syz_context_free(source->context);
    return status;
}

static syz_series *extend(struct source *source, const syz_series *series, uint32_t bound) {
    syz_series *out;
    OK(try_extend(source, series, bound, &out));
    return keep_series(out);
}

static syz_basis *basis_of(const syz_series *series) { return NEW(basis, syz_series_basis, series); }

/* y - x/(1 - x), and its Taylor polynomial of degree 6: they meet with multiplicity 7. */
static const char *tangent_curves(size_t index, uint32_t degree) {
    if (degree == 0 || (index == 1 && degree > 6)) return NULL;
    return degree == 1 ? "y - x" : format("-x^%u", degree);
}

TEST(resuming_asks_for_each_degree_once) {
    struct source source = {.ring = ring("QQ", "x,y", "neggrlex"), .terms = tangent_curves};
    syz_series *start = NEW(series, syz_series_new, source.ring, 1, 2, NULL, 0), *low = extend(&source, start, 4);
    NUMBER_IS(syz_series_degree(start), -1);
    NUMBER_IS(syz_series_degree(low), 4);
    NUMBER_IS(syz_basis_completeness(basis_of(low)), SYZ_BASIS_TRUNCATED);
    MATRIX_IS(elements(basis_of(low)), "x - y + y^2 - y^3 + y^4");
    int64_t dimension;
    FAILS(ARGUMENT, "only up to degree 4", syz_basis_quotient_dimension(context, basis_of(low), &dimension));

    syz_series *high = extend(&source, extend(&source, low, 4), 30);
    NUMBER_IS(syz_basis_completeness(basis_of(high)), SYZ_BASIS_FINITE_STAIRCASE);
    NUMBER_IS(VALUE(int64_t, syz_basis_quotient_dimension, basis_of(high)), 7);
    CHECK(syz_series_degree(high) < 30);
    NUMBER_IS(syz_series_degree(low), 4);
    for (int index = 0; index < 2; index++)
        for (int degree = 0; degree < DEGREES; degree++)
            NUMBER_IS(source.asked[index][degree], degree <= syz_series_degree(high));
}

/* x^2/(1 - y) and x*y/(1 - x). Nothing in finitely many terms shows that their ideal is (x^2, x*y). */
static const char *monomials_times_units(size_t index, uint32_t degree) {
    return degree < 2 ? NULL : format(index == 0 ? "x^2*y^%u" : "x*y*x^%u", degree - 2);
}

TEST(declared_supports_prove_an_infinite_staircase) {
    struct source source = {.ring = ring("GF(7)", "x,y", "neggrevlex"), .terms = monomials_times_units};
    syz_series *open = extend(&source, NEW(series, syz_series_new, source.ring, 1, 2, NULL, 0), 12);
    NUMBER_IS(syz_basis_completeness(basis_of(open)), SYZ_BASIS_TRUNCATED);
    NUMBER_IS(syz_series_degree(open), 12);

    syz_matrix *supports = matrix(source.ring, "x^2; x*y");
    syz_basis *B = basis_of(extend(&source, NEW(series, syz_series_new, source.ring, 1, 2, supports, 0), 12));
    NUMBER_IS(syz_basis_completeness(B), SYZ_BASIS_SUPPORT);
    MATRIX_IS(elements(B), "x^2; x*y");
    NUMBER_IS(VALUE(int64_t, syz_basis_krull_dimension, B), 1);
}

/* The columns [x/(1 - x), x^2] and [x^2, x^3/(1 - x)], whose determinant is 2*x^5 + ... */
static const char *square_matrix(size_t index, uint32_t degree) {
    const char *tail = degree >= (index == 0 ? 1 : 3) ? format("x^%u", degree) : "0";
    const char *square = degree == 2 ? "x^2" : "0";
    return index == 0 ? format("[%s, %s]", tail, square) : format("[%s, %s]", square, tail);
}

TEST(the_length_of_a_cokernel_is_the_order_of_the_determinant) {
    struct source source = {.ring = ring("QQ", "x", "neggrlex"), .terms = square_matrix};
    syz_basis *B = basis_of(extend(&source, NEW(series, syz_series_new, source.ring, 2, 2, NULL, 0), 20));
    NUMBER_IS(VALUE(int64_t, syz_basis_quotient_dimension, B), 5);
}

TEST(a_failing_callback_ends_the_call_with_its_status) {
    struct source source = {.ring = ring("QQ", "x,y", "neggrlex"), .terms = tangent_curves};
    syz_series *start = NEW(series, syz_series_new, source.ring, 1, 2, NULL, 0), *out;
    source.late_status = SYZ_ERROR_LIMIT;
    FAILS(LIMIT, "degree 3 of series 0", try_extend(&source, start, 10, &out));
    CHECK(out == NULL);
    source.late_status = SYZ_OK;
    NUMBER_IS(VALUE(int64_t, syz_basis_quotient_dimension, basis_of(extend(&source, start, 10))), 7);
}

static const char *always_x(size_t index, uint32_t degree) { return (void)index, (void)degree, "x"; }

TEST(terms_that_break_the_contract_are_refused) {
    syz_ring *R = ring("QQ", "x,y", "neggrlex");
    syz_series *start = NEW(series, syz_series_new, R, 1, 2, NULL, 0), *out;
    FAILS(ARGUMENT, "degree 0, and gave one of degree 1",
          try_extend(&(struct source){.ring = R, .terms = always_x}, start, 5, &out));
    FAILS(MISMATCH, "rank 2", try_extend(&(struct source){.ring = R, .terms = square_matrix}, start, 5, &out));
    struct source foreign = {.ring = ring("GF(7)", "x,y", "neggrlex"), .terms = tangent_curves};
    FAILS(MISMATCH, "different rings", try_extend(&foreign, start, 5, &out));
    start = NEW(series, syz_series_new, R, 1, 2, matrix(R, "x; x + y"), 0);
    FAILS(ARGUMENT, "outside its declared support",
          try_extend(&(struct source){.ring = R, .terms = tangent_curves}, start, 5, &out));

    FAILS(MISMATCH, "supports", syz_series_new(context, R, 1, 2, matrix(R, "x"), 0, &out));
    FAILS(UNSUPPORTED, "local degree order", syz_series_new(context, ring("QQ", "x", "lex"), 1, 1, NULL, 0, &out));
}
