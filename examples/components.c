/* Solves a system with infinitely many zeros, one component at a time. */
#include "example.h"
#include <inttypes.h>

int main(void) {
    const char *names[] = {"x", "y", "l", "m"};
    const char *polynomials[] = {"l*y^2 + 16*m*x + 16*x", "2*y*(l*x + m + 1)", "x*y^2", "8*x^2 + y^2 - 24"};

    syz_context *c = syz_context_new();
    syz_ring *ring;
    check(c, syz_ring_new(c, "QQ", "x,y,l,m", "grevlex", &ring));
    syz_matrix *ideal = read_ideal(c, ring, 4, polynomials);

    syz_decomposition *primes;
    check(c, syz_minimal_primes(c, ideal, 0, &primes));
    for (size_t index = 0; index < syz_decomposition_count(primes); index++) {
        int64_t dimension, degree;
        bool is_embedded, is_free[4];
        syz_matrix *equations, *conditions, *values;
        check(c, syz_decomposition_invariants(c, primes, index, &dimension, &degree, &is_embedded));
        check(c, syz_decomposition_solution(c, primes, index, is_free, &equations, &conditions, &values));

        printf("dimension %" PRId64 ", degree %" PRId64, dimension, degree);
        for (size_t k = 0; k < 4; k++)
            if (is_free[k]) printf(", %s is free", names[k]);
        print_columns(c, ":", equations);
        if (syz_matrix_column_count(conditions) > 0) print_columns(c, "where these do not vanish:", conditions);

        /* The values are NULL here, since each component has an equation that is not linear. */
        syz_matrix_free(values);
        syz_matrix_free(conditions);
        syz_matrix_free(equations);
    }

    syz_decomposition_free(primes);
    syz_matrix_free(ideal);
    syz_ring_free(ring);
    syz_context_free(c);
    return 0;
}
