/* An image sum at a point (Lemma fixed-images). */
#include "fast/quick_axis.h"

enum {
    SKIP_GUARD_BITS = 12
}; /* the largest term can be well below its bound */

/* What a first look at a term shows. */
typedef struct {
    wide power;  /* of one half */
    wide z;      /* the argument of its erfc, turned positive */
    bool behind; /* the edge lies left of the point */
    bool counts;
    int64_t size; /* the term is below 2^size */
} look;

/* Either side will do where the point is too close to tell, if that leaves z near zero. */
static bool find_side(look *l, const quick_term *t, const wide *x)
{
    l->behind = t->side < 0;
    if (t->side != 0)
        return true;
    wide_sub(&l->z, &t->edge, x);
    l->behind = l->z.negative;
    return wide_sign(&l->z) != 0 || wide_is_zero(&l->z) ||
           (l->z.exponent + 63) + (t->edge_rate.exponent + 129) < -16;
}

/* 1 or 0 as the point lies between the edges or not; -1 if the edges are too close to tell. */
static int gate(const int gates[2], const look *looks)
{
    const bool past_first = gates[0] == QUICK_NO_GATE || looks[gates[0]].behind;
    const bool past_second = gates[1] != QUICK_NO_GATE && looks[gates[1]].behind;
    return past_first - past_second;
}

static void find_size(look *l, const quick_term *t, const wide *x)
{
    wide_sub(&l->power, &t->center, x);
    wide_mul(&l->power, &l->power, &t->rate);
    wide_mul(&l->power, &l->power, &l->power);
    const int64_t whole_bits = l->power.exponent + 128;
    int64_t whole = 0; /* the power is at least this, less one */
    if (whole_bits > 0 && l->power.mantissa.high >> 63 != 0)
        whole = whole_bits > 50 ? INT64_C(1) << 49
                                : (int64_t)(l->power.mantissa.high >> (64 - whole_bits));
    l->size = t->weight.exponent + 128 + 3 - whole;
}

static bool evaluate(wide *out, look *l, const quick_term *t, functions *f, const wide *x)
{
    wide part;
    if (!functions_half_power(&part, f, &l->power))
        return false;
    wide_mul(out, &part, &t->weight);
    if (t->order < 0)
        return true;
    if (t->side != 0)
        wide_sub(&l->z, &t->edge, x);
    wide_mul(&l->z, &l->z, &t->edge_rate);
    l->z.negative ^= l->behind;
    if (!functions_erfc(&part, f, t->order, &l->z))
        return false;
    part.negative ^= l->behind && t->order % 2 == 0;
    wide_mul(out, out, &part);
    return true;
}

bool quick_images_value(wide *out, const quick_images *s, functions *f, const wide *x)
{
    look looks[QUICK_MAX_TERMS];
    int64_t largest = INT64_MIN / 2;
    for (int i = 0; i < s->count; i++) {
        const quick_term *t = &s->terms[i];
        const int inside = gate(t->gates, looks); /* on earlier terms */
        if (inside < 0)
            return false;
        if (t->order >= 0 && !find_side(&looks[i], t, x))
            return false;
        looks[i].counts = inside;
        if (inside)
            find_size(&looks[i], t, x);
        if (inside && looks[i].size > largest)
            largest = looks[i].size;
    }

    const int inside = gate(s->gates, looks);
    wide sum = {0};
    for (int k = s->degree; k >= 0 && inside > 0; k--) {
        wide_mul(&sum, &sum, x);
        wide_add(&sum, &sum, &s->polynomial[k]);
    }
    if (wide_sign(&sum) != 0 && sum.exponent + 128 > largest)
        largest = sum.exponent + 128;

    const int64_t negligible = largest - s->bits - SKIP_GUARD_BITS;
    wide skipped = {.exponent = INT64_MIN / 2};
    for (int i = 0; i < s->count; i++) {
        wide term;
        if (!looks[i].counts)
            continue;
        if (looks[i].size <= negligible) {
            skipped.error++;
            if (looks[i].size > skipped.exponent)
                skipped.exponent = looks[i].size;
        } else if (evaluate(&term, &looks[i], &s->terms[i], f, x)) {
            wide_add(&sum, &sum, &term);
        } else {
            return false;
        }
    }
    wide_normalize(&skipped);
    wide_add(&sum, &sum, &skipped);
    wide_add(out, &sum, &s->tail);
    return inside >= 0;
}
