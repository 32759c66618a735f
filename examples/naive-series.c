/* The paper's cosine series for a point source in the middle of the cube, summed in plain doubles
 * on 5 x 5 x 5 nodes. docs/guide.md shows where that is good, and where it loses every digit.
 *
 *     naive-series 6250 > result.csv
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    NODES = 5,
    TERMS = 1000 /* far more than these times need, so every error is a rounding error */
};

static const double PI = 3.14159265358979323846;
static const double LENGTH = 0.01;
static const double DIFFUSIVITY[3] = {1e-9, 5e-10, 2.5e-10};

static double axis_factor(double x, double diffusivity, double t)
{
    double sum = 1;
    for (int n = 1; n <= TERMS; n++) {
        const double k = n * PI / LENGTH;
        sum += 2 * cos(k * LENGTH / 2) * cos(k * x) * exp(-diffusivity * k * k * t);
    }
    return sum / LENGTH;
}

int main(int argc, char **argv)
{
    const double t = argc == 2 ? strtod(argv[1], NULL) : 0;
    if (!(t > 0)) {
        fputs("usage: naive-series TIME\n", stderr);
        return EXIT_FAILURE;
    }
    puts("t,x,y,z,c");
    for (int i = 0; i < NODES * NODES * NODES; i++) {
        const int node[3] = {i / (NODES * NODES), i / NODES % NODES, i % NODES};
        double c = 1;
        printf("%.17g,", t);
        for (int axis = 0; axis < 3; axis++) {
            const double x = LENGTH * node[axis] / (NODES - 1);
            printf("%.17g,", x);
            c *= axis_factor(x, DIFFUSIVITY[axis], t);
        }
        printf("%.17g\n", c);
    }
    return EXIT_SUCCESS;
}
