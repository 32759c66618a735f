/* The problem and request of a JSON table are enough to write it again, byte for byte. */
#include <stdlib.h>

#include "../support/tap.h"
#include "base/memory.h"
#include "base/threads.h"
#include "write/table.h"

/* With single quotes for double ones. */
static const char *const JOBS[] = {
    "{'problem': {'case': 3, 'anisotropy': '3,7'}, 'request': {'command': 'field', 'cells': "
    "[2, 1, 3], 'average': true, 'flux': true, 'tstar': '1/3:2:3 log, INF', 'normalize': true}}",
    "{'problem': {'term': '-gaussian(1/300, 0.1)', 'dim': 1}, 'request': {'command': 'field', "
    "'at': [0.001, '1/700'], 'time': '0:1:4', 'float': 'binary32', 'hex': true, 'round': 'up'}}",
    "{'problem': {'case': 2, 'dim': 2}, 'request': {'command': 'field', 'digits': 9, "
    "'points': ['y,t,x', '0.001,inf,1/300', '0,5e3,0.01']}}",
    "{'problem': {'case': 4}, 'request': {'command': 'moments', 'time': [0, 1e4], 'terms': 2e1, "
    "'method': 'series', 'explain': true, 'hex': false}}",
    "{'problem': {'case': 3}, 'request': {'command': 'coefficients', 'terms': 3, 'digits': 45}}",
};

/* The table for the problem and request in some JSON; NULL if it is refused. */
static char *table_of(const char *json, fault *error)
{
    json_object *top = NULL;
    job j = {0};
    char *table = NULL;
    size_t length = 0;
    table_target target = {.file = open_memstream(&table, &length)};
    const bool ok = json_load_text(&top, json, strlen(json), error) &&
                    job_from_json(&j, json_object_object_get(top, "problem"),
                                  json_object_object_get(top, "request"), error) &&
                    write_table(&target, &FORMAT_JSON, &j, error);
    fclose(target.file);
    job_clear(&j);
    json_object_put(top);
    if (ok && target.rows > 0)
        return table;
    free(table);
    return NULL;
}

int main(void)
{
    thread_enter();
    tap_plan((int)COUNT_OF(JOBS));
    for (size_t i = 0; i < COUNT_OF(JOBS); i++) {
        fault error = {0};
        char *json = memory_copy_string(JOBS[i]);
        for (char *quote; (quote = strchr(json, '\''));)
            *quote = '"';
        char *first = table_of(json, &error);
        char *second = first ? table_of(first, &error) : NULL;
        if (!tap_ok(second && strcmp(first, second) == 0, "%s", JOBS[i]))
            printf("# %s\n", error.message);
        free(json);
        free(first);
        free(second);
    }
    mpfr_free_cache();
    return 0;
}
