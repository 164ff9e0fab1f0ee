#include "model/formats/cbctt.h"

#include "model/formats/words.h"
#include "support/number.h"

#include <string.h>
#include <strings.h>

enum { MOST_CONSTRAINTS = 100000000 };
enum { COURSES, ROOMS, CURRICULA, UNAVAILABLE, UNSUITABLE, SECTION_COUNT };

/* What a course's lectures share; they become events once the curricula are known. */
typedef struct {
    int lectures, students;
    IntList attendees[2];
} Syllabus;

typedef struct {
    Instance *instance;
    Diag *diag;
    Pool scratch;
    WordReader in;
    bool extended;
    int claimed[SECTION_COUNT], claim_lines[SECTION_COUNT];
    Syllabus *syllabi;
    int syllabus_count;
    int64_t lectures;
    NameIndex buildings;
} Reader;

static bool number_at(Reader *reader, int word, const char *what, int least, int most, int *result) {
    return read_int((Field){reader->in.words.items[word], what, reader->in.origin}, least, most, result,
                    reader->diag);
}

static int named_at(Reader *reader, int word, Kind kind) {
    return instance_require(reader->instance, kind, reader->in.words.items[word], reader->in.origin,
                            reader->diag);
}

static Resource *declare(Reader *reader, Kind kind) {
    return instance_add(reader->instance, kind, reader->in.words.items[0], reader->in.origin, reader->diag);
}

static void read_course(Reader *reader) {
    Instance *instance = reader->instance;
    Resource *course = declare(reader, COURSE);
    if (!course)
        return;
    Syllabus *syllabus = PUSH(&reader->scratch, reader->syllabi, reader->syllabus_count);
    int_list_add(
        &instance->pool, &syllabus->attendees[LECTURER],
        instance_intern(instance, LECTURER, reader->in.words.items[1], reader->in.origin, reader->diag));
    number_at(reader, 2, "the number of lectures", 0, MOST_DAYS * MOST_PERIODS, &syllabus->lectures);
    number_at(reader, 3, "the minimum of working days", 0, MOST_DAYS, &course->min_days);
    number_at(reader, 4, "the number of students", 0, MOST_STUDENTS, &syllabus->students);
    if (reader->extended)
        read_flag((Field){reader->in.words.items[5], "double lectures", reader->in.origin},
                  &course->double_lectures, reader->diag);
    reader->lectures += syllabus->lectures;
}

static void read_room(Reader *reader) {
    Resource *room = declare(reader, ROOM);
    if (!room)
        return;
    number_at(reader, 1, "the capacity", 0, MOST_STUDENTS, &room->capacity);
    if (reader->extended)
        room->building = names_number(&reader->scratch, &reader->buildings, reader->in.words.items[2]);
}

static void read_curriculum(Reader *reader) {
    const TextList words = reader->in.words;
    Resource *curriculum = declare(reader, GROUP);
    int claimed = 0;
    if (!curriculum || !number_at(reader, 1, "the number of courses", 0, MOST_RESOURCES, &claimed))
        return;
    curriculum->students = 1;
    if (claimed != words.count - 2)
        diag_error(reader->diag, reader->in.origin, "curriculum '%s' claims %d courses but lists %d",
                   words.items[0], claimed, words.count - 2);
    const int number = reader->instance->resources[GROUP].count - 1;
    for (int i = 2; i < words.count; i++) {
        const int course = named_at(reader, i, COURSE);
        if (course < 0)
            continue;
        IntList *groups = &reader->syllabi[course].attendees[GROUP];
        if (groups->count > 0 && groups->items[groups->count - 1] == number)
            diag_error(reader->diag, reader->in.origin, "curriculum '%s' lists the course '%s' twice",
                       words.items[0], words.items[i]);
        else
            int_list_add(&reader->instance->pool, groups, number);
    }
}

static void read_unavailable(Reader *reader) {
    const int course = named_at(reader, 0, COURSE);
    int day = 0, period = 0;
    if (number_at(reader, 1, "the day", 0, reader->instance->days - 1, &day) &&
        number_at(reader, 2, "the period", 0, reader->instance->periods - 1, &period) && course >= 0)
        instance_close_periods(reader->instance, COURSE, course, day, periods_from(period, 1));
}

static void read_unsuitable(Reader *reader) {
    const int course = named_at(reader, 0, COURSE), room = named_at(reader, 1, ROOM);
    if (course >= 0 && room >= 0)
        instance_mark_unsuitable(reader->instance, course, room);
}

typedef struct {
    const char *title, *content;
    int words[2]; /* in a line of .ctt and of .ectt; negative for "at least" */
    void (*read_line)(Reader *reader);
} Section;

static const Section SECTIONS[SECTION_COUNT] = {
    {.title = "COURSES:",
     .content = "course, teacher, lectures, working days, students, and in .ectt double lectures",
     .words = {5, 6},
     .read_line = read_course},
    {.title = "ROOMS:",
     .content = "room, capacity, and in .ectt building",
     .words = {2, 3},
     .read_line = read_room},
    {.title = "CURRICULA:",
     .content = "curriculum, number of courses, the courses",
     .words = {-2, -2},
     .read_line = read_curriculum},
    {.title = "UNAVAILABILITY_CONSTRAINTS:",
     .content = "course, day, period",
     .words = {3, 3},
     .read_line = read_unavailable},
    {.title = "ROOM_CONSTRAINTS:", .content = "course, room", .words = {2, 2}, .read_line = read_unsuitable},
};

