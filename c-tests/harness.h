/* Declares tests, and the assertions about elements and matrices that they share. */
#ifndef HARNESS_H
#define HARNESS_H

#include "support.h"

/* A test runs between `begin` and `end`. */
#define TEST(name) DEFINE_TEST(name, false)
/* A test that Valgrind would spoil: it measures or limits the process, or needs full speed. */
#define NATIVE_TEST(name) DEFINE_TEST(name, true)

#define DEFINE_TEST(name, native)                                        \
    static void name(void);                                              \
    __attribute__((constructor)) static void register_##name(void) {     \
        static struct test test = {__FILE__, #name, name, native, NULL}; \
        register_test(&test);                                            \
    }                                                                    \
    static void name(void)

struct test {
    const char *file, *name;
    void (*run)(void);
    bool native;
    struct test *next;
};
void register_test(struct test *);

/* Whether this run is under Valgrind, where a test may take a smaller size. */
extern bool under_valgrind;

/* Compare with text in the same ring. The text of a matrix is as for `matrix`. */
#define ELEMENT_IS(found, text) expect_element(__FILE__, __LINE__, found, text)
#define MATRIX_IS(found, text) expect_matrix(__FILE__, __LINE__, found, text)
#define TEXT_IS(found, text) expect_text(__FILE__, __LINE__, found, text)
#define NUMBER_IS(found, number) expect_number(__FILE__, __LINE__, (int64_t)(found), (int64_t)(number))
void expect_element(const char *file, int line, const syz_element *found, const char *text);
void expect_matrix(const char *file, int line, const syz_matrix *found, const char *text);
void expect_text(const char *file, int line, const char *found, const char *text);
void expect_number(const char *file, int line, int64_t found, int64_t number);

bool is_zero(const syz_matrix *);
syz_matrix *product(const syz_matrix *, const syz_matrix *);
syz_element *apply(const syz_matrix *, const syz_element *);
syz_element *scale(const syz_element *, const syz_element *polynomial);
/* Entries with up to three terms in x and y, of degree at most 2, with small coefficients. */
syz_matrix *random_matrix(const syz_ring *, size_t rows, size_t columns);

/* Checks A*T = G, G*U = A, and that G is a basis and its own basis. Returns G. */
syz_matrix *checked_basis(const syz_matrix *A);
/* Checks A*K = 0, and A*y = u*b if there is a solution. */
syz_solution *checked_solve(const syz_matrix *A, const syz_element *b, syz_flags);
/* Checks bases, kernels and solutions of random matrices over a ring with the variables x and y. */
void check_random_systems(const syz_ring *, int rounds);

#endif
