#include "publish/verify.h"

#include <inttypes.h>
#include <sys/stat.h>

#include "publish/folder.h"

void verify_conclude(verifier *v, const findings *found)
{
    if (found->count > 0) {
        v->failures++;
        fprintf(v->report, "%s: FAILED", found->path);
        if (found->count > FINDINGS_SHOWN)
            fprintf(v->report, ", with %" PRIu64 " more findings", found->count - FINDINGS_SHOWN);
        fputc('\n', v->report);
    }
    fflush(v->report);
}

bool verify_path(verifier *v, const char *path, fault *error)
{
    struct stat status;
    if (strcmp(path, "-") != 0 && stat(path, &status) == 0 && S_ISDIR(status.st_mode))
        return verify_archive(v, path, error);
    findings found = {.report = v->report, .path = path};
    stored *table = stored_open_path(path, error);
    const bool ok = table && verify_table(v, &found, table, NULL, error);
    stored_close(table);
    verify_conclude(v, &found);
    if (!ok)
        fault_prefix(error, "%s", path);
    return ok;
}

static void print_count(const verifier *v, uint64_t count, const char *how)
{
    if (count > 0)
        fprintf(v->report, "%10" PRIu64 " %s\n", count, how);
}

void verify_summarize(const verifier *v)
{
    const tally *t = &v->confirmed;
    if (v->tables > 0)
        fprintf(v->report, "Values confirmed, with their bounds, in %" PRIu64 " table%s:\n",
                v->tables, v->tables == 1 ? "" : "s");
    print_count(v, t->series, "by the series, where auto takes images");
    print_count(v, t->images, "by images, where auto takes the series");
    print_count(v, t->mixed, "by series and images, each on the axes where auto takes the other");
    print_count(v, t->automatic,
                "by auto's own method on some axis: the other is too costly or does not exist");
    print_count(v, t->closed_form, "by a closed form, which needs neither method");
    if (v->explained)
        fputs("The columns of --explain tell how a table was made, and were not checked.\n",
              v->report);
    if (v->failures > 0)
        fprintf(v->report, "FAILED: %" PRIu64 " file%s damaged, wrong or out of place.\n",
                v->failures, v->failures == 1 ? " is" : "s are");
}
