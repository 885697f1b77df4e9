/* Every way to stop a call works in every engine, and leaves the context and the handles usable. */
#include "harness.h"
#include "runaways.h"
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <time.h>

enum { DELAY_NANOSECONDS = 20 * 1000 * 1000 };

static void check_still_usable(struct job job) {
    CHECK(is_zero(NEW(matrix, syz_matrix_subtract, job.input, job.input)));
    syz_basis *B = basis(cyclic(numbered_ring("GF(32003)", 5, "grevlex")));
    NUMBER_IS(VALUE(int64_t, syz_basis_quotient_dimension, B), 70);
}

/* All ways of stopping unwind alike, so Valgrind takes each runaway with two of them. */
static void for_each_runaway(void (*stop)(struct job), size_t parity) {
    for (size_t k = under_valgrind ? parity : 0; k < runaway_count; k += under_valgrind ? 2 : 1) {
        struct job job = prepare(&runaways[k]);
        stop(job);
        check_still_usable(job);
    }
}

struct canceller {
    syz_context *context;
    atomic_bool returned;
};

/* Repeats, because a cancellation that comes before the call starts has no effect. */
static void *cancel_until_return(void *argument) {
    struct canceller *canceller = argument;
    while (nanosleep(&(struct timespec){0, DELAY_NANOSECONDS}, NULL), !canceller->returned)
        syz_context_cancel(canceller->context);
    return NULL;
}

static void stop_from_thread(struct job job) {
    struct canceller canceller = {context, false};
    pthread_t thread;
    CHECK(pthread_create(&thread, NULL, cancel_until_return, &canceller) == 0);
    FAILS(CANCELLED, "cancelled", run(job));
    canceller.returned = true;
    CHECK(pthread_join(thread, NULL) == 0);
}

TEST(a_thread_cancels) { for_each_runaway(stop_from_thread, 0); }

static syz_context *interrupted;
static void on_signal(int number) { (void)number, syz_context_cancel(interrupted); }

static void stop_from_signal(struct job job) {
    timer_t timer;
    struct sigevent event = {.sigev_notify = SIGEV_SIGNAL, .sigev_signo = SIGUSR1};
    CHECK(timer_create(CLOCK_MONOTONIC, &event, &timer) == 0);
    CHECK(timer_settime(timer, 0, &(struct itimerspec){{0, DELAY_NANOSECONDS}, {0, DELAY_NANOSECONDS}}, NULL) == 0);
    FAILS(CANCELLED, "cancelled", run(job));
    CHECK(timer_delete(timer) == 0);
}

TEST(a_signal_handler_cancels) {
    interrupted = context;
    CHECK(sigaction(SIGUSR1, &(struct sigaction){.sa_handler = on_signal}, NULL) == 0);
    for_each_runaway(stop_from_signal, 1);
}

static void stop_at_deadline(struct job job) {
    OK(syz_context_set_time_limit(context, 0.1));
    FAILS(TIMEOUT, "time limit", run(job));
    OK(syz_context_set_time_limit(context, 0));
}

TEST(the_time_limit_stops) { for_each_runaway(stop_at_deadline, 0); }

struct observer {
    pthread_t caller;
    int calls;
};

static bool stop_at_second_report(void *user, const syz_progress *progress) {
    struct observer *observer = user;
    CHECK(pthread_equal(pthread_self(), observer->caller));
    CHECK(SYZ_PHASE_ARITHMETIC <= progress->phase && progress->phase <= SYZ_PHASE_RESOLUTION);
    return ++observer->calls < 2;
}

static void stop_from_callback(struct job job) {
    struct observer observer = {pthread_self(), 0};
    OK(syz_context_set_progress(context, stop_at_second_report, &observer));
    FAILS(CANCELLED, "cancelled", run(job));
    NUMBER_IS(observer.calls, 2);
    OK(syz_context_set_progress(context, NULL, NULL));
}

