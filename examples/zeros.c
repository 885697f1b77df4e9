/*
 * Finds the real zeros of Example 1 of Winkler, "Solution of Equations I: Polynomial Ideals and
 * Groebner Bases".
 */
#include "example.h"
#include <inttypes.h>

int main(void) {
    const char *equations[] = {"x*z - x*y^2 - 4*x^2 - 1/4", "y^2*z + 2*x + 1/2", "x^2*z + y^2 + x/2"};

    syz_context *c = syz_context_new();
    syz_ring *ring;
    check(c, syz_ring_new(c, "QQ", "x,y,z", "grevlex", &ring));
    syz_matrix *ideal = read_ideal(c, ring, 3, equations);

    syz_zeros *zeros;
    check(c, syz_zeros_new(c, ideal, 53, 0, &zeros));
    printf("%" PRId64 " zeros, of which %" PRId64 " are real:\n", syz_zeros_count(zeros), syz_zeros_real_count(zeros));
    /* The real zeros have the first indices. */
    for (int64_t index = 0; index < syz_zeros_real_count(zeros); index++) {
        double real[3], imaginary[3];
        check(c, syz_zeros_approximate(c, zeros, (size_t)index, real, imaginary));
        printf("  x = %.6f, y = %+.6f, z = %.6f\n", real[0], real[1], real[2]);
    }

    syz_zeros_free(zeros);
    syz_matrix_free(ideal);
    syz_ring_free(ring);
    syz_context_free(c);
    return 0;
}
