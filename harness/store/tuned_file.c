#include "harness/store/tuned_file.h"

#include "support/csv_reader.h"
#include "support/csv_writer.h"
#include "support/number.h"

#include <string.h>
#include <unistd.h>

const char *const TUNED_FIELD_NAMES[TUNED_FIELD_COUNT] = {
    "algorithm",       "parameters",  "runs",          "budget",  "time_limit",  "training",
    "chosen",          "defaults",    "ranges",        "at_edge", "code",        "winner",
    "confirming_runs", "winner_mean", "defaults_mean", "kept",    "failed_runs", "formulations"};

static void put_row(FILE *out, const char *const *fields) {
    for (int i = 0; i < TUNED_FIELD_COUNT; i++)
        csv_put(out, fields[i], i + 1 < TUNED_FIELD_COUNT ? ',' : '\n');
}

bool tuned_save(const char *path, TunedList list, Diag *diag) {
    if (list.count == 0)
        return !path_exists(path) || unlink(path) == 0 || diag_errno(diag, path, "remove the file");
    Pool pool = {0};
    Buffer buffer;
    FILE *out = buffer_open(&buffer);
    put_row(out, TUNED_FIELD_NAMES);
    for (int i = 0; i < list.count; i++)
        put_row(out, list.items[i].fields);
    const char *text = buffer_close(&buffer, &pool);
    const bool ok = folder_make(path_folder(&pool, path), diag) && file_write_text(path, text, diag);
    pool_free(&pool);
    return ok;
}

bool tuned_load(Pool *pool, const char *path, TunedList *list, Diag *diag) {
    CsvColumn columns[TUNED_FIELD_COUNT];
    for (int i = 0; i < TUNED_FIELD_COUNT; i++)
        columns[i] = (CsvColumn){.name = TUNED_FIELD_NAMES[i], .required = i <= TUNED_CODE};
    CsvTable table = CSV_TABLE(path, columns);
    if (path_exists(path) && !csv_read_file(pool, &table, diag))
        return false;
    for (int i = 0; i < table.count; i++)
        memcpy(PUSH(pool, list->items, list->count)->fields, table.rows[i].cells, sizeof(Tuned));
    return true;
}

int tuned_failures(const Tuned *tuned) {
    int failures = 0;
    read_int((Field){tuned->fields[TUNED_FAILED_RUNS], "", NOWHERE}, 0, INT32_MAX, &failures, &(Diag){0});
    return failures;
}

bool tuned_keeps_defaults(const Tuned *tuned) {
    return text_equal(tuned->fields[TUNED_KEPT], "defaults");
}
