#include "table/grid.h"

#include <stdlib.h>

#include "arith/exact.h"
#include "base/memory.h"
#include "fast/cell.h"

enum {
    AXIS_BYTES = 4 << 20, /* for the nodes kept on one axis */
    NODE_BYTES = 300,
    FACTOR_BITS = 112
};

typedef struct {
    uint64_t index;
    uint64_t generation; /* of the factors; 0 before the node is first used */
    mpq_t at;
    mpq_t to; /* the far side of a cell */
    text label;
    bool usable;   /* whether the factors are */
    wide *factors; /* for each profile the value, then for each the slope */
} node;

typedef struct {
    size_t capacity; /* node i is kept in place i modulo this */
    size_t factor_count;
    node *nodes;
} line;

struct grid {
    const problem *problem;
    const request *request;
    row_maker *maker;
    solver *solver;     /* NULL if there is no fast path */
    int order[MAX_DIM]; /* of the axes, the fastest last */
    line lines[MAX_DIM];
    uint64_t generation;
    size_t value_count;
    wide *weights;  /* for each value and term */
    wide *partials; /* the same, times the factors of all axes but the fastest */
    text before;    /* the keys before and after that of the fastest axis */
    text after;
};

/* Value 0 is the field, and value 1 + i the flux along axis i. */
static query query_of(size_t value)
{
    return (query){.what = value ? QUANTITY_FLUX : QUANTITY_VALUE,
                   .axis = (int)value - (value > 0)};
}

grid *grid_new(const problem *p, const request *r, row_maker *maker)
{
    grid *g = memory_new(1, sizeof *g);
    *g = (grid){.problem = p, .request = r, .maker = maker, .generation = 1};
    g->solver = row_fast_solver(maker);
    g->value_count = r->flux ? 1 + (size_t)p->dim : 1;
    for (int i = 0; i < p->dim; i++) {
        line *l = &g->lines[i];
        g->order[i] = r->x_fastest ? p->dim - 1 - i : i;
        l->factor_count = g->solver ? p->axes[i].profile_count * (r->flux ? 2 : 1) : 0;
        l->capacity =
            AXIS_BYTES / (NODE_BYTES + (size_t)r->rule.digits + l->factor_count * sizeof(wide));
        if (l->capacity > r->nodes[i])
            l->capacity = r->nodes[i];
        l->nodes = memory_new(l->capacity, sizeof *l->nodes);
    }
    g->weights = memory_new(g->value_count * p->term_count, sizeof *g->weights);
    g->partials = memory_new(g->value_count * p->term_count, sizeof *g->partials);
    mpq_t weight;
    mpq_init(weight);
    for (size_t i = 0; g->solver && i < g->value_count * p->term_count; i++) {
        const query q = query_of(i / p->term_count);
        solver_term_weight(weight, g->solver, &q, i % p->term_count);
        if (!wide_from_rational(&g->weights[i], weight))
            g->solver = NULL;
    }
    mpq_clear(weight);
    return g;
}

void grid_free(grid *g)
{
    if (!g)
        return;
    for (line *l = g->lines; l < g->lines + g->problem->dim; l++) {
        for (node *n = l->nodes; n < l->nodes + l->capacity; n++)
            if (n->generation != 0) {
                mpq_clears(n->at, n->to, NULL);
                text_clear(&n->label);
                free(n->factors);
            }
        free(l->nodes);
    }
    free(g->weights);
    free(g->partials);
    text_clear(&g->before);
    text_clear(&g->after);
    free(g);
}

void grid_forget(grid *g)
{
    g->generation++;
}

static void place_node(node *n, const grid *g, int axis)
{
    const request *r = g->request;
    mpq_srcptr length = g->problem->axes[axis].length;
    const uint64_t count = r->nodes[axis];
    if (r->places == PLACES_CELLS || count == 1)
        exact_mul_si(n->at, length, 2 * (long)n->index + 1, 2 * count);
    else
        exact_mul_si(n->at, length, (long)n->index, count - 1);
    if (r->rule.format)
        round_to_format(n->at, r->rule.format);
    n->label.length = 0;
    row_put_coordinate(&n->label, g->maker, axis, n->at);
    if (r->average) {
        exact_mul_si(n->at, length, (long)n->index, count);
        exact_mul_si(n->to, length, (long)n->index + 1, count);
    }
}

static void aim(query *q, const grid *g, int axis, const node *n)
{
    q->at[axis] = n->at;
    q->to[axis] = g->request->average ? n->to : NULL;
}

