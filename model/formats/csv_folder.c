#include "model/formats/csv_folder.h"

#include "model/formats/dataset_conf.h"
#include "model/formats/look_alikes.h"
#include "model/formats/week.h"
#include "support/csv_reader.h"

#include <string.h>

typedef struct {
    Instance *instance;
    Diag *diag;
    Pool scratch;
    NameIndex buildings;
    int *listed_on; /* for each resource, the last list that named it */
    int list_number;
} Reader;

typedef void (*RowReader)(Reader *reader, const CsvTable *table, const CsvRow *row);

static Origin origin_of(const CsvTable *table, const CsvRow *row) {
    return (Origin){table->path, row->line};
}

static void read_optional(Field field, int least, int most, int *result, Diag *diag) {
    if (*field.text)
        read_int(field, least, most, result, diag);
}

static const CsvColumn GROUP_COLUMNS[] = {{"group", true}, {"students", true}};

static void read_group(Reader *reader, const CsvTable *table, const CsvRow *row) {
    Resource *group =
        instance_add(reader->instance, GROUP, row->cells[0], origin_of(table, row), reader->diag);
    if (group)
        read_int(csv_field(table, row, 1), 0, MOST_STUDENTS, &group->students, reader->diag);
}

static const CsvColumn ROOM_COLUMNS[] = {{"room", true}, {"capacity", true}, {"building", false}};

static void read_room(Reader *reader, const CsvTable *table, const CsvRow *row) {
    Resource *room = instance_add(reader->instance, ROOM, row->cells[0], origin_of(table, row), reader->diag);
    if (!room)
        return;
    read_int(csv_field(table, row, 1), 0, MOST_STUDENTS, &room->capacity, reader->diag);
    room->building =
        names_number(&reader->scratch, &reader->buildings, text_fold(&reader->scratch, row->cells[2]));
}

static const CsvColumn COURSE_COLUMNS[] = {{"course", true}, {"min_days", false}, {"double_lectures", false}};

static void read_course(Reader *reader, const CsvTable *table, const CsvRow *row) {
    Resource *course =
        instance_add(reader->instance, COURSE, row->cells[0], origin_of(table, row), reader->diag);
    if (!course)
        return;
    read_optional(csv_field(table, row, 1), 0, MOST_DAYS, &course->min_days, reader->diag);
    if (*row->cells[2])
        read_flag(csv_field(table, row, 2), &course->double_lectures, reader->diag);
}

/* Lecturers have no file of their own, so naming one declares them. */
static IntList read_list(Reader *reader, Field field, Kind kind) {
    Instance *instance = reader->instance;
    Pool pool = {0};
    const TextList names = text_split(&pool, field.text, ";|");
    IntList list = {0};
    reader->list_number++;
    for (int i = 0; i < names.count && !diag_full(reader->diag); i++) {
        const int index = kind == LECTURER
                              ? instance_intern(instance, kind, names.items[i], field.origin, reader->diag)
                              : instance_require(instance, kind, names.items[i], field.origin, reader->diag);
        if (index < 0)
            continue;
        if (reader->listed_on[index] == reader->list_number)
            diag_error(reader->diag, field.origin, "the %s '%s' is listed twice", KIND_NAMES[kind],
                       names.items[i]);
        else
            int_list_add(&instance->pool, &list, index);
        reader->listed_on[index] = reader->list_number;
    }
    pool_free(&pool);
    return list;
}

enum { EVENT, LECTURERS, GROUPS, EVENT_COURSE, DURATION, ROOMS, STUDENTS, DAY, PERIOD };
static const CsvColumn EVENT_COLUMNS[] = {{"event", true},     {"lecturers", true}, {"groups", true},
                                          {"course", false},   {"duration", false}, {"rooms", false},
                                          {"students", false}, {"day", false},      {"period", false}};

static void read_fixed_place(Reader *reader, const CsvTable *table, const CsvRow *row, Event *event) {
    Place place = UNPLACED;
    if (!*row->cells[DAY] || !*row->cells[PERIOD] || event->rooms.count != 1)
        diag_error(reader->diag, event->origin,
                   "the fixed event '%s' needs a day, a period and exactly one room", event->name);
    else if (read_day(reader->instance, csv_field(table, row, DAY), &place.day, reader->diag) &&
             read_period(reader->instance, csv_field(table, row, PERIOD), &place.period, reader->diag))
        event->fixed = (Place){place.day, place.period, event->rooms.items[0]};
}

