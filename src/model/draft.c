#include "model/draft.h"

#include "model/product.h"

size_t setting_length(const settings *s, const char *name)
{
    const char *value = settings_get(s, name);
    return value ? span_count(span_of(value), ',') : 0;
}

static bool check_sign(const mpq_t q, const draft *d, const char *name, sign_rule rule)
{
    if (rule == SIGN_POSITIVE && mpq_sgn(q) == 0 && d->format)
        return REFUSE(d->error, d->given, name, "must be positive, also when rounded to %s",
                      d->format->name);
    if (rule == SIGN_POSITIVE && mpq_sgn(q) <= 0)
        return REFUSE(d->error, d->given, name, "must be positive");
    if (rule == SIGN_NOT_NEGATIVE && mpq_sgn(q) < 0)
        return REFUSE(d->error, d->given, name, "must be zero or positive");
    return true;
}

bool draft_number(mpq_t out, const draft *d, const char *name, sign_rule rule)
{
    const char *value = settings_get(d->given, name);
    if (!number_parse(out, span_of(value), d->format, d->error))
        return setting_blame(d->error, name, value);
    return check_sign(out, d, name, rule);
}

bool draft_axes(numbers *out, const draft *d, const char *name, int first, sign_rule rule)
{
    const char *value = settings_get(d->given, name);
    const size_t wanted = (size_t)(d->dim - first);
    const size_t count = setting_length(d->given, name);
    if (count > 1 && (count < wanted || count > (size_t)(MAX_DIM - first)))
        return REFUSE(d->error, d->given, name,
                      "expected one value, or one for each of the axes %.*s; this has %zu",
                      (int)wanted, &AXIS_NAMES[first], count);
    numbers list = {0};
    bool ok = numbers_parse(&list, value, MAX_DIM, d->format, d->error) ||
              setting_blame(d->error, name, value);
    numbers_reset(out, wanted);
    for (size_t i = 0; ok && i < wanted; i++) {
        mpq_set(&out->values[i], &list.values[count > 1 ? i : 0]);
        ok = check_sign(&out->values[i], d, name, rule);
    }
    numbers_clear(&list);
    return ok;
}
