/*
 * Usage: scale [WORD]
 * Time and peak memory of large, easy jobs, at three sizes, each ten times the last, for each job
 * whose name contains WORD. Prints a Markdown table. A call that reaches a limit says so in its row.
 */
#include "families.h"

/* Seconds that one call may take. */
enum { TIME_LIMIT = 120 };

/* A job prepares its input, and then makes one call inside TIMED. */
static double elapsed;
static syz_status outcome;
#define TIMED(call) \
    (OK(syz_context_set_time_limit(context, TIME_LIMIT)), elapsed = -seconds(), outcome = (call), elapsed += seconds())

struct terms {
    syz_ring *ring;
    uint32_t *exponents;
    int64_t *numerators;
};

/* Unsorted, and nearly all distinct. */
static struct terms random_terms(size_t count) {
    struct terms terms = {numbered_ring("QQ", 4, "grevlex"), allocate(4 * count, sizeof(uint32_t)),
                          allocate(count, sizeof(int64_t))};
    for (size_t k = 0; k < 4 * count; k++) terms.exponents[k] = draw(200);
    for (size_t k = 0; k < count; k++) terms.numerators[k] = 1 + draw(1000000);
    return terms;
}

static syz_element *polynomial(struct terms terms, size_t count) {
    return NEW(element, syz_element_from_terms, terms.ring, 1, NULL, terms.exponents, terms.numerators, NULL, count);
}

static void arrays_in(size_t count) {
    struct terms terms = random_terms(count);
    syz_element *f;
    TIMED(syz_element_from_terms(context, terms.ring, 1, NULL, terms.exponents, terms.numerators, NULL, count, &f));
    keep_element(f);
}

static void arrays_out(size_t count) {
    struct terms terms = random_terms(count);
    syz_element *f = polynomial(terms, count);
    TIMED(syz_element_to_terms(context, f, NULL, terms.exponents, terms.numerators, NULL, count));
}

static void text_in(size_t count) {
    struct terms terms = random_terms(count);
    char *text = STRING(syz_element_to_string, polynomial(terms, count));
    syz_element *f;
    TIMED(syz_element_parse(context, terms.ring, text, &f));
    keep_element(f);
}

static void text_out(size_t count) {
    syz_element *f = polynomial(random_terms(count), count);
    char *text;
    TIMED(syz_element_to_string(context, f, &text));
    keep_string(text);
}

static void time_solve(const syz_matrix *A, const syz_element *b) {
    syz_solution *solution;
    TIMED(syz_solve(context, A, b, 0, &solution));
    CHECK(outcome != SYZ_OK || syz_solution_exists(keep_solution(solution)));
}

/* Twenty binomials, so that only the ring grows. */
static void variables_few_terms(size_t n) {
    syz_ring *R = numbered_ring("QQ", (int)n, "grevlex");
    syz_element *generators[20];
    for (size_t j = 0; j < COUNT(generators); j++) generators[j] = element(R, format("x%zu^2 - x%zu", j + 1, n - j));
    time_solve(from_columns(R, 1, generators, COUNT(generators)), element(R, format("x1^4 - x%zu^2", n)));
}

/* x1 - x2, x2 - x3, ...: with an exponent for each variable in each term, the input grows a hundredfold. */
static void variables_chain(size_t n) {
    syz_ring *R = numbered_ring("GF(32003)", (int)n, "grevlex");
    syz_element **chain = allocate(n, sizeof *chain);
    for (size_t k = 1; k < n; k++) chain[k - 1] = element(R, format("x%zu - x%zu", k, k + 1));
    syz_matrix *A = from_columns(R, 1, chain, n - 1);
    syz_basis *B;
    TIMED(syz_basis_new(context, A, 0, &B));
    keep_basis(B);
}

/* The columns x*v and y*v, for a vector v with no zero entry. */
static void rank_two_columns(size_t rank) {
    syz_ring *R = ring("QQ", "x,y", "grevlex");
    syz_element *v = element(R, format("[%s]", join("x + %d*y", 1, (int)rank, ",")));
    syz_element *columns[] = {NEW(element, syz_element_scale, v, element(R, "x")),
                              NEW(element, syz_element_scale, v, element(R, "y"))};
    time_solve(from_columns(R, rank, columns, 2), NEW(element, syz_element_scale, v, element(R, "x^2 + y^2")));
}

/* A square matrix with x on the diagonal and y below it. */
static void rank_bidiagonal(size_t rank) {
    syz_ring *R = ring("GF(32003)", "x,y", "grevlex");
    syz_element **columns = allocate(rank, sizeof *columns);
    for (size_t j = 0; j < rank; j++)
        columns[j] = NEW(element, syz_element_from_terms, R, rank, (size_t[]){j, j + 1}, (uint32_t[]){1, 0, 0, 1},
                         (int64_t[]){1, 1}, NULL, j + 1 < rank ? 2 : 1);
    time_solve(from_columns(R, rank, columns, rank), NEW(element, syz_element_add, columns[0], columns[rank / 2]));
}

static const struct job {
    const char *name;
    void (*run)(size_t size);
    size_t size;
} jobs[] = {
    {"terms in, by arrays", arrays_in, 10000},
    {"terms out, by arrays", arrays_out, 10000},
    {"terms in, by text", text_in, 10000},
    {"terms out, by text", text_out, 10000},
    {"variables: solve with 20 binomials", variables_few_terms, 100},
    {"variables: basis of a chain of linear forms", variables_chain, 100},
    {"rank: solve with two full columns", rank_two_columns, 10000},
    {"rank: solve with a bidiagonal matrix", rank_bidiagonal, 10000},
};

/* The peak is that of the whole process, the input included. */
static void print_row(const struct job *job, size_t size) {
    begin();
    OK(syz_context_set_memory_limit(context, (size_t)10 << 30));
    job->run(size);
    const char *time = outcome == SYZ_OK ? format("%.1f", elapsed * 1e3) : syz_context_error(context);
    printf("| %s | %zu | %s | %zu |\n", job->name, size, time, process_status("VmHWM") >> 20);
    end();
}

int main(int count, char **arguments) {
    int failed = 0;
    puts("| Job | Size | Time (ms) | Peak memory (MiB) |\n|---|--:|--:|--:|");
    for (size_t k = 0; k < COUNT(jobs); k++) {
        if (count > 1 && !strstr(jobs[k].name, arguments[1])) continue;
        for (size_t size = jobs[k].size; size <= 100 * jobs[k].size; size *= 10)
            failed |= IN_CHILD(print_row(&jobs[k], size)) != 0;
    }
    return failed;
}
