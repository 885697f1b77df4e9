/* Calls that take far longer than anyone waits, at least one for each engine and domain. */
#ifndef RUNAWAYS_H
#define RUNAWAYS_H

#include "families.h"

struct runaway {
    const char *name, *coefficients;
    int variables;
    const char *order;
    syz_matrix *(*input)(const syz_ring *);
    /* Makes the call in this thread's context, and checks that a failure leaves no result. */
    syz_status (*call)(const syz_ring *, const syz_matrix *);
    /* Whether it takes tens of megabytes within seconds. */
    bool hungry;
};

extern const struct runaway runaways[];
extern const size_t runaway_count;

/* Calls that spend their time on single huge polynomials or numbers. */
extern const struct runaway long_steps[];
extern const size_t long_step_count;

/* A runaway with its input, which the pool owns. */
struct job {
    const struct runaway *runaway;
    const syz_ring *ring;
    const syz_matrix *input;
};

struct job prepare(const struct runaway *);
syz_status run(struct job);

#endif
