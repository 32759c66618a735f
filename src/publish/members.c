#include "publish/members.h"

#include <stdlib.h>

#include "publish/findings.h"
#include "publish/spelling.h"

json_object *member(json_object *object, const char *name)
{
    return json_object_is_type(object, json_type_object) ? json_object_object_get(object, name)
                                                         : NULL;
}

const char *member_text(json_object *object, const char *name)
{
    const char *string = json_scalar(member(object, name));
    return string ? string : "";
}

size_t member_length(json_object *object, const char *name)
{
    json_object *array = member(object, name);
    return json_object_is_type(array, json_type_array) ? json_object_array_length(array) : 0;
}

json_object *member_at(json_object *object, const char *name, size_t index)
{
    return index < member_length(object, name)
               ? json_object_array_get_idx(member(object, name), index)
               : NULL;
}

member_walk members_of(json_object *object)
{
    if (!json_object_is_type(object, json_type_object))
        return (member_walk){.left = 0};
    return (member_walk){.next = json_object_iter_begin(object),
                         .left = json_object_object_length(object)};
}

bool members_next(member_walk *walk)
{
    if (walk->left == 0)
        return false;
    walk->left--;
    walk->key = json_object_iter_peek_name(&walk->next);
    walk->value = json_object_iter_peek_value(&walk->next);
    json_object_iter_next(&walk->next);
    return true;
}

static bool same_array(json_object *a, json_object *b)
{
    const size_t length = json_object_array_length(a);
    bool same = length == json_object_array_length(b);
    for (size_t i = 0; same && i < length; i++)
        same = same_json(json_object_array_get_idx(a, i), json_object_array_get_idx(b, i));
    return same;
}

static bool same_object(json_object *a, json_object *b)
{
    bool same = json_object_object_length(a) == json_object_object_length(b);
    json_object *other;
    for (member_walk m = members_of(a); same && members_next(&m);)
        same = json_object_object_get_ex(b, m.key, &other) && same_json(m.value, other);
    return same;
}

bool same_json(json_object *a, json_object *b)
{
    if (json_scalar(a) && json_scalar(b))
        return same_number(span_of(json_scalar(a)), span_of(json_scalar(b)));
    if (json_object_get_type(a) != json_object_get_type(b))
        return false;
    if (json_object_is_type(a, json_type_array))
        return same_array(a, b);
    return json_object_is_type(a, json_type_object) ? same_object(a, b) : json_object_equal(a, b);
}

bool format_check(const char *found, const char *known, fault *error)
{
    if (strcmp(found, known) == 0)
        return true;
    const size_t stem = strcspn(known, "/") + 1;
    if (strncmp(found, known, stem) == 0 && strtod(found + stem, NULL) > strtod(known + stem, NULL))
        return FAIL(error, FAULT_LIMIT,
                    "the format %s is newer than %s, which this release reads; install a later "
                    "orthoref",
                    excerpt_of_string(found).text, known);
    if (!*found)
        return FAIL(error, FAULT_INPUT, "it does not state its format; expected %s", known);
    return FAIL(error, FAULT_INPUT, "the format is '%s'; expected %s",
                excerpt_of_string(found).text, known);
}
