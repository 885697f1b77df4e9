/* Solves A * y = b over QQ[s,t]. The solutions are y plus the combinations of the kernel. */
#include <stdio.h>
#include <syzygy.h>

int main(void) {
    syz_context *c = syz_context_new();
    syz_ring *R = NULL;
    syz_element *a[3] = {NULL}, *b = NULL, *y = NULL, *k = NULL;
    syz_matrix *A = NULL, *K = NULL;
    syz_solution *solution = NULL;
    char *y_text = NULL, *k_text = NULL;
    int failed = syz_ring_new(c, "QQ", "s,t", "grevlex", &R)
        || syz_element_parse(c, R, "[s, t]", &a[0]) /* the columns of A */
        || syz_element_parse(c, R, "[t, 1]", &a[1])
        || syz_element_parse(c, R, "[1, s]", &a[2])
        || syz_element_parse(c, R, "[s^2 + 2, s*t + 2*s]", &b)
        || syz_matrix_new(c, R, 2, (const syz_element *const *)a, 3, &A)
        || syz_solve(c, A, b, SYZ_CANONICAL, &solution)
        || syz_solution_particular(c, solution, &y) || syz_element_to_string(c, y, &y_text)
        || syz_solution_kernel(c, solution, &K) /* here it has one column */
        || syz_matrix_column(c, K, 0, &k) || syz_element_to_string(c, k, &k_text);
    if (failed) fprintf(stderr, "%s\n", syz_context_error(c));
    else printf("y = %s\nkernel = %s\n", y_text, k_text);

    for (int j = 0; j < 3; j++) syz_element_free(a[j]);
    syz_element_free(b), syz_element_free(y), syz_element_free(k);
    syz_matrix_free(A), syz_matrix_free(K), syz_string_free(y_text), syz_string_free(k_text);
    syz_solution_free(solution), syz_ring_free(R), syz_context_free(c);
    return failed;
}
