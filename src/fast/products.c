#include "fast/products.h"

#include <stdlib.h>

#include "base/memory.h"

enum {
    WIDE_FACTOR_BITS = 112,
    GUARD_BITS = 16,
    WORK_BALLS = 2
};

mpfr_prec_t products_precision(const rounding *rule)
{
    const mpfr_prec_t bits = rounding_bits(rule);
    return bits <= CELL_MAX_BITS ? WIDE_FACTOR_BITS : bits + CELL_GUARD_BITS;
}

void products_init(products *list, size_t count, const rounding *rule)
{
    *list = (products){.count = count, .prec = products_precision(rule)};
    if (rounding_bits(rule) <= CELL_MAX_BITS)
        list->wides = memory_new(count, sizeof *list->wides);
    else
        list->balls = ball_array_new(count + WORK_BALLS);
}

void products_clear(products *list)
{
    free(list->wides);
    ball_array_free(list->balls, list->count + WORK_BALLS);
}

void products_copy(products *out, const products *list)
{
    for (size_t i = 0; i < list->count; i++) {
        if (list->wides)
            out->wides[i] = list->wides[i];
        else
            ball_set(&out->balls[i], &list->balls[i]);
    }
}

bool products_set(products *list, size_t index, const ball *x)
{
    if (list->wides)
        return wide_from_ball(&list->wides[index], x);
    ball_round(&list->balls[index], x, list->prec + GUARD_BITS);
    return true;
}

void products_multiply(products *list, const products *factors, const size_t *picks)
{
    for (size_t i = 0; i < list->count; i++) {
        if (list->wides)
            wide_mul(&list->wides[i], &list->wides[i], &factors->wides[picks[i]]);
        else
            ball_mul(&list->balls[i], &list->balls[i], &factors->balls[picks[i]],
                     list->prec + GUARD_BITS);
    }
}

static bool put_wide_sum(text *out, cell_printer *printer, const wide *x, const wide *factors,
                         const size_t *picks, size_t terms)
{
    wide sum;
    wide_mul(&sum, &x[0], &factors[picks[0]]);
    for (size_t i = 1; i < terms; i++) {
        wide product;
        wide_mul(&product, &x[i], &factors[picks[i]]);
        wide_add(&sum, &sum, &product);
    }
    return cell_put(out, printer, &sum);
}

static bool put_ball_sum(text *out, cell_printer *printer, products *list, size_t first,
                         const ball *factors, const size_t *picks, size_t terms)
{
    const mpfr_prec_t prec = list->prec + GUARD_BITS;
    ball *sum = &list->balls[list->count];
    ball *product = sum + 1;
    ball_mul(sum, &list->balls[first], &factors[picks[first]], prec);
    for (size_t i = first + 1; i < first + terms; i++) {
        ball_mul(product, &list->balls[i], &factors[picks[i]], prec);
        ball_add(sum, sum, product, prec);
    }
    return cell_put_ball(out, printer, sum);
}

bool products_put_sums(text *out, cell_printer *printer, products *list, const products *factors,
                       const size_t *picks, size_t terms)
{
    const size_t start = out->length;
    for (size_t i = 0; i < list->count; i += terms)
        if (!(list->wides
                  ? put_wide_sum(out, printer, list->wides + i, factors->wides, picks + i, terms)
                  : put_ball_sum(out, printer, list, i, factors->balls, picks, terms))) {
            out->length = start;
            return false;
        }
    return true;
}
