#include "model/weekly/sheets/instance/events.h"

#include "model/weekly/sheets/instance/total_rows.h"
#include "model/weekly/sheets/instance/week.h"
#include "support/plain.h"

#include <string.h>
#include <strings.h>

typedef struct {
    NameLists *lists;
    RoomTypes *types;
    Durations *durations;
    const CsvTable *table;
    const bool *declares;
    Instance *instance;
    Diag *diag;
    NameIndex uses; /* of each name that need not be unique */
    MeetingRows meeting_rows;
    bool reads_hours, told_of_lab;
    IntList for_everyone; /* the events of all groups */
} Reader;

static void read_optional(const Reader *reader, const CsvRow *row, int column, int least, int most,
                          int *result) {
    if (*row->cells[column])
        read_int(csv_field(reader->table, row, column), least, most, result, reader->diag);
}

static void read_fixed_place(const Reader *reader, const CsvRow *row, Event *event) {
    Place place = UNPLACED;
    if (!*row->cells[EVENT_DAY] || !*row->cells[EVENT_PERIOD] || event->rooms.count != 1)
        diag_error(reader->diag, event->origin,
                   "the fixed event '%s' needs a day, a period and exactly one room", event->name);
    else if (read_day(reader->instance, csv_field(reader->table, row, EVENT_DAY), &place.day, reader->diag) &&
             read_period(reader->instance, csv_field(reader->table, row, EVENT_PERIOD), &place.period,
                         reader->diag))
        event->fixed = (Place){place.day, place.period, event->rooms.items[0]};
}

/* From [durations], by the row's course, its kind or its type of room; 0 if that has none of them. */
static int usual_duration(const Reader *reader, const CsvRow *row, const Event *event) {
    const char *kind = row->cells[EVENT_KIND];
    bool is_lab = false;
    if (*kind && read_flag((Field){kind, "", NOWHERE}, &is_lab, &(Diag){0}))
        kind = is_lab ? "lab" : "theory";
    const char *words[] = {row->cells[EVENT_COURSE], event->label, kind, row->cells[EVENT_ROOM_TYPE]};
    const int periods = durations_find(reader->durations, (TextList){words, COUNT(words)});
    if (*row->cells[EVENT_DURATION])
        return 0;
    if (periods <= reader->instance->periods)
        return periods;
    diag_notice(reader->diag, event->origin,
                "[durations] gives '%s' %d periods, which are cut to the %d of a day", event->name, periods,
                reader->instance->periods);
    return reader->instance->periods;
}

typedef struct {
    int count;
    int last_duration; /* shorter than the others' if [durations] leaves some periods over */
} Meetings;

static Meetings read_meetings(const Reader *reader, const CsvRow *row, Event *event) {
    int meetings = -1, periods = -1;
    read_optional(reader, row, EVENT_PER_WEEK, 0, MOST_DAYS * MOST_PERIODS, &meetings);
    read_optional(reader, row, EVENT_WEEKLY_PERIODS, 0, MOST_DAYS * MOST_PERIODS, &periods);
    if (reader->reads_hours)
        read_optional(reader, row, EVENT_HOURS, 0, MOST_DAYS * MOST_PERIODS, &periods);
    const int usual = usual_duration(reader, row, event);
    if (usual > 0)
        event->duration = usual;
    int last_duration = event->duration;
    if (usual > 0 && meetings < 0 && periods > 0) {
        meetings = (periods + usual - 1) / usual;
        last_duration = periods - (meetings - 1) * usual;
    } else if (meetings < 0) {
        if (periods < 0)
            meetings = 1;
        else
            meetings = periods / event->duration;
    }
    if (periods >= 0 && periods != (meetings - 1) * event->duration + last_duration)
        diag_error(
            reader->diag, event->origin,
            "'%s' has %d periods a week, but %d meetings of %d make %d; give meetings of each length a row",
            event->name, periods, meetings, event->duration, meetings * event->duration);
    else if (meetings == 0)
        diag_notice(reader->diag, event->origin, "'%s' has no meetings, so it is left out", event->name);
    else if (meetings > 1 && is_placed(event->fixed))
        diag_error(reader->diag, event->origin,
                   "'%s' meets %d times but has one fixed place; give each fixed meeting a row", event->name,
                   meetings);
    return (Meetings){meetings, last_duration};
}

