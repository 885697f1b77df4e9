/* A call that wants too much memory fails with a status, and gives back what it took. */
#include "harness.h"
#include "runaways.h"
#include <sys/resource.h>
#include <sys/wait.h>

enum { MEBIBYTE = 1 << 20, LIMIT = 24 * MEBIBYTE };

static void check_still_usable(void) {
    NUMBER_IS(VALUE(int64_t, syz_basis_quotient_dimension, basis(cyclic(numbered_ring("QQ", 5, "grevlex")))), 70);
}

/* Each has a process of its own, since a process's peak and limits cannot be reset. */
static void for_each_hungry_runaway(void (*check)(struct job)) {
    int failed = 0;
    for (size_t k = 0; k < runaway_count; k++) {
        if (!runaways[k].hungry) continue;
        int status = IN_CHILD((OK(syz_context_set_time_limit(context, 60)), check(prepare(&runaways[k])),
                               check_still_usable()));
        if (WIFSIGNALED(status)) fprintf(stderr, "%s: %s\n", runaways[k].name, strsignal(WTERMSIG(status)));
        failed += status != 0;
    }
    NUMBER_IS(failed, 0);
}

/* The bytes that may stay with the process. glibc cannot be made to release the top of a helper thread's arena. */
static size_t kept = LIMIT / 8;

static void check_growth(struct job job) {
    size_t before = process_status("RssAnon");
    OK(syz_context_set_memory_limit(context, LIMIT));
    FAILS(MEMORY, "memory limit", run(job));
    /* The pages of the library's code are not the call's. */
    size_t peak = process_status("VmHWM") - process_status("RssFile"), after = process_status("RssAnon");
    if (peak > before + LIMIT / 2 * 3) FAIL("the process grew by %zu bytes under a limit of %d", peak - before, LIMIT);
    if (after > before + kept) FAIL("%zu bytes were not given back", after - before);
}

NATIVE_TEST(the_process_grows_by_less_than_one_and_a_half_limits) { for_each_hungry_runaway(check_growth); }

NATIVE_TEST(the_limit_covers_all_threads) {
    OK(syz_context_set_threads(context, 3));
    kept = LIMIT / 2;
    for_each_hungry_runaway(check_growth);
}

static void check_address_space(struct job job) {
    rlim_t limit = process_status("VmSize") + 2 * LIMIT;
    CHECK(setrlimit(RLIMIT_AS, &(struct rlimit){limit, limit}) == 0);
    FAILS(MEMORY, "memory", run(job));
}

NATIVE_TEST(a_full_address_space_is_an_error) { for_each_hungry_runaway(check_address_space); }

NATIVE_TEST(one_large_allocation_that_fails_is_an_error) {
    syz_ring *R = ring("QQ", "x", "lex"), *S = ring("QQ[t]", "x", "lex");
    syz_element *wide = NEW(element, syz_element_from_terms, R, 1 << 24, NULL, NULL, NULL, NULL, 0), *power;
    syz_matrix *A = from_columns(R, 1 << 24, &wide, 1), *transpose;
    rlim_t limit = process_status("VmSize") + 16 * MEBIBYTE;
    CHECK(setrlimit(RLIMIT_AS, &(struct rlimit){limit, limit}) == 0);
    FAILS(MEMORY, "memory", syz_matrix_transpose(context, A, &transpose));
    FAILS(MEMORY, "memory", syz_element_parse(context, R, "3^40000000", &power));
    FAILS(MEMORY, "memory", syz_element_parse(context, S, "t^16000000 + 1", &power));
    check_still_usable();
}

TEST(every_engine_obeys_a_small_limit) {
    for (size_t k = 0; k < runaway_count; k++) {
        struct job job = prepare(&runaways[k]);
        OK(syz_context_set_memory_limit(context, MEBIBYTE / 8));
        FAILS(MEMORY, "memory limit", run(job));
        OK(syz_context_set_memory_limit(context, 0));
    }
    check_still_usable();
}

/* Rising limits make the same call fail at ever later points, until it has room. */
TEST(a_call_may_run_out_at_any_point) {
    syz_matrix *A = cyclic(numbered_ring("QQ", 4, "grevlex")), *wanted = NEW(matrix, syz_kernel, A, SYZ_CANONICAL), *K;
    int failures = 0;
    for (size_t limit = 1;; limit += 1 + limit / 2, failures++) {
        OK(syz_context_set_memory_limit(context, limit));
        syz_status status = syz_kernel(context, A, SYZ_CANONICAL, &K);
        if (status == SYZ_OK) break;
        FAILS(MEMORY, "memory limit", status);
        CHECK(K == NULL);
    }
    CHECK(failures > 0 && syz_matrix_equal(keep_matrix(K), wanted));
}

NATIVE_TEST(the_limit_is_for_each_call) {
    syz_ring *R = ring("QQ", "x", "lex");
    OK(syz_context_set_memory_limit(context, 4 * MEBIBYTE));
    /* Each result has half a mebibyte, and the pool keeps them all. */
    for (int k = 0; k < 20; k++) CHECK(!syz_element_is_zero(element(R, "2^4000000")));
}
