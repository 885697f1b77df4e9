/*
 * The intersection multiplicity of the curves y = sin x and y = x - x^3/6 at the origin: the
 * dimension of QQ[[x,y]] modulo their equations. A callback gives the series degree by degree.
 */
#include "example.h"
#include <inttypes.h>

/* The main context is busy while the callback runs, so the callback has its own. */
struct curves {
    syz_context *context;
    const syz_ring *ring;
};

/* 20! is the last factorial that fits 64 bits; syz_element_from_big_terms would go further. */
enum { BOUND = 20 };

/* Series 0 is y - sin x. Series 1 is the same, cut after degree 3. */
static syz_status terms(void *user, size_t index, uint32_t degree, syz_element **out) {
    const struct curves *curves = user;
    if (degree % 2 == 0 || (index == 1 && degree > 3)) return SYZ_OK;
    if (degree == 1) return syz_element_parse(curves->context, curves->ring, "y - x", out);
    int64_t sign = degree % 4 == 3 ? 1 : -1, factorial = 1;
    for (uint32_t k = 2; k <= degree; k++) factorial *= k;
    const uint32_t exponents[] = {degree, 0};
    return syz_element_from_terms(curves->context, curves->ring, 1, NULL, exponents, &sign, &factorial, 1, out);
}

int main(void) {
    syz_context *c = syz_context_new();
    syz_ring *ring;
    check(c, syz_ring_new(c, "QQ", "x,y", "neggrlex", &ring));
    struct curves curves = {syz_context_new(), ring};

    syz_series *unknown, *known;
    syz_basis *basis;
    int64_t multiplicity;
    check(c, syz_series_new(c, ring, 1, 2, NULL, 0, &unknown));
    check(c, syz_series_extend(c, unknown, BOUND, terms, &curves, &known));
    check(c, syz_series_basis(c, known, &basis));
    if (syz_basis_completeness(basis) == SYZ_BASIS_TRUNCATED) {
        printf("undecided up to degree %" PRId64 "\n", syz_series_degree(known));
    } else {
        check(c, syz_basis_quotient_dimension(c, basis, &multiplicity));
        printf("intersection multiplicity %" PRId64 ", proved complete\n", multiplicity);
    }

    syz_basis_free(basis);
    syz_series_free(known);
    syz_series_free(unknown);
    syz_ring_free(ring);
    syz_context_free(curves.context);
    syz_context_free(c);
    return 0;
}
