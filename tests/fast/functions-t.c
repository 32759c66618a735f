/* The functions of fixed width against balls, at the ends of their arguments. */
#include "arith/erf.h"
#include "draw.h"
#include "fast/functions.h"

enum {
    BITS = 256
};

static functions *tables[2];
static const long TABLE_BITS[2] = {FUNCTIONS_MIN_BITS, FUNCTIONS_MAX_BITS};

typedef struct {
    functions *table;
    long bits; /* that a result should have, unless the argument is rough */
    wide x;
    mpq_t end;
    ball exact;
} trial;

/* The argument is below 2^largest. */
static void start(trial *t, uint64_t *seed, long largest)
{
    const long which = random_between(seed, 0, 1);
    t->table = tables[which];
    t->bits = TABLE_BITS[which] - 12;
    t->x = draw_wide(seed, 0);
    t->x.mantissa.high |= UINT64_C(1) << 63;
    t->x.exponent = random_between(seed, -8, largest) - 128;
    t->x.negative = false;
    t->x.error = 0;
    if (random_one_in(seed, 2)) {
        t->x.error = random_bits(seed) >> random_between(seed, 32, 63);
        t->bits = 50;
    }
    mpq_init(t->end);
    ball_init(&t->exact);
    wide_end(t->end, &t->x, random_one_in(seed, 2) ? 1 : -1);
}

static bool finish(trial *t, bool ok)
{
    mpq_clear(t->end);
    ball_clear(&t->exact);
    return ok;
}

static bool cosine_encloses(uint64_t *seed)
{
    trial t;
    start(&t, seed, 2);
    const bool fine = random_one_in(seed, 2);
    if (fine && t.x.error == 0)
        t.bits = FUNCTIONS_MAX_BITS - 12;
    wide result = {.exponent = -128};
    const bool served =
        functions_cosine(&result.mantissa, &result.negative, &result.error, t.table, fine, &t.x);
    mpq_mul_2exp(t.end, t.end, 1);
    ball_cos_pi(&t.exact, t.end, BITS);
    return finish(&t, HOLDS(served) && wide_meets(&result, &t.exact, 0) &&
                          HOLDS(mag_make(result.error, -128).exponent < -t.bits));
}

static bool half_power_encloses(uint64_t *seed)
{
    trial t;
    start(&t, seed, 20);
    wide result;
    const bool served = functions_half_power(&result, t.table, &t.x);
    ball_set_rational(&t.exact, t.end, BITS);
    mpfr_neg(t.exact.mid, t.exact.mid, MPFR_RNDN);
    ball_finish(&t.exact, mpfr_exp2(t.exact.mid, t.exact.mid, MPFR_RNDN), (mag){0});
    return finish(&t, HOLDS(served) && wide_meets(&result, &t.exact, t.bits));
}

static bool erfc_encloses(uint64_t *seed)
{
    trial t;
    start(&t, seed, random_one_in(seed, 2) ? 4 : 26);
    const int order =
        random_one_in(seed, 2) ? 0 : (int)random_between(seed, 1, FUNCTIONS_MAX_ORDER);
    wide result;
    const bool served = functions_erfc(&result, t.table, order, &t.x);
    mpq_mul(t.end, t.end, t.end);
    erfc_scaled_of_root(&t.exact, order, t.end, BITS);
    return finish(&t, HOLDS(served) && wide_meets(&result, &t.exact, t.bits));
}

int main(void)
{
    thread_enter();
    for (int i = 0; i < 2; i++)
        tables[i] = functions_new(TABLE_BITS[i]);
    tap_plan(3);
    property("the cosine encloses tightly", 10000, cosine_encloses);
    property("powers of one half enclose tightly", 10000, half_power_encloses);
    property("scaled erfc and its integrals enclose tightly", 2500, erfc_encloses);
    for (int i = 0; i < 2; i++)
        functions_free(tables[i]);
    mpfr_free_cache();
    return 0;
}
