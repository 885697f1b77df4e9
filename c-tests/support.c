#include "support.h"
#include <stdarg.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>
#include <unistd.h>

_Thread_local syz_context *context;
_Thread_local const char *current_case;

struct kept {
    void *handle;
    void (*release)(void *);
    struct kept *next;
};
static _Thread_local struct kept *oldest, *newest;
static _Thread_local uint64_t state;

void fail(const char *file, int line, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fprintf(stderr, "%s:%d: ", file, line);
    if (current_case) fprintf(stderr, "%s: ", current_case);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    _exit(EXIT_FAILURE);
}

void expect_status(const char *file, int line, syz_status found, syz_status wanted, const char *words) {
    const char *message = found == SYZ_OK ? "" : syz_context_error(context);
    if (found != wanted || !strstr(message, words))
        fail(file, line, "status %d \"%s\", but expected %d \"%s\"", found, message, wanted, words);
}

void begin(void) {
    state = 1;
    context = syz_context_new();
    CHECK(context);
}

void end(void) {
    syz_context_free(context);
    while (oldest) {
        struct kept *kept = oldest;
        oldest = kept->next;
        kept->release(kept->handle);
        free(kept);
    }
    context = NULL, newest = NULL, current_case = NULL;
}

static void *keep(void *handle, void (*release)(void *)) {
    struct kept *kept = malloc(sizeof *kept);
    CHECK(kept);
    *kept = (struct kept){handle, release, NULL};
    *(newest ? &newest->next : &oldest) = kept;
    newest = kept;
    return handle;
}

#define DEFINE_KEEP(name, type)                                             \
    static void release_##name(void *handle) { syz_##name##_free(handle); } \
    type *keep_##name(type *handle) { return keep(handle, release_##name); }
DEFINE_KEEP(ring, syz_ring)
DEFINE_KEEP(element, syz_element)
DEFINE_KEEP(matrix, syz_matrix)
DEFINE_KEEP(basis, syz_basis)
DEFINE_KEEP(solution, syz_solution)
DEFINE_KEEP(series, syz_series)
DEFINE_KEEP(zeros, syz_zeros)
DEFINE_KEEP(resolution, syz_resolution)
DEFINE_KEEP(betti, syz_betti)
DEFINE_KEEP(decomposition, syz_decomposition)
DEFINE_KEEP(factorization, syz_factorization)
DEFINE_KEEP(string, char)

void *allocate(size_t count, size_t size) {
    void *block = calloc(count + 1, size);
    CHECK(block);
    return keep(block, free);
}

char *format(const char *format, ...) {
    va_list arguments;
    char *text;
    va_start(arguments, format);
    CHECK(vasprintf(&text, format, arguments) >= 0);
    va_end(arguments);
    return keep(text, free);
}

char *join(const char *pattern, int first, int last, const char *separator) {
    char *text = allocate((size_t)(last - first + 1), strlen(pattern) + strlen(separator) + 12), *next = text;
    for (int k = first; k <= last; k++) {
        if (k > first) next = stpcpy(next, separator);
        next += sprintf(next, pattern, k);
    }
    return text;
}

syz_ring *ring(const char *coefficients, const char *variables, const char *order) {
    return NEW(ring, syz_ring_new, coefficients, variables, order);
}

syz_element *element(const syz_ring *R, const char *text) { return NEW(element, syz_element_parse, R, text); }

syz_matrix *matrix(const syz_ring *R, const char *columns) {
    size_t count = 1;
    for (const char *next = columns; *next; next++) count += *next == ';';
    syz_element **parsed = allocate(count, sizeof *parsed);
    char *rest = format("%s", columns);
    for (size_t j = 0; j < count; j++) parsed[j] = element(R, strsep(&rest, ";"));
    return from_columns(R, syz_element_rank(parsed[0]), parsed, count);
}

syz_matrix *from_columns(const syz_ring *R, size_t rows, syz_element *const *columns, size_t count) {
    return NEW(matrix, syz_matrix_new, R, rows, (const syz_element *const *)columns, count);
}

syz_element *column(const syz_matrix *A, size_t index) { return NEW(element, syz_matrix_column, A, index); }
syz_basis *basis(const syz_matrix *A) { return NEW(basis, syz_basis_new, A, 0); }
syz_matrix *elements(const syz_basis *B) { return NEW(matrix, syz_basis_elements, B); }

uint32_t draw(uint32_t bound) {
    state = state * 6364136223846793005u + 1442695040888963407u;
    return (uint32_t)((state >> 32) * bound >> 32);
}

size_t process_status(const char *name) {
    FILE *file = fopen("/proc/self/status", "r");
    CHECK(file);
    char line[256];
    size_t length = strlen(name);
    do CHECK(fgets(line, sizeof line, file));
    while (strncmp(line, name, length) != 0 || line[length] != ':');
    fclose(file);
    return strtoull(line + length + 1, NULL, 10) * (strstr(line, " kB") ? 1024 : 1);
}

double seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

static _Thread_local pid_t child;

bool start_child(void) {
    fflush(stdout);
    CHECK((child = fork()) >= 0);
    return child == 0;
}

void end_child(void) { fflush(stdout), _exit(EXIT_SUCCESS); }

int wait_for_child(void) {
    int status;
    CHECK(waitpid(child, &status, 0) == child);
    return status;
}
