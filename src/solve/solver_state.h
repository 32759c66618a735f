/* The inside of a solver, shared by the files that implement it. */
#ifndef SOLVE_SOLVER_STATE_H
#define SOLVE_SOLVER_STATE_H

#include "solve/memo.h"
#include "solve/solver.h"

struct solver {
    const problem *problem;
    solver_options options;
    method method; /* of the options, or auto while that settles a close call */
    instant time;
    axis *axes[MAX_DIM]; /* one for each profile */
    bool has_mass;       /* finite and not zero */
    mpq_t mass;
    mpq_t unit[1 + MAX_DIM]; /* what a value and each flux are multiplied by */
    long input_bits;
    memo memo;
    factor scratch;
    real product;
    solver_report report;
    solver *whole; /* for the full solution beside a partial sum; made on demand */
};

/* A probe of one profile, at the solver's time. */
typedef struct {
    int axis;
    size_t profile;
    probe_kind kind;
    mpq_srcptr a; /* as for probe_init */
    mpq_srcptr b;
    mpfr_prec_t prec;
} factor_name;

/* Its result in the problem's units, valid until the next call; NULL on failure. */
const factor *solver_factor(solver *s, const factor_name *name, fault *error);

/* The parts of that. solver_compute changes only the named profile's axis, so threads may run it
 * for different profiles at once. */
memo_key solver_key(const solver *s, const factor_name *name);
void solver_probe_init(probe *p, const solver *s, const factor_name *name);
bool solver_compute(factor *out, const solver *s, const factor_name *name, fault *error);

/* The coefficient of a mode of one profile in the problem's units, likewise. */
const real *solver_mode(solver *s, int axis_index, size_t profile_index, long n, mpfr_prec_t prec);

/* Whether the maximum principle keeps the quantity from being negative. */
bool field_is_nonnegative(const solver *s, const query *q);

factor_name field_factor_name(const query *q, int axis_index, size_t profile_index,
                              mpfr_prec_t prec);

/* Announces that all factors of a value or flux will be asked for, so that threads can share them
 * out. It changes no result. */
void solver_anticipate(solver *s, const query *q, mpfr_prec_t prec);

bool field_enclose(real *out, int *infinite, solver *s, const query *q, mpfr_prec_t prec,
                   fault *error);
void tilted_enclose(real *out, int *infinite, solver *s, const query *q, mpfr_prec_t prec);
bool moment_enclose(real *out, int *infinite, solver *s, const query *q, mpfr_prec_t prec,
                    fault *error);
void coefficient_enclose(real *out, solver *s, const query *q, mpfr_prec_t prec);

#endif
