#include "runaways.h"

/* Quadrics with a factor in their coefficients. */
static syz_matrix *quadrics_with(const syz_ring *R, const char *factor) {
    return NEW(matrix, syz_matrix_add, NEW(matrix, syz_matrix_scale, quadrics(R), element(R, factor)), quadrics(R));
}

/* Quadrics with coefficients of 20,000 digits: each prime is quick, and very many are needed. */
static syz_matrix *tall_quadrics(const syz_ring *R) { return quadrics_with(R, "10^20000"); }

static syz_matrix *algebraic_quadrics(const syz_ring *R) { return quadrics_with(R, "a"); }
static syz_matrix *parametric_quadrics(const syz_ring *R) { return quadrics_with(R, "a*s + t"); }

/* Already a grevlex basis, with 27,000 standard monomials: all the work is in changing the order. */
static syz_matrix *pure_powers(const syz_ring *R) {
    return matrix(R, "x1^30 + (x1+2*x2+3*x3+4)^9; x2^30 + (5*x1+x2-x3+2)^9; x3^30 + (x1-7*x2+x3-3)^9");
}

/* Mignotte's polynomials, with two real roots that agree to millions and to thousands of bits. */
static syz_matrix *tall_polynomial(const syz_ring *R) { return matrix(R, "x1^1000 - 2*(2^4000*x1 - 1)^2"); }
static syz_matrix *close_roots(const syz_ring *R) { return matrix(R, "x1^800 - 2*(2^30*x1 - 1)^2"); }

static syz_matrix *trinomial(const syz_ring *R) { return matrix(R, "x1^300000 - 3*x1 + 1"); }

static syz_matrix *sparse_multiples(const syz_ring *R) {
    const char *shared = "(1 + x1^7 + x2^5 + x1*x2)^25";
    return matrix(R, format("%s*(x1^3000 - x2^2500 + 2*x1 + 3); %s*(x1^2999*x2 + x2^3001 + x1 + 5)", shared, shared));
}

static syz_matrix *many_factors(const syz_ring *R) { return matrix(R, "(a^5000 + a + 1)*(a^5040 - 1)*x1 + 1"); }
static syz_matrix *long_coefficients(const syz_ring *R) {
    return matrix(R, "((t+3)^300 + t)*x1; ((t+5)^300 + 1)*x1 + 1");
}
static syz_matrix *complex_cluster(const syz_ring *R) { return matrix(R, "x1^150 + 2*(2^30*x1 - 1)^2"); }

/* 10,000 terms, of which few products coincide. */
static syz_matrix *sparse_polynomial(const syz_ring *R) {
    enum { TERMS = 10000 };
    size_t count = TERMS * syz_ring_variable_count(R);
    uint32_t *exponents = allocate(count, sizeof *exponents);
    int64_t *numerators = allocate(TERMS, sizeof *numerators);
    for (size_t k = 0; k < count; k++) exponents[k] = draw(1000);
    for (size_t k = 0; k < TERMS; k++) numerators[k] = 1 + draw(1000);
    syz_element *polynomial = NEW(element, syz_element_from_terms, R, 1, NULL, exponents, numerators, NULL, TERMS);
    return from_columns(R, 1, &polynomial, 1);
}

