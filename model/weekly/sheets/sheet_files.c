#include "model/weekly/sheets/sheet_files.h"

#include "model/weekly/sheets/dataset_conf.h"
#include "support/archive.h"
#include "support/csv_reader.h"
#include "support/decode.h"
#include "support/names.h"

#include <string.h>
#include <strings.h>

enum { NO_FILE = -1 };

static const char *const SHEET_NAMES[DATASET_FILE_COUNT] = {
    [DATASET_CONF] = " dataset datasetconf conf config settings week ",
    [EVENTS_CSV] = " events event lessons lectures activities sessions meetings assignments ",
    [GROUPS_CSV] = " groups group classes sections batches cohorts studentgroups curricula ",
    [ROOMS_CSV] = " rooms room classrooms venues halls ",
    [COURSES_CSV] = " courses course subjects modules ",
    [UNAVAILABLE_CSV] = " unavailable unavailability unavailabilities absences ",
    [AVAILABLE_CSV] = " available availability availabilities ",
    [LECTURERS_CSV] =
        " lecturers lecturer teachers teacher instructors instructor professors tutors staff faculty "};

typedef struct {
    Source source;
    int file;          /* the DatasetFile that its name means */
    bool has_own_name; /* it is a file, and called just as that one is */
    bool is_used;
} Candidate;

typedef struct {
    Pool *pool;
    Diag *diag;
    Candidate *items;
    int count;
} Candidates;

/* As in "Rooms", "room list" or "teacher_availability.csv". */
static int file_meant_by(Pool *pool, const char *name) {
    const TextList words = text_split(pool, text_fold(pool, name), " _-.");
    TextList kept = {0};
    for (int i = 0; i < words.count; i++)
        if (!text_is_among(words.items[i],
                           " csv xlsx xlsm list data sheet table info details master all of "))
            text_list_add(pool, &kept, words.items[i]);
    if (kept.count == 2 && text_is_among(kept.items[0], SHEET_NAMES[LECTURERS_CSV]) &&
        strstr(kept.items[1], "availab"))
        kept = (TextList){kept.items + 1, 1};
    for (int file = 0; file < DATASET_FILE_COUNT; file++)
        if (text_is_among(text_join(pool, kept, ""), SHEET_NAMES[file]))
            return file;
    return NO_FILE;
}

static bool names_workbook(const char *name) {
    return *name != '~' && text_has_any_suffix(name, ".xlsx .xlsm");
}

static int file_called(Pool *pool, const char *name) {
    if (strcasecmp(name, DATASET_FILE_NAMES[DATASET_CONF]) == 0)
        return DATASET_CONF;
    const int file = text_has_suffix(name, ".csv") ? file_meant_by(pool, name) : NO_FILE;
    return file == DATASET_CONF ? NO_FILE : file;
}

bool is_sheet_file(const char *name) {
    Pool pool = {0};
    const bool is_read = names_workbook(name) || file_called(&pool, name) != NO_FILE;
    pool_free(&pool);
    return is_read;
}

static void notice_unread(Pool *pool, const char *path, const char *name, Diag *diag) {
    const TextList known = NAMES_OF(pool, DATASET_FILE_NAMES, DATASET_FILE_COUNT);
    const char *meant = names_misspelled(name, known);
    if (meant)
        diag_notice(diag, IN_FILE(path), "this file is not read; the nearest name that we know is %s", meant);
    else
        diag_notice(diag, IN_FILE(path), "this file is not read; the names that we know are %s",
                    text_join(pool, known, ", "));
}

/* A workbook's only sheet goes by the file's name, and failing that is `fallback`. */
static bool add_workbook(Candidates *all, const Source *source, int fallback, Diag *diag) {
    Pool *pool = all->pool;
    Workbook book;
    if (!workbook_open(pool, source, &book, diag))
        return false;
    SheetCells *cells = NEW(pool, SheetCells, book.sheet_count);
    int filled = 0;
    for (int i = 0; i < book.sheet_count; i++) {
        const bool is_wanted =
            !book.sheets[i].is_hidden || file_meant_by(pool, book.sheets[i].name) != NO_FILE;
        if (is_wanted && !workbook_cells(pool, &book, &book.sheets[i], &cells[i], diag))
            return false;
        filled += cells[i].count > 0;
    }
    for (int i = 0; i < book.sheet_count; i++) {
        if (cells[i].count == 0)
            continue;
        int file = file_meant_by(pool, book.sheets[i].name);
        if (file == NO_FILE && filled == 1)
            file = fallback;
        if (file == NO_FILE)
            diag_notice(diag, IN_FILE(cells[i].path),
                        "this sheet is not read; the names that we know are events, groups, rooms, "
                        "lecturers, courses, unavailable, available and settings");
        else
            *PUSH(pool, all->items, all->count) = (Candidate){
                file == DATASET_CONF ? dataset_conf_of_sheet(pool, cells[i]) : sheet_as_csv(pool, cells[i]),
                .file = file};
    }
    return true;
}

static Candidate *take(const Candidates *all, int file, bool needs_own_name) {
    Candidate *best = NULL;
    for (Candidate *one = all->items; one && one < all->items + all->count; one++)
        if (one->file == file && !one->is_used && (one->has_own_name || !needs_own_name) &&
            (!best || one->has_own_name > best->has_own_name))
            best = one;
    if (best)
        best->is_used = true;
    return best;
}

