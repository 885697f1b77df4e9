/* Resolves the coordinate ring of the twisted cubic, and prints its Betti table, regularity and maps. */
#include "example.h"
#include <inttypes.h>

int main(void) {
    const char *quadrics[] = {"a*c - b^2", "a*d - b*c", "b*d - c^2"};

    syz_context *c = syz_context_new();
    syz_ring *ring;
    check(c, syz_ring_new(c, "QQ", "a,b,c,d", "grevlex", &ring));
    syz_matrix *ideal = read_ideal(c, ring, 3, quadrics);

    /* Without SYZ_COKERNEL, this would resolve the ideal and not the quotient by it. */
    syz_resolution *resolution;
    check(c, syz_resolution_new(c, ideal, 0, SYZ_COKERNEL, &resolution));

    /* If the maps are not wanted, syz_betti_new is cheaper. */
    syz_betti *betti;
    char *table;
    int64_t regularity;
    check(c, syz_resolution_betti(c, resolution, &betti));
    check(c, syz_betti_to_string(c, betti, &table));
    check(c, syz_betti_regularity(c, betti, &regularity));
    printf("%s\nregularity %" PRId64 "\n", table, regularity);

    for (size_t index = 0; index < syz_resolution_length(resolution); index++) {
        syz_matrix *map;
        check(c, syz_resolution_map(c, resolution, index, &map));
        printf("map %zu", index);
        print_columns(c, ":", map);
        syz_matrix_free(map);
    }

    syz_string_free(table);
    syz_betti_free(betti);
    syz_resolution_free(resolution);
    syz_matrix_free(ideal);
    syz_ring_free(ring);
    syz_context_free(c);
    return 0;
}