/* "All", unless the sheet of groups has one of that name. */
static bool is_for_everyone(const Reader *reader, const CsvRow *row) {
    enum { LONGEST = 20 };
    const char *cell = row->cells[EVENT_GROUPS];
    if (!reader->lists->edition.checks_cells || strlen(cell) > LONGEST ||
        name_lists_find(reader->lists, GROUP, cell) >= 0)
        return false;
    Pool pool = {0};
    const bool is_all =
        text_equal(cell, "*") ||
        (*cell && text_is_among(loose_name(&pool, cell),
                                " all everyone everybody allgroups allclasses allsections allstudents "));
    pool_free(&pool);
    return is_all;
}

static IntList all_groups(Instance *instance) {
    IntList groups = {0};
    for (int group = 0; group < instance->resources[GROUP].count; group++)
        int_list_add(&instance->pool, &groups, group);
    return groups;
}

static void notice_false_everyone(const Reader *reader, const CsvRow *row) {
    const char *cell = row->cells[EVENT_GROUPS];
    Pool pool = {0};
    const TextList words = text_split(&pool, text_fold(&pool, cell), " _-;|,()");
    const bool has_word = text_list_find(words, "all") >= 0 || text_list_find(words, "every") >= 0;
    pool_free(&pool);
    if (has_word && reader->declares[GROUP] && !is_for_everyone(reader, row))
        diag_notice(reader->diag, (Origin){reader->table->path, row->line},
                    "'%s' counts as a group of its own; for every group, write just All", cell);
}

static void read_min_days(const Reader *reader, const CsvRow *row, Resource *course) {
    const int before = course->min_days;
    read_optional(reader, row, EVENT_MIN_DAYS, 0, MOST_DAYS, &course->min_days);
    if (before > 0 && course->min_days != before)
        diag_notice(reader->diag, (Origin){reader->table->path, row->line},
                    "min_days of the course '%s' is %d here, in place of the %d given earlier", course->name,
                    course->min_days, before);
}

static void read_details(const Reader *reader, const CsvRow *row, Event *event) {
    const Instance *instance = reader->instance;
    event->attendees[LECTURER] =
        name_lists_read(reader->lists, csv_field(reader->table, row, EVENT_LECTURERS), LECTURER, true);
    if (!is_for_everyone(reader, row))
        event->attendees[GROUP] = name_lists_read(reader->lists, csv_field(reader->table, row, EVENT_GROUPS),
                                                  GROUP, reader->declares[GROUP]);
    else if (!reader->declares[GROUP])
        event->attendees[GROUP] = all_groups(reader->instance);
    notice_false_everyone(reader, row);
    event->rooms = name_lists_read(reader->lists, csv_field(reader->table, row, EVENT_ROOMS), ROOM,
                                   reader->declares[ROOM]);
    const char *type = row->cells[EVENT_ROOM_TYPE];
    if (*type && !text_equal(type, "*") &&
        (strcasecmp(type, "any") != 0 || names_find(&reader->types->names, "any") >= 0))
        room_types_narrow(reader->types, type, event);
    read_optional(reader, row, EVENT_DURATION, 1, NO_LIMIT, &event->duration);
    if (event->duration > instance->periods) {
        diag_error(reader->diag, event->origin,
                   "event '%s' is longer than the day: its duration is %d periods, and the day has %d",
                   event->name, event->duration, instance->periods);
        event->duration = 1;
    }
    for (int i = 0; i < event->attendees[GROUP].count && event->students <= MOST_STUDENTS; i++)
        event->students += resource_at(instance, GROUP, event->attendees[GROUP].items[i])->students;
    read_optional(reader, row, EVENT_STUDENTS, 0, MOST_STUDENTS, &event->students);
    if (event->students > MOST_STUDENTS)
        diag_error(reader->diag, event->origin, "event '%s' has more students than the limit of %d",
                   event->name, MOST_STUDENTS);
    if (*row->cells[EVENT_DAY] || *row->cells[EVENT_PERIOD])
        read_fixed_place(reader, row, event);
    if (*row->cells[EVENT_KIND] && !*type && event->rooms.count == 0 && !reader->declares[ROOM])
        room_types_suit(reader->types, row->cells[EVENT_KIND], event);
}

