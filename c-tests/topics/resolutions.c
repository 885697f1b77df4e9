/* Free resolutions, Betti tables and gradings. */
#include "families.h"
#include "harness.h"

static syz_matrix *map(const syz_resolution *F, size_t index) { return NEW(matrix, syz_resolution_map, F, index); }
static char *table(const syz_betti *betti) { return STRING(syz_betti_to_string, betti); }

/* Checks that each map generates the kernel of the one before, and that the last has none unless it was cut. */
static syz_resolution *checked_resolution(const syz_matrix *A, size_t max_length) {
    syz_resolution *F = NEW(resolution, syz_resolution_new, A, max_length, 0);
    for (size_t index = 0; index < syz_resolution_length(F); index++) {
        CHECK(VALUE(bool, syz_same_module, map(F, index), A, 0));
        A = NEW(matrix, syz_kernel, map(F, index), 0);
    }
    CHECK(is_zero(A) || (max_length > 0 && syz_resolution_length(F) == max_length));
    return F;
}

TEST(resolutions_are_exact) {
    const char *const rings[][2] = {
        {"QQ", "grevlex"}, {"GF(2)", "pot:lex"}, {"GF(7)", "neggrevlex"}, {"ZZ", "grevlex"}};
    for (size_t k = 0; k < COUNT(rings); k++) {
        syz_ring *R = ring(current_case = rings[k][0], "x,y", rings[k][1]);
        for (size_t rows = 1; rows <= 2; rows++)
            CHECK(syz_resolution_length(checked_resolution(random_matrix(R, rows, 3), 0)) <= 4);
    }
    NUMBER_IS(syz_resolution_length(checked_resolution(matrix(ring("ZZ", "x,y", "lex"), "2; x; y"), 0)), 3);
}

TEST(the_rational_normal_quartic_has_the_table_of_eagon_and_northcott) {
    syz_matrix *rows = matrix(ring("QQ", "a,b,c,d,e", "grevlex"), "[a, b]; [b, c]; [c, d]; [d, e]");
    syz_matrix *I = NEW(matrix, syz_fitting_ideal, rows, 0, 0);
    syz_betti *quotient = NEW(betti, syz_betti_new, I, 0, SYZ_COKERNEL | SYZ_CERTIFY);
    TEXT_IS(table(quotient), "       0 1 2 3\ntotal: 1 6 8 3\n    0: 1 . . .\n    1: . 6 8 3");
    NUMBER_IS(VALUE(int64_t, syz_betti_projective_dimension, quotient), 3);
    NUMBER_IS(VALUE(int64_t, syz_betti_regularity, quotient), 1);
    NUMBER_IS(VALUE(int64_t, syz_betti_depth, quotient), 2);
    syz_betti *ideal = NEW(betti, syz_resolution_betti, checked_resolution(I, 0));
    TEXT_IS(table(ideal), "       0 1 2\ntotal: 6 8 3\n    2: 6 8 3");
    NUMBER_IS(VALUE(int64_t, syz_basis_hilbert_function, basis(I), 3), 13);
    NUMBER_IS(VALUE(int64_t, syz_basis_hilbert_function, basis(I), -1), 0);
    ELEMENT_IS(NEW(element, syz_basis_hilbert_polynomial, basis(I)), "4*t + 1");
}

TEST(a_quotient_ring_needs_a_length) {
    syz_ring *Q = NEW(ring, syz_ring_new_quotient, matrix(ring("QQ", "x,y", "grevlex"), "x*y"), 0);
    syz_resolution *F = checked_resolution(matrix(Q, "x"), 7), *endless;
    NUMBER_IS(syz_resolution_length(F), 7);
    FAILS(ARGUMENT, "length", syz_resolution_new(context, matrix(Q, "x"), 0, 0, &endless));
    int64_t number;
    FAILS(ARGUMENT, "cut", syz_betti_regularity(context, NEW(betti, syz_resolution_betti, F), &number));
}

