#include "fast/functions.h"

#include <stdlib.h>

#include "arith/erf.h"
#include "arith/exact.h"
#include "base/memory.h"

enum {
    COSINE_NODE_BITS = 7, /* for a quarter turn */
    POWER_NODE_BITS = 6,
    ERFC_NODE_BITS = 4, /* for [0, 1), and for each binade above */
    ERFC_BINADES = 28,
    MAX_TERMS = 44,
    BITS = FIXED_BALL_BITS
};

/* A polynomial with no terms is not made yet. */
struct functions {
    mpfr_prec_t bits;
    fixed_polynomial cosine[2][1 << COSINE_NODE_BITS]; /* to `bits`, and as fine as can be */
    fixed_polynomial power[1 << POWER_NODE_BITS];
    fixed_polynomial *erfc[FUNCTIONS_MAX_ORDER + 1];
};

enum {
    ERFC_NODES = ERFC_BINADES << ERFC_NODE_BITS
};

functions *functions_new(mpfr_prec_t bits)
{
    functions *f = memory_new(1, sizeof *f);
    f->bits = bits;
    return f;
}

static void clear_all(fixed_polynomial *nodes, size_t count)
{
    for (size_t i = 0; nodes && i < count; i++)
        fixed_clear(&nodes[i]);
}

void functions_free(functions *f)
{
    if (!f)
        return;
    for (size_t i = 0; i < COUNT_OF(f->cosine); i++)
        clear_all(f->cosine[i], COUNT_OF(f->cosine[i]));
    clear_all(f->power, COUNT_OF(f->power));
    for (size_t k = 0; k <= FUNCTIONS_MAX_ORDER; k++) {
        clear_all(f->erfc[k], ERFC_NODES);
        free(f->erfc[k]);
    }
    free(f);
}

/* The polynomial of a function whose k-th derivative at the node is rate^k times cycle[k mod 2], up
 * to a sign that changes every two steps if it `turns`, and is at most |rate|^k anywhere. */
static void make_exponential(fixed_polynomial *node, const ball cycle[2], const ball *rate,
                             bool turns, mpfr_prec_t bits)
{
    ball *terms = ball_array_new(MAX_TERMS);
    ball factor;
    ball_init(&factor);
    ball_set_si(&factor, 1);
    const mag enough = mag_make(1, bits < FUNCTIONS_MAX_BITS ? -bits : -FUNCTIONS_MAX_BITS);
    int count = 0;
    while (count < MAX_TERMS && mag_compare(ball_upper(&factor), enough) > 0) {
        ball_mul(&terms[count], &factor, &cycle[count % 2], BITS);
        count++;
        ball_mul(&factor, &factor, rate, BITS);
        ball_div_si(&factor, &factor, turns && count % 2 == 0 ? -count : count, BITS);
    }
    fixed_init(node, terms, count, mag_make(3, -1), ball_upper(&factor));
    ball_clear(&factor);
    ball_array_free(terms, MAX_TERMS);
}

static void make_cosine(fixed_polynomial *node, uint64_t index, mpfr_prec_t bits)
{
    ball *b = ball_array_new(3);
    mpq_t angle;
    mpq_init(angle);
    for (uint64_t k = 0; k < 2; k++) {
        mpq_set_ui(angle, index + (k << COSINE_NODE_BITS), 1);
        mpq_div_2exp(angle, angle, COSINE_NODE_BITS + 1);
        ball_cos_pi(&b[k], angle, BITS);
    }
    ball_pi(&b[2], BITS);
    ball_shift(&b[2], -COSINE_NODE_BITS - 1);
    make_exponential(node, b, &b[2], true, bits);
    mpq_clear(angle);
    ball_array_free(b, 3);
}

bool functions_cosine(u128 *size, bool *negative, uint64_t *error, functions *f, bool fine,
                      const wide *turns)
{
    uint64_t whole = 0;
    u128 x;
    if (!fixed_split(&whole, &x, error, turns))
        return false;
    /* In the odd quarters, run backwards; the complement is off by one unit. */
    const uint64_t quarter = x.high >> 62;
    const uint64_t mirror = -(quarter % 2);
    x = u128_shift_left((u128){x.high ^ mirror, x.low ^ mirror}, 2);
    *negative = (quarter + 1) / 2 == 1;

    const uint64_t index = x.high >> (64 - COSINE_NODE_BITS);
    fixed_polynomial *node = &f->cosine[fine][index];
    if (!node->terms)
        make_cosine(node, index, fine ? FUNCTIONS_MAX_BITS : f->bits);
    wide cosine;
    fixed_horner(&cosine, node, u128_shift_left(x, COSINE_NODE_BITS), *error + 1);
    if (!fixed_split(&whole, size, error, &cosine))
        return false;
    /* The true size is in [0, 1], so moving into that range only gains. */
    if (whole || cosine.negative)
        *size = cosine.negative ? u128_from(0) : (u128){UINT64_MAX, UINT64_MAX};
    ++*error;
    return true;
}