/* A row of totals has counts, or nothing, where an event has people. */
static bool names_nobody(const Reader *reader, const CsvRow *row, int column, Kind kind) {
    const char *cell = row->cells[column];
    return !cell[strspn(cell, "0123456789.,- ")] &&
           (kind == LECTURER || name_lists_find(reader->lists, kind, cell) < 0);
}

/* An id is unique, but a course or a title may have several rows: the later ones get " (2)" and so on. */
static const char *unique_name(Reader *reader, const char *name) {
    Pool *pool = reader->lists->scratch;
    const char *key = text_fold(pool, name);
    const int uses = names_find(&reader->uses, key);
    if (uses < 0) {
        names_add(pool, &reader->uses, key, 1);
        return name;
    }
    names_set(&reader->uses, key, uses + 1);
    return text_format(pool, "%s (%d)", name, uses + 1);
}

/* A row with one cell, such as "Semester 1", divides the sheet. Only under the title `event` is it an event.
 */
static bool is_heading(const Reader *reader, const CsvRow *row, int naming) {
    int filled = 0, last = 0;
    for (int column = 0; reader->lists->edition.checks_cells && column < reader->table->column_count;
         column++)
        if (*row->cells[column]) {
            filled++;
            last = column;
        }
    if (filled != 1)
        return false;
    const Origin origin = {reader->table->path, row->line};
    if (naming == KEY_COLUMN && last == KEY_COLUMN) {
        diag_notice(
            reader->diag, origin,
            "'%s' has no lecturer and no group, and counts as an event; delete the row if it is a heading",
            row->cells[last]);
        return false;
    }
    diag_notice(
        reader->diag, origin,
        "leaving out the row '%s', which looks like a heading; an event has a lecturer or a group too",
        row->cells[last]);
    return true;
}

/* What a week shows: the event's title or name or, where it only has an id or a number, its course's. */
static const char *label_of(const Reader *reader, const CsvRow *row, int naming) {
    const char *name = row->cells[naming], *course = row->cells[EVENT_COURSE];
    if (naming != NAME_COLUMN && *row->cells[NAME_COLUMN])
        return row->cells[NAME_COLUMN];
    const bool is_number = !name[strspn(name, "0123456789.")];
    if (!*course || !(naming == ID_COLUMN || naming == EVENT_COURSE || is_number))
        return name;
    const int declared = name_lists_find(reader->lists, COURSE, course);
    const char *title = NULL;
    if (declared >= 0)
        title = resource_at(reader->instance, COURSE, declared)->label;
    if (title)
        return title;
    return course;
}

static void notice_cut_lab(Reader *reader, const CsvRow *row, const Event *model, int meetings) {
    const bool is_lab = names_a_lab(row->cells[EVENT_KIND]) || names_a_lab(row->cells[EVENT_ROOM_TYPE]);
    if (!is_lab || meetings < 2 || model->duration > 1 || *row->cells[EVENT_DURATION] ||
        *row->cells[EVENT_PER_WEEK] || reader->told_of_lab)
        return;
    reader->told_of_lab = true;
    diag_notice(reader->diag, model->origin,
                "the %d periods of the lab '%s' are held as single periods, like those of any row without a "
                "`duration`; for blocks, write `%s = %d` under [durations] in dataset.conf",
                meetings, model->label,
                row->cells[names_a_lab(row->cells[EVENT_KIND]) ? EVENT_KIND : EVENT_ROOM_TYPE], meetings);
}