#define DEFINE_CALL(name, type, function, ...)                       \
    static syz_status name(const syz_ring *R, const syz_matrix *A) { \
        (void)R, (void)A;                                            \
        syz_##type *out;                                             \
        syz_status status = function(context, __VA_ARGS__, &out);    \
        CHECK((status == SYZ_OK) == (keep_##type(out) != NULL));     \
        return status;                                               \
    }
DEFINE_CALL(call_parse, element, syz_element_parse, R, "(1 + x1 + x2 + x3 + x4)^180")
DEFINE_CALL(call_parse_coefficient, element, syz_element_parse, R, "(t + 3)^30000")
DEFINE_CALL(call_inverse, element, syz_element_parse, R, "1/((a*s + t + 1)^15 + a^7*s*t^9 + a^20)")
DEFINE_CALL(call_product, matrix, syz_matrix_multiply, A, A)
DEFINE_CALL(call_basis, basis, syz_basis_new, A, 0)
DEFINE_CALL(call_certified, basis, syz_basis_new, A, SYZ_CERTIFY)
DEFINE_CALL(call_truncated, basis, syz_basis_new_truncated, A, 40, 0)
DEFINE_CALL(call_kernel, matrix, syz_kernel, A, 0)
DEFINE_CALL(call_eliminate, matrix, syz_eliminate, A, "x1,x2,x3", 0)
DEFINE_CALL(call_zeros, zeros, syz_zeros_new, A, 64, 0)
DEFINE_CALL(call_resolution, resolution, syz_resolution_new, A, 0, 0)
DEFINE_CALL(call_betti, betti, syz_betti_new, A, 0, 0)
DEFINE_CALL(call_primes, decomposition, syz_minimal_primes, A, 0)
DEFINE_CALL(call_primary, decomposition, syz_primary_decomposition, A, 0)
DEFINE_CALL(call_gcd, element, syz_element_gcd, column(A, 0), column(A, 1))
DEFINE_CALL(call_conditions, matrix, syz_basis_conditions, basis(A))
DEFINE_CALL(call_fractions, element, syz_element_parse, R,
            "(1 + a^9 + b^7*c + c^5 + d^8*a + e^11)^14*(a + b^13 + c^17 + d^3 + e^19*b + 1)^14")

static syz_status call_complex_roots(const syz_ring *R, const syz_matrix *A) {
    syz_zeros *zeros;
    int64_t multiplicity;
    syz_status status = syz_zeros_new(context, A, 64, 0, &zeros);
    return (void)R, status ? status : syz_zeros_multiplicity(context, keep_zeros(zeros), 0, &multiplicity);
}

static syz_status call_embedded(const syz_ring *R, const syz_matrix *A) {
    syz_zeros *zeros, *embedded;
    syz_matrix *generators;
    syz_status status = syz_zeros_new(context, A, 64, 0, &zeros);
    if (status) return status;
    status = syz_zeros_embedded(context, keep_zeros(zeros), 0, &generators, &embedded);
    return (void)R, keep_matrix(generators), keep_zeros(embedded), status;
}
static syz_matrix *algebraic_cluster(const syz_ring *R) { return matrix(R, "x1^400 - a*(2^30*x1 - 1)^2"); }

static syz_status call_prime(const syz_ring *R, const syz_matrix *A) {
    const char *field = format("GF(%s)", STRING(syz_element_to_string, column(A, 0)));
    syz_ring *out;
    syz_status status = syz_ring_new(context, field, "x", "lex", &out);
    return (void)R, keep_ring(out), status;
}
static syz_matrix *long_prime(const syz_ring *R) { return matrix(R, "2^44497 - 1"); }

#define BIG_PRIME "GF(170141183460469231731687303715884105727)"

const struct runaway runaways[] = {
    {"parsing a power", "QQ", 4, "grevlex", cyclic, call_parse, false},
    {"product over QQ", "QQ", 6, "lex", sparse_polynomial, call_product, true},
    {"F4 over GF(p)", "GF(32003)", 11, "grevlex", cyclic, call_basis, true},
    {"F4 over GF(2), certified", "GF(2)", 24, "grevlex", quadrics, call_certified, true},
    {"basis over a 127-bit field", BIG_PRIME, 10, "grevlex", cyclic, call_basis, false},
    {"basis over a 64-bit field", "GF(18446744069414584321)", 11, "grevlex", cyclic, call_basis, true},
    {"basis over GF(2^8)", "GF(2^8,a)", 18, "grevlex", algebraic_quadrics, call_basis, true},
    {"basis over GF(p^2)", "GF(32003^2,a)", 17, "grevlex", algebraic_quadrics, call_basis, false},
    {"kernel over GF(3^5)", "GF(3^5,a)", 15, "grevlex", algebraic_quadrics, call_kernel, false},
    {"basis over GF(3^40)", "GF(3^40,a)", 12, "grevlex", algebraic_quadrics, call_basis, false},
    {"basis over a number field", "QQ[a]/(a^2-2)", 12, "grevlex", algebraic_quadrics, call_basis, false},
    {"a field that seldom splits", "QQ[a]/(a^12-a-1)", 10, "grevlex", algebraic_quadrics, call_basis, false},
    {"parameters over a number field", "QQ[a]/(a^2-2)(s,t)", 7, "grevlex", parametric_quadrics, call_basis, false},
    {"parameters over GF(2^8)", "GF(2^8,a)(s,t)", 7, "grevlex", parametric_quadrics, call_basis, false},
    {"basis over QQ", "QQ", 10, "grevlex", cyclic, call_basis, true},
    {"many primes over QQ", "QQ", 6, "grevlex", tall_quadrics, call_basis, false},
    {"lex over QQ", "QQ", 9, "lex", quadrics, call_basis, false},
    {"change of order", "GF(32003)", 3, "lex", pure_powers, call_basis, false},
    {"kernel over GF(p)", "GF(32003)", 11, "grevlex", cyclic, call_kernel, true},
    {"elimination", "GF(32003)", 10, "grevlex", cyclic, call_eliminate, false},
    {"strong basis over ZZ", "ZZ", 10, "grevlex", cyclic, call_basis, false},
    {"strong basis over ZZ/n", "ZZ/360", 10, "grevlex", cyclic, call_basis, false},
    {"strong basis over ZZ[i]", "ZZ[i]", 9, "grevlex", quadrics, call_basis, false},
    {"strong basis over QQ[t]", "QQ[t]", 8, "grevlex", quadrics, call_basis, false},
    {"parameters", "QQ(a,b,c)", 7, "grevlex", quadrics, call_basis, false},
    {"standard basis", "QQ", 9, "neggrevlex", germs, call_basis, false},
    {"mixed order", "GF(32003)", 9, "grevlex(2),neggrevlex(7)", germs, call_basis, false},
    {"truncated series", "GF(32003)", 10, "neggrevlex", germs, call_truncated, false},
    {"resolution over QQ", "QQ", 22, "grevlex", rational_normal_curve, call_resolution, true},
    {"Betti numbers", "GF(32003)", 28, "grevlex", rational_normal_curve, call_betti, true},
    {"minimal primes", "GF(32003)", 70, "grevlex", adjacent_minors, call_primes, false},
    {"primary decomposition", "QQ", 50, "grevlex", adjacent_minors, call_primary, false},
    {"zeros over QQ", "QQ", 12, "grevlex", quadrics, call_zeros, false},
    {"zeros of a tall polynomial", "QQ", 1, "lex", tall_polynomial, call_zeros, false},
};
const size_t runaway_count = COUNT(runaways);

const struct runaway long_steps[] = {
    {"isolating close roots", "QQ", 1, "lex", close_roots, call_zeros, false},
    {"roots in GF(p)", "GF(2147483647)", 1, "lex", trinomial, call_zeros, false},
    {"a power in QQ[t]", "QQ[t]", 1, "lex", cyclic, call_parse_coefficient, false},
    {"a gcd in QQ[t]", "QQ[t]", 1, "lex", long_coefficients, call_basis, false},
    {"a product of fractions", "QQ(a,b,c,d,e)", 1, "lex", cyclic, call_fractions, false},
    {"a gcd of polynomials", "QQ", 2, "lex", sparse_multiples, call_gcd, false},
    {"factoring", "QQ(a)", 1, "lex", many_factors, call_conditions, false},
    {"complex roots", "QQ", 1, "lex", complex_cluster, call_complex_roots, false},
    {"zeros under an embedding", "QQ[a]/(a^2-2)", 1, "lex", algebraic_cluster, call_embedded, false},
    {"an inverse with parameters", "GF(2^32,a)(s,t)", 1, "lex", cyclic, call_inverse, false},
    {"the test of a long prime", "ZZ", 1, "lex", long_prime, call_prime, false},
};
const size_t long_step_count = COUNT(long_steps);

struct job prepare(const struct runaway *runaway) {
    current_case = runaway->name;
    syz_ring *R = numbered_ring(runaway->coefficients, runaway->variables, runaway->order);
    return (struct job){runaway, R, runaway->input(R)};
}

syz_status run(struct job job) { return job.runaway->call(job.ring, job.input); }
