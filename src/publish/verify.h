/* Verification of stored tables and archives. */
#ifndef PUBLISH_VERIFY_H
#define PUBLISH_VERIFY_H

#include "publish/findings.h"
#include "publish/stored.h"
#include "table/generate.h"

/* Set the first two members and zero the rest. */
typedef struct {
    FILE *report;
    int threads;
    uint64_t tables;   /* that were confirmed */
    tally confirmed;   /* their values */
    bool explained;    /* one of them has the columns of --explain */
    uint64_t failures; /* files with findings */
} verifier;

/* Damage and wrong values go to the report and count as failures. False means that the table or
 * archive could not be judged. */
bool verify_path(verifier *v, const char *path, fault *error);
bool verify_archive(verifier *v, const char *folder, fault *error);

/* Prints the totals. */
void verify_summarize(const verifier *v);

/* Checks a table, and its entry in a manifest unless that is NULL. Faults do not name the file. */
bool verify_table(verifier *v, findings *found, stored *table, json_object *entry, fault *error);

/* Ends the report on one file. */
void verify_conclude(verifier *v, const findings *found);

#endif
