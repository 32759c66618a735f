/* Numbers from text and back. */
#include "arith/digits.h"
#include "samples.h"

static mpq_t q, truth;
static text written;

static bool parses(const char *string)
{
    fault error;
    return exact_parse(q, string, strlen(string), &error);
}

/* Writes a random literal, and works out its value digit by digit. */
static void write_literal(uint64_t *seed, bool hex)
{
    static const char *const signs[] = {"", "+", "-"};
    const long sign = random_between(seed, 0, 2), count = random_between(seed, 1, 45);
    const long point = random_between(seed, 0, count + 1), radix = hex ? 16 : 10;
    const long zeros = random_between(seed, 2, 9);
    written.length = 0;
    text_format(&written, "%s%s", signs[sign], hex ? "0x" : "");
    mpq_set_ui(truth, 0, 1);
    for (long i = 0; i < count; i++) {
        const long digit = random_one_in(seed, zeros) ? 0 : random_between(seed, 0, radix - 1);
        text_format(&written, random_one_in(seed, 2) ? "%s%lx" : "%s%lX", i == point ? "." : "",
                    (unsigned long)digit);
        exact_mul_si(truth, truth, radix, 1);
        exact_add_si(truth, truth, sign == 2 ? -digit : digit);
    }
    text_put(&written, point == count ? "." : "");
    exact_scale(truth, (unsigned long)radix, point < count ? point - count : 0);
    if (random_one_in(seed, 2)) {
        const long exponent = random_between(seed, -400, 400);
        const char letter = (hex ? "pP" : "eE")[random_between(seed, 0, 1)];
        text_format(&written, random_one_in(seed, 2) ? "%c%ld" : "%c%+05ld", letter, exponent);
        exact_scale(truth, hex ? 2 : 10, exponent);
    }
}

static bool literals_are_exact(uint64_t *seed)
{
    write_literal(seed, random_one_in(seed, 3));
    /* A block of just this size lets AddressSanitizer see a read past the end. */
    char *bytes = memcpy(memory_new(written.length, 1), written.data, written.length);
    const char *end = bytes + written.length;
    const mpfr_prec_t prec = random_between(seed, 20, 200);
    literal number;
    fault error;
    ball x;
    ball_init(&x);
    const bool ok = HOLDS(literal_scan(&number, bytes, end) == end) &&
                    HOLDS(exact_from_literal(q, &number, &error)) && HOLDS(mpq_equal(q, truth)) &&
                    HOLDS(ball_set_literal(&x, &number, prec)) && HOLDS(ball_holds(&x, truth)) &&
                    HOLDS(ball_accuracy(&x) >= prec - 4);
    ball_clear(&x);
    free(bytes);
    return ok;
}

/* Without a slash or a bracket, the grammar is that of strtod in the C locale. */
static bool scanning_stops_like_strtod(uint64_t *seed)
{
    static const char *const pieces[] = {"0", "1", "98765432", ".", "e", "E", "+",   "-",    "0x",
                                         "p", "f", "inf",      ":", ",", "x", "NaN", "inity"};
    written.length = 0;
    for (long n = random_between(seed, 1, 7); n > 0; n--)
        text_put(&written, pieces[random_between(seed, 0, COUNT_OF(pieces) - 1)]);
    const char *string = text_string(&written);
    char *expected = NULL;
    literal number;
    (void)strtod(string, &expected);
    return HOLDS(literal_scan(&number, string, string + written.length) ==
                 (expected == string ? NULL : expected));
}

static bool printing_reads_back(uint64_t *seed)
{
    sample_rational(truth, seed, 100);
    exact_scale(truth, 10, random_between(seed, -30, 30));
    written.length = 0;
    exact_print(&written, truth);
    if (!HOLDS(parses(text_string(&written))) || !HOLDS(mpq_equal(q, truth)))
        return false;

    const uint64_t significand = random_bits(seed) >> random_between(seed, 1, 63);
    const long exponent = random_between(seed, -30, 30);
    mpq_set_si(truth, -(long)significand, 1);
    exact_scale(truth, 10, exponent);
    written.length = 0;
    exact_print(&written, truth);
    const size_t half = written.length;
    exact_print_short(&written, true, significand, exponent);
    return HOLDS(written.length == 2 * half) &&
           HOLDS(memcmp(written.data, written.data + half, half) == 0);
}

static bool integers_print_like_printf(uint64_t *seed)
{
    const uint64_t n = random_bits(seed) >> random_between(seed, 0, 63);
    char ours[DIGITS_WORD_SIZE + 1] = {0}, exponent[DIGITS_EXPONENT_SIZE + 1] = {0}, theirs[32];
    snprintf(theirs, sizeof theirs, "%lu", (unsigned long)n);
    if (!HOLDS(strcmp(digits_write_word(ours, n), theirs) == 0))
        return false;
    const long power = (long)(n / 2) * (n % 2 ? 1 : -1);
    digits_write_exponent(exponent, power);
    snprintf(theirs, sizeof theirs, "e%+03ld", power);
    return HOLDS(strcmp(exponent, theirs) == 0);
}

static void examples(void)
{
    static const char *const shown[][2] = {{"6250.0", "6250"},
                                           {"25e-4", "0.0025"},
                                           {"1/4e9", "2.5e-10"},
                                           {"-2/6", "-1/3"},
                                           {"-0.0", "0"},
                                           {"0x1.8p-3", "0.1875"},
                                           {"0e999999999999999999999", "0"},
                                           {"1e5000", "1e+5000"},
                                           {"0.1e-4999", "1e-5000"}};
    bool ok = true;
    for (size_t i = 0; i < COUNT_OF(shown); i++) {
        written.length = 0;
        ok &= HOLDS(parses(shown[i][0]));
        exact_print(&written, q);
        ok &= HOLDS(strcmp(text_string(&written), shown[i][1]) == 0);
    }
    tap_ok(ok, "numbers print in their shortest exact form");

    static const char *const refused[] = {"",
                                          "1/0",
                                          "1/",
                                          "1/-3",
                                          "1/2/3",
                                          "inf",
                                          "nan",
                                          "1 ",
                                          "1,5",
                                          "1.1e5000",
                                          "9e-5001",
                                          "1e999999999",
                                          "1e-99999999999999999999",
                                          "0x1p99999999999",
                                          "1e4000/1e-4000"};
    ok = true;
    for (size_t i = 0; i < COUNT_OF(refused); i++)
        ok &= HOLDS(!parses(refused[i]));
    tap_ok(ok, "what is malformed or out of range is refused");
}

int main(void)
{
    thread_enter();
    mpq_inits(q, truth, NULL);
    tap_plan(6);
    property("decimal and hex literals are read exactly", 5000, literals_are_exact);
    property("scanning stops where strtod does", 30000, scanning_stops_like_strtod);
    property("printed rationals read back", 5000, printing_reads_back);
    property("integers and exponents print as printf has them", 20000, integers_print_like_printf);
    examples();
    mpq_clears(q, truth, NULL);
    text_clear(&written);
    return 0;
}
