/* The tests of the library see only what a caller sees. */
#ifndef TESTS_API_SUPPORT_H
#define TESTS_API_SUPPORT_H

#include <math.h>
#include <string.h>

#include "../support/property.h"

#include <mpfr.h>

#include "orthoref.h"

#define OPTIONS(...) ((const char *const[]){__VA_ARGS__, NULL})

static const char *const CASES[] = {"delta", "step", "gaussian", "plane"};

static inline orthoref_problem *make(const char *const *options)
{
    orthoref_problem *p = NULL;
    if (orthoref_problem_new(&p, options, NULL) != ORTHOREF_OK) {
        printf("Bail out! %s\n", orthoref_message());
        exit(EXIT_FAILURE);
    }
    return p;
}

/* A coordinate in the paper's box. */
static inline double random_coordinate(uint64_t *seed)
{
    return ldexp((double)(random_bits(seed) >> 11), -53) * 0.01;
}

static inline bool same_bits(double a, double b)
{
    return a == b && !signbit(a) == !signbit(b);
}

#endif
