/* The zeros of polynomial systems. */
#include "families.h"
#include "harness.h"
#include <math.h>

static syz_zeros *solve(const syz_ring *R, const char *system, uint32_t bits) {
    return NEW(zeros, syz_zeros_new, matrix(R, system), bits, 0);
}

static const char *text(const syz_element *v) { return STRING(syz_element_to_string, v); }
static syz_element *entry(const syz_element *v, size_t index) { return NEW(element, syz_element_entry, v, index); }

static syz_element *minus(const syz_element *a, const syz_element *b) {
    return NEW(element, syz_element_subtract, a, b);
}

static int sign(const syz_element *constant) {
    return syz_element_is_zero(constant) ? 0 : text(constant)[0] == '-' ? -1 : 1;
}

/* The multiplicity of the zero with these exact coordinates, or 0. */
static int64_t multiplicity_at(const syz_zeros *zeros, const syz_ring *R, const char *point) {
    for (size_t index = 0; index < syz_zeros_point_count(zeros); index++)
        if (syz_element_equal(NEW(element, syz_zeros_exact, zeros, index), element(R, point)))
            return VALUE(int64_t, syz_zeros_multiplicity, zeros, index);
    return 0;
}

TEST(no_zeros_and_infinitely_many) {
    syz_ring *R = ring("QQ", "x,y,z", "grevlex");
    syz_zeros *none = solve(R, "x*y - 1; x", 10), *curve = solve(R, "x^2 + y^2 - 1; z", 10);
    CHECK(syz_zeros_dimension(none) == -1 && syz_zeros_count(none) == 0 && syz_zeros_real_count(none) == 0);
    CHECK(syz_zeros_dimension(curve) == 1 && syz_zeros_count(curve) == -1 && syz_zeros_real_count(curve) == -1);
    NUMBER_IS(syz_zeros_point_count(curve), 0);
    syz_element *form, *polynomial, *numerators;
    OK(syz_zeros_representation(context, curve, &form, &polynomial, &numerators));
    CHECK(!form && !polynomial && !numerators);
    FAILS(ARGUMENT, "out of range", syz_zeros_exact(context, none, 0, &form));
}

TEST(rational_zeros_are_exact_and_have_multiplicities) {
    syz_ring *R = ring("QQ", "x,y", "grevlex");
    syz_zeros *zeros = solve(R, "x^2*(3*x - 1)*(x^2 - 2); (y - x)^2*(y + 5)", 20);
    CHECK(syz_zeros_dimension(zeros) == 0 && syz_zeros_count(zeros) == 8 && syz_zeros_real_count(zeros) == 8);
    NUMBER_IS(multiplicity_at(zeros, R, "[0, 0]"), 4);
    NUMBER_IS(multiplicity_at(zeros, R, "[0, -5]"), 2);
    NUMBER_IS(multiplicity_at(zeros, R, "[1/3, 1/3]"), 2);
    NUMBER_IS(multiplicity_at(zeros, R, "[1/3, -5]"), 1);
    int64_t total = 0, irrational = 0;
    for (size_t index = 0; index < 8; index++) {
        total += VALUE(int64_t, syz_zeros_multiplicity, zeros, index);
        irrational += NEW(element, syz_zeros_exact, zeros, index) == NULL;
    }
    CHECK(total == 15 && irrational == 4);
}

/* The interval in two columns of a box is at most 2^-bits long, and holds a square root of `square`. */
static void check_interval(const syz_ring *R, const syz_matrix *box, size_t row, size_t first, const char *square) {
    syz_element *low = entry(column(box, first), row), *high = entry(column(box, first + 1), row);
    CHECK(sign(minus(high, low)) >= 0 && sign(minus(minus(high, low), element(R, "1/2^200"))) <= 0);
    syz_element *value = element(R, square);
    if (syz_element_is_zero(value)) CHECK(sign(low) * sign(high) <= 0);
    else CHECK(sign(minus(scale(low, low), value)) * sign(minus(scale(high, high), value)) <= 0);
}

