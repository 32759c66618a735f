/* A problem described: its parameters, time scales and steady state. */
#ifndef WRITE_INFO_H
#define WRITE_INFO_H

#include "model/settings.h"

/* For people, or as JSON. A number that no decimal gives exactly is rounded to `digits`. */
bool info_put(text *out, const settings *given, bool json, long digits, fault *error);

#endif
