/* A dataset as a faculty's sheets; docs/formats.md describes it. */
#include "model/weekly/formats/readers.h"

#include "model/weekly/sheets/availability.h"
#include "model/weekly/sheets/csv_events.h"
#include "model/weekly/sheets/dataset_conf.h"
#include "model/weekly/sheets/look_alikes.h"
#include "model/weekly/sheets/total_rows.h"
#include "model/weekly/sheets/week.h"

#include <string.h>

/* Gaps cost by the student, so a group of unknown size weighs as a usual class. It needs no seats. */
enum { ASSUMED_STUDENTS = 25 };

typedef struct {
    Instance *instance;
    Diag *diag;
    Pool scratch;
    NameLists lists;
    NameIndex buildings;
    RoomTypes types;
    int64_t sum; /* of the sizes above the row in hand */
    CsvTable tables[DATASET_FILE_COUNT];
    bool declares[KIND_COUNT];
    IntList without_size[KIND_COUNT]; /* the groups and the rooms */
} Reader;

typedef void (*RowReader)(Reader *reader, const CsvTable *table, const CsvRow *row);

static Origin origin_of(const CsvTable *table, const CsvRow *row) {
    return (Origin){table->path, row->line};
}

/* What an event names is no total, whatever it is called. `size_column` is -1 if there is none. */
static bool is_total(Reader *reader, const CsvTable *table, const CsvRow *row, Kind kind, int size_column) {
    int64_t size = -1;
    if (size_column >= 0)
        read_int64(csv_field(table, row, size_column), 0, MOST_STUDENTS_IN_ALL, &size, &(Diag){0});
    for (int column = KEY_COLUMN; column < OWN_COLUMNS && reader->lists.rules != SHEETS_OF_FORMAT_1;
         column++) {
        const TotalName total = total_name(row->cells[column]);
        if ((total == IS_A_TOTAL || (total == MAY_BE_A_TOTAL && size == reader->sum)) &&
            !name_lists_mention(&reader->lists, kind, row->cells[csv_naming_column(table, OWN_COLUMNS)])) {
            diag_notice(reader->diag, origin_of(table, row),
                        "leaving out the row '%s', which holds the sheet's totals", row->cells[column]);
            return true;
        }
        if (total == MAY_BE_A_TOTAL && size_column >= 0)
            diag_notice(reader->diag, origin_of(table, row),
                        "'%s' counts as a %s; delete the row if it holds totals", row->cells[column],
                        KIND_NAMES[kind]);
    }
    reader->sum += size;
    return false;
}

/* NULL for a row of totals, and after an error. */
static Resource *declare(Reader *reader, const CsvTable *table, const CsvRow *row, Kind kind,
                         int size_column) {
    Instance *instance = reader->instance;
    const int naming = csv_naming_column(table, OWN_COLUMNS);
    Resource *resource =
        is_total(reader, table, row, kind, size_column)
            ? NULL
            : instance_add(instance, kind, row->cells[naming], origin_of(table, row), reader->diag);
    for (int column = naming + 1; resource && column < OWN_COLUMNS; column++) {
        if (!*row->cells[column])
            continue;
        name_lists_add_alias(&reader->lists, kind, row->cells[column], instance->resources[kind].count - 1);
        if (column == NAME_COLUMN)
            resource->label = text_format(&instance->pool, "%s", row->cells[column]);
    }
    return resource;
}

static void read_group(Reader *reader, const CsvTable *table, const CsvRow *row) {
    Resource *group = declare(reader, table, row, GROUP, GROUP_STUDENTS);
    if (group && !*row->cells[GROUP_STUDENTS] && reader->lists.rules == SHEETS_OF_TODAY)
        int_list_add(&reader->scratch, &reader->without_size[GROUP],
                     reader->instance->resources[GROUP].count - 1);
    else if (group)
        read_int(csv_field(table, row, GROUP_STUDENTS), 0, MOST_STUDENTS, &group->students, reader->diag);
}

