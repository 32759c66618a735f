#include "table/columns.h"
#include "write/output.h"
#include "write/table.h"

static void put_provenance(text *out, const job *j)
{
    text_put(out, "# format: " TABLE_FORMAT_VERSION "\n# problem: ");
    job_put_problem(out, j);
    text_put(out, "\n# request: ");
    job_put_request(out, j);
    text_put_char(out, '\n');
}

static void put_header(text *out, const job *j)
{
    column columns[TABLE_MAX_COLUMNS];
    const size_t count = table_columns(columns, j->problem, j->request);
    for (size_t i = 0; i < count; i++)
        text_format(out, "%s%c", columns[i].name, i + 1 < count ? ',' : '\n');
}

static bool take(void *file, const char *lines, size_t length, uint64_t rows, fault *error)
{
    (void)rows;
    return file_write(file, lines, length, error);
}

static bool write_csv(table_target *target, const job *j, fault *error)
{
    text head = {0};
    if (j->request->shard == 1 && target->provenance)
        put_provenance(&head, j);
    if (j->request->shard == 1)
        put_header(&head, j);
    const table_sink sink = {take, target->file, NULL};
    const bool ok = file_write(target->file, head.data, head.length, error) &&
                    write_rows(target, j->problem, j->request, &sink, error);
    text_clear(&head);
    return ok;
}

const table_format FORMAT_CSV = {"csv", NULL, write_csv};
