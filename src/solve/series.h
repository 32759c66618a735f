/* The cosine series of a shape at one time. */
#ifndef SOLVE_SERIES_H
#define SOLVE_SERIES_H

#include "solve/shape.h"

/* The modes from `first` on, with their decay relative to it. At late times that keeps the bound on
 * the rest sharp, and the sum accurate however far it lies below the steady state. */
typedef struct {
    long first;
    long stride;
    size_t count;
    mpfr_prec_t prec;
    mpfr_prec_t *precs;
    ball *weights;
    ball decay;  /* of the first mode */
    mag tail[2]; /* of a probe that is not, and that is, a slope */
} series;

/* About the last mode that matters at this precision, given the first. */
double series_last_mode(double tau, long first, mpfr_prec_t prec);

/* Modes past `limit`, which is at least `first`, are no part of the sum. Time zero needs a limit.
 */
void series_init(series *sum, const shape *s, const mpq_t tau, long first, long limit,
                 mpfr_prec_t prec, int threads);
void series_clear(series *sum);

/* The probe must see no mode of the shape before the first. */
void series_evaluate(real *out, const series *sum, const shape *s, const probe *p);

#endif
