/* Modules by generators and relations. */
#include "harness.h"

static const char *const domains[] = {"QQ", "GF(2)", "ZZ"};

#define GENERATES(found, text) CHECK(VALUE(bool, syz_same_module, found, matrix(R, text), 0))

TEST(presentations_and_their_ideals) {
    for (size_t k = 0; k < COUNT(domains); k++) {
        syz_ring *R = ring(current_case = domains[k], "x,y", "grevlex");
        syz_matrix *A = matrix(R, "[x, 1]; [0, y]"), *generators;
        GENERATES(NEW(matrix, syz_minimal_presentation, A, 0, &generators), "x*y");
        GENERATES(NEW(matrix, syz_modulo, keep_matrix(generators), A, 0), "x*y");
        GENERATES(NEW(matrix, syz_annihilator, matrix(R, "[x, 0]; [0, x]"), 0), "x");
        GENERATES(NEW(matrix, syz_fitting_ideal, matrix(R, "[x, 0]; [0, x]"), 0, 0), "x^2");
        GENERATES(NEW(matrix, syz_fitting_ideal, A, SIZE_MAX, 0), "1");
        GENERATES(NEW(matrix, syz_colon, matrix(R, "[x^2, 0]; [x*y, 0]"), matrix(R, "x; y"), 0), "[x, 0]");
        NUMBER_IS(syz_matrix_column_count(NEW(matrix, syz_minimal_generators, matrix(R, "x; x*y; y; x + y"), 0)), 2);
    }
}

TEST(homology_hom_ext_and_tor) {
    for (size_t k = 0; k < COUNT(domains); k++) {
        syz_ring *R = ring(current_case = domains[k], "x,y", "grevlex");
        syz_matrix *point = matrix(R, "x; y"), *whole = matrix(R, "0"), *generators;
        GENERATES(NEW(matrix, syz_homology, point, matrix(R, "[x*y, -x^2]"), 0, &generators), "x");
        GENERATES(keep_matrix(generators), "[y, -x]");
        GENERATES(NEW(matrix, syz_hom, matrix(R, "x"), matrix(R, "x*y"), 0, &generators), "x");
        GENERATES(keep_matrix(generators), "y");
        GENERATES(NEW(matrix, syz_ext, point, whole, 2, 0), "x; y");
        const size_t indices[] = {0, 1, 2, 3, SIZE_MAX}, ranks[] = {1, 2, 1, 0, 0};
        for (size_t i = 0; i < COUNT(indices); i++) {
            NUMBER_IS(syz_matrix_row_count(NEW(matrix, syz_tor, point, point, indices[i], 0)), ranks[i]);
            NUMBER_IS(syz_matrix_row_count(NEW(matrix, syz_ext, point, whole, indices[i], 0)), indices[i] == 2);
        }
    }
}

TEST(modules_that_do_not_fit_are_refused) {
    syz_ring *R = ring("QQ", "x,y", "grevlex");
    syz_matrix *I = matrix(R, "x; y"), *M = matrix(R, "[x, y]"), *out, *second;
    FAILS(MISMATCH, "", syz_modulo(context, I, M, 0, &out));
    FAILS(MISMATCH, "", syz_colon(context, M, M, 0, &out));
    FAILS(MISMATCH, "", syz_homology(context, I, I, 0, &out, &second));
    FAILS(ARGUMENT, "zero", syz_homology(context, I, M, 0, &out, &second));
    FAILS(MISMATCH, "ring", syz_ext(context, I, matrix(ring("ZZ", "x,y", "grevlex"), "x"), 1, 0, &out));
}
