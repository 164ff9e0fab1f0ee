#include "model/weekly/sheets/meaning/tables.h"

#include "model/weekly/instance.h"
#include "model/weekly/sheets/meaning/cell_notices.h"

#include <string.h>

typedef struct {
    Pool *pool;
    const DatasetFiles *files;
    Edition edition;
    Encoding encoding;
    IniFile conf;
    SheetTables tables;
} Loader;

/* The sheet of courses may give the events a column that they must have. */
static void excuse_columns(Loader *loader, CsvTable *events) {
    const CsvTable *courses = &loader->tables.of[COURSES_CSV];
    CsvColumn *columns = memcpy(NEW(loader->pool, CsvColumn, events->column_count), events->columns,
                                (size_t)events->column_count * sizeof(CsvColumn));
    for (int i = 0; courses->present && i < SHARED_COLUMN_COUNT; i++)
        if (courses->present[SHARED_COLUMNS[i].of_course])
            columns[SHARED_COLUMNS[i].of_event].required = false;
    events->columns = columns;
}

/* False if the file gave no table at all, which would make every reference to it an error. */
static bool load_table(Loader *loader, DatasetFile role, Diag *diag) {
    const Source *source = &loader->files->files[role];
    CsvTable *table = &loader->tables.of[role];
    *table = dataset_table(loader->pool, role, loader->edition);
    table->path = source->path;
    if (!source->bytes)
        return true;
    if (role == EVENTS_CSV)
        excuse_columns(loader, table);
    const bool is_mapped =
        mapping_read_columns(loader->pool, mapping_of_role(&loader->conf, role), table, diag);
    const char *text = decode(loader->pool, source, loader->encoding, diag);
    if (text && !text[strspn(text, " \t\n")] && role >= COURSES_CSV) {
        diag_notice(diag, IN_FILE(source->path), "the file is empty");
        return true;
    }
    const bool is_read = text && csv_read(loader->pool, text, table, diag);
    if (loader->edition.checks_cells && table->titles)
        notice_cells(loader->pool, loader->files->sheets, role, table, diag);
    return is_mapped && (is_read || table->count > 0);
}

static bool holds_only_counts(const CsvTable *table, int column, int most) {
    int count = 0;
    for (const CsvRow *row = table->rows; row && row < table->rows + table->count; row++)
        if (*row->cells[column] && !read_int(csv_field(table, row, column), 0, most, &count, &(Diag){0}))
            return false;
    return true;
}

/* True if two rows give one course to the same groups, as where each meeting has a row of its own. */
static bool lists_meetings(Pool *pool, const CsvTable *events) {
    NameIndex seen = {0};
    for (const CsvRow *row = events->rows; row && row < events->rows + events->count; row++) {
        const int known = (int)seen.count;
        const char *key = text_format(pool, "%s\n%s", row->cells[EVENT_COURSE], row->cells[EVENT_GROUPS]);
        if (*row->cells[EVENT_COURSE] && names_number(pool, &seen, key) < known)
            return true;
    }
    return false;
}

/* Why a column of the courses that the user has not mapped does not hold for their events; NULL if it does.
 */
static const char *reason_against(Loader *loader, SharedColumn shared) {
    enum { LONGEST_MEETING = 8, FULLEST_WEEK = 40 };
    const CsvTable *events = &loader->tables.of[EVENTS_CSV], *courses = &loader->tables.of[COURSES_CSV],
                   *rooms = &loader->tables.of[ROOMS_CSV];
    const bool counts_meetings = shared.of_event == EVENT_PER_WEEK || shared.of_event == EVENT_WEEKLY_PERIODS;
    if (shared.of_event == EVENT_LECTURERS || shared.of_event == EVENT_GROUPS)
        return events->present[shared.of_event] ? "the events have that column too" : NULL;
    if (!shared.holds_unasked)
        return "it may mean something else there";
    if (counts_meetings && lists_meetings(loader->pool, events))
        return "the events have several rows for one course and group";
    if ((counts_meetings && !holds_only_counts(courses, shared.of_course, FULLEST_WEEK)) ||
        (shared.of_event == EVENT_DURATION && !holds_only_counts(courses, shared.of_course, LONGEST_MEETING)))
        return "not all its cells are small whole numbers";
    if (shared.of_event == EVENT_ROOM_TYPE && !(rooms->present && rooms->present[ROOM_TYPE]))
        return "the rooms have no types";
    return NULL;
}

static void choose_shared_columns(Loader *loader, Diag *diag) {
    CsvTable *courses = &loader->tables.of[COURSES_CSV];
    const Origin origin = {courses->path, courses->header_line};
    for (CsvTitle *title = courses->titles; title && title < courses->titles + courses->title_count; title++)
        for (int i = 0; i < SHARED_COLUMN_COUNT; i++) {
            if (title->column != SHARED_COLUMNS[i].of_course || title->is_mapped)
                continue;
            const char *reason = reason_against(loader, SHARED_COLUMNS[i]),
                       *meaning = courses->columns[title->column].name;
            if (!reason) {
                diag_notice(diag, origin,
                            "the column '%s' holds, as `%s`, for each event of its course that leaves it "
                            "open; " MAPPING_ADVICE,
                            title->text, meaning);
                continue;
            }
            diag_notice(diag, origin,
                        "ignoring the column '%1$s', since %2$s; with `column %1$s = %3$s` in this sheet's "
                        "section of dataset.conf, it holds for each course's events",
                        title->text, reason, meaning);
            csv_drop_title(courses, title);
        }
}

SheetTables sheet_tables_read(Pool *pool, const DatasetFiles *files, const char *encoding, Edition edition,
                              Diag *diag, Diag *later) {
    Loader loader = {pool, files, edition, .encoding = {encoding, false}};
    if (!encoding)
        loader.encoding = encoding_guess(files->files + 1, DATASET_FILE_COUNT - 1);
    if (files->files[DATASET_CONF].bytes)
        ini_read(pool, &files->files[DATASET_CONF], &loader.conf, &(Diag){0});
    load_table(&loader, COURSES_CSV, diag);
    bool is_usable = true;
    for (DatasetFile role = EVENTS_CSV; role <= ROOMS_CSV; role++)
        is_usable &= load_table(&loader, role, diag);
    load_table(&loader, UNAVAILABLE_CSV, diag);
    for (DatasetFile role = AVAILABLE_CSV; role < DATASET_FILE_COUNT && edition.has_more_sheets; role++)
        load_table(&loader, role, mapping_of_role(&loader.conf, role) ? diag : later);
    if (loader.tables.of[EVENTS_CSV].present)
        choose_shared_columns(&loader, diag);
    loader.tables.is_usable = is_usable;
    return loader.tables;
}
