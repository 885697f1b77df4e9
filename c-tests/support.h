/*
 * Short forms of the library's calls, for the tests and the benchmarks.
 *
 * Each thread has a context and a pool that owns the handles it makes, so that a test reads as
 * mathematics and still frees everything. A failed check ends the process.
 */
#ifndef SUPPORT_H
#define SUPPORT_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <syzygy.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

extern _Thread_local syz_context *context;
/* Names the case that a loop is at, for the message of a failure. */
extern _Thread_local const char *current_case;

/* Makes this thread's context, and restarts `draw`. */
void begin(void);
/* Frees the context, and then the pool's handles, oldest first: a ring before its elements. */
void end(void);

__attribute__((noreturn, format(printf, 3, 4))) void fail(const char *file, int line, const char *format, ...);
void expect_status(const char *file, int line, syz_status found, syz_status wanted, const char *words);

#define FAIL(...) fail(__FILE__, __LINE__, __VA_ARGS__)
#define CHECK(condition) ((condition) ? (void)0 : FAIL("%s is false", #condition))
#define OK(call) expect_status(__FILE__, __LINE__, call, SYZ_OK, "")
/* The call fails with SYZ_ERROR_`status` and a message that contains `words`. */
#define FAILS(status, words, call) expect_status(__FILE__, __LINE__, call, SYZ_ERROR_##status, words)

/* Gives a handle to the pool. */
syz_ring *keep_ring(syz_ring *);
syz_element *keep_element(syz_element *);
syz_matrix *keep_matrix(syz_matrix *);
syz_basis *keep_basis(syz_basis *);
syz_solution *keep_solution(syz_solution *);
syz_series *keep_series(syz_series *);
syz_zeros *keep_zeros(syz_zeros *);
syz_resolution *keep_resolution(syz_resolution *);
syz_betti *keep_betti(syz_betti *);
syz_decomposition *keep_decomposition(syz_decomposition *);
syz_factorization *keep_factorization(syz_factorization *);
char *keep_string(char *);

/* The result of a call that must succeed: NEW(matrix, syz_kernel, A, 0). */
#define VALUE(type, function, ...) __extension__({ type out_; OK(function(context, __VA_ARGS__, &out_)); out_; })
#define NEW(type, ...) keep_##type(VALUE(syz_##type *, __VA_ARGS__))
#define STRING(...) keep_string(VALUE(char *, __VA_ARGS__))

/* Zeroed memory, and text, that the pool owns. */
void *allocate(size_t count, size_t size);
__attribute__((format(printf, 1, 2))) char *format(const char *format, ...);
/* The pattern, whose one %d runs from `first` to `last`, joined by the separator. */
char *join(const char *pattern, int first, int last, const char *separator);

syz_ring *ring(const char *coefficients, const char *variables, const char *order);
syz_element *element(const syz_ring *, const char *text);
/* Columns, at least one, separated by semicolons: "[x, y]; [1, 0]". */
syz_matrix *matrix(const syz_ring *, const char *columns);
syz_matrix *from_columns(const syz_ring *, size_t rows, syz_element *const *columns, size_t count);
syz_element *column(const syz_matrix *, size_t index);
syz_basis *basis(const syz_matrix *);
syz_matrix *elements(const syz_basis *);

/* The wait status of a process of its own that evaluates the expression; 0 if all went well. */
#define IN_CHILD(expression) (start_child() ? ((expression), end_child(), 0) : wait_for_child())
bool start_child(void);
__attribute__((noreturn)) void end_child(void);
int wait_for_child(void);

/* A repeatable pseudo-random number below `bound`. */
uint32_t draw(uint32_t bound);
/* A line of /proc/self/status, such as "VmRSS" or "Threads"; sizes are in bytes. */
size_t process_status(const char *name);
double seconds(void);

#endif
