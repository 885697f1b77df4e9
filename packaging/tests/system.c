/* A host with allocators of its own in the GMP and FLINT that the library shares. */
#include <flint/flint.h>
#include <gmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <syzygy.h>

static size_t gmp_blocks, flint_blocks;

static void *gmp_allocate(size_t size) { return gmp_blocks++, malloc(size); }
static void *flint_allocate(size_t size) { return flint_blocks++, malloc(size); }

int main(void) {
    mp_set_memory_functions(gmp_allocate, NULL, NULL);
    __flint_set_memory_functions(flint_allocate, calloc, realloc, free);

    syz_context *context = syz_context_new();
    syz_ring *ring;
    syz_element *sum;
    char *text;
    if (syz_ring_new(context, "QQ(a)", "x", "lex", &ring)) return 1;
    /* The gcd of these denominators goes to FLINT. */
    if (syz_element_parse(context, ring, "1/(a + 2) + 10^20/(a + 1)", &sum)) return 1;
    if (syz_element_to_string(context, sum, &text)) return 1;
    puts(text);

    void *(*gmp_now)(size_t), *(*flint_now)(size_t), *(*zeroed)(size_t, size_t), *(*resize)(void *, size_t);
    void (*release)(void *);
    mp_get_memory_functions(&gmp_now, NULL, NULL);
    __flint_get_memory_functions(&flint_now, &zeroed, &resize, &release);
    return !(gmp_now == gmp_allocate && flint_now == flint_allocate && gmp_blocks && flint_blocks);
}
