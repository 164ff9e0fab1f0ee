#include "model/weekly/sheets/unused_files.h"

#include "support/csv_reader.h"
#include "support/decode.h"
#include "support/names.h"

#include <string.h>
#include <strings.h>

static bool ends_in_any(Pool *pool, const char *name, const char *endings) {
    const TextList each = text_split(pool, endings, " ");
    for (int i = 0; i < each.count; i++)
        if (text_has_suffix(name, each.items[i]))
            return true;
    return false;
}

static bool is_timetable(Pool *pool, const char *path) {
    static const CsvColumn columns[] = {{.name = "event", .required = true},
                                        {.name = "day", .required = true},
                                        {.name = "period", .required = true},
                                        {.name = "room", .required = true}};
    Source source;
    const char *text =
        file_read(pool, path, &source, &(Diag){0}) ? decode(pool, &source, (Encoding){0}, &(Diag){0}) : NULL;
    return text && csv_has_header(text, &CSV_TABLE(path, columns));
}

static bool looks_like_data(Pool *pool, const char *path, const char *name) {
    if (path_is_folder(path) || *name == '~' || strncasecmp(name, "readme", 6) == 0 ||
        strncasecmp(name, "licen", 5) == 0)
        return false;
    for (int i = 0; i < DATASET_FILE_COUNT; i++)
        if (strncasecmp(name, DATASET_FILE_NAMES[i], strcspn(DATASET_FILE_NAMES[i], ".") - 1) == 0)
            return true;
    return ends_in_any(pool, name, ".tsv .tab .txt .json .xml .dat") ||
           (text_has_suffix(name, ".csv") && !is_timetable(pool, path));
}

bool notice_unused_files(const char *folder, TextList present, const char *const *used, Diag *diag) {
    Pool pool = {0};
    const bool lacks_sheets = !used[EVENTS_CSV] || !used[GROUPS_CSV] || !used[ROOMS_CSV];
    bool ok = true;
    for (int i = 0; i < present.count; i++) {
        const char *name = present.items[i], *path = path_join(&pool, folder, name);
        bool is_used = false;
        for (int file = 0; file < DATASET_FILE_COUNT; file++)
            is_used |= used[file] && text_equal(used[file], name);
        const bool is_workbook = *name != '~' && ends_in_any(&pool, name, ".xlsx .xlsm .xls .ods .numbers");
        const char *nearest = names_nearest(name, NAMES_OF(&pool, DATASET_FILE_NAMES, DATASET_FILE_COUNT));
        if (is_workbook && lacks_sheets)
            ok = diag_error(
                diag, IN_FILE(path),
                "ttbench reads no workbooks; save each sheet as CSV: events.csv, groups.csv and rooms.csv");
        else if (is_workbook)
            diag_notice(diag, IN_FILE(path),
                        "this workbook is not read; to use a sheet, save it as CSV, under a name such as %s",
                        nearest);
        else if (!is_used && looks_like_data(&pool, path, name))
            diag_notice(diag, IN_FILE(path), "this file is not read; the nearest name that we know is %s",
                        nearest);
    }
    pool_free(&pool);
    return ok;
}
