/*
 * Solves 10y * u + 4x * v = b in ZZ[x,y]. For b = x*y there is no solution, although there is one
 * over QQ, and the solver tells which multiples of b can be reached.
 */
#include "example.h"

static void solve(syz_context *c, const syz_ring *ring, const syz_matrix *matrix, const char *text) {
    syz_element *target;
    syz_solution *solution;
    check(c, syz_element_parse(c, ring, text, &target));
    check(c, syz_solve(c, matrix, target, SYZ_CANONICAL, &solution));
    print_element(c, "b = ", target);
    if (syz_solution_exists(solution)) {
        syz_element *least;
        check(c, syz_solution_particular(c, solution, &least));
        print_element(c, "least solution: ", least);
        syz_element_free(least);
    } else {
        syz_matrix *multiples;
        check(c, syz_solution_multiples(c, solution, &multiples));
        print_columns(c, "no solution, but f*b has one for f in the ideal of", multiples);
        syz_matrix_free(multiples);
    }
    syz_solution_free(solution);
    syz_element_free(target);
}

int main(void) {
    syz_context *c = syz_context_new();
    syz_ring *ring;
    check(c, syz_ring_new(c, "ZZ", "x,y", "pot:lex", &ring));
    syz_matrix *matrix = read_ideal(c, ring, 2, (const char *[]){"10*y", "4*x"}), *elements, *kernel;

    syz_basis *basis;
    check(c, syz_basis_new(c, matrix, 0, &basis));
    check(c, syz_basis_elements(c, basis, &elements));
    print_columns(c, "strong basis:", elements);
    check(c, syz_kernel(c, matrix, SYZ_CANONICAL, &kernel));
    print_columns(c, "kernel:", kernel);
    solve(c, ring, matrix, "2*x*y");
    solve(c, ring, matrix, "x*y");

    syz_matrix_free(kernel);
    syz_matrix_free(elements);
    syz_basis_free(basis);
    syz_matrix_free(matrix);
    syz_ring_free(ring);
    syz_context_free(c);
    return 0;
}
