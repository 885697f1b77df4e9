/* Ideals with a size, in the variables x1, ..., xn. */
#ifndef FAMILIES_H
#define FAMILIES_H

#include "support.h"

syz_ring *numbered_ring(const char *coefficients, int variables, const char *order);

/* The cyclic n-roots: 70 of them for n = 5, and 156 for n = 6. */
syz_matrix *cyclic(const syz_ring *);
/* n dense random quadrics, which have 2^n zeros. */
syz_matrix *quadrics(const syz_ring *);
/* n random polynomials with terms of degrees 3 and 4, singular at the origin. */
syz_matrix *germs(const syz_ring *);
/* The 2x2 minors of a Hankel matrix with two rows. The resolution has about n*2^n columns. */
syz_matrix *rational_normal_curve(const syz_ring *);
/* The minors of neighbouring columns of a generic matrix with two rows. The components grow as Fibonacci's numbers. */
syz_matrix *adjacent_minors(const syz_ring *);

#endif