static void add_meetings(Reader *reader, const CsvRow *row, const Event *model, Meetings all,
                         const char *course) {
    const int meetings = all.count;
    Instance *instance = reader->instance;
    const bool for_everyone = is_for_everyone(reader, row);
    for (int i = 1; i <= meetings; i++) {
        const char *name = model->name;
        if (meetings > 1 && *model->name)
            name = text_format(reader->lists->scratch, "%s/%d", model->name, i);
        Event *event = instance_add_event(instance, name, model->origin, reader->diag);
        if (!event)
            return;
        name = event->name;
        *event = *model;
        event->name = name;
        if (i == meetings)
            event->duration = all.last_duration;
        event->course = name_lists_find(reader->lists, COURSE, course);
        if (event->course < 0)
            event->course = instance_intern(instance, COURSE, course, model->origin, reader->diag);
        if (event->course >= 0 && i == 1)
            read_min_days(reader, row, &instance->resources[COURSE].items[event->course]);
        if (for_everyone)
            int_list_add(reader->lists->scratch, &reader->for_everyone, instance->event_count - 1);
    }
    if (for_everyone)
        diag_notice(reader->diag, model->origin,
                    "'%s' is read as every group; for one group of that name, list it on a sheet of groups",
                    row->cells[EVENT_GROUPS]);
    if (meetings > 1)
        *PUSH(reader->lists->scratch, reader->meeting_rows.items, reader->meeting_rows.count) =
            (MeetingRow){instance->event_count - meetings, meetings, model->name};
}

static void read_row(Reader *reader, const CsvRow *row) {
    const int naming = naming_column(reader->table, EVENT_COURSE + 1);
    const char *name = row->cells[naming];
    const Origin origin = {reader->table->path, row->line};
    if (reader->lists->edition.knows_totals && names_nobody(reader, row, EVENT_LECTURERS, LECTURER) &&
        names_nobody(reader, row, EVENT_GROUPS, GROUP) && total_name(name) != NOT_A_TOTAL) {
        diag_notice(reader->diag, origin, "leaving out the row '%s', which holds the sheet's totals", name);
        return;
    }
    if (is_heading(reader, row, naming))
        return;
    Event model = {.name = naming >= NAME_COLUMN && *name ? unique_name(reader, name) : name,
                   .origin = origin,
                   .duration = 1,
                   .fixed = UNPLACED,
                   .label = text_format(&reader->instance->pool, "%s", label_of(reader, row, naming))};
    read_details(reader, row, &model);
    const Meetings meetings = read_meetings(reader, row, &model);
    notice_cut_lab(reader, row, &model, meetings.count);
    add_meetings(reader, row, &model, meetings, filled_or(row->cells[EVENT_COURSE], name));
}

/* "Hours" may be those of a meeting or those of a week. */
static bool choose_to_read_hours(const Reader *reader) {
    const bool *present = reader->table->present;
    if (!present || !present[EVENT_HOURS])
        return false;
    const bool reads = reader->instance->formulation.spreads_meetings && !present[EVENT_PER_WEEK] &&
                       !present[EVENT_WEEKLY_PERIODS];
    diag_notice(reader->diag, IN_FILE(reader->table->path),
                "%s; to say what it means, map it in dataset.conf to `periods_per_week`, or to `duration` "
                "for one meeting's periods",
                reads ? "reading the column 'hours' as the periods of a week"
                      : "ignoring the column 'hours'");
    return reads;
}

MeetingRows events_read(SheetResources *resources, const CsvTable *table) {
    Instance *instance = resources->instance;
    Reader reader = {&resources->lists,   &resources->types, &resources->durations,        table,
                     resources->declares, instance,          .diag = resources->lists.diag};
    reader.reads_hours = choose_to_read_hours(&reader);
    for (int i = 0; i < table->count && !diag_full(reader.diag); i++)
        read_row(&reader, &table->rows[i]);
    if (!diag_full(reader.diag))
        durations_check_used(reader.durations, reader.diag);
    /* Where naming a group makes it, all of them are known only now. */
    IntList groups = {0};
    if (reader.for_everyone.count > 0)
        groups = all_groups(instance);
    for (int i = 0; i < reader.for_everyone.count; i++)
        instance->events[reader.for_everyone.items[i]].attendees[GROUP] = groups;
    return reader.meeting_rows;
}
