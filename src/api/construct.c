/* Public problems, from options and JSON. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "api/worker.h"
#include "base/memory.h"
#include "model/build.h"

/* The one option that is no part of a JSON problem. */
static const char FLOAT_OPTION[] = "float";

static bool read_options(settings *out, const char *const *options, fault *error)
{
    for (; options && options[0]; options += 2) {
        const char *name = options[0] + (strncmp(options[0], "--", 2) == 0 ? 2 : 0);
        if (strcmp(name, FLOAT_OPTION) != 0 && !key_find(PROBLEM_KEYS, name, error))
            return false;
        if (!options[1])
            return FAIL(error, FAULT_INPUT, "option %s has no value", name);
        settings_add(out, name, options[1]);
    }
    return true;
}

static bool read_json(settings *out, const char *json, fault *error)
{
    json_object *object = NULL;
    const bool ok = !json || (json_load_text(&object, json, strlen(json), error) &&
                              problem_from_json(out, object, error));
    json_object_put(object);
    return ok;
}

static bool take_format(const float_format **out, settings *given, fault *error)
{
    const float_format *const formats[] = {&BINARY32, &BINARY64, &BINARY128};
    const char *const names[] = {BINARY32.name, BINARY64.name, BINARY128.name, NULL};
    int choice = -1;
    if (!settings_choice(&choice, given, FLOAT_OPTION, names, error))
        return false;
    settings_remove(given, FLOAT_OPTION);
    *out = choice < 0 ? NULL : formats[choice];
    return true;
}

static problem *read_problem(const char *const *options, const char *json, fault *error)
{
    settings all = {0};
    settings changes = {0};
    const float_format *format = NULL;
    problem *p = NULL;
    if (read_json(&all, json, error) && read_options(&changes, options, error) &&
        take_format(&format, &changes, error)) {
        problem_override(&all, &changes);
        p = problem_new(&all, format, error);
    }
    settings_clear(&all);
    settings_clear(&changes);
    return p;
}

static orthoref_problem *wrap(problem *exact)
{
    orthoref_problem *p = memory_new(1, sizeof *p);
    p->exact = exact;
    pthread_mutex_init(&p->lock, NULL);
    mpq_t wall;
    mpq_init(wall);
    for (int axis = 0; axis < exact->dim; axis++) {
        mpq_set(wall, exact->axes[axis].length);
        const bool finite = round_to_format(wall, &BINARY64);
        p->wall[axis] = finite ? mpq_get_d(wall) : HUGE_VAL;
        p->outside[axis] = finite && mpq_cmp(wall, exact->axes[axis].length) > 0;
    }
    mpq_clear(wall);
    return p;
}

int orthoref_problem_new(orthoref_problem **out, const char *const *options, const char *json)
{
    call c;
    call_begin(&c);
    if (!call_needs(&c, out, "out"))
        return call_end(&c, false);
    problem *exact = read_problem(options, json, &c.error);
    *out = exact ? wrap(exact) : NULL;
    return call_end(&c, exact != NULL);
}

void orthoref_problem_free(orthoref_problem *p)
{
    if (!p)
        return;
    while (p->idle) {
        worker *w = p->idle;
        p->idle = w->next;
        worker_free(w);
    }
    pthread_mutex_destroy(&p->lock);
    problem_free(p->exact);
    free(p);
}

int orthoref_problem_dim(const orthoref_problem *p)
{
    return p ? p->exact->dim : 0;
}
