/* A dataset as a folder of CSV files; docs/formats.md describes it. */
#include "model/weekly/formats/readers.h"

#include "model/weekly/sheets/csv_events.h"
#include "model/weekly/sheets/dataset_conf.h"
#include "model/weekly/sheets/look_alikes.h"
#include "model/weekly/sheets/total_rows.h"
#include "model/weekly/sheets/week.h"

#include <string.h>

typedef struct {
    Instance *instance;
    Diag *diag;
    Pool scratch;
    NameLists lists;
    NameIndex buildings;
    RoomTypes types;
    int64_t sum; /* of the sizes above the row in hand */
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
    for (int column = KEY_COLUMN; column < OWN_COLUMNS && !reader->lists.as_release_1_0; column++) {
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
    if (group)
        read_int(csv_field(table, row, GROUP_STUDENTS), 0, MOST_STUDENTS, &group->students, reader->diag);
}

static void read_room(Reader *reader, const CsvTable *table, const CsvRow *row) {
    Pool *pool = &reader->scratch;
    Resource *room = declare(reader, table, row, ROOM, ROOM_SEATS);
    if (!room)
        return;
    read_int(csv_field(table, row, ROOM_SEATS), 0, MOST_STUDENTS, &room->capacity, reader->diag);
    room->building = names_number(pool, &reader->buildings, text_fold(pool, row->cells[ROOM_BUILDING]));
    RoomTypes *types = &reader->types;
    const TextList names = text_split(pool, row->cells[ROOM_TYPE], ";|,");
    for (int i = 0; i < names.count; i++) {
        const int type = names_number(pool, &types->names, text_fold(pool, names.items[i]));
        if (type == types->count) {
            (void)PUSH(pool, types->rooms, types->count);
            text_list_add(pool, &types->spellings, names.items[i]);
        }
        int_list_add(pool, &types->rooms[type], reader->instance->resources[ROOM].count - 1);
    }
}

static void read_course(Reader *reader, const CsvTable *table, const CsvRow *row) {
    Resource *course = declare(reader, table, row, COURSE, -1);
    if (course && *row->cells[COURSE_MIN_DAYS])
        read_int(csv_field(table, row, COURSE_MIN_DAYS), 0, MOST_DAYS, &course->min_days, reader->diag);
    if (course && *row->cells[COURSE_DOUBLES])
        read_flag(csv_field(table, row, COURSE_DOUBLES), &course->double_lectures, reader->diag);
}

static void read_unavailable(Reader *reader, const CsvTable *table, const CsvRow *row) {
    Instance *instance = reader->instance;
    const Origin origin = origin_of(table, row);
    const int kind = kind_named(&reader->scratch, row->cells[ABSENT_KIND]);
    if (kind < 0) {
        names_choose(NAMES_OF(&reader->scratch, KIND_NAMES, KIND_COUNT), row->cells[ABSENT_KIND], "kind",
                     origin, reader->diag);
        return;
    }
    if (!*row->cells[ABSENT_NAME] || (!*row->cells[ABSENT_DAY] && !*row->cells[ABSENT_PERIOD])) {
        diag_error(reader->diag, origin,
                   "the row needs a name, and a day or a period; the day * is the whole week");
        return;
    }
    int one = name_lists_find(&reader->lists, (Kind)kind, row->cells[ABSENT_NAME]);
    const IntList absent =
        one >= 0 ? (IntList){&one, 1}
                 : name_lists_read(&reader->lists, csv_field(table, row, ABSENT_NAME), (Kind)kind, false);
    uint64_t days = 0;
    Periods periods = 0;
    if (!read_days(instance, csv_field(table, row, ABSENT_DAY), &days, reader->diag) ||
        !read_periods(instance, csv_field(table, row, ABSENT_PERIOD), &periods, reader->diag))
        return;
    for (int i = 0; i < absent.count; i++)
        for (uint64_t left = days; left; left &= left - 1)
            instance_close_periods(instance, (Kind)kind, absent.items[i], periods_first(left), periods);
}

/* False if the file gave no table at all, which would make every reference to it an error. */
static bool load_table(Reader *reader, const DatasetFiles *files, DatasetFile file, Encoding encoding,
                       CsvTable *table) {
    const Source *source = &files->files[file];
    *table = dataset_table(&reader->scratch, file, reader->lists.as_release_1_0);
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

bool csv_folder_read(Instance *instance, const DatasetFiles *files, const Formulation *formulation,
                     bool as_release_1_0, Diag *diag) {
    const int errors_before = diag->errors;
    dataset_conf_read(instance, &files->files[DATASET_CONF], formulation, diag);
    if (instance->days == 0 || instance->periods == 0)
        return false;
    const Encoding encoding = instance->encoding ? (Encoding){instance->encoding, false}
                                                 : encoding_guess(files->files + 1, DATASET_FILE_COUNT - 1);
    Reader reader = {.instance = instance, .diag = diag};
    reader.lists = name_lists_new(&reader.scratch, instance, as_release_1_0, diag);
    CsvTable tables[DATASET_FILE_COUNT];
    bool usable = true;
    for (DatasetFile file = EVENTS_CSV; file < DATASET_FILE_COUNT; file++)
        usable &= load_table(&reader, files, file, encoding, &tables[file]) || file >= COURSES_CSV;
    note_mentions(&reader.lists, &tables[EVENTS_CSV]);
    read_rows(&reader, &tables[GROUPS_CSV], read_group);
    read_rows(&reader, &tables[ROOMS_CSV], read_room);
    read_rows(&reader, &tables[COURSES_CSV], read_course);
    if (usable) {
        csv_events_read(&reader.lists, &reader.types, &tables[EVENTS_CSV]);
        read_rows(&reader, &tables[UNAVAILABLE_CSV], read_unavailable);
    }
    if (diag->errors == errors_before) {
        notice_idle_courses(&reader);
        notice_look_alikes(instance, diag);
    }
    pool_free(&reader.scratch);
    return diag->errors == errors_before;
}
