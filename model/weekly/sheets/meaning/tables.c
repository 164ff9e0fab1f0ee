#include "model/weekly/sheets/meaning/tables.h"

#include "model/weekly/instance.h"
#include "model/weekly/sheets/meaning/cell_notices.h"
#include "model/weekly/sheets/meaning/repeated_columns.h"

#include <string.h>

typedef struct {
    Pool *pool;
    const DatasetFiles *files;
    Edition edition;
    Encoding encoding;
    IniFile conf;
    SheetTables tables;
} Loader;

/* The sheet of courses may give the events a column that they must have, and they can do without groups. */
static void excuse_columns(Loader *loader, CsvTable *events) {
    const CsvTable *courses = &loader->tables.of[COURSES_CSV];
    CsvColumn *columns = memcpy(NEW(loader->pool, CsvColumn, events->column_count), events->columns,
                                (size_t)events->column_count * sizeof(CsvColumn));
    for (int i = 0; courses->present && i < SHARED_COLUMN_COUNT; i++)
        if (courses->present[SHARED_COLUMNS[i].of_course])
            columns[SHARED_COLUMNS[i].of_event].required = false;
    if (loader->edition.keeps_cells)
        columns[EVENT_GROUPS].required = false;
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
    combine_repeated_columns(loader->pool, table, role, &loader->tables.of[GROUPS_CSV], diag);
    if (loader->edition.checks_cells && table->titles)
        notice_cells(loader->pool, loader->files->sheets, role, table, diag);
    return is_mapped && (is_read || table->count > 0);
}

/* The most that a cell of this column of events can sensibly count; 0 if it is no count. */
static int largest_count(int event_column) {
    enum { LONGEST_MEETING = 8, FULLEST_WEEK = 40 };
    if (event_column == EVENT_DURATION)
        return LONGEST_MEETING;
    if (counts_meetings(event_column))
        return FULLEST_WEEK;
    return 0;
}

static bool is_count(const CsvTable *table, const CsvRow *row, int column, int most) {
    return read_int(csv_field(table, row, column), 0, most, &(int){0}, &(Diag){0});
}

/* A column of minutes or of a semester's hours has no such cell. */
static bool holds_counts(const Loader *loader, SharedColumn shared) {
    const CsvTable *table = &loader->tables.of[COURSES_CSV];
    int counts = 0, others = 0;
    for (const CsvRow *row = table->rows; row && row < table->rows + table->count; row++) {
        if (is_count(table, row, shared.of_course, largest_count(shared.of_event)))
            counts++;
        else if (*row->cells[shared.of_course])
            others++;
    }
    return others == 0 || (counts > 0 && loader->edition.keeps_cells);
}

/* Here, so that the message has the course's line and not that of each of its events. */
static void check_counts(Loader *loader, const CsvTitle *title, SharedColumn shared, Diag *diag) {
    CsvTable *table = &loader->tables.of[COURSES_CSV];
    const int most = largest_count(shared.of_event);
    for (CsvRow *row = table->rows; most > 0 && row && row < table->rows + table->count; row++) {
        const Field cell = csv_field(table, row, shared.of_course);
        if (!*cell.text || is_count(table, row, shared.of_course, most))
            continue;
        if (!title->is_mapped)
            diag_notice(diag, cell.origin,
                        "'%s' under '%s' is no whole number up to %d, and is read as an empty cell",
                        cell.text, title->text, most);
        else if (read_int(cell, 0, MOST_DAYS * MOST_PERIODS, &(int){0}, diag))
            continue;
        row->cells[shared.of_course] = "";
    }
}

