/*
 * Usage: latency [WORD]
 * How long a call goes on after `syz_context_cancel` or after its deadline, for each runaway of the
 * C tests, and each large input, whose name contains WORD. Prints Markdown tables of the worst delays.
 */
#include "bulk.h"
#include "runaways.h"
#include <math.h>
#include <pthread.h>
#include <signal.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

/* Seconds into the call at which it is stopped. They differ, so that more moments are sampled. */
static const double cancel_times[] = {0.01, 0.1, 0.3, 0.8}, deadlines[] = {0.03, 0.2, 0.5, 2};
/* Seconds that one call gets to return. */
enum { PATIENCE = 6 };
/* Every call is made on each large input, with these limits. */
static const double bulk_deadlines[] = {0.02, 0.3};
enum { BULK_SIZE = 500000 };

static const char *const phase_names[] = {
    [SYZ_PHASE_ARITHMETIC] = "arithmetic", [SYZ_PHASE_PAIRS] = "pairs",
    [SYZ_PHASE_MATRIX] = "matrix",         [SYZ_PHASE_RECONSTRUCTION] = "reconstruction",
    [SYZ_PHASE_CHECK] = "check",           [SYZ_PHASE_CONVERSION] = "conversion",
    [SYZ_PHASE_ROOTS] = "roots",
};

static bool note_phase(void *phases, const syz_progress *progress) {
    *(unsigned *)phases |= 1u << progress->phase;
    return true;
}

struct canceller {
    syz_context *context;
    double wait, cancelled_at;
};

static void *cancel_later(void *argument) {
    struct canceller *canceller = argument;
    nanosleep(&(struct timespec){(time_t)canceller->wait, (long)(fmod(canceller->wait, 1) * 1e9)}, NULL);
    canceller->cancelled_at = seconds();
    syz_context_cancel(canceller->context);
    return NULL;
}

static double delay_after_cancel(struct job job, double wait) {
    struct canceller canceller = {context, wait, 0};
    pthread_t thread;
    alarm(PATIENCE);
    CHECK(pthread_create(&thread, NULL, cancel_later, &canceller) == 0);
    FAILS(CANCELLED, "", run(job));
    double returned_at = seconds();
    CHECK(pthread_join(thread, NULL) == 0);
    return returned_at - canceller.cancelled_at;
}

static double delay_after_deadline(struct job job, double limit) {
    OK(syz_context_set_time_limit(context, limit));
    alarm(PATIENCE);
    double deadline = seconds() + limit;
    FAILS(TIMEOUT, "", run(job));
    return seconds() - deadline;
}

static void print_row(const struct runaway *runaway) {
    begin();
    struct job job = prepare(runaway);
    unsigned phases = 0;
    double cancel = 0, deadline = 0;
    OK(syz_context_set_progress(context, note_phase, &phases));
    for (size_t k = 0; k < COUNT(cancel_times); k++) cancel = fmax(cancel, delay_after_cancel(job, cancel_times[k]));
    for (size_t k = 0; k < COUNT(deadlines); k++) deadline = fmax(deadline, delay_after_deadline(job, deadlines[k]));
    const char *seen = "";
    for (size_t phase = 0; phase < COUNT(phase_names); phase++)
        if (phases >> phase & 1) seen = format("%s%s%s", seen, *seen ? ", " : "", phase_names[phase]);
    printf("| %s | %s | %.1f | %.1f |\n", runaway->name, seen, cancel * 1e3, deadline * 1e3);
    end();
}

/* Each row has a process of its own, which an alarm ends if a call does not return. */
static bool print_rows(const struct runaway *list, size_t count, const char *word) {
    bool measured = true;
    for (size_t k = 0; k < count; k++) {
        if (!strstr(list[k].name, word)) continue;
        int status = IN_CHILD(print_row(&list[k]));
        if (WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM)
            printf("| %s | | no return within %d s | |\n", list[k].name, PATIENCE);
        else if (status != 0) measured = false;
    }
    return measured;
}

static void print_bulk_row(const struct bulk_input *input) {
    begin();
    struct bulk bulk = prepare_bulk(input, BULK_SIZE);
    const char *slowest = "";
    double worst = 0;
    for (size_t k = 0; k < bulk_call_count; k++) {
        for (size_t j = 0; j < COUNT(bulk_deadlines); j++) {
            OK(syz_context_set_time_limit(context, bulk_deadlines[j]));
            if (bulk_calls[k].make(&bulk) == SYZ_OK && last_call_seconds < bulk_deadlines[j]) break;
            double delay = last_call_seconds - bulk_deadlines[j];
            if (delay > worst) worst = delay, slowest = bulk_calls[k].name;
        }
    }
    printf("| %s | %s | %.1f |\n", input->name, slowest, worst * 1e3);
}

int main(int count, char **arguments) {
    const char *word = count > 1 ? arguments[1] : "";
    puts("| Call | Phases reported | After cancel (ms) | After deadline (ms) |\n|---|---|--:|--:|");
    bool measured = print_rows(runaways, runaway_count, word);
    measured &= print_rows(long_steps, long_step_count, word);
    puts("\n| Large input | Slowest call to stop | After deadline (ms) |\n|---|---|--:|");
    for (size_t k = 0; k < bulk_input_count; k++)
        if (strstr(bulk_inputs[k].name, word)) measured &= IN_CHILD(print_bulk_row(&bulk_inputs[k])) == 0;
    return measured ? EXIT_SUCCESS : EXIT_FAILURE;
}
