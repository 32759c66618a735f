/* Options given beside a problem file. */
#include "model/build.h"

#include "model/medium.h"
#include "model/preset.h"

/* Cuts a value at the nth `mark`, which stays if `keep`. */
static void cut(char *value, char mark, int64_t n, bool keep)
{
    for (; *value; value++) {
        if (*value == mark && --n == 0) {
            value[keep] = '\0';
            return;
        }
    }
}

static void displace_source(settings *base, const settings *changes)
{
    if (!settings_get(changes, "case") && !settings_get(changes, "term"))
        return;
    settings_remove(base, "case");
    settings_remove(base, "term");
    for (const char *const *name = CASE_OPTIONS; *name; name++)
        if (!case_takes(case_of(changes), *name))
            settings_remove(base, *name);
}

static void displace_medium(settings *base, const settings *changes)
{
    if (settings_get(changes, "diffusivity"))
        for (const char *const *name = HEAT_OPTIONS; *name; name++)
            settings_remove(base, *name);
    if (medium_is_heat(changes))
        settings_remove(base, "diffusivity");
    if (setting_length(changes, "diffusivity") > 1 || setting_length(changes, "conductivity") > 1)
        settings_remove(base, "anisotropy");
    for (size_t i = 0; settings_get(changes, "anisotropy") && i < base->count; i++) {
        const setting *item = &base->items[i];
        if (strcmp(item->name, "diffusivity") == 0 || strcmp(item->name, "conductivity") == 0)
            cut(item->value, ',', 1, false);
    }
}

/* Lists drop their last values by themselves. */
static void displace_axes(settings *base, const settings *changes)
{
    int64_t dim = MAX_DIM;
    fault ignored;
    settings_integer(&dim, changes, "dim", 1, MAX_DIM, &ignored);
    if (dim == 1) {
        settings_remove(base, "anisotropy");
        settings_remove(base, "kappa");
    }
    for (size_t i = 0; dim < MAX_DIM && i < base->count; i++)
        if (strcmp(base->items[i].name, "term") == 0)
            cut(base->items[i].value, ')', dim, true);
}

void problem_override(settings *base, const settings *changes)
{
    displace_source(base, changes);
    displace_medium(base, changes);
    displace_axes(base, changes);
    for (size_t i = 0; i < changes->count; i++)
        settings_remove(base, changes->items[i].name);
    settings_add_all(base, changes);
}