TEST(the_progress_callback_stops) { for_each_runaway(stop_from_callback, 1); }

NATIVE_TEST(long_steps_stop_too) {
    for (size_t k = 0; k < long_step_count; k++) {
        struct job job = prepare(&long_steps[k]);
        stop_from_callback(job);
        stop_at_deadline(job);
        check_still_usable(job);
    }
}

NATIVE_TEST(worker_threads_end_with_a_stopped_call) {
    OK(syz_context_set_threads(context, 3));
    for_each_runaway(stop_from_callback, 0);
    /* The system may list a thread for a moment after it is joined. */
    while (process_status("Threads") > 1) sched_yield();
}

TEST(cancelling_an_idle_context_has_no_effect) {
    syz_matrix *I = cyclic(numbered_ring("GF(32003)", 6, "grevlex"));
    syz_context_cancel(context);
    NUMBER_IS(VALUE(int64_t, syz_basis_quotient_dimension, basis(I)), 156);
}

static bool until_a_matrix(void *user, const syz_progress *progress) {
    *(syz_progress *)user = *progress;
    return progress->phase != SYZ_PHASE_MATRIX || progress->rows == 0 || progress->pairs == 0;
}

TEST(progress_describes_the_matrix) {
    syz_matrix *I = cyclic(numbered_ring("GF(32003)", 11, "grevlex"));
    syz_progress last = {0};
    syz_basis *B;
    OK(syz_context_set_progress(context, until_a_matrix, &last));
    FAILS(CANCELLED, "cancelled", syz_basis_new(context, I, 0, &B));
    CHECK(last.degree >= 2 && last.columns > 0);
}

static bool until_several_primes(void *user, const syz_progress *progress) {
    (void)user;
    return progress->primes < 2;
}

NATIVE_TEST(progress_counts_the_primes) {
    syz_matrix *I = quadrics(numbered_ring("QQ", 10, "grevlex"));
    syz_basis *B;
    OK(syz_context_set_progress(context, until_several_primes, NULL));
    FAILS(CANCELLED, "cancelled", syz_basis_new(context, I, 0, &B));
}

static bool until_roots(void *user, const syz_progress *progress) {
    (void)user;
    return progress->phase != SYZ_PHASE_ROOTS;
}

TEST(isolating_complex_roots_can_be_stopped) {
    syz_matrix *I = matrix(ring("QQ", "x", "lex"), under_valgrind ? "x^200 - 3*x + 1" : "x^1000 - 3*x + 1"), *box;
    syz_zeros *zeros = NEW(zeros, syz_zeros_new, I, 64, 0);
    OK(syz_context_set_progress(context, until_roots, NULL));
    FAILS(CANCELLED, "cancelled", syz_zeros_box(context, zeros, 2, &box));
    OK(syz_context_set_progress(context, NULL, NULL));
    NUMBER_IS(VALUE(int64_t, syz_zeros_multiplicity, zeros, 0), 1);
}

static bool call_the_busy_context(void *user, const syz_progress *progress) {
    (void)user, (void)progress;
    FAILS(ARGUMENT, "serving another call", syz_context_set_threads(context, 1));
    return false;
}

TEST(a_busy_context_refuses_a_second_call) {
    struct job job = prepare(&runaways[0]);
    OK(syz_context_set_progress(context, call_the_busy_context, NULL));
    FAILS(CANCELLED, "cancelled", run(job));
}

TEST(a_stopped_transformation_is_computed_again) {
    syz_matrix *A = cyclic(numbered_ring("GF(32003)", 5, "grevlex")), *T;
    syz_basis *B = basis(A);
    OK(syz_context_set_time_limit(context, 1e-9));
    FAILS(TIMEOUT, "time limit", syz_basis_transformation(context, B, &T));
    OK(syz_context_set_time_limit(context, 0));
    CHECK(syz_matrix_equal(product(A, NEW(matrix, syz_basis_transformation, B)), elements(B)));
}
