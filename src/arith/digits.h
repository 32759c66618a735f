/* Rounded values and their bounds as the text of a table. Nothing here depends on the locale. */
#ifndef ARITH_DIGITS_H
#define ARITH_DIGITS_H

#include "arith/rounding.h"

/* 2.669e+05, 0x1.8p-3, 0, inf or -inf. */
void digits_put_value(text *out, const rounded *r, const rounding *rule);

/* A proved bound on the distance from that text to the exact value. */
void digits_put_bound(text *out, const rounded *r, const rounding *rule);

/* A magnitude, rounded up to three digits. */
void digits_put_mag(text *out, mag m);

/* Any MPFR number, in the form of a value; also nan. */
void digits_put_mpfr(text *out, const mpfr_t x, long digits, mpfr_rnd_t mode);

/* e+05, e-18988: at most DIGITS_EXPONENT_SIZE bytes, not terminated. Returns the end. */
enum {
    DIGITS_EXPONENT_SIZE = 21
};
char *digits_write_exponent(char *out, int64_t exponent);

#endif