static void choose(const Candidates *all, DatasetFiles *files) {
    Candidate *chosen[DATASET_FILE_COUNT] = {0};
    for (int file = 0; file < DATASET_FILE_COUNT; file++)
        if (file != COURSES_CSV)
            chosen[file] = take(all, file, false);
    /* Many faculties list their teaching under "courses" or "classes". */
    if (!chosen[EVENTS_CSV])
        chosen[EVENTS_CSV] = take(all, COURSES_CSV, false);
    if (!chosen[EVENTS_CSV])
        chosen[EVENTS_CSV] = take(all, GROUPS_CSV, false);
    for (int file = EVENTS_CSV; file <= ROOMS_CSV; file++)
        files->has_other_sources |=
            !chosen[file] || !chosen[file]->has_own_name || chosen[file]->file != file;
    chosen[COURSES_CSV] = take(all, COURSES_CSV, !files->has_other_sources);
    for (int file = 0; file < DATASET_FILE_COUNT; file++)
        if (chosen[file])
            files->files[file] = chosen[file]->source;
    for (const Candidate *one = all->items; one && one < all->items + all->count; one++)
        if (!one->is_used && chosen[one->file])
            diag_notice(all->diag, IN_FILE(one->source.path), "this is not read, since %s takes its place",
                        chosen[one->file]->source.path);
        else if (!one->is_used)
            diag_notice(all->diag, IN_FILE(one->source.path), "this is not read; to use it, save it as %s",
                        DATASET_FILE_NAMES[one->file]);
}

static bool read_in(Pool *pool, SheetFolder folder, const char *name, Source *source, Diag *diag) {
    if (folder.archive)
        return archive_member(pool, folder.archive, name, source, diag);
    return file_read(pool, path_join(pool, folder.path, name), source, diag);
}

static bool is_timetable(Pool *pool, SheetFolder folder, const char *name) {
    static const CsvColumn columns[] = {{.name = "event", .required = true},
                                        {.name = "day", .required = true},
                                        {.name = "period", .required = true},
                                        {.name = "room", .required = true}};
    Source source;
    const char *text = read_in(pool, folder, name, &source, &(Diag){0})
                           ? decode(pool, &source, (Encoding){0}, &(Diag){0})
                           : NULL;
    return text && csv_has_header(text, &CSV_TABLE(name, columns));
}

static bool looks_like_data(Pool *pool, SheetFolder folder, const char *name) {
    if (*name == '~' || strncasecmp(name, "readme", 6) == 0 || strncasecmp(name, "licen", 5) == 0)
        return false;
    for (int i = 0; i < DATASET_FILE_COUNT; i++)
        if (strncasecmp(name, DATASET_FILE_NAMES[i], strcspn(DATASET_FILE_NAMES[i], ".") - 1) == 0)
            return true;
    return text_has_any_suffix(name, ".tsv .tab .txt .json .xml .dat") ||
           (text_has_suffix(name, ".csv") && !is_timetable(pool, folder, name));
}

static bool has_events_file(TextList names) {
    for (int i = 0; i < names.count; i++)
        if (strcasecmp(names.items[i], DATASET_FILE_NAMES[EVENTS_CSV]) == 0)
            return true;
    return false;
}

static bool add_file(Candidates *all, SheetFolder folder, const char *inner_path) {
    Pool *pool = all->pool;
    const char *name = path_name(pool, inner_path), *path = path_join(pool, folder.path, inner_path);
    const int file = file_called(pool, name);
    Source source;
    if (file != NO_FILE) {
        if (!read_in(pool, folder, inner_path, &source, all->diag))
            return false;
        *PUSH(pool, all->items, all->count) =
            (Candidate){source, file, strcasecmp(name, DATASET_FILE_NAMES[file]) == 0, false};
    } else if (names_workbook(name)) {
        /* Beside events.csv, a workbook may be anything. */
        Diag lenient = {all->diag->stream, .hides_notices = all->diag->hides_notices, .errors_warn = true};
        Diag *diag = has_events_file(folder.names) ? &lenient : all->diag;
        const bool ok = read_in(pool, folder, inner_path, &source, diag) &&
                        add_workbook(all, &source, file_meant_by(pool, name), diag);
        return ok || diag->errors_warn;
    } else if (*name != '~' && text_has_any_suffix(name, ".xls .ods .numbers"))
        diag_notice(all->diag, IN_FILE(path), "this workbook is not read; save it as .xlsx");
    else if (!path_is_folder(path) && looks_like_data(pool, folder, inner_path))
        notice_unread(pool, path, name, all->diag);
    return true;
}

bool sheet_files_read(Pool *pool, SheetFolder folder, DatasetFiles *files, Diag *diag) {
    *files = (DatasetFiles){.is_folder = true, .path = folder.path};
    Candidates all = {.pool = pool, .diag = diag};
    bool ok = true;
    /* Backwards, so that events.csv comes before Events.csv. */
    for (int i = folder.names.count; i-- > 0;)
        ok &= add_file(&all, folder, folder.names.items[i]);
    choose(&all, files);
    return ok;
}

bool sheet_files_of_workbook(Pool *pool, const Source *workbook, DatasetFiles *files, Diag *diag) {
    *files = (DatasetFiles){.is_folder = true, .path = workbook->path};
    Candidates all = {.pool = pool, .diag = diag};
    const bool ok = add_workbook(&all, workbook, EVENTS_CSV, diag);
    choose(&all, files);
    return ok;
}
