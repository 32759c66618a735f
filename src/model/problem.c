#include "model/problem.h"

#include <stdlib.h>

#include "arith/exact.h"
#include "model/product.h"

void problem_free(problem *p)
{
    if (!p)
        return;
    for (int a = 0; a < MAX_DIM; a++) {
        problem_axis *axis = &p->axes[a];
        for (size_t i = 0; i < axis->profile_count; i++)
            profile_clear(&axis->profiles[i]);
        free(axis->profiles);
        mpq_clears(axis->length, axis->diffusivity, p->cross[a], NULL);
    }
    for (size_t i = 0; i < p->term_count; i++)
        mpq_clear(p->terms[i].weight);
    free(p->terms);
    free(p);
}

bool problem_is_tilted(const problem *p)
{
    for (int i = 0; i < MAX_DIM; i++)
        if (mpq_sgn(p->cross[i]) != 0)
            return true;
    return false;
}

void profile_mass(mpq_t out, const profile *f, const mpq_t length)
{
    if (f->kind != PROFILE_POLY) {
        mpq_set_ui(out, f->kind != PROFILE_COSINE, 1);
        return;
    }
    mpq_t sum, part;
    mpq_inits(sum, part, NULL);
    for (size_t k = f->count; k > 0; k--) {
        mpq_set_ui(part, 1, k);
        mpq_mul(part, part, &f->parameters[k - 1]);
        mpq_add(sum, sum, part);
        mpq_mul(sum, sum, length);
    }
    mpq_swap(out, sum);
    mpq_clears(sum, part, NULL);
}

bool problem_mass(mpq_t out, const problem *p)
{
    bool exists = true;
    mpq_t term, factor;
    mpq_inits(term, factor, NULL);
    mpq_set_ui(out, 0, 1);
    for (size_t i = 0; i < p->term_count; i++) {
        mpq_set(term, p->terms[i].weight);
        for (int a = 0; a < p->dim; a++) {
            const profile *f = &p->axes[a].profiles[p->terms[i].profile[a]];
            if (p->walls == WALLS_NONE && (f->kind == PROFILE_POLY || f->kind == PROFILE_COSINE))
                exists = false;
            profile_mass(factor, f, p->axes[a].length);
            mpq_mul(term, term, factor);
        }
        mpq_add(out, out, term);
    }
    mpq_clears(term, factor, NULL);
    return exists;
}

bool problem_mean(mpq_t out, const problem *p)
{
    if (!problem_mass(out, p))
        return false;
    for (int a = 0; a < p->dim; a++)
        mpq_div(out, out, p->axes[a].length);
    return true;
}

bool problem_time_scale(mpq_t out, const problem *p, int axis)
{
    const problem_axis *a = &p->axes[axis];
    if (mpq_sgn(a->diffusivity) == 0)
        return false;
    mpq_mul(out, a->length, a->length);
    mpq_div(out, out, a->diffusivity);
    mpq_div_2exp(out, out, 2);
    return true;
}

bool problem_anisotropy(mpq_t out, const problem *p, int axis)
{
    if (mpq_sgn(p->axes[axis].diffusivity) == 0)
        return false;
    mpq_div(out, p->axes[0].diffusivity, p->axes[axis].diffusivity);
    return true;
}

bool problem_steady_variance(mpq_t out, const problem *p, int axis)
{
    const problem_axis *a = &p->axes[axis];
    if (mpq_sgn(a->diffusivity) == 0 || !problem_mass(out, p) || mpq_sgn(out) == 0)
        return false;
    mpq_mul(out, a->length, a->length);
    exact_mul_si(out, out, 1, 12);
    return true;
}
