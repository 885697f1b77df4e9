/* Rings, text, and arithmetic on elements and matrices. */
#include "harness.h"

TEST(the_library_has_the_version_of_the_header) {
    TEXT_IS(syz_version(), SYZ_VERSION);
    TEXT_IS(format("%d.%d.%d", SYZ_VERSION_MAJOR, SYZ_VERSION_MINOR, SYZ_VERSION_PATCH), SYZ_VERSION);
}

TEST(a_ring_is_rebuilt_from_its_own_description) {
    syz_ring *R = ring("GF(7)(a, b)", "x, y, ζ", "pot:weights(3,1,2),lex");
    TEXT_IS(STRING(syz_ring_coefficients, R), "GF(7)(a,b)");
    TEXT_IS(STRING(syz_ring_variables, R), "x,y,ζ");
    TEXT_IS(STRING(syz_ring_parameters, R), "a,b");
    NUMBER_IS(syz_ring_variable_count(R), 3);
    NUMBER_IS(syz_ring_parameter_count(R), 2);
    syz_ring *same = ring("GF(7)(a,b)", "x,y,ζ", STRING(syz_ring_order, R));
    CHECK(syz_ring_equal(R, same) && !syz_ring_equal(R, ring("GF(7)(a,b)", "x,y,ζ", "lex")));
    ELEMENT_IS(NEW(element, syz_element_add, element(R, "3*a*ζ"), element(same, "5*a*ζ")), "a*ζ");
}

TEST(printing_is_ordered_and_reads_back) {
    syz_ring *R = ring("QQ", "x,y", "grevlex");
    syz_element *v = element(R, "[ (1 + x)*(x - 1), 6/8*y, 0 ]");
    TEXT_IS(STRING(syz_element_to_string, v), "[x^2-1, 3/4*y, 0]");
    ELEMENT_IS(v, STRING(syz_element_to_string, v));
    CHECK(!syz_element_equal(v, element(R, "[x^2-1, 3/4*y]")) && !syz_element_equal(v, element(R, "[x^2-1, y, 0]")));
}

TEST(each_order_picks_its_leading_term) {
    const char *const f = "x^2*z + x*y*z^2 + y^3*z + z + y^2", *const v = "[y + z^2, 2*x + 3*y^3]";
    const struct { const char *order, *text, *leading; } cases[] = {
        {"lex", f, "x^2*z"},
        {"grlex", f, "x*y*z^2"},
        {"grevlex", f, "y^3*z"},
        {"weights(0,0,1),lex", f, "x*y*z^2"},
        {"matrix(0,1,0;1,0,0;0,0,1)", f, "y^3*z"},
        {"grevlex(2),lex(1)", f, "y^3*z"},
        {"neggrlex", f, "z"},
        {"top:lex", v, "[0, 2*x]"},
        {"top:grlex", v, "[0, 3*y^3]"},
        {"pot:lex", v, "[y, 0]"},
        {"pot:grlex|lex", v, "[z^2, 0]"},
        {"pot:grlex|lex", "[0, 2*x + 3*y^3]", "[0, 2*x]"},
    };
    for (size_t k = 0; k < COUNT(cases); k++) {
        syz_ring *R = ring("QQ", "x,y,z", current_case = cases[k].order);
        ELEMENT_IS(NEW(element, syz_element_leading_term, element(R, cases[k].text)), cases[k].leading);
    }
}

TEST(elements_add_scale_and_split) {
    syz_ring *R = ring("QQ", "x,y", "grevlex");
    const syz_element *entries[] = {element(R, "x + 1"), element(R, "0"), element(R, "y/2")};
    syz_element *v = NEW(element, syz_element_from_entries, R, entries, 3);
    NUMBER_IS(syz_element_rank(v), 3);
    ELEMENT_IS(NEW(element, syz_element_entry, v, 2), "y/2");
    ELEMENT_IS(NEW(element, syz_element_add, v, v), "[2*x + 2, 0, y]");
    ELEMENT_IS(scale(v, element(R, "x - 1")), "[x^2 - 1, 0, x*y/2 - y/2]");
    CHECK(!syz_element_is_zero(v) && syz_element_is_zero(NEW(element, syz_element_subtract, v, v)));
    ELEMENT_IS(NEW(element, syz_element_power, entries[0], 3), "x^3 + 3*x^2 + 3*x + 1");
    ELEMENT_IS(NEW(element, syz_element_power, element(ring("GF(5)", "x,y", "lex"), "x + 2*y"), 25), "x^25 + 2*y^25");
}

TEST(conversion_goes_by_name) {
    syz_ring *R = ring("QQ", "x,y", "lex"), *S = ring("GF(7)", "z,y,x", "grevlex");
    syz_element *image = NEW(element, syz_element_convert, element(R, "x/2 - y^2"), S), *out;
    TEXT_IS(STRING(syz_ring_variables, NEW(ring, syz_element_ring, image)), "z,y,x");
    ELEMENT_IS(NEW(element, syz_element_convert, image, R), "4*x + 6*y^2");
    FAILS(MISMATCH, "'z'", syz_element_convert(context, element(S, "z"), R, &out));
    FAILS(ARGUMENT, "does not exist in GF(7)", syz_element_convert(context, element(R, "x/7"), S, &out));
}

TEST(matrices_add_multiply_and_transpose) {
    syz_ring *R = ring("ZZ", "x,y", "grevlex");
    syz_matrix *A = matrix(R, "[x, 1]; [y, 0]; [2, x]"), *transpose = NEW(matrix, syz_matrix_transpose, A);
    NUMBER_IS(syz_matrix_row_count(A), 2);
    NUMBER_IS(syz_matrix_column_count(A), 3);
    MATRIX_IS(transpose, "[x, y, 2]; [1, 0, x]");
    MATRIX_IS(product(A, transpose), "[x^2 + y^2 + 4, 3*x]; [3*x, x^2 + 1]");
    ELEMENT_IS(apply(A, element(R, "[y, -x, 1]")), "[2, x + y]");
    syz_matrix *twice = NEW(matrix, syz_matrix_add, A, A);
    CHECK(syz_matrix_equal(twice, NEW(matrix, syz_matrix_scale, A, element(R, "2"))) && !syz_matrix_equal(twice, A));
    CHECK(syz_matrix_equal(NEW(matrix, syz_matrix_subtract, twice, A), A));
}

TEST(gcd_and_lcm_are_normalised) {
    const struct { const char *coefficients, *gcd, *lcm; } cases[] = {
        {"QQ", "x + y", "(x + y)^2*(x - y)"},
        {"GF(7)", "x + y", "(x + y)^2*(x - y)"},
        {"ZZ", "2*(x + y)", "12*(x + y)^2*(x - y)"},
    };
    for (size_t k = 0; k < COUNT(cases); k++) {
        syz_ring *R = ring(current_case = cases[k].coefficients, "x,y", "grevlex");
        syz_element *a = element(R, "-6*(x^2 - y^2)"), *b = element(R, "4*(x + y)^2");
        ELEMENT_IS(NEW(element, syz_element_gcd, a, b), cases[k].gcd);
        ELEMENT_IS(NEW(element, syz_element_lcm, a, b), cases[k].lcm);
    }
}