static void read_room(Reader *reader, const CsvTable *table, const CsvRow *row) {
    Pool *pool = &reader->scratch;
    Resource *room = declare(reader, table, row, ROOM, ROOM_SEATS);
    if (!room)
        return;
    const int number = reader->instance->resources[ROOM].count - 1;
    if (*row->cells[ROOM_SEATS] || reader->lists.rules != SHEETS_OF_TODAY)
        read_int(csv_field(table, row, ROOM_SEATS), 0, MOST_STUDENTS, &room->capacity, reader->diag);
    else {
        room->capacity = MOST_STUDENTS;
        int_list_add(pool, &reader->without_size[ROOM], number);
    }
    room->building = names_number(pool, &reader->buildings, text_fold(pool, row->cells[ROOM_BUILDING]));
    room_types_add(&reader->types, number, row->cells[ROOM_TYPE]);
}

/* Such a sheet often has a row for each subject that a lecturer teaches. */
static void read_lecturer(Reader *reader, const CsvTable *table, const CsvRow *row) {
    const char *name = row->cells[csv_naming_column(table, OWN_COLUMNS)];
    if (instance_find(reader->instance, LECTURER, name) < 0 && !is_placeholder(name))
        declare(reader, table, row, LECTURER, -1);
}

static void read_lecturer_days(Reader *reader, const CsvTable *table, const CsvRow *row) {
    const int lecturer =
        instance_find(reader->instance, LECTURER, row->cells[csv_naming_column(table, OWN_COLUMNS)]);
    if (lecturer >= 0)
        availability_read_days(&reader->lists, table, row, lecturer);
}

static void read_course(Reader *reader, const CsvTable *table, const CsvRow *row) {
    Resource *course = declare(reader, table, row, COURSE, -1);
    if (course && *row->cells[COURSE_MIN_DAYS])
        read_int(csv_field(table, row, COURSE_MIN_DAYS), 0, MOST_DAYS, &course->min_days, reader->diag);
    if (course && *row->cells[COURSE_DOUBLES])
        read_flag(csv_field(table, row, COURSE_DOUBLES), &course->double_lectures, reader->diag);
}

/* False if the file gave no table at all, which would make every reference to it an error. */
static bool load_table(Reader *reader, const DatasetFiles *files, DatasetFile file, Encoding encoding) {
    const Source *source = &files->files[file];
    CsvTable *table = &reader->tables[file];
    *table = dataset_table(&reader->scratch, file, reader->lists.rules);
    table->path = source->path;
    if (!source->bytes)
        return true;
    const char *text = decode(&reader->scratch, source, encoding, reader->diag);
    if (text && !text[strspn(text, " \t\n")] && file >= COURSES_CSV) {
        diag_notice(reader->diag, IN_FILE(source->path), "the file is empty");
        return true;
    }
    return (text && csv_read(&reader->scratch, text, table, reader->diag)) || table->count > 0;
}

static void read_rows(Reader *reader, const CsvTable *table, RowReader read_row) {
    reader->sum = 0;
    for (int i = 0; i < table->count && !diag_full(reader->diag); i++)
        read_row(reader, table, &table->rows[i]);
}

static void note_mentions(NameLists *lists, const CsvTable *events) {
    static const int columns[KIND_COUNT] = {EVENT_LECTURERS, EVENT_GROUPS, EVENT_ROOMS, EVENT_COURSE};
    for (int i = 0; i < events->count; i++)
        for (Kind kind = 0; kind < KIND_COUNT; kind++)
            name_lists_note(lists, kind, events->rows[i].cells[columns[kind]]);
}

static void notice_idle_courses(Reader *reader) {
    const Instance *instance = reader->instance;
    bool *taught = NEW(&reader->scratch, bool, instance->resources[COURSE].count);
    for (int e = 0; e < instance->event_count; e++)
        taught[instance->events[e].course] = true;
    for (int i = 0; i < instance->resources[COURSE].count; i++)
        if (!taught[i])
            diag_notice(reader->diag, resource_at(instance, COURSE, i)->origin,
                        "no event belongs to the course '%s'", resource_at(instance, COURSE, i)->name);
}

static void report_missing_sheets(Reader *reader, const DatasetFiles *files) {
    TextList missing = {0};
    if (!files->files[EVENTS_CSV].bytes)
        text_list_add(&reader->scratch, &missing,
                      "events.csv, or a sheet 'events', with the columns event, lecturers and groups");
    if (!files->files[ROOMS_CSV].bytes && reader->lists.mentioned[ROOM].count == 0)
        text_list_add(&reader->scratch, &missing, "rooms.csv, or a sheet 'rooms', with the column room");
    if (missing.count > 0)
        diag_error(reader->diag, IN_FILE(files->path), "the dataset lacks %s",
                   text_join(&reader->scratch, missing, "; and "));
}

