/* A problem: a box, a diffusivity, and an initial condition that is a sum of weighted products of
 * one-dimensional profiles. Every number is exact. Once made, a problem is never changed. */
#ifndef MODEL_PROBLEM_H
#define MODEL_PROBLEM_H

#include <stdbool.h>
#include <stddef.h>

#include <gmp.h>

enum {
    MAX_DIM = 3,
    PROBLEM_MAX_TERMS = 64,
    PROFILE_MAX_DEGREE = 32,
    PROFILE_MAX_MODE = 1000000
};

/* Parameters are in the problem's units. Between walls, points, steps and centres lie in the box.
 */
typedef enum {
    PROFILE_POINT,    /* x0; unit mass */
    PROFILE_STEP,     /* a < b; unit mass */
    PROFILE_GAUSSIAN, /* centre, variance > 0; unit mass after truncation at the walls */
    PROFILE_POLY,     /* c0, c1, ...; the last is not zero */
    PROFILE_COSINE    /* an integer n >= 1 */
} profile_kind;

typedef struct {
    profile_kind kind;
    size_t count;
    mpq_ptr parameters;
} profile;

typedef struct {
    mpq_t length;      /* positive */
    mpq_t diffusivity; /* the diagonal entry, not negative */
    size_t profile_count;
    profile *profiles; /* no two are equal */
} problem_axis;

typedef struct {
    mpq_t weight;            /* not zero */
    size_t profile[MAX_DIM]; /* an index for each axis; no two terms have the same */
} problem_term;

typedef enum {
    WALLS_NO_FLUX,
    WALLS_NONE
} wall_kind;

typedef struct {
    int dim;
    wall_kind walls;
    problem_axis axes[MAX_DIM];
    mpq_t cross[MAX_DIM]; /* Dxy, Dxz, Dyz; if any is not zero, all profiles are points and there
                             are no walls */
    size_t term_count;    /* zero for a field that vanishes */
    problem_term *terms;
    bool separable; /* given as one product, so that each axis has its own coefficients */
} problem;

typedef struct {
    bool infinite;
    mpq_t value; /* not negative */
} instant;

static inline bool instant_equal(const instant *a, const instant *b)
{
    return a->infinite == b->infinite && (a->infinite || mpq_equal(a->value, b->value));
}

static inline void instant_set(instant *out, const instant *t)
{
    out->infinite = t->infinite;
    mpq_set(out->value, t->value);
}

void problem_free(problem *p);

/* Whether the diffusivity has an entry off its diagonal. */
bool problem_is_tilted(const problem *p);

/* The integral of a profile over the box; 1 for a point, step or Gaussian. */
void profile_mass(mpq_t out, const profile *f, const mpq_t length);

/* The integral of the field; false if it has none (a polynomial or cosine without walls). */
bool problem_mass(mpq_t out, const problem *p);

/* Mass over volume, which is the steady value c_inf; false if problem_mass is. */
bool problem_mean(mpq_t out, const problem *p);

/* T* = (L/2)^2 / D on an axis; false if D is zero. */
bool problem_time_scale(mpq_t out, const problem *p, int axis);

/* Dx / D on an axis; false if D is zero. */
bool problem_anisotropy(mpq_t out, const problem *p, int axis);

/* L^2 / 12, which the variance on an axis tends to between walls; false if D or the mass is zero.
 */
bool problem_steady_variance(mpq_t out, const problem *p, int axis);

#endif
