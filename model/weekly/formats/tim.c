/* The .tim format of post-enrolment timetabling, in the layouts of ITC-2002 and of ITC-2007, track 2. */
#include "model/weekly/formats/readers.h"

#include "support/number.h"

#include <string.h>

enum { DAYS = 5, PERIODS = 9, MOST_FEATURES = 10000, LONGEST_SHOWN = 30 };

typedef struct {
    Instance *instance;
    Diag *diag;
    Pool scratch;
    const char *rest;
    Origin origin;
    int events, rooms, features, students;
    bool failed;
} Reader;

/* False at the end of the file. */
static bool skip_space(Reader *reader) {
    for (; *reader->rest == ' ' || *reader->rest == '\n' || *reader->rest == '\t'; reader->rest++)
        reader->origin.line += *reader->rest == '\n' && reader->rest[1];
    return *reader->rest != '\0';
}

/* After the first error every number reads as `least`, and the loops end at their next row. */
static int next_number(Reader *reader, const char *part, int least, int most) {
    if (reader->failed)
        return least;
    if (!skip_space(reader)) {
        reader->failed =
            !diag_error(reader->diag, reader->origin, "the file ends inside %s; is it cut off?", part);
        return least;
    }
    const char *word = reader->rest, *digits = word + (*word == '-'), *end = digits;
    int64_t value = 0;
    for (; *end >= '0' && *end <= '9' && value <= NO_LIMIT; end++)
        value = 10 * value + (*end - '0');
    if (*word == '-')
        value = -value;
    reader->rest = end;
    if (end > digits && (unsigned char)*end <= ' ' && value >= least && value <= most)
        return (int)value;
    reader->failed =
        !diag_error(reader->diag, reader->origin, "in %s, expected a whole number from %d to %d, not '%.*s'",
                    part, least, most, min_int((int)strcspn(word, " \t\n"), LONGEST_SHOWN), word);
    return least;
}

static Resource *add_numbered(Reader *reader, Kind kind, char letter, int number) {
    return instance_add(reader->instance, kind, text_format(&reader->scratch, "%c%d", letter, number),
                        reader->origin, reader->diag);
}

/* Each event is a course of its own, which carries its availability. */
static void add_events(Reader *reader) {
    for (int e = 0; e < reader->events; e++) {
        const Resource *course = add_numbered(reader, COURSE, 'e', e);
        instance_add_event(reader->instance, course->name, reader->origin, reader->diag)->course = e;
    }
}

static void read_students(Reader *reader) {
    Instance *instance = reader->instance;
    for (int student = 0; student < reader->students && !reader->failed; student++) {
        add_numbered(reader, GROUP, 's', student)->students = 1;
        for (Event *event = instance->events; event < instance->events + reader->events; event++)
            if (next_number(reader, "the matrix of students and events", 0, 1)) {
                int_list_add(&instance->pool, &event->attendees[GROUP], student);
                event->students++;
            }
    }
}

static bool *next_features(Reader *reader, const char *part, bool *row) {
    for (int feature = 0; feature < reader->features; feature++)
        row[feature] = next_number(reader, part, 0, 1);
    return row;
}

static bool suits(const Reader *reader, const bool *needed, const bool *present) {
    for (int feature = 0; feature < reader->features; feature++)
        if (needed[feature] && !present[feature])
            return false;
    return true;
}

static void read_features(Reader *reader) {
    Instance *instance = reader->instance;
    const bool **present = NEW(&reader->scratch, const bool *, reader->rooms);
    for (int room = 0; room < reader->rooms && !reader->failed; room++)
        present[room] = next_features(reader, "the matrix of rooms and features",
                                      NEW(&reader->scratch, bool, reader->features));
    bool *needed = NEW(&reader->scratch, bool, reader->features);
    int64_t listed = 0;
    for (Event *event = instance->events; event < instance->events + reader->events && !reader->failed;
         event++) {
        next_features(reader, "the matrix of events and features", needed);
        for (int room = 0; room < reader->rooms; room++)
            if (resource_at(instance, ROOM, room)->capacity >= event->students &&
                suits(reader, needed, present[room]))
                int_list_add(&instance->pool, &event->rooms, room);
        if (event->rooms.count == 0 && !reader->failed)
            reader->failed = !diag_error(reader->diag, reader->origin,
                                         "no room has the features and the %d seats that event '%s' needs",
                                         event->students, event->name);
        if ((listed += event->rooms.count) > MOST_ATTENDANCES)
            reader->failed = !diag_error(reader->diag, reader->origin,
                                         "the events have more suitable rooms in all than the limit of %d",
                                         MOST_ATTENDANCES);
    }
}

static void read_availability(Reader *reader) {
    for (int e = 0; e < reader->events && !reader->failed; e++)
        for (int slot = 0; slot < DAYS * PERIODS; slot++)
            if (!next_number(reader, "the matrix of events and slots, which only ITC-2007's layout has,", 0,
                             1))
                instance_close_periods(reader->instance, COURSE, e, slot / PERIODS,
                                       periods_from(slot % PERIODS, 1));
}

/* A -1 only mirrors a 1. */
static void read_precedence(Reader *reader) {
    for (int earlier = 0; earlier < reader->events && !reader->failed; earlier++)
        for (int later = 0; later < reader->events; later++) {
            if (next_number(reader, "the matrix of precedence", -1, 1) != 1)
                continue;
            if (earlier == later)
                reader->failed = !diag_error(reader->diag, reader->origin,
                                             "event 'e%d' cannot come before itself", earlier);
            instance_add_precedence(reader->instance, earlier, later);
        }
}

bool tim_read(Instance *instance, const char *text, const char *path, Diag *diag) {
    Reader reader = {.instance = instance, .diag = diag, .rest = text, .origin = {path, 1}};
    instance->days = DAYS;
    instance->periods = PERIODS;
    instance->post_enrolment = true;
    reader.events = next_number(&reader, "the count of events", 1, MOST_EVENTS);
    reader.rooms = next_number(&reader, "the count of rooms", 1, MOST_RESOURCES);
    reader.features = next_number(&reader, "the count of features", 0, MOST_FEATURES);
    reader.students = next_number(&reader, "the count of students", 0, MOST_STUDENTS);
    add_events(&reader);
    for (int room = 0; room < reader.rooms && !reader.failed; room++)
        add_numbered(&reader, ROOM, 'r', room)->capacity =
            next_number(&reader, "the rooms' sizes", 0, MOST_STUDENTS);
    read_students(&reader);
    read_features(&reader);
    if (!reader.failed && skip_space(&reader)) {
        instance->ranks_by_distance = true;
        read_availability(&reader);
        read_precedence(&reader);
    }
    if (!reader.failed && skip_space(&reader))
        reader.failed =
            !diag_error(diag, reader.origin,
                        "the file goes on after its last matrix; are the counts on its first line right?");
    pool_free(&reader.scratch);
    return !reader.failed;
}