static void study_week(Reader *reader, bool is_assumed) {
    static const struct {
        DatasetFile file;
        int days, periods;
    } CELLS[] = {{EVENTS_CSV, EVENT_DAY, EVENT_PERIOD},
                 {UNAVAILABLE_CSV, TIMES_DAY, TIMES_PERIOD},
                 {AVAILABLE_CSV, TIMES_DAY, TIMES_PERIOD},
                 {LECTURERS_CSV, LECTURER_DAYS_OFF, -1},
                 {LECTURERS_CSV, LECTURER_DAYS_ON, -1}};
    for (int i = 0; i < COUNT(CELLS); i++) {
        const CsvTable *table = &reader->tables[CELLS[i].file];
        for (const CsvRow *row = table->rows; row && row < table->rows + table->count; row++) {
            week_note_language(reader->instance, row->cells[CELLS[i].days]);
            if (is_assumed)
                week_grow_to_name(reader->instance, row->cells[CELLS[i].days],
                                  CELLS[i].periods < 0 ? "" : row->cells[CELLS[i].periods]);
        }
    }
}

static void assume_sizes(Reader *reader) {
    for (Kind kind = GROUP; kind <= ROOM; kind++) {
        Resources *all = &reader->instance->resources[kind];
        IntList *unknown = &reader->without_size[kind];
        for (int i = 0; reader->declares[kind] && i < all->count; i++)
            int_list_add(&reader->scratch, unknown, i);
        for (int i = 0; i < unknown->count; i++)
            if (kind == GROUP)
                all->items[unknown->items[i]].students = ASSUMED_STUDENTS;
            else
                all->items[unknown->items[i]].capacity = MOST_STUDENTS;
        const Resource *first = unknown->count > 0 ? &all->items[unknown->items[0]] : NULL;
        if (first && kind == GROUP)
            diag_notice(reader->diag, first->origin,
                        "no size is given for '%s' (%d of %d groups); such a group fits any room, and weighs "
                        "as %d students",
                        first->name, unknown->count, all->count, ASSUMED_STUDENTS);
        else if (first)
            diag_notice(reader->diag, first->origin,
                        "no capacity is given for '%s' (%d of %d rooms); such a room seats any event",
                        first->name, unknown->count, all->count);
    }
}

static void notice_unlisted_lecturers(const Reader *reader, int listed) {
    const Resources *all = &reader->instance->resources[LECTURER];
    for (int i = listed; listed > 0 && i < all->count; i++)
        diag_notice(reader->diag, all->items[i].origin, "'%s' is not in %s, and counts as a further lecturer",
                    all->items[i].name, reader->tables[LECTURERS_CSV].path);
}

static void use_diag(Reader *reader, Diag *diag) {
    reader->diag = diag;
    reader->lists.diag = diag;
}

