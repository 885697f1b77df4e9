/* The normal form of a matrix, against elimination on machine integers, and its fork ideals. */
#include "harness.h"

enum { ROWS = 4, COLUMNS = 5, PRIME = 7 };
typedef int64_t table[ROWS][COLUMNS];

static syz_matrix *from_table(const syz_ring *R, table entries, size_t rows) {
    syz_element *columns[COLUMNS];
    for (size_t j = 0; j < COLUMNS; j++) {
        size_t positions[ROWS];
        const uint32_t exponents[ROWS] = {0};
        int64_t numerators[ROWS];
        for (size_t i = 0; i < ROWS; i++) positions[i] = i, numerators[i] = entries[i][j];
        columns[j] = NEW(element, syz_element_from_terms, R, rows, positions, exponents, numerators, NULL, rows);
    }
    return from_columns(R, rows, columns, COLUMNS);
}

static void subtract(int64_t *row, int64_t factor, const int64_t *other) {
    for (int j = 0; j < COLUMNS; j++) row[j] -= factor * other[j];
}

static void swap(int64_t *row, int64_t *other) {
    for (int j = 0; j < COLUMNS; j++) {
        int64_t entry = row[j];
        row[j] = other[j], other[j] = entry;
    }
}

/* Entries above a pivot d end in (-d/2, d/2]. Returns the rank. */
static size_t hermite(table a) {
    size_t rank = 0;
    for (int j = 0; j < COLUMNS && rank < ROWS; j++) {
        int64_t *pivot = a[rank];
        for (size_t i = rank + 1; i < ROWS; i++)
            while (a[i][j] != 0) subtract(pivot, pivot[j] / a[i][j], a[i]), swap(pivot, a[i]);
        if (pivot[j] == 0) continue;
        if (pivot[j] < 0) subtract(pivot, 2, pivot);
        for (size_t i = 0; i < rank; i++) {
            subtract(a[i], a[i][j] / pivot[j], pivot);
            subtract(a[i], (2 * a[i][j] > pivot[j]) - (2 * a[i][j] <= -pivot[j]), pivot);
        }
        rank++;
    }
    return rank;
}

/* Gauss and Jordan's elimination modulo PRIME. Returns the rank. */
static size_t echelon(table a) {
    size_t rank = 0;
    for (int j = 0; j < COLUMNS && rank < ROWS; j++) {
        int64_t *pivot = a[rank], inverse = 1;
        for (size_t i = rank + 1; i < ROWS && pivot[j] % PRIME == 0; i++) swap(pivot, a[i]);
        if (pivot[j] % PRIME == 0) continue;
        while ((inverse * pivot[j] - 1) % PRIME != 0) inverse++;
        for (int k = 0; k < COLUMNS; k++) pivot[k] = pivot[k] * inverse % PRIME;
        for (size_t i = 0; i < ROWS; i++)
            if (i != rank) subtract(a[i], a[i][j] % PRIME, pivot);
        rank++;
    }
    return rank;
}

static void compare_with(size_t (*eliminate)(table), const char *coefficients) {
    syz_ring *R = ring(coefficients, "x", "grevlex");
    for (int round = 0; round < 40; round++) {
        table a;
        for (int i = 0; i < ROWS; i++)
            for (int j = 0; j < COLUMNS; j++) {
                bool dependent = round % 2 && i == ROWS - 1;
                a[i][j] = dependent ? 2 * a[0][j] - 3 * a[1][j] : draw(3) ? (int64_t)draw(13) - 6 : 0;
            }
        syz_matrix *found = NEW(matrix, syz_matrix_normal_form, from_table(R, a, ROWS), 0);
        CHECK(syz_matrix_equal(found, from_table(R, a, eliminate(a))));
    }
}

TEST(constants_over_the_integers_give_the_hermite_form) { compare_with(hermite, "ZZ"); }
TEST(constants_over_a_field_give_the_echelon_form) { compare_with(echelon, format("GF(%d)", PRIME)); }

/* The combinations of (2x, 1) and (3y, 0) that begin with zero are the multiples of (0, 3y). */
TEST(fork_ideals_are_the_steps_of_the_normal_form) {
    syz_matrix *A = matrix(ring("ZZ", "x,y", "grevlex"), "[2*x, 3*y]; [1, 0]; [0, 0]"), *out;
    MATRIX_IS(NEW(matrix, syz_matrix_normal_form, A, 0), "[x*y, 2*x, 3*y, 0]; [-y, 1, 0, 3*y]; [0, 0, 0, 0]");
    MATRIX_IS(NEW(matrix, syz_matrix_fork_ideal, A, 0, 0), "x*y; 2*x; 3*y");
    MATRIX_IS(NEW(matrix, syz_matrix_fork_ideal, A, 1, 0), "3*y");
    NUMBER_IS(syz_matrix_column_count(NEW(matrix, syz_matrix_fork_ideal, A, 2, 0)), 0);
    FAILS(ARGUMENT, "out of range", syz_matrix_fork_ideal(context, A, 3, 0, &out));
}
