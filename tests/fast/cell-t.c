/* The quick printers against exact rounding, on random numbers and next to ties. */
#include "arith/digits.h"
#include "draw.h"
#include "fast/cell.h"

static long printed, declined;

static bool prints_as(text *got, const mpq_t q, const rounding *rule)
{
    text expected = {0};
    rounded r;
    rounded_init(&r);
    round_rational(&r, q, rule);
    digits_put_cells(&expected, &r, rule);
    const bool same = strcmp(text_string(got), text_string(&expected)) == 0;
    if (!same)
        printf("# %s is not %s\n", text_string(got), text_string(&expected));
    rounded_clear(&r);
    text_clear(&expected);
    return same;
}

/* A tie or a printable number, often at a power of ten, moved by a small amount. */
static void draw_close_call(mpq_t q, long digits, uint64_t *seed)
{
    const long pattern = random_between(seed, 0, 3);
    mpq_set_ui(q, pattern == 0, 1);
    for (long i = pattern == 0; i < digits; i++) {
        const long figures[] = {0, 9, random_between(seed, i == 0, 9), i == 0 ? 1 : 9};
        mpz_mul_ui(mpq_numref(q), mpq_numref(q), 10);
        exact_add_si(q, q, figures[pattern]);
    }
    mpq_mul_2exp(q, q, 1);
    exact_add_si(q, q, random_between(seed, 0, 1));
    const long closeness = random_between(seed, 1, random_one_in(seed, 2) ? 30 : 130);
    exact_scale(q, 2, closeness);
    exact_add_si(q, q, random_between(seed, -3, 3));
    exact_scale(q, 2, -closeness - 1);
    exact_scale(q, 10, random_between(seed, -400, 400));
    if (random_one_in(seed, 2))
        mpq_neg(q, q);
}

static bool prints_all_alike(cell_printer *printer, const wide *x)
{
    text got = {0};
    mpq_t q;
    mpq_init(q);
    const bool decided = cell_put(&got, printer, x);
    *(decided ? &printed : &declined) += 1;
    bool ok = HOLDS(decided || got.length == 0);
    for (int side = -1; decided && side <= 1; side++) {
        wide_end(q, x, side);
        ok = ok && prints_as(&got, q, &printer->rule);
    }
    text_clear(&got);
    mpq_clear(q);
    return ok;
}

/* One printer takes several floats, whose exponents are equal or share a place in its cache. */
static bool floats_print(uint64_t *seed)
{
    static const float_format *const FORMATS[] = {&BINARY32, &BINARY64, &BINARY64, &BINARY128};
    const float_format *format = FORMATS[random_between(seed, 0, 3)];
    rounding rule = rounding_float(format, draw_mode(seed));
    rule.hex = random_one_in(seed, 8);
    cell_printer printer;
    cell_printer_init(&printer, &rule);
    const long edges[] = {format->emin - format->bits, format->emin, 0, format->emax};
    const long exponent = PICK(seed, edges) + random_between(seed, -40, 40);
    bool ok = true;
    for (int i = 0; i < 6 && ok; i++) {
        wide x = draw_wide(seed, 0);
        x.exponent = exponent - 127 + CELL_KEPT_BOUNDS * random_between(seed, 0, 1);
        ok = prints_all_alike(&printer, &x);
    }
    return ok;
}

static bool wide_prints(uint64_t *seed)
{
    const rounding rule = rounding_decimal(random_between(seed, 1, 34), draw_mode(seed));
    mpq_t q;
    mpq_init(q);
    wide x = draw_wide(seed, 2000);
    if (!random_one_in(seed, 4)) {
        draw_close_call(q, rule.digits, seed);
        wide_from_rational(&x, q);
        x.error += random_one_in(seed, 2) ? random_bits(seed) >> random_between(seed, 8, 63) : 0;
    }
    mpq_clear(q);
    cell_printer printer;
    cell_printer_init(&printer, &rule);
    return prints_all_alike(&printer, &x);
}

static bool ball_prints(uint64_t *seed)
{
    const rounding rule = rounding_decimal(random_between(seed, 2, 90), draw_mode(seed));
    mpq_t q;
    ball x;
    mpfr_t ends[2];
    mpq_init(q);
    ball_init(&x);
    mpfr_inits2(800, ends[0], ends[1], (mpfr_ptr)NULL);
    draw_close_call(q, rule.digits, seed);
    ball_set_rational(&x, q, rounding_bits(&rule) + random_between(seed, 16, 48));
    ball_ends(ends[0], ends[1], &x);
    text got = {0};
    cell_printer printer;
    cell_printer_init(&printer, &rule);
    const bool decided = cell_put_ball(&got, &printer, &x);
    *(decided ? &printed : &declined) += 1;
    bool ok = HOLDS(decided || got.length == 0);
    for (int i = 0; decided && i < 2; i++) {
        mpfr_get_q(q, ends[i]);
        ok = ok && prints_as(&got, q, &rule);
    }
    text_clear(&got);
    mpfr_clears(ends[0], ends[1], (mpfr_ptr)NULL);
    ball_clear(&x);
    mpq_clear(q);
    return ok;
}

static void check_both_outcomes(void)
{
    tap_ok(printed > declined && declined > printed / 20, "%ld were printed and %ld declined",
           printed, declined);
    printed = declined = 0;
}

int main(void)
{
    thread_enter();
    tap_plan(6);
    property("a wide prints as all its numbers do", 40000, wide_prints);
    check_both_outcomes();
    property("and so it does as a float", 6000, floats_print);
    check_both_outcomes();
    property("a ball prints as all its numbers do", 15000, ball_prints);
    check_both_outcomes();
    mpfr_free_cache();
    return 0;
}
