#include "model/medium.h"

#include "model/tensor.h"

enum {
    TENSOR_ENTRIES = 6
};

const char *const HEAT_OPTIONS[] = {"conductivity", "density", "heat-capacity", NULL};

bool medium_is_heat(const settings *s)
{
    for (const char *const *name = HEAT_OPTIONS; *name; name++)
        if (settings_get(s, *name))
            return true;
    return false;
}

bool medium_is_tensor(const settings *s)
{
    return setting_length(s, "diffusivity") == TENSOR_ENTRIES ||
           setting_length(s, "conductivity") == TENSOR_ENTRIES;
}

static const char *main_option(const draft *d)
{
    return medium_is_heat(d->given) ? "conductivity" : "diffusivity";
}

static bool check_heat_options(const draft *d)
{
    for (const char *const *name = HEAT_OPTIONS; *name; name++)
        if (!settings_exclude(d->given, "diffusivity", *name,
                              "the heat options give the diffusivity", d->error))
            return false;
    for (const char *const *name = HEAT_OPTIONS; *name; name++)
        if (!settings_get(d->given, *name))
            return FAIL(d->error, FAULT_INPUT,
                        "--%s is missing: --conductivity, --density and --heat-capacity go "
                        "together",
                        *name);
    return true;
}

static bool read_tensor(problem *p, const draft *d, const char *name)
{
    const char *value = settings_get(d->given, name);
    numbers list = {0};
    const bool parsed = numbers_parse(&list, value, TENSOR_ENTRIES, d->format, d->error);
    for (int row = 0; parsed && row < p->dim; row++) {
        mpq_set(p->axes[row].diffusivity, &list.values[row]);
        for (int column = row + 1; column < p->dim; column++)
            mpq_set(p->cross[row + column - 1], &list.values[MAX_DIM + row + column - 1]);
    }
    numbers_clear(&list);
    return (parsed && tensor_check(p, d->error)) || setting_blame(d->error, name, value);
}

static bool read_entries(problem *p, const draft *d)
{
    const char *name = main_option(d);
    const size_t count = setting_length(d->given, name);
    if (count == TENSOR_ENTRIES)
        return read_tensor(p, d, name);
    if (count > MAX_DIM)
        return REFUSE(d->error, d->given, name,
                      "expected one value, one for each axis, or the six of a tensor "
                      "(xx,yy,zz,xy,xz,yz); this has %zu",
                      count);
    numbers list = {0};
    const bool ok = draft_axes(&list, d, name, 0, SIGN_NOT_NEGATIVE);
    for (int a = 0; ok && a < p->dim; a++)
        mpq_set(p->axes[a].diffusivity, &list.values[a]);
    numbers_clear(&list);
    return ok;
}

static bool divide_by(problem *p, const draft *d, const char *name)
{
    mpq_t divisor;
    mpq_init(divisor);
    const bool ok = draft_number(divisor, d, name, SIGN_POSITIVE);
    for (int a = 0; ok && a < MAX_DIM; a++) {
        mpq_div(p->axes[a].diffusivity, p->axes[a].diffusivity, divisor);
        mpq_div(p->cross[a], p->cross[a], divisor);
    }
    mpq_clear(divisor);
    return ok;
}

static bool apply_anisotropy(problem *p, const draft *d)
{
    if (p->dim == 1)
        return REFUSE(d->error, d->given, "anisotropy", "does not apply with --dim 1");
    if (setting_length(d->given, main_option(d)) > 1)
        return REFUSE(d->error, d->given, "anisotropy",
                      "gives Dy and Dz from Dx, so --%s must be one value", main_option(d));
    numbers ratios = {0};
    const bool ok = draft_axes(&ratios, d, "anisotropy", 1, SIGN_POSITIVE);
    for (int a = 1; ok && a < p->dim; a++)
        mpq_div(p->axes[a].diffusivity, p->axes[0].diffusivity, &ratios.values[a - 1]);
    numbers_clear(&ratios);
    return ok;
}

bool medium_read(problem *p, const draft *d)
{
    const bool heat = medium_is_heat(d->given);
    if ((heat && !check_heat_options(d)) || !read_entries(p, d))
        return false;
    if (heat && !(divide_by(p, d, "density") && divide_by(p, d, "heat-capacity")))
        return false;
    return !settings_get(d->given, "anisotropy") || apply_anisotropy(p, d);
}

bool medium_suits_source(const problem *p, const draft *d)
{
    if (!problem_is_tilted(p))
        return true;
    if (p->walls != WALLS_NONE)
        return REFUSE(d->error, d->given, main_option(d),
                      "with off-diagonal entries the principal axes are not those of the box, so "
                      "the problem does not separate; a point source is solved with --walls none");
    for (int a = 0; a < p->dim; a++)
        for (size_t i = 0; i < p->axes[a].profile_count; i++)
            if (p->axes[a].profiles[i].kind != PROFILE_POINT)
                return REFUSE(
                    d->error, d->given, main_option(d),
                    "with off-diagonal entries only point sources are solved, since "
                    "other shapes do not separate; use --case delta, or terms of point()");
    return true;
}