TEST(several_gradings_reach_the_table) {
    const int64_t weights[] = {1, 0, 0, 1}, shift[] = {5, -1};
    syz_ring *plain = ring("QQ", "x,y", "grevlex"), *R = NEW(ring, syz_ring_with_weights, plain, weights, 2);
    int64_t found[4], rows[2], columns[4], degree[2];
    CHECK(syz_ring_equal(R, plain) && syz_ring_grading_count(plain) == 0 && syz_ring_grading_count(R) == 2);
    OK(syz_ring_weights(context, R, found));
    CHECK(memcmp(found, weights, sizeof found) == 0);

    syz_matrix *A = NEW(matrix, syz_matrix_with_degrees, matrix(R, "x; y^2"), shift);
    CHECK(VALUE(bool, syz_matrix_degrees, A, rows, columns));
    CHECK(memcmp(rows, shift, sizeof rows) == 0 && memcmp(columns, (int64_t[]){6, -1, 5, 1}, sizeof columns) == 0);
    CHECK(!VALUE(bool, syz_matrix_degrees, matrix(R, "x + y"), rows, columns));

    syz_betti *betti = NEW(betti, syz_betti_new, A, 0, SYZ_COKERNEL);
    size_t level;
    NUMBER_IS(syz_betti_count(betti), 4);
    NUMBER_IS(VALUE(size_t, syz_betti_entry, betti, 3, &level, degree), 1);
    CHECK(level == 2 && degree[0] == 6 && degree[1] == 1);
}

TEST(a_local_table_has_no_degrees) {
    syz_matrix *I = matrix(ring("QQ", "x,y", "neggrevlex"), "x + x^2; x; y^2 + x*y^3");
    syz_betti *betti = NEW(betti, syz_betti_new, I, 0, 0);
    size_t level;
    int64_t degree = 77;
    NUMBER_IS(VALUE(size_t, syz_betti_entry, betti, 0, &level, &degree), 2);
    CHECK(level == 0 && degree == 77);
    FAILS(ARGUMENT, "graded", syz_betti_regularity(context, betti, &degree));
}

TEST(bad_arguments_for_resolutions_are_refused) {
    syz_ring *R = ring("QQ", "x,y", "grevlex"), *S;
    syz_matrix *I = matrix(R, "x; y"), *out;
    syz_resolution *F = NEW(resolution, syz_resolution_new, I, SIZE_MAX, 0), *other;
    syz_betti *betti = NEW(betti, syz_betti_new, I, SIZE_MAX, 0), *none;
    size_t level, number;
    int64_t degree;
    FAILS(ARGUMENT, "2 maps", syz_resolution_map(context, F, 2, &out));
    FAILS(ARGUMENT, "2 entries", syz_betti_entry(context, betti, SIZE_MAX, &level, &degree, &number));
    FAILS(ARGUMENT, "flag", syz_resolution_new(context, I, 0, 1u << 30, &other));
    FAILS(ARGUMENT, "homogeneous", syz_betti_new(context, matrix(R, "x + 1"), 0, 0, &none));
    FAILS(UNSUPPORTED, "field", syz_betti_new(context, matrix(ring("ZZ", "x", "lex"), "x"), 0, 0, &none));
    FAILS(ARGUMENT, "one grading", syz_ring_with_weights(context, R, NULL, 0, &S));
    FAILS(ARGUMENT, "combination", syz_ring_with_weights(context, R, (int64_t[]){1, -1}, 1, &S));
    FAILS(ARGUMENT, "homogeneous", syz_matrix_with_degrees(context, matrix(R, "[x, y]"), (int64_t[]){0, 1}, &out));
}

/* The columns of map i of a linear resolution of quadrics have the degree i + 1. */
static bool until_linear_syzygies(void *user, const syz_progress *progress) {
    (void)user;
    return progress->phase != SYZ_PHASE_RESOLUTION || progress->level < 3 ||
           progress->degree != (int64_t)progress->level + 1;
}

NATIVE_TEST(progress_tells_the_level_and_the_degree) {
    syz_matrix *I = rational_normal_curve(numbered_ring("GF(32003)", 17, "grevlex"));
    syz_resolution *F;
    OK(syz_context_set_progress(context, until_linear_syzygies, NULL));
    FAILS(CANCELLED, "cancelled", syz_resolution_new(context, I, 0, 0, &F));
}
