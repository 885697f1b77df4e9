#include "harness.h"
#include <inttypes.h>

void expect_element(const char *file, int line, const syz_element *found, const char *text) {
    if (!found) fail(file, line, "found NULL, but expected %s", text);
    if (!syz_element_equal(found, element(NEW(ring, syz_element_ring, found), text)))
        fail(file, line, "found %s, but expected %s", STRING(syz_element_to_string, found), text);
}

void expect_matrix(const char *file, int line, const syz_matrix *found, const char *text) {
    if (!found) fail(file, line, "found NULL, but expected %s", text);
    if (syz_matrix_equal(found, matrix(NEW(ring, syz_matrix_ring, found), text))) return;
    const char *shown = "";
    for (size_t j = 0; j < syz_matrix_column_count(found); j++)
        shown = format("%s%s%s", shown, j ? "; " : "", STRING(syz_element_to_string, column(found, j)));
    fail(file, line, "found %s, but expected %s", *shown ? shown : "no columns", text);
}

void expect_text(const char *file, int line, const char *found, const char *text) {
    if (strcmp(found, text) != 0) fail(file, line, "found \"%s\", but expected \"%s\"", found, text);
}

void expect_number(const char *file, int line, int64_t found, int64_t number) {
    if (found != number) fail(file, line, "found %" PRId64 ", but expected %" PRId64, found, number);
}

bool is_zero(const syz_matrix *A) {
    for (size_t j = 0; j < syz_matrix_column_count(A); j++)
        if (!syz_element_is_zero(column(A, j))) return false;
    return true;
}

syz_matrix *product(const syz_matrix *A, const syz_matrix *B) { return NEW(matrix, syz_matrix_multiply, A, B); }
syz_element *apply(const syz_matrix *A, const syz_element *y) { return NEW(element, syz_matrix_apply, A, y); }
syz_element *scale(const syz_element *v, const syz_element *f) { return NEW(element, syz_element_scale, v, f); }

syz_matrix *random_matrix(const syz_ring *R, size_t rows, size_t columns) {
    static const char *const monomials[] = {"1", "x", "y", "x^2", "x*y", "y^2"};
    syz_element **vectors = allocate(columns, sizeof *vectors);
    for (size_t j = 0; j < columns; j++) {
        const char *text = "";
        for (size_t term = 0; term < 3 * rows; term++) {
            int coefficient = (int)draw(9) - 4;
            const char *separator = term > 0 && term % 3 == 0 ? "," : "";
            text = format("%s%s%+d*%s", text, separator, coefficient, monomials[draw(COUNT(monomials))]);
        }
        vectors[j] = element(R, format("[%s]", text));
    }
    return from_columns(R, rows, vectors, columns);
}

syz_matrix *checked_basis(const syz_matrix *A) {
    syz_basis *B = basis(A);
    syz_matrix *G = elements(B);
    CHECK(syz_matrix_equal(product(A, NEW(matrix, syz_basis_transformation, B)), G));
    CHECK(syz_matrix_equal(product(G, NEW(matrix, syz_basis_inverse_transformation, B)), A));
    CHECK(VALUE(bool, syz_is_basis, G));
    CHECK(syz_matrix_equal(elements(basis(G)), G));
    return G;
}

syz_solution *checked_solve(const syz_matrix *A, const syz_element *b, syz_flags flags) {
    syz_solution *solution = NEW(solution, syz_solve, A, b, flags);
    CHECK(is_zero(product(A, NEW(matrix, syz_solution_kernel, solution))));
    CHECK(syz_solution_exists(solution) == syz_element_is_zero(NEW(element, syz_solution_remainder, solution)));
    if (syz_solution_exists(solution)) {
        syz_element *unit = NEW(element, syz_solution_unit, solution);
        CHECK(!syz_element_is_zero(unit));
        CHECK(syz_element_equal(apply(A, NEW(element, syz_solution_particular, solution)), scale(b, unit)));
    }
    return solution;
}

void check_random_systems(const syz_ring *R, int rounds) {
    syz_matrix *unimodular = matrix(R, "[0, 0, 1]; [1, 0, x]; [y, -1, 2]");
    for (int round = 0; round < rounds; round++) {
        syz_matrix *A = random_matrix(R, 1 + round % 2, 3), *G = checked_basis(A);
        CHECK(syz_matrix_equal(elements(basis(product(A, unimodular))), G));
        CHECK(syz_matrix_equal(elements(NEW(basis, syz_basis_new, A, SYZ_CERTIFY)), G));

        /* A planted solution differs from the one found by an element of the kernel. */
        syz_element *planted = column(random_matrix(R, 3, 1), 0);
        syz_solution *any = checked_solve(A, apply(A, planted), 0);
        CHECK(syz_solution_exists(any));
        syz_basis *kernel = basis(NEW(matrix, syz_solution_kernel, any));
        syz_element *y = NEW(element, syz_solution_particular, any);
        CHECK(VALUE(bool, syz_basis_contains, kernel, NEW(element, syz_element_subtract, y, planted)));

        syz_solution *canonical = checked_solve(A, apply(A, planted), SYZ_CANONICAL);
        CHECK(syz_matrix_equal(NEW(matrix, syz_solution_kernel, canonical), elements(kernel)));
        CHECK(syz_element_equal(NEW(element, syz_solution_particular, canonical),
                                NEW(element, syz_basis_reduce, kernel, planted)));
    }
}