/* `later` hears of the sheets that only today's rules know. */
static void read_sheets(Reader *reader, const DatasetFiles *files, Diag *later) {
    Instance *instance = reader->instance;
    Diag *diag = reader->diag;
    const CsvTable *tables = reader->tables;
    const int errors_before = diag->errors;
    const bool is_week_assumed = !files->files[DATASET_CONF].bytes;
    const Encoding encoding = instance->encoding ? (Encoding){instance->encoding, false}
                                                 : encoding_guess(files->files + 1, DATASET_FILE_COUNT - 1);
    bool usable = true;
    for (DatasetFile file = EVENTS_CSV; file < AVAILABLE_CSV; file++)
        usable &= load_table(reader, files, file, encoding) || file >= COURSES_CSV;
    note_mentions(&reader->lists, &tables[EVENTS_CSV]);
    const int errors_so_far = diag->errors;
    report_missing_sheets(reader, files);
    usable &= diag->errors == errors_so_far;
    read_rows(reader, &tables[GROUPS_CSV], read_group);
    read_rows(reader, &tables[ROOMS_CSV], read_room);
    read_rows(reader, &tables[COURSES_CSV], read_course);
    use_diag(reader, later);
    for (DatasetFile file = AVAILABLE_CSV;
         file < DATASET_FILE_COUNT && reader->lists.rules == SHEETS_OF_TODAY; file++)
        load_table(reader, files, file, encoding);
    read_rows(reader, &tables[LECTURERS_CSV], read_lecturer);
    use_diag(reader, diag);
    if (!usable)
        return;
    study_week(reader, is_week_assumed);
    const int listed_lecturers = instance->resources[LECTURER].count;
    const MeetingRows meetings =
        csv_events_read(&reader->lists, &reader->types, &tables[EVENTS_CSV], reader->declares);
    if (is_week_assumed) {
        week_grow_to_hold_events(instance);
        diag_notice(diag, IN_FILE(files->path),
                    "assuming a week of %d days from Monday, with %d periods each; for another, give `days` "
                    "and `periods` "
                    "under [week], and `formulation = faculty` under [rules], in dataset.conf or in a sheet "
                    "'settings'",
                    instance->days, instance->periods);
    }
    availability_read(&reader->lists, &tables[UNAVAILABLE_CSV], UNAVAILABLE_CSV);
    use_diag(reader, later);
    availability_read(&reader->lists, &tables[AVAILABLE_CSV], AVAILABLE_CSV);
    read_rows(reader, &tables[LECTURERS_CSV], read_lecturer_days);
    use_diag(reader, diag);
    if (diag->errors > errors_before)
        return;
    assume_sizes(reader);
    notice_unlisted_lecturers(reader, listed_lecturers);
    notice_idle_courses(reader);
    notice_look_alikes(instance, reader->declares[GROUP], diag);
    spread_meetings(instance, meetings, diag);
}

static bool read_under(Instance *instance, const DatasetFiles *files, const Formulation *formulation,
                       SheetRules rules, bool is_released, Diag *diag) {
    const int errors_before = diag->errors;
    instance->formulation = *formulation_find(is_released ? "paper" : "faculty", NOWHERE, diag);
    if (files->files[DATASET_CONF].bytes)
        dataset_conf_read(instance, &files->files[DATASET_CONF], formulation, diag);
    else
        week_assume(instance);
    if (formulation && !files->files[DATASET_CONF].bytes)
        instance->formulation = *formulation;
    if (instance->days == 0 || instance->periods == 0)
        return false;
    Reader reader = {
        .instance = instance,
        .diag = diag,
        .declares = {[GROUP] = !files->files[GROUPS_CSV].bytes, [ROOM] = !files->files[ROOMS_CSV].bytes}};
    reader.lists = name_lists_new(&reader.scratch, instance, rules, diag);
    reader.types = (RoomTypes){&reader.scratch, instance, .diag = diag};
    Diag lenient = {diag->stream, .hides_notices = diag->hides_notices, .errors_warn = true};
    read_sheets(&reader, files, is_released ? &lenient : diag);
    pool_free(&reader.scratch);
    return diag->errors == errors_before;
}

/* A folder that the rules of format 2 accept keeps its costs, and no further sheet beside it can make it
 * fail. */
static bool is_of_released_form(const Instance *instance, const DatasetFiles *files,
                                const Formulation *formulation) {
    const Source *sources = files->files;
    if (files->has_other_sources || !sources[DATASET_CONF].bytes)
        return false;
    const bool is_named = formulation || dataset_conf_names_formulation(&sources[DATASET_CONF]);
    if (is_named && !sources[AVAILABLE_CSV].bytes && !sources[LECTURERS_CSV].bytes)
        return true; /* the answer would change nothing */
    Instance *trial = instance_new();
    trial->encoding = instance->encoding;
    const bool is_accepted = read_under(trial, files, formulation, SHEETS_OF_FORMAT_2, true, &(Diag){0});
    instance_free(trial);
    return is_accepted;
}

bool csv_folder_read(Instance *instance, const DatasetFiles *files, const Formulation *formulation,
                     SheetRules rules, Diag *diag) {
    const bool is_released = rules != SHEETS_OF_TODAY || is_of_released_form(instance, files, formulation);
    return read_under(instance, files, formulation, rules, is_released, diag);
}
