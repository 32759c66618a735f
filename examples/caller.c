/* The paper's Gaussian case from C: a value to 50 digits, and a cell average as a double.
 *
 *     cc caller.c $(pkg-config --cflags --libs orthoref mpfr) && ./a.out */
#include <stdio.h>
#include <stdlib.h>

#include <mpfr.h>
#include <orthoref.h>

static void check(int status)
{
    if (status != ORTHOREF_OK) {
        fprintf(stderr, "%s\n", orthoref_message());
        exit(EXIT_FAILURE);
    }
}

int main(void)
{
    const char *const options[] = {"case", "gaussian", NULL};
    orthoref_problem *p = NULL;
    check(orthoref_problem_new(&p, options, NULL));

    mpfr_t c;
    mpfr_init2(c, 256);
    check(orthoref_get_mpfr_str(c, NULL, p, ORTHOREF_C, "0.002,0.0035,0.009", NULL, "6250",
                                MPFR_RNDN));
    mpfr_printf("value %.49Re\n", c);
    mpfr_clear(c);

    const double from[] = {0, 0, 0};
    const double to[] = {0.0025, 0.0025, 0.0025};
    double mean = 0;
    check(orthoref_get_d(&mean, p, ORTHOREF_C, from, to, 6250));
    printf("average %.16e\n", mean);

    orthoref_problem_free(p);
    return EXIT_SUCCESS;
}
