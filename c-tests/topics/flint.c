/* Work that FLINT does can be stopped at any point, and leaves nothing behind. */
#include "families.h"
#include "harness.h"

static syz_status common_factor(const syz_matrix *A, syz_element **out) {
    return syz_element_gcd(context, column(A, 0), column(A, 1), out);
}

static syz_status sum(const syz_matrix *A, syz_element **out) {
    return syz_element_add(context, column(A, 0), column(A, 1), out);
}

static syz_status last_condition(const syz_matrix *A, syz_element **out) {
    syz_basis *B;
    syz_matrix *conditions;
    syz_status status = syz_basis_new(context, A, 0, &B);
    if (!status) status = syz_basis_conditions(context, keep_basis(B), &conditions);
    if (status) return status;
    return syz_matrix_column(context, conditions, syz_matrix_column_count(keep_matrix(conditions)) - 1, out);
}

static syz_status last_corner(const syz_matrix *A, syz_element **out) {
    syz_zeros *zeros;
    syz_matrix *box;
    syz_status status = syz_zeros_new(context, A, 200, 0, &zeros);
    if (!status) status = syz_zeros_box(context, zeros, syz_zeros_point_count(keep_zeros(zeros)) - 1, &box);
    return status ? status : syz_matrix_column(context, keep_matrix(box), 0, out);
}

static const struct {
    const char *coefficients, *variables, *columns;
    syz_status (*call)(const syz_matrix *, syz_element **);
} cases[] = {
    {"QQ", "x,y,z", "(x + 10^20*y + z)^5*(x*y - z)^3; (x + 10^20*y + z)^4*(x^2 + 7*z - 1)^3", common_factor},
    {"GF(2)", "x,y,z", "(x^9 + y*z + 1)^7*(x*y^11 + z)^5; (x^9 + y*z + 1)^3*(x + z^13 + y)^7", common_factor},
    {"QQ(a,b)", "x", "(a + 10^20)^5/(a*b + 3)^4/(a - b)^2; (b + 1)^6/(a*b + 3)^2/(a + 10^30*b)^3", sum},
    {"QQ(a,b)", "x", "(a^12 - 10^24*b^12)*(a^3 + b + 1)*x + 1", last_condition},
    {"QQ", "x", "(x^4 - 10^30*x + 1)^2*(x^3 - 2)", last_corner},
};

/* Rising limits make each call fail at ever later points, until it has room. */
TEST(flint_may_run_out_at_any_point) {
    for (size_t k = 0; k < COUNT(cases); k++) {
        current_case = cases[k].columns;
        syz_matrix *A = matrix(ring(cases[k].coefficients, cases[k].variables, "grevlex"), cases[k].columns);
        syz_element *wanted, *found;
        OK(cases[k].call(A, &wanted));
        int failures = 0;
        for (size_t limit = 16 << 10;; limit += limit / (under_valgrind ? 6 : 100), failures++) {
            OK(syz_context_set_memory_limit(context, limit));
            syz_status status = cases[k].call(A, &found);
            if (status == SYZ_OK) break;
            FAILS(MEMORY, "memory limit", status);
        }
        OK(syz_context_set_memory_limit(context, 0));
        CHECK(failures > 0 && syz_element_equal(keep_element(found), keep_element(wanted)));
    }
}

struct visitor {
    syz_context *own;
    const syz_ring *fractions;
    int visits;
};

static bool compute_meanwhile(void *user, const syz_progress *progress) {
    struct visitor *visitor = user;
    syz_context *outer = context;
    (void)progress;
    context = visitor->own;
    ELEMENT_IS(element(visitor->fractions, "1/a + 10^30/(a + 1)"), "((10^30 + 1)*a + 1)/(a^2 + a)");
    context = outer;
    return ++visitor->visits < 4;
}

TEST(a_progress_callback_within_flint_may_compute_with_it) {
    struct visitor visitor = {syz_context_new(), ring("QQ(a)", "x", "lex"), 0};
    syz_basis *B = basis(matrix(visitor.fractions, "(a^5000 + a + 1)*(a^5040 - 1)*x + 1"));
    syz_matrix *conditions;
    OK(syz_context_set_progress(context, compute_meanwhile, &visitor));
    FAILS(CANCELLED, "cancelled", syz_basis_conditions(context, B, &conditions));
    syz_context_free(visitor.own);
    OK(syz_context_set_progress(context, NULL, NULL));
    ELEMENT_IS(element(visitor.fractions, "1/a + 1/(a + 1)"), "(2*a + 1)/(a^2 + a)");
}
