/* A finite-volume solver for diffusion in the paper's cube: central differences in space, and
 * explicit Euler steps that shrink with the square of the spacing. docs/guide.md shows its order.
 *
 *     orthoref field --case step --cells 8 --average --time 0 | finite-volume 8 > result.csv
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_CELLS = 256,
    VALUE_FIELD = 4 /* t,x,y,z come before it */
};

static const double LENGTH = 0.01;
static const double DIFFUSIVITY[3] = {1e-9, 5e-10, 2.5e-10};
static const double END_TIME = 6250;

/* Reads the cell averages from orthoref's CSV, in which z runs fastest. */
static int read_start(double *c, long count)
{
    char line[512];
    for (long i = -1; i < count; i++) {
        const char *field = fgets(line, sizeof line, stdin);
        for (int k = 0; field && k < VALUE_FIELD; k++)
            field = strchr(field + 1, ',');
        if (!field)
            return 0;
        if (i >= 0)
            c[i] = strtod(field + 1, NULL);
    }
    return 1;
}

/* Mass crosses each inner face, and none crosses a wall. */
static void step(double *next, const double *c, long n, double dt)
{
    const double h = LENGTH / (double)n;
    const long stride[3] = {n * n, n, 1};
    memcpy(next, c, (size_t)(n * n * n) * sizeof *c);
    for (int axis = 0; axis < 3; axis++)
        for (long i = 0; i < n * n * n; i++) {
            if (i / stride[axis] % n == n - 1)
                continue;
            const long j = i + stride[axis];
            const double moved = DIFFUSIVITY[axis] * dt / (h * h) * (c[i] - c[j]);
            next[i] -= moved;
            next[j] += moved;
        }
}

static void solve(double *c, double *scratch, long n)
{
    const double h = LENGTH / (double)n;
    const double stable = h * h / (2 * (DIFFUSIVITY[0] + DIFFUSIVITY[1] + DIFFUSIVITY[2]));
    const long pairs = (long)ceil(END_TIME / stable); /* each step is half the stable one */
    for (long k = 0; k < pairs; k++) {
        step(scratch, c, n, END_TIME / (double)(2 * pairs));
        step(c, scratch, n, END_TIME / (double)(2 * pairs));
    }
}

static double centre(long index, long n)
{
    return ((double)index + 0.5) * LENGTH / (double)n;
}

int main(int argc, char **argv)
{
    const long n = argc == 2 ? strtol(argv[1], NULL, 10) : 0;
    const long count = n >= 1 && n <= MAX_CELLS ? n * n * n : 0;
    double *c = count ? calloc(2 * (size_t)count, sizeof *c) : NULL;
    if (!c || !read_start(c, count)) {
        fputs("usage: orthoref field PROBLEM --cells N --average --time 0 | finite-volume N\n",
              stderr);
        free(c);
        return EXIT_FAILURE;
    }
    solve(c, c + count, n);
    puts("t,x,y,z,c");
    for (long i = 0; i < count; i++)
        printf("%g,%.17g,%.17g,%.17g,%.17g\n", END_TIME, centre(i / (n * n), n),
               centre(i / n % n, n), centre(i % n, n), c[i]);
    free(c);
    return EXIT_SUCCESS;
}
