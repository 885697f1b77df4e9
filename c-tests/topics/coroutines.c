/* Calls with their own contexts may take turns on one thread, in any order. */
#include "families.h"
#include "harness.h"
#include <ucontext.h>

enum { STACK = 1 << 20 };

struct task {
    syz_element *(*call)(const syz_matrix *, syz_status *);
    const syz_matrix *input;
    /* The turn at which it cancels itself, or 0. */
    int last_turn;
    syz_status expected, status;
    syz_element *result;
    int turns;
    bool done;
    syz_context *context;
    ucontext_t place;
};

static ucontext_t scheduler;
static struct task *running;

static bool yield(void *user, const syz_progress *progress) {
    struct task *task = user;
    (void)progress;
    swapcontext(&task->place, &scheduler);
    return ++task->turns != task->last_turn;
}

static void start(void) {
    struct task *task = running;
    task->result = task->call(task->input, &task->status);
    task->done = true;
}

static void prepare(struct task *task) {
    task->context = syz_context_new();
    CHECK(!syz_context_set_progress(task->context, yield, task));
    getcontext(&task->place);
    task->place.uc_stack = (stack_t){.ss_sp = allocate(STACK, 1), .ss_size = STACK};
    task->place.uc_link = &scheduler;
    makecontext(&task->place, start, 0);
}

/* Runs the tasks in a random order, with short calls between, and compares them with undisturbed ones. */
static void interleave(struct task *tasks, size_t count) {
    syz_context *own = context;
    syz_ring *fractions = ring("QQ(a)", "x", "lex");
    for (size_t k = 0; k < count; k++) prepare(&tasks[k]);
    for (size_t left = count; left;) {
        running = &tasks[draw(count)];
        if (running->done) continue;
        context = running->context;
        swapcontext(&scheduler, &running->place);
        context = own;
        left -= running->done;
        ELEMENT_IS(element(fractions, "1/a + 10^30/(a + 1)"), "((10^30 + 1)*a + 1)/(a^2 + a)");
    }
    running = NULL;
    for (struct task *task = tasks; task < tasks + count; task++) {
        NUMBER_IS(task->status, task->expected);
        CHECK(task->turns > 0);
        if (task->result) CHECK(syz_element_equal(task->result, task->call(task->input, &task->status)));
        syz_context_free(task->context);
    }
}

static syz_element *last_condition(const syz_matrix *A, syz_status *status) {
    syz_matrix *conditions;
    *status = syz_basis_conditions(context, basis(A), &conditions);
    return *status ? NULL : column(keep_matrix(conditions), syz_matrix_column_count(conditions) - 1);
}

static syz_element *last_box(const syz_matrix *A, syz_status *status) {
    syz_zeros *zeros;
    syz_matrix *box;
    *status = syz_zeros_new(context, A, 200, 0, &zeros);
    if (!*status) *status = syz_zeros_box(context, keep_zeros(zeros), syz_zeros_point_count(zeros) - 1, &box);
    return *status ? NULL : column(keep_matrix(box), 0);
}

static syz_matrix *factors(int degree) {
    return matrix(ring("QQ(a)", "x", "lex"), format("(a^%d + 10^25*a + 1)*(a^%d - 1)*x + 1", degree, degree + 20));
}

TEST(calls_take_turns_within_flint) {
    int size = under_valgrind ? 100 : 700;
    syz_matrix *roots = matrix(ring("QQ", "x", "lex"), format("x^%d + 2*(2^9*x - 1)^2", size / 6));
    struct task tasks[] = {
        {last_condition, factors(size), .expected = SYZ_OK},
        {last_condition, factors(5000), .last_turn = 1, .expected = SYZ_ERROR_CANCELLED},
        {last_box, roots, .expected = SYZ_OK},
        {last_condition, factors(5000), .last_turn = 4, .expected = SYZ_ERROR_CANCELLED},
        {last_condition, factors(size + 20), .expected = SYZ_OK},
    };
    interleave(tasks, COUNT(tasks));
}

/* Keeps two mebibytes of results from another context at each visit, and stops at the eighth. */
static bool hoard(void *user, const syz_progress *progress) {
    struct task *other = user;
    syz_context *own = context;
    (void)progress;
    context = other->context;
    CHECK(!syz_element_is_zero(element(ring("QQ", "x", "lex"), "2^16000000")));
    context = own;
    return ++other->turns < 8;
}

NATIVE_TEST(a_call_is_not_charged_for_the_memory_of_another) {
    struct task other = {.context = syz_context_new()};
    syz_ring *out;
    const char *field = format("GF(%s)", STRING(syz_element_to_string, element(ring("ZZ", "x", "lex"), "2^44497 - 1")));
    OK(syz_context_set_memory_limit(context, 4 << 20));
    OK(syz_context_set_progress(context, hoard, &other));
    FAILS(CANCELLED, "cancelled", syz_ring_new(context, field, "x", "lex", &out));
    syz_context_free(other.context);
}
