/*
 * Proves that the perpendicular bisectors of a triangle meet: Example 6 of Winkler, "Solution of
 * Equations I: Polynomial Ideals and Groebner Bases". The corners are A = (0, 0), B = (a, 0) and
 * C = (b, c). The paper prints (a-b) for the (b-a) of the third bisector.
 */
#include "example.h"
#include <inttypes.h>

int main(void) {
    const char *bisectors_of_ab_and_ac[] = {"x - a/2", "b*(x - b/2) + c*(y - c/2)"};
    const char *bisector_of_bc = "(b - a)*(x - (a + b)/2) + c*(y - c/2)";

    syz_context *c = syz_context_new();
    syz_ring *ring;
    check(c, syz_ring_new(c, "QQ(a,b,c)", "x,y", "grevlex", &ring));
    syz_matrix *hypotheses = read_ideal(c, ring, 2, bisectors_of_ab_and_ac), *point, *conditions;

    /* The claim vanishes wherever the hypotheses do, exactly when a power of it lies in their ideal. */
    syz_element *claim, *cofactors;
    uint32_t exponent;
    check(c, syz_element_parse(c, ring, bisector_of_bc, &claim));
    check(c, syz_radical_certificate(c, hypotheses, claim, SYZ_CERTIFY, &exponent, &cofactors));
    if (cofactors) {
        printf("proved: claim^%" PRIu32 " = hypotheses * ", exponent);
        print_element(c, "", cofactors);
    } else {
        puts("the claim is false");
    }

    syz_basis *basis;
    check(c, syz_basis_new(c, hypotheses, SYZ_CERTIFY, &basis));
    check(c, syz_basis_elements(c, basis, &point));
    check(c, syz_basis_conditions(c, basis, &conditions));
    print_columns(c, "the bisectors meet at the zero of", point);
    print_columns(c, "unless one of these vanishes:", conditions);

    syz_matrix_free(conditions);
    syz_matrix_free(point);
    syz_basis_free(basis);
    syz_element_free(cofactors);
    syz_element_free(claim);
    syz_matrix_free(hypotheses);
    syz_ring_free(ring);
    syz_context_free(c);
    return 0;
}
