/* Problems as JSON. */
#include "model/build.h"

#include "model/medium.h"
#include "model/preset.h"
#include "model/term.h"

static const key TABLE_KEYS[] = {
    {"format", KEY_WORD},     {"problem", KEY_IGNORED}, {"request", KEY_IGNORED},
    {"columns", KEY_IGNORED}, {"rows", KEY_IGNORED},    {NULL, KEY_IGNORED},
};

static const key DERIVED_KEYS[] = {
    {"diffusivity", KEY_LIST}, {"center", KEY_LIST}, {"width", KEY_LIST},
    {"variance", KEY_LIST},    {NULL, KEY_IGNORED},
};

static bool check_wrapper(json_object *object, fault *error)
{
    const char *version = json_scalar(json_object_object_get(object, "format"));
    if (version && strcmp(version, INFO_FORMAT_VERSION) == 0)
        return true;
    if (version && strcmp(version, TABLE_FORMAT_VERSION) != 0)
        return FAIL(error, FAULT_INPUT, "the format is \"%.60s\", but this release reads \"%s\"",
                    version, TABLE_FORMAT_VERSION);
    settings unused = {0};
    const bool ok = settings_from_json(&unused, object, TABLE_KEYS, error);
    settings_clear(&unused);
    return ok;
}

bool problem_from_json(settings *out, json_object *object, fault *error)
{
    json_object *inner = NULL;
    if (!json_object_object_get_ex(object, "problem", &inner))
        return settings_from_json(out, object, PROBLEM_KEYS, error);
    return check_wrapper(object, error) && settings_from_json(out, inner, PROBLEM_KEYS, error);
}

bool problem_from_path(settings *out, const char *path, fault *error)
{
    const json_stream without_rows = {.key = "rows", .skipped = "request"};
    json_object *top = NULL;
    if (!json_load_path(&top, path, &without_rows, error))
        return false;
    const bool ok = problem_from_json(out, top, error);
    if (!ok)
        fault_prefix(error, "%s", path);
    json_object_put(top);
    return ok;
}

static void add_list(settings *out, const char *name, const numbers *list)
{
    text value = {0};
    numbers_print(&value, list->values, list->count);
    if (list->count)
        settings_add(out, name, text_string(&value));
    text_clear(&value);
}

static void add_diffusivity(settings *out, const problem *p)
{
    const bool tilted = problem_is_tilted(p);
    numbers list = {0};
    numbers_reset(&list, (size_t)(tilted ? 2 * MAX_DIM : p->dim));
    for (size_t i = 0; i < list.count; i++)
        mpq_set(&list.values[i], i < MAX_DIM ? p->axes[i].diffusivity : p->cross[i - MAX_DIM]);
    add_list(out, "diffusivity", &list);
    numbers_clear(&list);
}

static void derive(settings *out, const settings *complete, const float_format *format)
{
    fault ignored;
    problem *p = problem_new(complete, format, &ignored);
    if (!p)
        return;
    if (medium_is_heat(complete) || settings_get(complete, "anisotropy"))
        add_diffusivity(out, p);
    preset c;
    preset_read(&c, p, &(draft){complete, format, p->dim, &ignored});
    add_list(out, "center", &c.center);
    add_list(out, "width", &c.width);
    add_list(out, "variance", &c.variance);
    preset_clear(&c);
    problem_free(p);
}

void problem_put_json(text *out, const settings *given, const float_format *format)
{
    settings complete = {0};
    settings canonical = {0};
    settings derived = {0};
    problem_complete(&complete, given);
    for (size_t i = 0; i < complete.count; i++) {
        const setting *item = &complete.items[i];
        text value = {0};
        if (strcmp(item->name, "term") == 0)
            term_normalize(&value, item->value);
        else
            numbers_normalize(&value, item->value);
        settings_add(&canonical, item->name, text_string(&value));
        text_clear(&value);
    }
    derive(&derived, &complete, format);
    text_put_char(out, '{');
    settings_put_json(out, &canonical, PROBLEM_KEYS);
    if (derived.count) {
        text_put(out, ", \"derived\": {");
        settings_put_json(out, &derived, DERIVED_KEYS);
        text_put_char(out, '}');
    }
    text_put_char(out, '}');
    settings_clear(&complete);
    settings_clear(&canonical);
    settings_clear(&derived);
}
