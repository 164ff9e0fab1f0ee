#include "model/weekly/sheets/cells/sheet_set.h"

#include "model/weekly/sheets/cells/sheet_text.h"

#include <string.h>
#include <strings.h>

bool is_workbook_name(const char *name) {
    return *name != '~' && text_has_any_suffix(name, ".xlsx .xlsm");
}

static bool read_in(const SheetSet *set, const char *inner, Source *source, Diag *diag) {
    if (set->folder.archive)
        return archive_member(set->pool, set->folder.archive, inner, source, diag);
    return file_read(set->pool, path_join(set->pool, set->folder.path, inner), source, diag);
}

static const char *without_ending(Pool *pool, const char *name) {
    const char *dot = strrchr(name, '.');
    if (!dot)
        return name;
    return text_copy(pool, name, (size_t)(dot - name));
}

/* A sheet that cannot be read is told of only if it is needed. */
bool sheet_set_add_workbook(SheetSet *set, const Archive *archive, bool is_optional, Diag *diag) {
    Pool *pool = set->pool;
    Workbook *book = NEW(pool, Workbook, 1);
    if (!workbook_open(pool, archive, book, diag))
        return false;
    const char *file = path_name(pool, archive->source.path);
    const int first = set->count;
    int visible = 0;
    for (const WorkbookSheet *part = book->sheets; part && part < book->sheets + book->sheet_count; part++) {
        Sheet sheet = {.name = part->name,
                       .full_name = text_format(pool, "%s/%s", file, part->name),
                       .book = book,
                       .part = part,
                       .is_optional = is_optional,
                       .role = NO_ROLE};
        sheet.is_faulty = !workbook_cells(pool, book, part, &sheet.cells, &(Diag){0});
        sheet.path = sheet.cells.path;
        if (sheet.cells.count == 0 && !sheet.is_faulty)
            continue;
        visible += !part->is_hidden;
        *PUSH(pool, set->items, set->count) = sheet;
    }
    for (int i = first; visible == 1 && i < set->count; i++)
        if (!set->items[i].part->is_hidden)
            set->items[i].file_stem = without_ending(pool, file);
    return true;
}

static bool has_events_file(TextList names) {
    for (int i = 0; i < names.count; i++)
        if (strcasecmp(names.items[i], DATASET_FILE_NAMES[EVENTS_CSV]) == 0)
            return true;
    return false;
}

static bool add_workbook_file(SheetSet *set, const char *inner, Diag *diag) {
    const bool is_optional = has_events_file(set->folder.names);
    Diag lenient = diag_begin_lenient(diag);
    Diag *heard = diag;
    if (is_optional)
        heard = &lenient;
    Archive *archive = NEW(set->pool, Archive, 1);
    Source source;
    const bool ok = read_in(set, inner, &source, heard) && archive_open(set->pool, &source, archive, heard) &&
                    sheet_set_add_workbook(set, archive, is_optional, heard);
    diag_end_lenient(diag, &lenient);
    return ok || is_optional;
}

static bool begins_like_ours(const char *name) {
    for (int i = 0; i < DATASET_FILE_COUNT; i++)
        if (strncasecmp(name, DATASET_FILE_NAMES[i], strcspn(DATASET_FILE_NAMES[i], ".") - 1) == 0)
            return true;
    return false;
}

static bool add_file(SheetSet *set, const char *inner, Diag *diag) {
    Pool *pool = set->pool;
    const char *name = path_name(pool, inner), *path = path_join(pool, set->folder.path, inner);
    if (*name == '~' || strncasecmp(name, "readme", 6) == 0 || strncasecmp(name, "licen", 5) == 0)
        return true;
    if (strcasecmp(name, DATASET_FILE_NAMES[DATASET_CONF]) == 0 && !set->conf.bytes)
        return read_in(set, inner, &set->conf, diag);
    if (is_workbook_name(name))
        return add_workbook_file(set, inner, diag);
    if (text_has_any_suffix(name, ".xls .ods .numbers"))
        diag_notice(diag, IN_FILE(path), "this workbook is not read; save it as .xlsx");
    else if (text_has_suffix(name, ".csv") ||
             (text_has_any_suffix(name, ".tsv .tab .txt") && !path_is_folder(path)))
        *PUSH(pool, set->items, set->count) =
            (Sheet){without_ending(pool, name), name, .path = path, .inner = inner, .role = NO_ROLE};
    else if (!path_is_folder(path) &&
             (begins_like_ours(name) || text_has_any_suffix(name, ".json .xml .dat")))
        diag_notice(diag, IN_FILE(path),
                    "this file is not read; a sheet is a .csv file, or part of an .xlsx workbook, and the "
                    "settings are in %s",
                    DATASET_FILE_NAMES[DATASET_CONF]);
    return true;
}

bool sheet_set_add_folder(SheetSet *set, Diag *diag) {
    bool ok = true;
    /* Backwards, so that events.csv comes before Events.csv. */
    for (int i = set->folder.names.count; i-- > 0;)
        ok &= add_file(set, set->folder.names.items[i], diag);
    return ok;
}

bool sheet_load(const SheetSet *set, Sheet *sheet, Diag *diag) {
    if (sheet->text.bytes)
        return true;
    Source text;
    if (sheet->is_faulty) {
        workbook_cells(set->pool, sheet->book, sheet->part, &sheet->cells, diag);
        return false;
    }
    bool ok;
    if (sheet->inner)
        ok = read_in(set, sheet->inner, &text, diag);
    else
        ok = sheet_as_csv(set, sheet, &text, diag);
    if (ok)
        sheet->text = text;
    return ok;
}
