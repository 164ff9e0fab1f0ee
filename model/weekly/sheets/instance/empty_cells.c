#include "model/weekly/sheets/instance/empty_cells.h"

#include "model/weekly/sheets/instance/total_rows.h"

typedef struct {
    DatasetFile file;
    int column;
    const char *effect;
    int stand_ins[2]; /* with one of these in the row, nothing is missing; 0 for none */
} Gap;

/* The other columns have no gaps: an event without a day is not fixed, and a lecturer need have no day off.
 */
static const Gap GAPS[] = {
    {EVENTS_CSV, EVENT_LECTURERS, "has no lecturer", {0}},
    {EVENTS_CSV, EVENT_GROUPS, "has no group", {0}},
    {EVENTS_CSV, EVENT_COURSE, "is a course of its own", {0}},
    {EVENTS_CSV, EVENT_DURATION, "lasts one period, unless [durations] says otherwise", {0}},
    {EVENTS_CSV, EVENT_ROOMS, "may take any room that suits it", {EVENT_ROOM_TYPE, EVENT_KIND}},
    {EVENTS_CSV, EVENT_STUDENTS, "has the students of its groups", {0}},
    {EVENTS_CSV, EVENT_PER_WEEK, "meets once a week", {EVENT_WEEKLY_PERIODS, EVENT_HOURS}},
    {EVENTS_CSV, EVENT_WEEKLY_PERIODS, "meets once a week", {EVENT_PER_WEEK, EVENT_HOURS}},
    {EVENTS_CSV, EVENT_HOURS, "meets once a week", {EVENT_PER_WEEK, EVENT_WEEKLY_PERIODS}},
    {EVENTS_CSV, EVENT_ROOM_TYPE, "may take a room of any type", {EVENT_ROOMS, EVENT_KIND}},
    {EVENTS_CSV, EVENT_KIND, "may take a room of any type", {EVENT_ROOMS, EVENT_ROOM_TYPE}},
    {EVENTS_CSV, EVENT_MIN_DAYS, "asks for no number of days of its own", {0}},
    {GROUPS_CSV, GROUP_STUDENTS, "has no known size", {0}},
    {ROOMS_CSV, ROOM_SEATS, "seats any event", {0}},
    {ROOMS_CSV, ROOM_TYPE, "has no type", {0}},
    {ROOMS_CSV, ROOM_BUILDING, "is in a building without a name", {0}},
    {COURSES_CSV, COURSE_MIN_DAYS, "asks for no number of days of its own", {0}},
    {COURSES_CSV, COURSE_DOUBLES, "wants no double lectures", {0}},
    {LECTURERS_CSV, LECTURER_DAYS_ON, "is available all week", {LECTURER_DAYS_OFF}},
    {UNAVAILABLE_CSV, TIMES_DAY, "is meant for every day", {0}},
    {UNAVAILABLE_CSV, TIMES_PERIOD, "is meant for the whole day", {0}},
    {UNAVAILABLE_CSV, TIMES_IS_FREE, "counts as unavailable", {0}},
    {AVAILABLE_CSV, TIMES_DAY, "is meant for every day", {0}},
    {AVAILABLE_CSV, TIMES_PERIOD, "is meant for the whole day", {0}},
    {AVAILABLE_CSV, TIMES_IS_FREE, "counts as available", {0}},
};

static const char *name_of_row(const CsvTable *table, const CsvRow *row, DatasetFile file) {
    const bool lists_times = file == UNAVAILABLE_CSV || file == AVAILABLE_CSV;
    int first = KEY_COLUMN;
    if (lists_times)
        first = TIMES_NAME;
    int last = NAME_COLUMN;
    if (lists_times)
        last = TIMES_COURSE;
    if (file == EVENTS_CSV)
        last = EVENT_COURSE;
    for (int column = first; column <= last && column < table->column_count; column++)
        if (*row->cells[column])
            return row->cells[column];
    return "";
}

/* Such rows are left out, with a notice of their own. */
static bool is_heading_or_total(const CsvTable *table, const CsvRow *row, DatasetFile file) {
    int filled = 0;
    for (int column = 0; column < table->column_count; column++)
        filled += *row->cells[column] != '\0';
    return (file == EVENTS_CSV && filled == 1) || total_name(name_of_row(table, row, file)) == IS_A_TOTAL;
}

static bool has_full_cell(const CsvTable *table, int column) {
    for (int i = 0; i < table->count; i++)
        if (*table->rows[i].cells[column])
            return true;
    return false;
}

static bool has_stand_in(const CsvRow *row, const Gap *gap) {
    for (int i = 0; i < COUNT(gap->stand_ins); i++)
        if (gap->stand_ins[i] > 0 && *row->cells[gap->stand_ins[i]])
            return true;
    return false;
}

static void notice_gaps(const CsvTable *table, const Gap *gap, Diag *diag) {
    const CsvTitle *title = csv_title_of(table, gap->column);
    if (!title || !has_full_cell(table, gap->column))
        return;
    for (const CsvRow *row = table->rows; row < table->rows + table->count; row++)
        if (!*row->cells[gap->column] && !has_stand_in(row, gap) &&
            !is_heading_or_total(table, row, gap->file))
            diag_notice(diag, (Origin){table->path, row->line}, "the cell of '%s' is empty, so '%s' %s",
                        title->text, name_of_row(table, row, gap->file), gap->effect);
}

static int course_column_for(int event_column) {
    for (int i = 0; i < SHARED_COLUMN_COUNT; i++)
        if (SHARED_COLUMNS[i].of_event == event_column)
            return SHARED_COLUMNS[i].of_course;
    return 0;
}

void notice_empty_cells(const SheetTables *tables, Diag *diag) {
    for (const Gap *gap = GAPS; gap < GAPS + COUNT(GAPS); gap++) {
        notice_gaps(&tables->of[gap->file], gap, diag);
        if (gap->file != EVENTS_CSV || course_column_for(gap->column) == 0)
            continue;
        const Gap of_course = {COURSES_CSV,
                               course_column_for(gap->column),
                               "leaves it to its events' own cells, or to the default",
                               {course_column_for(gap->stand_ins[0]), course_column_for(gap->stand_ins[1])}};
        notice_gaps(&tables->of[COURSES_CSV], &of_course, diag);
    }
}

void notice_repeated_rows(const CsvTable *events, Diag *diag) {
    Pool pool = {0};
    NameIndex lines = {0};
    for (const CsvRow *row = events->rows; row && row < events->rows + events->count; row++) {
        const char *cells = text_join(&pool, (TextList){row->cells, events->column_count}, "\n");
        const int earlier = names_find(&lines, cells);
        if (earlier < 0)
            names_add(&pool, &lines, cells, row->line);
        else if (!is_heading_or_total(events, row, EVENTS_CSV))
            diag_notice(
                diag, (Origin){events->path, row->line},
                "this row is read just as line %d is, and both count; delete it if it is there by mistake",
                earlier);
    }
    pool_free(&pool);
}
