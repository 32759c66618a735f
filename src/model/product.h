/* A weighted product of profiles as the user gives it, and sums of them as a problem holds them. */
#ifndef MODEL_PRODUCT_H
#define MODEL_PRODUCT_H

#include "base/fault.h"
#include "model/problem.h"

#define AXIS_NAMES "xyz"

/* The names of the kinds of profile, in order, ending with NULL. */
extern const char *const PROFILE_NAMES[];

/* Here a factor may also be a Gaussian of variance zero, cos(0), or a polynomial that ends in
 * zeros. */
typedef struct {
    mpq_t weight;
    profile factors[MAX_DIM];
} product;

void profile_clear(profile *f);

/* Gives the profile `count` parameters, all zero, and returns them. */
mpq_ptr profile_reset(profile *f, profile_kind kind, size_t count);

/* Whether a coordinate lies in the box, or there are no walls; `what` names it in the fault. */
bool problem_contains(const problem *p, int axis, const mpq_t x, const char *what, fault *error);

/* With weight 1 and no factors. */
product *products_new(size_t count);
void products_free(product *list, size_t count);

/* Sets the terms and profiles of p, as problem.h promises them. The list is used up. */
void problem_set_sum(problem *p, product *list, size_t count);

#endif
