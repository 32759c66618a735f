/* Rounded values and their bounds as the text of a table. Nothing here depends on the locale. */
#ifndef ARITH_DIGITS_H
#define ARITH_DIGITS_H

#include "arith/rounding.h"

/* 2.669e+05, 0x1.8p-3, 0, inf or -inf. */
void digits_put_value(text *out, const rounded *r, const rounding *rule);

/* A proved bound on the distance from that text to the exact value. */
void digits_put_bound(text *out, const rounded *r, const rounding *rule);

/* "value,bound," */
void digits_put_cells(text *out, const rounded *r, const rounding *rule);

/* How the floats of a rule with a format are printed in decimal. */
rounding digits_float_rule(const rounding *rule);

/* A magnitude, rounded up to three digits. */
void digits_put_mag(text *out, mag m);

/* Any MPFR number, in the form of a value; also nan. */
void digits_put_mpfr(text *out, const mpfr_t x, long digits, mpfr_rnd_t mode);

/* The integer in decimal. */
void digits_put_integer(text *out, const mpz_t n);

/* "0000" to "9999", not terminated. */
extern const char DIGITS_FOURS[10000][4];

/* Eight digits, with leading zeros, of a number below 10^8; not terminated. */
static inline void digits_write_eight(char *out, uint64_t n)
{
    const uint32_t high = (uint32_t)n / 10000;
    memcpy(out, DIGITS_FOURS[high], 4);
    memcpy(out + 4, DIGITS_FOURS[(uint32_t)n - high * 10000], 4);
}

/* Any 64-bit number in DIGITS_WORD_SIZE digits with leading zeros; returns the first that counts.
 */
enum {
    DIGITS_WORD_SIZE = 24
};
const char *digits_write_word(char out[DIGITS_WORD_SIZE], uint64_t n);

/* e+05, e-18988: at most DIGITS_EXPONENT_SIZE bytes, not terminated. Returns the end. */
enum {
    DIGITS_EXPONENT_SIZE = 21
};
char *digits_write_exponent(char *out, int64_t exponent);

#endif
