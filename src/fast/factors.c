#include "fast/factors.h"

#include <stdlib.h>

#include "base/memory.h"
#include "fast/long_series.h"

enum {
    WORTH_POINTS = 8, /* at one time, before a series is built */
    GUARD_BITS = 32
};

typedef struct {
    uint64_t asked;
    bool built;
    long_series *series; /* NULL if it does not pay */
    ball value;
} source;

struct factors {
    const problem *problem;
    solver *solver;
    mpfr_prec_t prec;
    instant time;
    source *sources[MAX_DIM]; /* one for each profile */
    ball *weights;            /* of the terms of a value, and one more to work in */
};

void factors_weight(ball *out, const factors *f, const query *q, size_t term)
{
    mpq_t weight;
    mpq_init(weight);
    solver_term_weight(weight, f->solver, q, term);
    ball_set_rational(out, weight, f->prec + GUARD_BITS);
    mpq_clear(weight);
}

factors *factors_new(const problem *p, solver *s, mpfr_prec_t prec)
{
    factors *f = memory_new(1, sizeof *f);
    *f = (factors){.problem = p, .solver = s, .prec = prec};
    for (int i = 0; i < p->dim; i++) {
        f->sources[i] = memory_new(p->axes[i].profile_count, sizeof *f->sources[i]);
        for (size_t j = 0; j < p->axes[i].profile_count; j++)
            ball_init(&f->sources[i][j].value);
    }
    mpq_init(f->time.value);
    f->weights = ball_array_new(p->term_count + 1);
    for (size_t j = 0; j < p->term_count; j++)
        factors_weight(&f->weights[j], f, &(query){.what = QUANTITY_VALUE}, j);
    return f;
}

void factors_free(factors *f)
{
    if (!f)
        return;
    for (int i = 0; i < f->problem->dim; i++) {
        for (size_t j = 0; j < f->problem->axes[i].profile_count; j++) {
            long_series_free(f->sources[i][j].series);
            ball_clear(&f->sources[i][j].value);
        }
        free(f->sources[i]);
    }
    ball_array_free(f->weights, f->problem->term_count + 1);
    mpq_clear(f->time.value);
    free(f);
}

void factors_set_time(factors *f, const instant *t)
{
    instant_set(&f->time, t);
    for (int i = 0; i < f->problem->dim; i++)
        for (size_t j = 0; j < f->problem->axes[i].profile_count; j++) {
            source *s = &f->sources[i][j];
            long_series_free(s->series);
            s->series = NULL;
            s->built = false;
            s->asked = 0;
        }
}

const ball *factors_get(factors *f, const query *q, int axis_index, size_t profile_index,
                        uint64_t ahead)
{
    source *s = &f->sources[axis_index][profile_index];
    if (!q->to[axis_index] && (q->what == QUANTITY_VALUE || q->axis != axis_index)) {
        if (!s->built && ++s->asked + ahead >= WORTH_POINTS) {
            const problem_axis *along = &f->problem->axes[axis_index];
            s->series = long_series_new(along, &along->profiles[profile_index], f->problem->walls,
                                        &f->time, f->prec);
            s->built = true;
        }
        if (s->series && long_series_value(&s->value, s->series, q->at[axis_index]) &&
            ball_accuracy(&s->value) >= f->prec)
            return &s->value;
    }
    bool singular = false;
    fault unused; /* the general path reports it */
    const real *value =
        solver_term_factor(&singular, f->solver, q, axis_index, profile_index, f->prec, &unused);
    if (!value || singular)
        return NULL;
    real_to_ball(&s->value, value, f->prec + GUARD_BITS);
    return &s->value;
}

bool factors_sum(ball *out, factors *f, const query *q)
{
    const problem *p = f->problem;
    for (int i = 0; i < p->dim; i++)
        for (size_t j = 0; j < p->axes[i].profile_count; j++)
            if (!factors_get(f, q, i, j, 0))
                return false;
    const mpfr_prec_t prec = f->prec + GUARD_BITS;
    ball *product = &f->weights[p->term_count];
    ball_set_si(out, 0);
    for (size_t j = 0; j < p->term_count; j++) {
        for (int i = 0; i < p->dim; i++)
            ball_mul(product, i == 0 ? &f->weights[j] : product,
                     &f->sources[i][p->terms[j].profile[i]].value, prec);
        ball_add(out, out, product, prec);
    }
    return true;
}
