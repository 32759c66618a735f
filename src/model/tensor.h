/* The diffusivity of a problem as a symmetric matrix. */
#ifndef MODEL_TENSOR_H
#define MODEL_TENSOR_H

#include "base/fault.h"
#include "model/problem.h"

mpq_srcptr tensor_entry(const problem *p, int row, int column);

/* The principal minor on a set of axes, given as bits: 1 for x, 2 for y, 4 for z. */
void tensor_minor(mpq_t out, const problem *p, unsigned axes);

/* Sylvester's test for a semi-definite matrix: no principal minor is negative. */
bool tensor_check(const problem *p, fault *error);

#endif