/* No variable separates the four points (±sqrt 2, ±i*sqrt 3). */
TEST(complex_boxes_hold_their_zeros) {
    syz_ring *R = ring("QQ", "x,y", "lex");
    syz_zeros *zeros = solve(R, "x^2 - 2; y^2 + 3", 200);
    CHECK(syz_zeros_point_count(zeros) == 4 && syz_zeros_real_count(zeros) == 0);
    int quadrants = 0;
    for (size_t index = 0; index < 4; index++) {
        syz_matrix *box = NEW(matrix, syz_zeros_box, zeros, index);
        check_interval(R, box, 0, 0, "2"), check_interval(R, box, 0, 2, "0");
        check_interval(R, box, 1, 0, "0"), check_interval(R, box, 1, 2, "3");
        double real[2], imaginary[2];
        OK(syz_zeros_approximate(context, zeros, index, real, imaginary));
        CHECK(fabs(fabs(real[0]) - sqrt(2)) < 1e-15 && fabs(fabs(imaginary[1]) - sqrt(3)) < 1e-15);
        quadrants |= 1 << (2 * (real[0] > 0) + (imaginary[1] > 0));
    }
    NUMBER_IS(quadrants, 15);
}

TEST(close_zeros_get_disjoint_boxes_at_low_precision) {
    syz_ring *R = ring("QQ", "x", "lex");
    syz_zeros *zeros = solve(R, "(x - 1)^2 - 2/10^100", 4);
    NUMBER_IS(syz_zeros_real_count(zeros), 2);
    syz_matrix *a = NEW(matrix, syz_zeros_box, zeros, 0), *b = NEW(matrix, syz_zeros_box, zeros, 1);
    CHECK(sign(minus(column(a, 1), column(b, 0))) < 0 || sign(minus(column(b, 1), column(a, 0))) < 0);
    NUMBER_IS(syz_zeros_real_count(solve(R, "(x - 1)^2 + 2/10^100", 4)), 0);
}

TEST(the_real_zeros_come_first) {
    syz_zeros *zeros = NEW(zeros, syz_zeros_new, cyclic(numbered_ring("QQ", 5, "grevlex")), 60, 0);
    CHECK(syz_zeros_count(zeros) == 70 && syz_zeros_real_count(zeros) == 10);
    for (size_t index = 0; index < 70; index++) {
        double real[5], imaginary[5], real_sum = 0, imaginary_sum = 0, height = 0;
        OK(syz_zeros_approximate(context, zeros, index, real, imaginary));
        for (int k = 0; k < 5; k++) real_sum += real[k], imaginary_sum += imaginary[k], height += fabs(imaginary[k]);
        CHECK(hypot(real_sum, imaginary_sum) < 1e-12 && (height == 0) == (index < 10));
    }
}

/* The derivative of a polynomial in t of degree at most 7, with small coefficients. */
static syz_element *derivative(const syz_ring *T, const syz_element *f) {
    uint32_t exponents[8] = {0};
    int64_t numerators[8], denominators[8];
    size_t count, byte_count;
    OK(syz_element_term_count(context, f, &count, &byte_count));
    OK(syz_element_to_terms(context, f, NULL, exponents, numerators, denominators, 8));
    for (size_t k = 0; k < count; k++) numerators[k] *= exponents[k], exponents[k] -= exponents[k] > 0;
    return NEW(element, syz_element_from_terms, T, 1, NULL, exponents, numerators, denominators, count);
}

TEST(the_representation_satisfies_the_equations) {
    const char *const fields[] = {"QQ", "GF(32003)"};
    for (size_t k = 0; k < COUNT(fields); k++) {
        syz_zeros *zeros = solve(ring(current_case = fields[k], "x,y", "grevlex"), "(x^2 - 2)^2; y^2 - 3", 10);
        syz_element *form, *f, *N;
        OK(syz_zeros_representation(context, zeros, &form, &f, &N));
        keep_element(form), keep_element(f), keep_element(N);
        ELEMENT_IS(NEW(element, syz_element_leading_term, f), "t^4");
        /* Adding x = N[0]/f' and y = N[1]/f' to f gives the radical, and makes the form equal to t. */
        const char *slope = text(derivative(NEW(ring, syz_element_ring, f), f));
        syz_ring *S = ring(fields[k], "x,y,t", "grevlex");
        syz_matrix *graph = matrix(S, format("%s; (%s)*x - (%s); (%s)*y - (%s)", text(f), slope, text(entry(N, 0)),
                                             slope, text(entry(N, 1))));
        syz_matrix *wanted = matrix(S, format("x^2 - 2; y^2 - 3; %s - t", text(form)));
        CHECK(VALUE(bool, syz_same_module, graph, wanted, 0));
    }
}

