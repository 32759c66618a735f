#include "table/columns.h"
#include "write/output.h"
#include "write/table.h"

typedef struct {
    FILE *file;
    text buffer;
    bool started; /* a row has been written */
} json_rows;

static void put_row(text *out, const char *cell, const char *end)
{
    text_put(out, "    [\"");
    for (const char *comma; (comma = memchr(cell, ',', (size_t)(end - cell))); cell = comma + 1) {
        text_put_bytes(out, cell, (size_t)(comma - cell));
        text_put(out, "\", \"");
    }
    text_put_bytes(out, cell, (size_t)(end - cell));
    text_put(out, "\"]");
}

static bool take(void *context, const char *lines, size_t length, uint64_t count, fault *error)
{
    json_rows *rows = context;
    rows->buffer.length = 0;
    for (const char *end = lines + length; count > 0; count--) {
        const char *newline = memchr(lines, '\n', (size_t)(end - lines));
        text_put(&rows->buffer, rows->started ? ",\n" : "\n");
        put_row(&rows->buffer, lines, newline);
        rows->started = true;
        lines = newline + 1;
    }
    return file_write(rows->file, rows->buffer.data, rows->buffer.length, error);
}

static void put_columns(text *out, const job *j)
{
    column columns[TABLE_MAX_COLUMNS];
    const size_t count = table_columns(columns, j->problem, j->request);
    for (size_t i = 0; i < count; i++)
        text_format(out, "%s\"%s\"", i ? ", " : "[", columns[i].name);
    text_put_char(out, ']');
}

static bool write_json(table_target *target, const job *j, fault *error)
{
    static const char END[] = "\n  ]\n}\n";
    json_rows rows = {.file = target->file};
    text *head = &rows.buffer;
    text_put(head, "{\n  \"format\": \"" TABLE_FORMAT_VERSION "\",\n  \"problem\": ");
    job_put_problem(head, j);
    text_put(head, ",\n  \"request\": ");
    job_put_request(head, j);
    text_put(head, ",\n  \"columns\": ");
    put_columns(head, j);
    text_put(head, ",\n  \"rows\": [");
    const table_sink sink = {take, &rows, NULL};
    const bool ok = file_write(target->file, head->data, head->length, error) &&
                    write_rows(target, j->problem, j->request, &sink, error) &&
                    file_write(target->file, END, sizeof END - 1, error);
    text_clear(&rows.buffer);
    return ok;
}

const table_format FORMAT_JSON = {"json", NULL, write_json};