static void make_power(functions *f, uint64_t index)
{
    ball *b = ball_array_new(3);
    mpfr_set_prec(b[2].mid, BITS);
    ball_finish(&b[2], mpfr_const_log2(b[2].mid, MPFR_RNDN), (mag){0});
    ball_div_si(&b[2], &b[2], -(1 << POWER_NODE_BITS), BITS);
    ball_mul_si(&b[0], &b[2], (long)index, BITS);
    ball_exp(&b[0], &b[0], BITS);
    ball_set(&b[1], &b[0]);
    make_exponential(&f->power[index], b, &b[2], false, f->bits);
    ball_array_free(b, 3);
}

bool functions_half_power(wide *out, functions *f, const wide *t)
{
    uint64_t whole = 0;
    uint64_t error = 0;
    u128 x;
    if (!fixed_split(&whole, &x, &error, t) || whole > WIDE_EXPONENT_MAX)
        return false;
    const uint64_t index = x.high >> (64 - POWER_NODE_BITS);
    if (!f->power[index].terms)
        make_power(f, index);
    fixed_horner(out, &f->power[index], u128_shift_left(x, POWER_NODE_BITS), error / 8 + 1);
    out->exponent -= (int64_t)whole;
    return true;
}

/* h_k(z + d) is the sum over j of (-2d)^j binomial(k + j, j) h_(k+j)(z), and the remainder is at
 * most the first term left out. */
static void make_erfc(functions *f, int order, uint64_t index)
{
    const long binade = (long)(index >> ERFC_NODE_BITS);
    const long step = (binade > 0 ? binade - 1 : 0) - ERFC_NODE_BITS; /* a power of two */
    const int last = (int)(f->bits / ERFC_NODE_BITS) + 3 + order / 2;
    mpq_t square;
    mpq_init(square);
    mpq_set_ui(square, index % (1 << ERFC_NODE_BITS) + (binade > 0 ? 1 << ERFC_NODE_BITS : 0), 1);
    exact_scale(square, 2, step);
    mpq_mul(square, square, square);
    ball *orders = ball_array_new((size_t)(order + last) + 1);
    ball *terms = orders + order;
    erfc_scaled_orders(orders, order + last, square, BITS);

    const mag enough = mag_shift(ball_upper(&terms[0]), -f->bits);
    mag size = ball_upper(&terms[0]);
    long binomial = 1;
    int count = 1;
    for (;; count++) {
        binomial = -binomial * (order + count) / count;
        ball_mul_si(&terms[count], &terms[count], binomial, BITS);
        ball_shift(&terms[count], (step + 1) * count);
        if (count == last || mag_compare(ball_upper(&terms[count]), enough) < 0)
            break;
        size = mag_add(size, ball_upper(&terms[count]));
    }
    fixed_init(&f->erfc[order][index], terms, count, size, ball_upper(&terms[count]));
    ball_array_free(orders, (size_t)(order + last) + 1);
    mpq_clear(square);
}

bool functions_erfc(wide *out, functions *f, int order, const wide *z)
{
    uint64_t whole = 0;
    uint64_t error = z->error;
    u128 x = u128_shift_left(z->mantissa, 1);
    int64_t binade = z->exponent + 128;
    if (binade <= 0 || z->mantissa.high >> 63 == 0) {
        binade = 0;
        if (!fixed_split(&whole, &x, &error, z) || whole != 0)
            return false;
    }
    if (z->negative) { /* evaluate at zero */
        if (wide_sign(z) != 0)
            return false;
        error = 2 * error + 2;
        x = u128_from(0);
    }
    if (binade >= ERFC_BINADES || error > FIXED_ERROR_MAX)
        return false;
    if (!f->erfc[order])
        f->erfc[order] = memory_new(ERFC_NODES, sizeof *f->erfc[order]);
    const uint64_t index = (uint64_t)binade << ERFC_NODE_BITS | x.high >> (64 - ERFC_NODE_BITS);
    const fixed_polynomial *node = &f->erfc[order][index];
    if (!node->terms)
        make_erfc(f, order, index);
    if (node->error > WIDE_ERROR_MAX)
        return false;
    fixed_horner(out, node, u128_shift_left(x, ERFC_NODE_BITS), (uint64_t)(order + 1) * error);
    return true;
}
