#include "families.h"

syz_ring *numbered_ring(const char *coefficients, int variables, const char *order) {
    return ring(coefficients, join("x%d", 1, variables, ","), order);
}

syz_matrix *cyclic(const syz_ring *R) {
    size_t n = syz_ring_variable_count(R);
    syz_element **generators = allocate(n, sizeof *generators);
    int64_t *ones = allocate(n, sizeof *ones);
    for (size_t k = 0; k < n; k++) ones[k] = 1;
    for (size_t degree = 1; degree < n; degree++) {
        size_t width = n + syz_ring_parameter_count(R);
        uint32_t *exponents = allocate(n * width, sizeof *exponents);
        for (size_t term = 0; term < n; term++)
            for (size_t k = 0; k < degree; k++) exponents[term * width + (term + k) % n] = 1;
        generators[degree - 1] = NEW(element, syz_element_from_terms, R, 1, NULL, exponents, ones, NULL, n);
    }
    generators[n - 1] = element(R, format("%s - 1", join("x%d", 1, (int)n, "*")));
    return from_columns(R, 1, generators, n);
}

/* Random terms of degrees `low` to `high`. Parameters have the exponents 0 and 1. */
static syz_matrix *random_ideal(const syz_ring *R, size_t terms, uint32_t low, uint32_t high) {
    size_t n = syz_ring_variable_count(R), width = n + syz_ring_parameter_count(R);
    syz_element **generators = allocate(n, sizeof *generators);
    for (size_t j = 0; j < n; j++) {
        uint32_t *exponents = allocate(terms * width, sizeof *exponents);
        int64_t *numerators = allocate(terms, sizeof *numerators);
        for (size_t term = 0; term < terms; term++) {
            numerators[term] = (int64_t)draw(199) - 99;
            for (uint32_t degree = low + draw(high - low + 1); degree > 0; degree--)
                exponents[term * width + draw((uint32_t)n)]++;
            for (size_t k = n; k < width; k++) exponents[term * width + k] = draw(2);
        }
        generators[j] = NEW(element, syz_element_from_terms, R, 1, NULL, exponents, numerators, NULL, terms);
    }
    return from_columns(R, 1, generators, n);
}

syz_matrix *quadrics(const syz_ring *R) {
    size_t n = syz_ring_variable_count(R);
    return random_ideal(R, 12 * n * n, 0, 2);
}

syz_matrix *germs(const syz_ring *R) { return random_ideal(R, 8 * syz_ring_variable_count(R), 3, 4); }

syz_matrix *rational_normal_curve(const syz_ring *R) {
    size_t count = syz_ring_variable_count(R) - 1;
    syz_element **columns = allocate(count, sizeof *columns);
    for (size_t j = 0; j < count; j++) columns[j] = element(R, format("[x%zu, x%zu]", j + 1, j + 2));
    return NEW(matrix, syz_fitting_ideal, from_columns(R, 2, columns, count), 0, 0);
}

syz_matrix *adjacent_minors(const syz_ring *R) {
    size_t count = syz_ring_variable_count(R) / 2 - 1;
    syz_element **minors = allocate(count, sizeof *minors);
    for (size_t j = 0, k = 1; j < count; j++, k += 2)
        minors[j] = element(R, format("x%zu*x%zu - x%zu*x%zu", k, k + 3, k + 1, k + 2));
    return from_columns(R, 1, minors, count);
}
