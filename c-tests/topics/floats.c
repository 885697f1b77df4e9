/* The host's floating-point mode changes no answer, and the host always finds it as it left it. */
#include "families.h"
#include "harness.h"
#include "runaways.h"
#include <fenv.h>
#include <float.h>
#include <math.h>

#ifdef __x86_64__
#include <xmmintrin.h>
static void flush_to_zero(void) { _mm_setcsr(_mm_getcsr() | 0x8040); }
#else
static void flush_to_zero(void) {}
#endif

static void upward(void) { fesetround(FE_UPWARD); }
static void downward(void) { fesetround(FE_DOWNWARD); }
static void toward_zero(void) { fesetround(FE_TOWARDZERO); }
static void trapping(void) { feenableexcept(FE_ALL_EXCEPT); }
static void flagged(void) { feraiseexcept(FE_OVERFLOW | FE_INVALID); }
static void (*const modes[])(void) = {upward, downward, toward_zero, trapping, flush_to_zero, flagged};

/* What a program can see of the mode. Reading it does no arithmetic. */
static uint64_t mode(void) {
    uint64_t seen = (uint64_t)fegetround() << 48 | (uint64_t)fegetexcept() << 32 | fetestexcept(FE_ALL_EXCEPT) << 16;
#ifdef __x86_64__
    seen |= _mm_getcsr();
#endif
    return seen;
}

static uint64_t enter(size_t index) {
    fesetenv(FE_DFL_ENV);
    modes[index]();
    return mode();
}

struct answers {
    const char *certified, *rational, *power;
    double real[3], imaginary[3], tiny[2];
};

static const char *last_element(const syz_matrix *A, syz_flags flags) {
    syz_matrix *G = elements(NEW(basis, syz_basis_new, A, flags));
    return format("%zu %s", syz_matrix_column_count(G), STRING(syz_element_to_string, column(G, 0)));
}

NATIVE_TEST(answers_do_not_depend_on_the_mode) {
    syz_matrix *modular = quadrics(numbered_ring("GF(32003)", 9, "grevlex"));
    syz_matrix *rational = quadrics(numbered_ring("QQ", 5, "grevlex")), *few = quadrics(numbered_ring("QQ", 3, "lex"));
    syz_ring *R = ring("QQ", "x", "lex");
    struct answers wanted = {0};
    OK(syz_context_set_threads(context, 2));
    for (size_t k = 0; k <= COUNT(modes); k++) {
        uint64_t before = k ? enter(k - 1) : mode();
        struct answers found = {.certified = last_element(modular, SYZ_CERTIFY)};
        found.rational = last_element(rational, 0);
        found.power = STRING(syz_element_to_string, element(R, "(3*x + 1/7)^9"));
        OK(syz_zeros_approximate(context, NEW(zeros, syz_zeros_new, few, 80, 0), 7, found.real, found.imaginary));
        syz_zeros *subnormal = NEW(zeros, syz_zeros_new, matrix(R, "3*2^1040*x - 1"), 1200, 0);
        OK(syz_zeros_approximate(context, subnormal, 0, found.tiny, found.tiny + 1));
        OK(syz_context_set_time_limit(context, 1000.1));
        FAILS(ARGUMENT, "time limit", syz_context_set_time_limit(context, NAN));
        uint64_t after = mode();
        fesetenv(FE_DFL_ENV);
        NUMBER_IS(after, before);
        if (k == 0) wanted = found;
        TEXT_IS(found.certified, wanted.certified);
        TEXT_IS(found.rational, wanted.rational);
        TEXT_IS(found.power, wanted.power);
        CHECK(!memcmp(found.real, wanted.real, sizeof found.real));
        CHECK(!memcmp(found.imaginary, wanted.imaginary, sizeof found.imaginary));
        CHECK(found.tiny[0] == wanted.tiny[0] && 0 < found.tiny[0] && found.tiny[0] < DBL_MIN);
    }
}

struct visits {
    uint64_t expected;
    size_t count;
};

/* Finds the mode of its last visit, and leaves the next one. */
static bool change_mode(void *user, const syz_progress *progress) {
    struct visits *visits = user;
    (void)progress;
    NUMBER_IS(mode(), visits->expected);
    visits->expected = enter(++visits->count % COUNT(modes));
    return visits->count < COUNT(modes);
}

NATIVE_TEST(a_progress_callback_has_the_hosts_mode_and_may_change_it) {
    for (size_t k = 0; k < long_step_count; k++) {
        if (strcmp(long_steps[k].name, "factoring") && strcmp(long_steps[k].name, "complex roots")) continue;
        struct job job = prepare(&long_steps[k]);
        struct visits visits = {enter(0), 0};
        OK(syz_context_set_progress(context, change_mode, &visits));
        FAILS(CANCELLED, "cancelled", run(job));
        NUMBER_IS(mode(), visits.expected);
        OK(syz_context_set_progress(context, NULL, NULL));
    }
}

static syz_status no_terms(void *user, size_t index, uint32_t degree, syz_element **out) {
    (void)index, (void)degree, (void)out;
    return change_mode(user, NULL), SYZ_OK;
}

NATIVE_TEST(a_series_callback_has_it_too) {
    syz_series *series = NEW(series, syz_series_new, ring("QQ", "x,y", "neggrlex"), 1, 1, NULL, 0);
    struct visits visits = {enter(0), 0};
    NEW(series, syz_series_extend, series, 9, no_terms, &visits);
    NUMBER_IS(mode(), visits.expected);
    NUMBER_IS(visits.count, 10);
}