static bool find_factors(node *n, const grid *g, int axis)
{
    const size_t profiles = g->problem->axes[axis].profile_count;
    bool usable = true;
    ball value;
    ball_init(&value);
    for (size_t i = 0; i < g->lines[axis].factor_count && usable; i++) {
        query q = query_of(i < profiles ? 0 : 1 + (size_t)axis);
        aim(&q, g, axis, n);
        bool singular = false;
        fault unused; /* the general path reports it */
        const real *f =
            solver_term_factor(&singular, g->solver, &q, axis, i % profiles, FACTOR_BITS, &unused);
        if (f)
            real_to_ball(&value, f, FACTOR_BITS + GMP_NUMB_BITS);
        usable = f && !singular && wide_from_ball(&n->factors[i], &value);
    }
    ball_clear(&value);
    return usable;
}

static void make_node(node *n, const grid *g, int axis, uint64_t index)
{
    const bool fresh = n->generation == 0;
    if (fresh) {
        mpq_inits(n->at, n->to, NULL);
        n->factors = memory_new(g->lines[axis].factor_count, sizeof *n->factors);
    }
    if (fresh || n->index != index) {
        n->index = index;
        place_node(n, g, axis);
    }
    n->generation = g->generation;
    n->usable = g->solver && find_factors(n, g, axis);
}

static inline const node *get_node(const grid *g, int axis, uint64_t index)
{
    const line *l = &g->lines[axis];
    node *n = &l->nodes[index < l->capacity ? index : index % l->capacity];
    if (n->generation != g->generation || n->index != index)
        make_node(n, g, axis, index);
    return n;
}

static inline const wide *factor_of(const grid *g, const node *n, int axis, size_t value,
                                    size_t term)
{
    const size_t offset = value == 1 + (size_t)axis ? g->problem->axes[axis].profile_count : 0;
    return &n->factors[offset + g->problem->terms[term].profile[axis]];
}

/* Fixes all axes but the fastest. Returns whether the fast path can go on from there. */
static bool start_line(query *where, grid *g, uint64_t number)
{
    const problem *p = g->problem;
    const node *nodes[MAX_DIM] = {0};
    bool usable = g->solver != NULL;
    for (int k = p->dim - 2; k >= 0; k--) {
        const int axis = g->order[k];
        nodes[axis] = get_node(g, axis, number % g->request->nodes[axis]);
        number /= g->request->nodes[axis];
        aim(where, g, axis, nodes[axis]);
        usable = usable && nodes[axis]->usable;
    }
    g->before.length = g->after.length = 0;
    row_put_time(&g->before, g->maker);
    memcpy(g->partials, g->weights, g->value_count * p->term_count * sizeof *g->partials);
    for (int axis = 0; axis < MAX_DIM; axis++) {
        if (!nodes[axis])
            continue;
        text_put_bytes(g->request->x_fastest ? &g->after : &g->before, nodes[axis]->label.data,
                       nodes[axis]->label.length);
        for (size_t i = 0; usable && i < g->value_count * p->term_count; i++)
            wide_mul(&g->partials[i], &g->partials[i],
                     factor_of(g, nodes[axis], axis, i / p->term_count, i % p->term_count));
    }
    return usable;
}

static inline bool put_products(text *out, const grid *g, const node *n, int axis)
{
    const size_t start = out->length;
    const wide *partial = g->partials;
    for (size_t value = 0; value < g->value_count; value++) {
        wide sum = {0};
        for (size_t term = 0; term < g->problem->term_count; term++) {
            wide product;
            wide_mul(term ? &product : &sum, partial++, factor_of(g, n, axis, value, term));
            if (term)
                wide_add(&sum, &sum, &product);
        }
        if (!cell_put(out, &sum, &g->request->rule)) {
            out->length = start;
            return false;
        }
    }
    return true;
}

bool grid_put_rows(text *out, grid *g, uint64_t first, uint64_t count, fault *error)
{
    const int axis = g->order[g->problem->dim - 1];
    const uint64_t width = g->request->nodes[axis];
    query where = {0};
    for (uint64_t number = first / width, i = first % width; count > 0; number++, i = 0) {
        const bool fast = start_line(&where, g, number);
        for (; i < width && count > 0; i++, count--) {
            const node *n = get_node(g, axis, i);
            text_put_bytes(out, g->before.data, g->before.length);
            text_put_bytes(out, n->label.data, n->label.length);
            text_put_bytes(out, g->after.data, g->after.length);
            if (!(fast && n->usable && put_products(out, g, n, axis))) {
                aim(&where, g, axis, n);
                if (!row_put_values(out, g->maker, &where, error))
                    return false;
            }
            row_end(out);
        }
    }
    return true;
}
