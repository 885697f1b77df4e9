/* A host that gives the system's GMP an allocator of its own, as computer algebra systems do.
 * The library must neither use that allocator nor replace it. */
#undef NDEBUG
#include <assert.h>
#include <stdlib.h>

#include "conversions.c" /* the listing in docs/install.md */

/* A block starts after a tag, so it can never be exchanged with one from plain malloc. */
enum { HEADER = 16, TAG = 0x5a };
static long calls, live;

static unsigned char *start_of(void *block) {
    unsigned char *start = (unsigned char *)block - HEADER;
    assert(*start == TAG);
    ++calls;
    return start;
}

static void *allocate(size_t size) {
    unsigned char *start = malloc(HEADER + size);
    assert(start);
    *start = TAG;
    ++calls, ++live;
    return start + HEADER;
}

static void *reallocate(void *block, size_t old, size_t size) {
    unsigned char *start = realloc(start_of(block), HEADER + size);
    (void)old;
    assert(start);
    return start + HEADER;
}

static void release(void *block, size_t size) {
    (void)size;
    --live;
    free(start_of(block));
}

/* Works GMP, FLINT and MPFR inside the library: big coefficients, and roots to 500 bits. */
static void isolate_roots(syz_context *context, const syz_ring *ring) {
    syz_element *f;
    syz_matrix *ideal, *box;
    syz_zeros *zeros;
    assert(syz_element_parse(context, ring, "x^5 - 7^90*x + 3^80", &f) == SYZ_OK);
    assert(syz_matrix_new(context, ring, 1, (const syz_element *const *)&f, 1, &ideal) == SYZ_OK);
    assert(syz_zeros_new(context, ideal, 500, 0, &zeros) == SYZ_OK);
    assert(syz_zeros_count(zeros) == 5 && syz_zeros_real_count(zeros) == 3);
    assert(syz_zeros_box(context, zeros, 4, &box) == SYZ_OK);
    syz_matrix_free(box), syz_zeros_free(zeros), syz_matrix_free(ideal), syz_element_free(f);
}

/* Both sides cube the number, and agree. */
static void cube(syz_context *context, const syz_ring *ring, const char *number) {
    const uint32_t exponent = 1;
    syz_element *term, *power;
    mpq_t value, expected, actual;
    mpq_inits(value, expected, actual, NULL);
    assert(mpq_set_str(value, number, 10) == 0);
    mpq_canonicalize(value);
    assert(term_from_mpq(context, ring, value, &exponent, &term) == SYZ_OK);
    mpq_mul(expected, value, value);
    mpq_mul(expected, expected, value);

    const long before = calls;
    assert(syz_element_power(context, term, 3, &power) == SYZ_OK);
    isolate_roots(context, ring);
    assert(calls == before);

    assert(leading_mpq(context, ring, power, actual) == SYZ_OK && mpq_equal(actual, expected));
    mpq_clears(value, expected, actual, NULL);
    syz_element_free(power), syz_element_free(term);
}

int main(void) {
    void *(*current)(size_t);
    syz_ring *ring;
    mp_set_memory_functions(allocate, reallocate, release);
    syz_context *context = syz_context_new();
    assert(syz_ring_new(context, "QQ", "x", "lex", &ring) == SYZ_OK);

    cube(context, ring, "-123456789012345678901234567890123456789/1000000000000000000000000000057");
    cube(context, ring, "340282366920938463463374607431768211456");
    cube(context, ring, "0");
    mp_get_memory_functions(&current, NULL, NULL);
    assert(current == allocate && calls > 0 && live == 0);

    /* The other way round: the host sets its allocator after the library has set its own. */
    mp_set_memory_functions(allocate, reallocate, release);
    cube(context, ring, "-1/3");
    syz_ring_free(ring), syz_context_free(context);
    return 0;
}
