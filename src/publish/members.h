/* Looking into JSON of unknown shape. Each function takes any value, NULL too, and treats one of
 * the wrong type as absent. Results are borrowed. */
#ifndef PUBLISH_MEMBERS_H
#define PUBLISH_MEMBERS_H

#include <json_object_iterator.h>

#include "model/json.h"

json_object *member(json_object *object, const char *name);

/* The text of a string or number, or "". */
const char *member_text(json_object *object, const char *name);

/* For a member that is an array. */
size_t member_length(json_object *object, const char *name);
json_object *member_at(json_object *object, const char *name, size_t index);

/* for (member_walk m = members_of(object); members_next(&m);) */
typedef struct {
    struct json_object_iterator next;
    int left;
    const char *key;
    json_object *value;
} member_walk;

member_walk members_of(json_object *object);
bool members_next(member_walk *walk);

/* Equal but for the order of keys and the spelling of numbers. */
bool same_json(json_object *a, json_object *b);

/* Accepts `known`, such as "orthoref-table/1". A later version gives FAULT_LIMIT. */
bool format_check(const char *found, const char *known, fault *error);

#endif
