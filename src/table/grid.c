#include "table/grid.h"

#include <stdlib.h>

#include "arith/exact.h"
#include "base/memory.h"
#include "fast/products.h"

enum {
    AXIS_BYTES = 4 << 20, /* for the nodes kept on one axis */
    NODE_BYTES = 300,
    SHORT_KEY = TEXT_LEAST_CAPACITY / 2
};

typedef struct {
    uint64_t index;
    uint64_t generation; /* of the factors; 0 before the node is first used */
    mpq_t at;
    mpq_t to; /* the far side of a cell */
    text label;
    bool usable;      /* whether the factors are */
    products factors; /* for each profile the value, then for each the slope */
} node;

typedef struct {
    size_t capacity; /* a power of two; node i is kept in place i modulo this */
    size_t factor_count;
    node *nodes;
} line;

struct grid {
    const problem *problem;
    const request *request;
    row_maker *maker;
    factors *factors;   /* NULL if there is no fast path */
    int order[MAX_DIM]; /* of the axes, the fastest last */
    line lines[MAX_DIM];
    uint64_t generation;
    size_t *picks[MAX_DIM]; /* for each value and term, which of a node's factors it takes */
    products weights;       /* for each value and term */
    products partials;      /* the same, times the factors of all axes but the fastest */
    cell_printer printer;
    text before; /* the keys before and after that of the fastest axis */
    text after;
};

/* Value 0 is the field, and value 1 + i the flux along axis i. */
static query query_of(size_t value)
{
    return (query){.what = value ? QUANTITY_FLUX : QUANTITY_VALUE,
                   .axis = (int)value - (value > 0)};
}

static void init_line(grid *g, int axis)
{
    const problem *p = g->problem;
    const request *r = g->request;
    const size_t profiles = p->axes[axis].profile_count;
    line *l = &g->lines[axis];
    l->factor_count = profiles * (r->flux ? 2 : 1);
    const size_t bytes =
        NODE_BYTES + (1 + l->factor_count) * (sizeof(wide) + (size_t)r->rule.digits);
    l->capacity = 1;
    while (l->capacity < r->nodes[axis] && l->capacity * bytes < AXIS_BYTES)
        l->capacity *= 2;
    l->nodes = memory_new(l->capacity, sizeof *l->nodes);
    g->picks[axis] = memory_new(g->weights.count, sizeof *g->picks[axis]);
    for (size_t i = 0; i < g->weights.count; i++)
        g->picks[axis][i] = p->terms[i % p->term_count].profile[axis] +
                            (i / p->term_count == 1 + (size_t)axis ? profiles : 0);
}

grid *grid_new(const problem *p, const request *r, row_maker *maker)
{
    grid *g = memory_new(1, sizeof *g);
    *g = (grid){.problem = p, .request = r, .maker = maker, .generation = 1};
    g->factors = p->term_count > 0 ? row_factors(maker) : NULL;
    const size_t count = (r->flux ? 1 + (size_t)p->dim : 1) * p->term_count;
    cell_printer_init(&g->printer, &r->rule);
    products_init(&g->weights, count, &r->rule);
    products_init(&g->partials, count, &r->rule);
    for (int i = 0; i < p->dim; i++) {
        g->order[i] = r->x_fastest ? p->dim - 1 - i : i;
        init_line(g, i);
    }
    ball weight;
    ball_init(&weight);
    for (size_t i = 0; g->factors && i < count; i++) {
        const query q = query_of(i / p->term_count);
        factors_weight(&weight, g->factors, &q, i % p->term_count);
        if (!products_set(&g->weights, i, &weight))
            g->factors = NULL;
    }
    ball_clear(&weight);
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
                products_clear(&n->factors);
            }
        free(l->nodes);
        free(g->picks[l - g->lines]);
    }
    products_clear(&g->weights);
    products_clear(&g->partials);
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
    for (size_t i = 0; i < n->factors.count; i++) {
        const bool slope = i >= profiles;
        query q = query_of(slope ? 1 + (size_t)axis : 0);
        aim(&q, g, axis, n);
        const ball *f = factors_get(g->factors, &q, axis, slope ? i - profiles : i,
                                    g->request->nodes[axis] - 1);
        if (!f || !products_set(&n->factors, i, f))
            return false;
    }
    return true;
}

static void make_node(node *n, const grid *g, int axis, uint64_t index)
{
    const bool fresh = n->generation == 0;
    if (fresh) {
        mpq_inits(n->at, n->to, NULL);
        products_init(&n->factors, g->lines[axis].factor_count, &g->request->rule);
    }
    if (fresh || n->index != index) {
        n->index = index;
        place_node(n, g, axis);
    }
    n->generation = g->generation;
    n->usable = g->factors && find_factors(n, g, axis);
}

static inline const node *get_node(const grid *g, int axis, uint64_t index)
{
    const line *l = &g->lines[axis];
    node *n = &l->nodes[index & (l->capacity - 1)];
    if (n->generation != g->generation || n->index != index)
        make_node(n, g, axis, index);
    return n;
}

/* Fixes all axes but the fastest. Returns whether the fast path can go on from there. */
static bool start_line(query *where, grid *g, uint64_t number)
{
    const problem *p = g->problem;
    const node *nodes[MAX_DIM] = {0};
    bool usable = g->factors != NULL;
    for (int k = p->dim - 2; k >= 0; k--) {
        const int axis = g->order[k];
        nodes[axis] = get_node(g, axis, number % g->request->nodes[axis]);
        number /= g->request->nodes[axis];
        aim(where, g, axis, nodes[axis]);
        usable = usable && nodes[axis]->usable;
    }
    g->before.length = g->after.length = 0;
    row_put_time(&g->before, g->maker);
    products_copy(&g->partials, &g->weights);
    for (int axis = 0; axis < MAX_DIM; axis++) {
        if (!nodes[axis])
            continue;
        text_put_bytes(g->request->x_fastest ? &g->after : &g->before, nodes[axis]->label.data,
                       nodes[axis]->label.length);
        if (usable)
            products_multiply(&g->partials, &nodes[axis]->factors, g->picks[axis]);
    }
    return usable;
}

/* A copy of fixed size needs no call. Every text that is not empty has room for it. */
static inline void put_key(text *out, const text *key)
{
    if (key->length > SHORT_KEY) {
        text_put_bytes(out, key->data, key->length);
        return;
    }
    memcpy(text_reserve(out, SHORT_KEY), key->data, SHORT_KEY);
    out->length += key->length;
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
            put_key(out, &g->before);
            put_key(out, &n->label);
            if (g->after.length)
                put_key(out, &g->after);
            if (!(fast && n->usable &&
                  products_put_sums(out, &g->printer, &g->partials, &n->factors, g->picks[axis],
                                    g->problem->term_count))) {
                aim(&where, g, axis, n);
                if (!row_put_values(out, g->maker, &where, error))
                    return false;
            }
            row_end(out);
        }
    }
    return true;
}
