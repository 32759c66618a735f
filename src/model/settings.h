/* Settings: option names with their text, in order, such as "length" -> "1,2,0.3". The command
 * line, JSON and the library all describe a problem or a request this way. `settings s = {0}` is
 * empty. Errors name a setting as its option: "--length 1x: ...". */
#ifndef MODEL_SETTINGS_H
#define MODEL_SETTINGS_H

#include <stdint.h>

#include <gmp.h>

#include "base/text.h"

/* The value of a flag that is set. */
#define SETTING_ON "true"

typedef struct {
    char *name; /* without dashes */
    char *value;
} setting;

typedef struct {
    setting *items;
    size_t count;
    size_t capacity;
} settings;

void settings_clear(settings *s);

/* Both copy the text. `add` repeats a name ("term", "at"); `set` replaces it. */
void settings_add(settings *s, const char *name, const char *value);
void settings_set(settings *s, const char *name, const char *value);
void settings_add_all(settings *s, const settings *more);
void settings_remove(settings *s, const char *name);

/* The last value of that name, or NULL. */
const char *settings_get(const settings *s, const char *name);
size_t settings_count(const settings *s, const char *name);

/* Puts "--name value" before the fault's message. */
void setting_prefix(fault *error, const char *name, const char *value);

/* The same, for `return setting_blame(...)`. */
static inline bool setting_blame(fault *error, const char *name, const char *value)
{
    setting_prefix(error, name, value);
    return false;
}

/* For `return REFUSE(error, settings, name, format, ...)`, about a setting that is present. */
#define REFUSE(error, s, name, ...)                                                                \
    (fault_set(error, FAULT_INPUT, __VA_ARGS__), setting_blame(error, name, settings_get(s, name)))

/* Each of these leaves *out alone if the name is absent. A choice is an index into `names`, which
 * ends with NULL. */
bool settings_integer(int64_t *out, const settings *s, const char *name, int64_t least,
                      int64_t most, fault *error);
bool settings_number(mpq_t out, const settings *s, const char *name, fault *error);
bool settings_choice(int *out, const settings *s, const char *name, const char *const *names,
                     fault *error);

/* Refuses two options together, giving the reason. */
bool settings_exclude(const settings *s, const char *one, const char *other, const char *reason,
                      fault *error);

#endif