static bool at_word(const Reader *reader, const char *word) {
    return reader->in.words.count > 0 && strcasecmp(reader->in.words.items[0], word) == 0;
}

static bool at_title(const Reader *reader) {
    if (reader->in.words.count != 1)
        return reader->in.words.count == 0;
    for (int i = 0; i < SECTION_COUNT; i++)
        if (at_word(reader, SECTIONS[i].title))
            return true;
    return at_word(reader, "END.");
}

static bool expect(Reader *reader, const char *word) {
    if (at_word(reader, word))
        return true;
    if (reader->in.words.count == 0)
        return diag_error(reader->diag, reader->in.origin, "the file ends before '%s'; is it cut off?", word);
    return diag_error(reader->diag, reader->in.origin, "expected '%s' in a .ctt or .ectt file, not '%s'",
                      word, reader->in.words.items[0]);
}

static bool header_line(Reader *reader, const char *key, int least, int most, int *first, int *second) {
    if (!expect(reader, key))
        return false;
    if (reader->in.words.count != (second ? 3 : 2))
        return diag_error(reader->diag, reader->in.origin, "'%s' takes %s", key,
                          second ? "two numbers" : "one number");
    const bool ok = number_at(reader, 1, key, least, most, first) &&
                    (!second || number_at(reader, 2, key, least, most, second));
    words_next_line(&reader->in);
    return ok;
}

static bool header_count(Reader *reader, const char *key, int section) {
    reader->claim_lines[section] = reader->in.origin.line;
    return header_line(reader, key, 0, section < UNAVAILABLE ? MOST_RESOURCES : MOST_CONSTRAINTS,
                       &reader->claimed[section], NULL);
}

static bool read_header(Reader *reader) {
    Instance *instance = reader->instance;
    words_next_line(&reader->in);
    if (!expect(reader, "Name:"))
        return false;
    words_next_line(&reader->in);
    if (!header_count(reader, "Courses:", COURSES) || !header_count(reader, "Rooms:", ROOMS) ||
        !header_line(reader, "Days:", 1, MOST_DAYS, &instance->days, NULL) ||
        !header_line(reader, "Periods_per_day:", 1, MOST_PERIODS, &instance->periods, NULL) ||
        !header_count(reader, "Curricula:", CURRICULA))
        return false;
    reader->extended = at_word(reader, "Min_Max_Daily_Lectures:");
    if (!reader->extended)
        return header_count(reader, "Constraints:", UNAVAILABLE);
    return header_line(reader, "Min_Max_Daily_Lectures:", 0, MOST_PERIODS, &instance->min_daily,
                       &instance->max_daily) &&
           header_count(reader, "UnavailabilityConstraints:", UNAVAILABLE) &&
           header_count(reader, "RoomConstraints:", UNSUITABLE);
}

static bool read_section(Reader *reader, int number) {
    const Section *section = &SECTIONS[number];
    if (!expect(reader, section->title))
        return false;
    const int wanted = section->words[reader->extended];
    int lines = 0;
    for (words_next_line(&reader->in); !at_title(reader); words_next_line(&reader->in), lines++) {
        const int found = reader->in.words.count;
        if (diag_full(reader->diag))
            return false;
        if (wanted < 0 ? found >= -wanted : found == wanted)
            section->read_line(reader);
        else
            diag_error(reader->diag, reader->in.origin, "a line under %s holds: %s; this one has %d words",
                       section->title, section->content, found);
    }
    if (lines != reader->claimed[number])
        diag_error(reader->diag, (Origin){reader->in.origin.path, reader->claim_lines[number]},
                   "the header claims %d lines under %s but the file has %d", reader->claimed[number],
                   section->title, lines);
    return true;
}

static void add_lectures(Reader *reader) {
    Instance *instance = reader->instance;
    if (reader->lectures > MOST_EVENTS) {
        diag_error(reader->diag, IN_FILE(reader->in.origin.path), "more lectures than the limit of %d",
                   MOST_EVENTS);
        return;
    }
    for (int c = 0; c < reader->syllabus_count; c++) {
        const Resource *course = resource_at(instance, COURSE, c);
        for (int i = 1; i <= reader->syllabi[c].lectures; i++) {
            Event *event =
                instance_add_event(instance, text_format(&reader->scratch, "%s/%d", course->name, i),
                                   course->origin, reader->diag);
            if (!event)
                return;
            event->course = c;
            event->students = reader->syllabi[c].students;
            memcpy(event->attendees, reader->syllabi[c].attendees, sizeof event->attendees);
        }
    }
}

bool cbctt_read(Instance *instance, char *text, const char *path, Diag *diag) {
    const int errors_before = diag->errors;
    Reader reader = {.instance = instance, .diag = diag};
    instance->curriculum_based = true;
    
    reader.in =
        (WordReader){.pool = &reader.scratch, .rest = text, .origin = {path, 0}, .words = {0}};
    bool ok = read_header(&reader);
    if (ok && !reader.extended && instance->formulation.needs_extended_data)
        diag_error(diag, IN_FILE(path), "the formulation %s needs the extra data of an .ectt file",
                   instance->formulation.name);
    for (int i = 0; ok && i < (reader.extended ? SECTION_COUNT : UNSUITABLE); i++)
        ok = read_section(&reader, i);
    if (ok && expect(&reader, "END.") && words_next_line(&reader.in))
        diag_notice(diag, reader.in.origin, "ignoring the text after 'END.'");
    if (diag->errors == errors_before)
        add_lectures(&reader);
    pool_free(&reader.scratch);
    return diag->errors == errors_before;
}