/* Where a column gives the length of a lab's block, the other rows often have 0. */
static void check_durations(Pool *pool, CsvTable *table, int column, Diag *diag) {
    const CsvTitle *title = csv_title_of(table, column);
    if (title && !title->is_mapped && csv_is_title(pool, &(CsvColumn){.name = "periods"}, title->text))
        diag_notice(diag, (Origin){table->path, table->header_line},
                    "reading the column '%1$s' as the periods of one meeting; if they are those of a week, "
                    "write `column %1$s = periods_per_week` in this sheet's section of dataset.conf",
                    title->text);
    for (CsvRow *row = table->rows; title && row && row < table->rows + table->count; row++)
        if (is_count(table, row, column, 0)) {
            diag_notice(diag, (Origin){table->path, row->line}, "0 under '%s' is read as an empty cell",
                        title->text);
            row->cells[column] = "";
        }
}

static void notice_no_groups(const Loader *loader, Diag *diag) {
    const CsvTable *events = &loader->tables.of[EVENTS_CSV];
    if (!events->present[EVENT_GROUPS] && !csv_title_of(&loader->tables.of[COURSES_CSV], COURSE_GROUPS))
        diag_notice(
            diag, (Origin){events->path, events->header_line},
            "no column is read as `groups`, so nothing keeps the events of one class apart; " MAPPING_ADVICE);
}

/* Why a column of the courses that the user has not mapped does not hold for their events; NULL if it does.
 */
static const char *reason_against(Loader *loader, SharedColumn shared) {
    const CsvTable *events = &loader->tables.of[EVENTS_CSV], *rooms = &loader->tables.of[ROOMS_CSV];
    if (shared.of_event == EVENT_LECTURERS || shared.of_event == EVENT_GROUPS)
        return events->present[shared.of_event] ? "the events have that column too" : NULL;
    if (!shared.holds_unasked)
        return "it may mean something else there";
    if (counts_meetings(shared.of_event) && edition_ignores_course_counts(loader->edition, events))
        return "the events have several rows for one course and group";
    if (largest_count(shared.of_event) > 0 && !holds_counts(loader, shared))
        return "its cells are no small whole numbers";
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

static void check_cells_of_events(Loader *loader, Diag *diag) {
    CsvTable *events = &loader->tables.of[EVENTS_CSV], *courses = &loader->tables.of[COURSES_CSV];
    for (int i = 0; i < SHARED_COLUMN_COUNT; i++) {
        const CsvTitle *title = csv_title_of(courses, SHARED_COLUMNS[i].of_course);
        if (title)
            check_counts(loader, title, SHARED_COLUMNS[i], diag);
    }
    check_durations(loader->pool, courses, COURSE_DURATION, diag);
    check_durations(loader->pool, events, EVENT_DURATION, diag);
    notice_no_groups(loader, diag);
}

SheetTables sheet_tables_read(Pool *pool, const DatasetFiles *files, const char *encoding, Edition edition,
                              Diag *diag, Diag *later) {
    Loader loader = {pool, files, edition, .encoding = {encoding, false}};
    if (!encoding)
        loader.encoding = encoding_guess(files->files + 1, DATASET_FILE_COUNT - 1);
    if (files->files[DATASET_CONF].bytes)
        ini_read(pool, &files->files[DATASET_CONF], &loader.conf, &(Diag){0});
    bool is_usable = load_table(&loader, GROUPS_CSV, diag);
    load_table(&loader, COURSES_CSV, diag);
    is_usable &= load_table(&loader, EVENTS_CSV, diag);
    is_usable &= load_table(&loader, ROOMS_CSV, diag);
    load_table(&loader, UNAVAILABLE_CSV, diag);
    for (DatasetFile role = AVAILABLE_CSV; role < DATASET_FILE_COUNT && edition.has_more_sheets; role++)
        load_table(&loader, role, mapping_of_role(&loader.conf, role) ? diag : later);
    if (loader.tables.of[EVENTS_CSV].present)
        choose_shared_columns(&loader, diag);
    if (loader.tables.of[EVENTS_CSV].present && edition.keeps_cells)
        check_cells_of_events(&loader, diag);
    loader.tables.is_usable = is_usable;
    return loader.tables;
}
