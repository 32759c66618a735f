#include "model/product.h"

#include <stdlib.h>

#include "arith/exact.h"
#include "base/memory.h"

const char *const PROFILE_NAMES[] = {"point", "step", "gaussian", "poly", "cos", NULL};

void profile_clear(profile *f)
{
    if (f->parameters)
        exact_array_free(f->parameters, f->count);
    *f = (profile){0};
}

mpq_ptr profile_reset(profile *f, profile_kind kind, size_t count)
{
    profile_clear(f);
    *f = (profile){kind, count, exact_array_new(count)};
    return f->parameters;
}

bool problem_contains(const problem *p, int axis, const mpq_t x, const char *what, fault *error)
{
    if (p->walls == WALLS_NONE || (mpq_sgn(x) >= 0 && mpq_cmp(x, p->axes[axis].length) <= 0))
        return true;
    text length = {0};
    exact_print(&length, p->axes[axis].length);
    fault_set(error, FAULT_INPUT, "%s is outside the box, where %c runs from 0 to %.80s", what,
              AXIS_NAMES[axis], text_string(&length));
    text_clear(&length);
    return false;
}

product *products_new(size_t count)
{
    product *list = memory_new(count, sizeof *list);
    for (size_t i = 0; i < count; i++) {
        mpq_init(list[i].weight);
        mpq_set_ui(list[i].weight, 1, 1);
    }
    return list;
}

void products_free(product *list, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        mpq_clear(list[i].weight);
        for (int a = 0; a < MAX_DIM; a++)
            profile_clear(&list[i].factors[a]);
    }
    free(list);
}

static bool ends_in_zero(const profile *f)
{
    return f->count > 0 && mpq_sgn(&f->parameters[f->count - 1]) == 0;
}

/* False if the profile vanishes. */
static bool simplify(profile *f)
{
    if (f->kind == PROFILE_COSINE && ends_in_zero(f))
        mpq_set_ui(profile_reset(f, PROFILE_POLY, 1), 1, 1);
    if (f->kind == PROFILE_GAUSSIAN && ends_in_zero(f)) {
        mpq_clear(&f->parameters[--f->count]);
        f->kind = PROFILE_POINT;
    }
    while (f->kind == PROFILE_POLY && ends_in_zero(f))
        mpq_clear(&f->parameters[--f->count]);
    return f->count > 0;
}

static bool same_profile(const profile *f, const profile *g)
{
    if (f->kind != g->kind || f->count != g->count)
        return false;
    for (size_t i = 0; i < f->count; i++)
        if (!mpq_equal(&f->parameters[i], &g->parameters[i]))
            return false;
    return true;
}

/* Moves the weight of list[last] to the first product with the same factors. */
static void merge(product *list, size_t last, int dim)
{
    for (size_t i = 0; i < last; i++) {
        int a = 0;
        while (a < dim && same_profile(&list[i].factors[a], &list[last].factors[a]))
            a++;
        if (a == dim) {
            mpq_add(list[i].weight, list[i].weight, list[last].weight);
            mpq_set_ui(list[last].weight, 0, 1);
            return;
        }
    }
}

/* The index of the profile on the axis, which takes it over if it is new. */
static size_t intern(problem_axis *axis, profile *f)
{
    for (size_t i = 0; i < axis->profile_count; i++)
        if (same_profile(&axis->profiles[i], f))
            return i;
    axis->profiles[axis->profile_count] = *f;
    *f = (profile){0};
    return axis->profile_count++;
}

void problem_set_sum(problem *p, product *list, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        for (int a = 0; a < p->dim; a++)
            if (!simplify(&list[i].factors[a]))
                mpq_set_ui(list[i].weight, 0, 1);
        merge(list, i, p->dim);
    }
    p->terms = memory_new(count, sizeof *p->terms);
    for (int a = 0; a < p->dim; a++)
        p->axes[a].profiles = memory_new(count, sizeof(profile));
    for (size_t i = 0; i < count; i++) {
        if (mpq_sgn(list[i].weight) == 0)
            continue;
        problem_term *term = &p->terms[p->term_count++];
        mpq_init(term->weight);
        mpq_swap(term->weight, list[i].weight);
        for (int a = 0; a < p->dim; a++)
            term->profile[a] = intern(&p->axes[a], &list[i].factors[a]);
    }
    p->separable = count == 1 && p->term_count == 1;
}