/* Modulo 7, the square roots of 2 are 3 and 4, and of these only 4 is a square. */
TEST(zeros_in_a_prime_field) {
    syz_ring *R = ring("GF(7)", "x,y", "grevlex");
    syz_zeros *zeros = solve(R, "(x^2 - 2)*(x - 4); y^2 - x", 0);
    CHECK(syz_zeros_count(zeros) == 4 && syz_zeros_point_count(zeros) == 2 && syz_zeros_real_count(zeros) == -1);
    CHECK(multiplicity_at(zeros, R, "[4, 2]") == 2 && multiplicity_at(zeros, R, "[4, 5]") == 2);
    syz_matrix *box;
    FAILS(UNSUPPORTED, "QQ", syz_zeros_box(context, zeros, 0, &box));
}

TEST(no_zero_is_dropped_when_no_form_separates) {
    syz_ring *R = ring("GF(2)", "x,y", "grevlex");
    syz_zeros *zeros = solve(R, "x^2 + x; y^2 + y", 0);
    NUMBER_IS(syz_zeros_point_count(zeros), 4);
    for (int k = 0; k < 4; k++) NUMBER_IS(multiplicity_at(zeros, R, format("[%d, %d]", k / 2, k % 2)), 1);
    syz_element *form, *polynomial, *numerators;
    OK(syz_zeros_representation(context, zeros, &form, &polynomial, &numerators));
    CHECK(!form && !polynomial && !numerators);
}

TEST(parameters_give_a_triangular_basis) {
    syz_zeros *zeros = solve(ring("QQ(a,b)", "x,y", "grevlex"), "x^2 + y^2 - a; x*y - b", 0);
    CHECK(syz_zeros_count(zeros) == 4 && syz_zeros_point_count(zeros) == 0);
    MATRIX_IS(NEW(matrix, syz_zeros_triangular, zeros), "x + (y^3 - a*y)/b; y^4 - a*y^2 + b^2");
}

TEST(zeros_under_each_embedding_of_a_number_field) {
    syz_ring *R = ring("QQ[r]/(r^2-2)", "x", "lex");
    syz_zeros *all = solve(R, "(x^2 - r)*(x - r)^2", 64), *zeros;
    syz_matrix *generators;
    CHECK(syz_zeros_count(all) == 3 && syz_zeros_point_count(all) == 0);
    for (size_t index = 0; index < 2; index++) {
        OK(syz_zeros_embedded(context, all, index, &generators, &zeros));
        NUMBER_IS(sign(column(keep_matrix(generators), 0)), index ? 1 : -1);
        NUMBER_IS(syz_zeros_real_count(keep_zeros(zeros)), index ? 3 : 1);
        NUMBER_IS(multiplicity_at(zeros, R, "r"), 2);
        NUMBER_IS(syz_matrix_row_count(NEW(matrix, syz_zeros_box, zeros, 2)), 1);
        double real, imaginary;
        OK(syz_zeros_approximate(context, zeros, 1, &real, &imaginary));
        CHECK(fabs(pow(index ? real : imaginary, 4) - 2) < 1e-12);
    }
    OK(syz_zeros_embedded(context, all, 2, &generators, &zeros));
    CHECK(!generators && !zeros);
    all = solve(ring("GF(4,a)", "x", "lex"), "x", 0);
    FAILS(UNSUPPORTED, "not a number field", syz_zeros_embedded(context, all, 0, &generators, &zeros));
}
