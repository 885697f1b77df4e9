/* A result over QQ from its images modulo primes. */
#include "harness.h"

static const char *const primes[] = {"2147483647", "2147483629", "2147483587", "2147483579",
                                     "2147483563", "2147483549", "2147483543", "2147483497"};

static syz_ring *ring_modulo(const char *prime) { return ring(format("GF(%s)", prime), "x,y", "grevlex"); }

TEST(an_unlucky_prime_is_outvoted) {
    /* Modulo the first prime the leading term of the first generator vanishes. */
    const char *system = "2147483647*x^2 + y - 1; y^2 - 3/5*x";
    syz_ring *Q = ring("QQ", "x,y", "grevlex");
    const syz_matrix *images[COUNT(primes)];
    for (size_t k = 0; k < COUNT(primes); k++) images[k] = elements(basis(matrix(ring_modulo(primes[k]), system)));
    MATRIX_IS(images[0], "x - 5/3; y - 1");
    MATRIX_IS(NEW(matrix, syz_matrix_reconstruct, Q, images, COUNT(primes)), "x^2 + (y - 1)/2147483647; y^2 - 3/5*x");
    for (size_t count = 0; count <= 3; count++) CHECK(NEW(matrix, syz_matrix_reconstruct, Q, images, count) == NULL);
}

TEST(a_wrong_image_with_the_right_shape_only_costs_primes) {
    const syz_matrix *images[COUNT(primes)];
    for (size_t k = 0; k < COUNT(primes); k++)
        images[k] = matrix(ring_modulo(primes[k]), k == 2 ? "[x + 5*y, 1]" : "[x - 22/7*y, 2147483629]");
    syz_matrix *found = NEW(matrix, syz_matrix_reconstruct, ring("QQ", "x,y", "grevlex"), images, COUNT(primes));
    MATRIX_IS(found, "[x - 22/7*y, 2147483629]");
}

TEST(images_must_fit_the_ring) {
    syz_ring *Q = ring("QQ", "x,y", "grevlex");
    const syz_matrix *image = matrix(ring_modulo("7"), "x"), *twice[] = {image, image};
    syz_matrix *out;
    FAILS(ARGUMENT, "two images have the prime 7", syz_matrix_reconstruct(context, Q, twice, 2, &out));
    FAILS(MISMATCH, "modulo a prime", syz_matrix_reconstruct(context, ring("QQ", "x,y", "lex"), &image, 1, &out));
    FAILS(ARGUMENT, "over QQ", syz_matrix_reconstruct(context, ring_modulo("5"), &image, 1, &out));
}