static void read_event(Reader *reader, const CsvTable *table, const CsvRow *row) {
    Instance *instance = reader->instance;
    Diag *diag = reader->diag;
    Event *event = instance_add_event(instance, row->cells[EVENT], origin_of(table, row), diag);
    if (!event)
        return;
    event->course = instance_intern(
        instance, COURSE, row->cells[*row->cells[EVENT_COURSE] ? EVENT_COURSE : EVENT], event->origin, diag);
    event->attendees[LECTURER] = read_list(reader, csv_field(table, row, LECTURERS), LECTURER);
    event->attendees[GROUP] = read_list(reader, csv_field(table, row, GROUPS), GROUP);
    event->rooms = read_list(reader, csv_field(table, row, ROOMS), ROOM);
    read_optional(csv_field(table, row, DURATION), 1, NO_LIMIT, &event->duration, diag);
    if (event->duration > instance->periods)
        diag_error(diag, event->origin,
                   "event '%s' is longer than the day: its duration is %d periods, and the day has %d",
                   event->name, event->duration, instance->periods);
    for (int i = 0; i < event->attendees[GROUP].count && event->students <= MOST_STUDENTS; i++)
        event->students += resource_at(instance, GROUP, event->attendees[GROUP].items[i])->students;
    read_optional(csv_field(table, row, STUDENTS), 0, MOST_STUDENTS, &event->students, diag);
    if (event->students > MOST_STUDENTS)
        diag_error(diag, event->origin, "event '%s' has more students than the limit of %d", event->name,
                   MOST_STUDENTS);
    if (*row->cells[DAY] || *row->cells[PERIOD])
        read_fixed_place(reader, table, row, event);
}

static const CsvColumn UNAVAILABLE_COLUMNS[] = {
    {"kind", true}, {"name", true}, {"day", true}, {"period", false}};

static void read_unavailable(Reader *reader, const CsvTable *table, const CsvRow *row) {
    Instance *instance = reader->instance;
    const Origin origin = origin_of(table, row);
    const int kind = names_choose(NAMES_OF(&reader->scratch, KIND_NAMES, KIND_COUNT), row->cells[0], "kind",
                                  origin, reader->diag);
    const int index =
        kind < 0 ? -1 : instance_require(instance, (Kind)kind, row->cells[1], origin, reader->diag);
    int day = 0, period = -1;
    if (read_day(instance, csv_field(table, row, 2), &day, reader->diag) &&
        (!*row->cells[3] || read_period(instance, csv_field(table, row, 3), &period, reader->diag)) &&
        index >= 0)
        instance_close_periods(instance, (Kind)kind, index, day,
                               period < 0 ? periods_from(0, instance->periods) : periods_from(period, 1));
}

/* False if the file gave no table at all, which would make every reference to it an error. */
static bool read_file(Reader *reader, const Source *source, Encoding encoding, CsvTable table,
                      RowReader read_row) {
    if (!source->bytes)
        return true;
    Pool pool = {0};
    const char *text = decode(&pool, source, encoding, reader->diag);
    table.path = source->path;
    const bool blank = text && !text[strspn(text, " \t\n")];
    const bool optional = read_row == read_course || read_row == read_unavailable;
    if (blank && optional)
        diag_notice(reader->diag, IN_FILE(source->path), "the file is empty");
    const bool usable =
        (blank && optional) || (text && csv_read(&pool, text, &table, reader->diag)) || table.count > 0;
    for (int i = 0; i < table.count && !diag_full(reader->diag); i++)
        read_row(reader, &table, &table.rows[i]);
    pool_free(&pool);
    return usable;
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
                     Diag *diag) {
    const int errors_before = diag->errors;
    const Source *sources = files->files;
    dataset_conf_read(instance, &sources[DATASET_CONF], formulation, diag);
    if (instance->days == 0 || instance->periods == 0)
        return false;
    const Encoding encoding = instance->encoding ? (Encoding){instance->encoding, false}
                                                 : encoding_guess(sources + 1, DATASET_FILE_COUNT - 1);
    Reader reader = {.instance = instance, .diag = diag};
    reader.listed_on = NEW(&reader.scratch, int, MOST_RESOURCES);
    bool usable =
        read_file(&reader, &sources[GROUPS_CSV], encoding, CSV_TABLE(NULL, GROUP_COLUMNS), read_group);
    usable &= read_file(&reader, &sources[ROOMS_CSV], encoding, CSV_TABLE(NULL, ROOM_COLUMNS), read_room);
    read_file(&reader, &sources[COURSES_CSV], encoding, CSV_TABLE(NULL, COURSE_COLUMNS), read_course);
    if (usable &&
        read_file(&reader, &sources[EVENTS_CSV], encoding, CSV_TABLE(NULL, EVENT_COLUMNS), read_event))
        read_file(&reader, &sources[UNAVAILABLE_CSV], encoding, CSV_TABLE(NULL, UNAVAILABLE_COLUMNS),
                  read_unavailable);
    if (diag->errors == errors_before) {
        notice_idle_courses(&reader);
        notice_look_alikes(instance, diag);
    }
    pool_free(&reader.scratch);
    return diag->errors == errors_before;
}
