#include "model/formats/solution.h"

#include "model/formats/week.h"
#include "model/formats/words.h"
#include "support/csv_reader.h"
#include "support/csv_writer.h"
#include "support/decode.h"

/* Checking compares surplus lessons pair by pair. */
enum { MOST_SURPLUS = 10000 };
enum { EVENT, DAY, PERIOD, ROOM_NAME };
static const CsvColumn COLUMNS[] = {{"event", true}, {"day", true}, {"period", true}, {"room", true}};

typedef struct {
    Pool *pool, scratch;
    const Instance *instance;
    Timetable *timetable;
    Diag *diag;
} Reader;

static void add_surplus(Reader *reader, Lesson lesson, Origin origin) {
    Timetable *timetable = reader->timetable;
    if (timetable->surplus_count < MOST_SURPLUS)
        *PUSH(reader->pool, timetable->surplus, timetable->surplus_count) = lesson;
    else
        diag_error(reader->diag, origin, "more surplus lines than the limit of %d", MOST_SURPLUS);
}

static bool read_place(Reader *reader, const CsvTable *table, const CsvRow *row, Place *place) {
    const Origin origin = {table->path, row->line};
    const int given = (*row->cells[DAY] != 0) + (*row->cells[PERIOD] != 0) + (*row->cells[ROOM_NAME] != 0);
    if (given == 0)
        return true;
    if (given < 3)
        return diag_error(reader->diag, origin,
                          "give all of day, period and room, or none for an unplaced event");
    place->room = instance_require(reader->instance, ROOM, row->cells[ROOM_NAME], origin, reader->diag);
    return read_day(reader->instance, csv_field(table, row, DAY), &place->day, reader->diag) &&
           read_period(reader->instance, csv_field(table, row, PERIOD), &place->period, reader->diag) &&
           place->room >= 0;
}

static void read_csv(Reader *reader, const char *text, CsvTable *table) {
    const Instance *instance = reader->instance;
    bool *given = NEW(&reader->scratch, bool, instance->event_count);
    csv_read(&reader->scratch, text, table, reader->diag);
    for (int i = 0; i < table->count && !diag_full(reader->diag); i++) {
        const CsvRow *row = &table->rows[i];
        const Origin origin = {table->path, row->line};
        Lesson lesson = {instance_find_event(instance, row->cells[EVENT]), UNPLACED};
        if (lesson.event < 0)
            diag_error(reader->diag, origin, "unknown event '%s'%s", row->cells[EVENT],
                       names_hint(&reader->scratch, row->cells[EVENT],
                                  NAMES_OF(&reader->scratch, instance->events, instance->event_count)));
        if (!read_place(reader, table, row, &lesson.place) || lesson.event < 0)
            continue;
        if (given[lesson.event])
            add_surplus(reader, lesson, origin);
        else
            reader->timetable->places[lesson.event] = lesson.place;
        given[lesson.event] = true;
    }
}

/* As the official validator does, this skips a line that names something unknown or repeats a period. */
static void read_lecture(Reader *reader, const WordReader *in, Periods *taken, int *placed) {
    const Instance *instance = reader->instance;
    const char **words = in->words.items;
    Place place = {0, 0, instance_find(instance, ROOM, words[1])};
    if (!read_int((Field){words[2], "the day", in->origin}, -NO_LIMIT, NO_LIMIT, &place.day, reader->diag) ||
        !read_int((Field){words[3], "the period", in->origin}, -NO_LIMIT, NO_LIMIT, &place.period,
                  reader->diag))
        return;
    const int course = instance_find(instance, COURSE, words[0]);
    const IntList events = course < 0 ? (IntList){0} : resource_at(instance, COURSE, course)->events;
    if (events.count == 0)
        diag_notice(reader->diag, in->origin,
                    "skipping the line: unknown course '%s', or one without lectures", words[0]);
    else if (place.room < 0)
        diag_notice(reader->diag, in->origin, "skipping the line: unknown room '%s'", words[1]);
    else if (place.day < 0 || place.day >= instance->days || place.period < 0 ||
             place.period >= instance->periods)
        diag_notice(reader->diag, in->origin,
                    "skipping the line: the week has no day %d, period %d (both count from 0)", place.day,
                    place.period);
    else if (taken[course * instance->days + place.day] & periods_from(place.period, 1))
        diag_notice(reader->diag, in->origin,
                    "skipping the line: course '%s' already has a lecture in this period", words[0]);
    else {
        taken[course * instance->days + place.day] |= periods_from(place.period, 1);
        if (placed[course] < events.count)
            reader->timetable->places[events.items[placed[course]++]] = place;
        else
            add_surplus(reader, (Lesson){events.items[events.count - 1], place}, in->origin);
    }
}

static void read_lines(Reader *reader, WordReader in) {
    const int courses = reader->instance->resources[COURSE].count;
    Periods *taken = NEW(&reader->scratch, Periods, courses * reader->instance->days);
    int *placed = NEW(&reader->scratch, int, courses);
    while (words_next_line(&in) && !diag_full(reader->diag)) {
        if (in.words.count == 4)
            read_lecture(reader, &in, taken, placed);
        else
            diag_error(reader->diag, in.origin,
                       "expected `course room day period`, but the line has %d words", in.words.count);
    }
}

/* A line for each event, in the instance's order. */
static void read_sln(Reader *reader, WordReader in) {
const Instance *instance = reader->instance;
int count = 0, numbers[2] = {0};
while (words_next_line(&in) && !diag_full(reader->diag))
for (int i = 0; i < in.words.count; i++, count++) {
if (count == 2 * instance->event_count) {
diag_error(reader->diag, in.origin, "the file goes on after the %d events of the dataset; is it a solution of another?", instance->event_count);
return;
}
const bool is_room = count % 2;
numbers[is_room] = -1;
read_int((Field){in.words.items[i], is_room ? "the room" : "the slot", in.origin}, -1, (is_room ? instance->resources[ROOM].count : instance->days * instance->periods) - 1, &numbers[is_room], reader->diag);
if (is_room && numbers[0] >= 0 && numbers[1] >= 0)
reader->timetable->places[count / 2] = (Place){numbers[0] / instance->periods, numbers[0] % instance->periods, numbers[1]};
else if (is_room && numbers[0] != numbers[1])
diag_notice(reader->diag, in.origin, "event '%s' has only one of a slot and a room, so it counts as unplaced", instance->events[count / 2].name);
}
if (count < 2 * instance->event_count)
diag_error(reader->diag, in.origin, "the file ends after %d of the dataset's %d events; an unplaced one needs the line `-1 -1`", count / 2, instance->event_count);
}

const char *solution_extension(const Instance *instance) {
return instance->post_enrolment ? "sln" : instance->curriculum_based ? "sol" : "csv";
}

static bool has_own_form(const Instance *instance) {
return instance->post_enrolment || instance->curriculum_based;
}

bool solution_parse(Pool *pool, const Instance *instance, const Source *source, Timetable *timetable,
                    Diag *diag) {
    const int errors_before = diag->errors;
    *timetable = timetable_new(pool, instance);
    Reader reader = {.pool = pool, .instance = instance, .timetable = timetable, .diag = diag};
    char *text = decode(&reader.scratch, source, (Encoding){instance->encoding, false}, diag);
    CsvTable table = CSV_TABLE(source->path, COLUMNS);
    if (text && (!has_own_form(instance) || csv_has_header(text, &table)))
        read_csv(&reader, text, &table);
    else if (text)
(instance->post_enrolment ? read_sln : read_lines)(
            &reader,
            (WordReader){.pool = &reader.scratch, .rest = text, .origin = {source->path, 0}, .words = {0}});
    pool_free(&reader.scratch);
    return diag->errors == errors_before;
}

bool solution_load(Pool *pool, const Instance *instance, const char *path, Timetable *timetable, Diag *diag) {
    Source source;
    return file_read(pool, path, &source, diag) && solution_parse(pool, instance, &source, timetable, diag);
}

static void put_lesson(FILE *out, const Instance *instance, Lesson lesson, bool as_csv) {
    const Event *event = &instance->events[lesson.event];
    const Place place = lesson.place;
    const char *room = is_placed(place) ? resource_at(instance, ROOM, place.room)->name : "";
    if (as_csv) {
        csv_put(out, event->name, ',');
        if (is_placed(place))
            fprintf(out, "%d,%d,", place.day + 1, place.period + 1);
        else
            fputs(",,", out);
        csv_put(out, room, '\n');
    } else if (instance->post_enrolment)
fprintf(out, "%d %d\n", is_placed(place) ? slot_of(instance, place) : -1, place.room);
else if (is_placed(place)) fprintf(out, "%s %s %d %d\n", resource_at(instance, COURSE, event->course)->name, room, place.day,
                place.period);
}

char *solution_text(Pool *pool, const Instance *instance, const Timetable *timetable, bool as_csv) {
    Buffer buffer;
    FILE *out = buffer_open(&buffer);
    as_csv |= !has_own_form(instance);
    if (as_csv)
        fputs("event,day,period,room\n", out);
    for (int e = 0; e < instance->event_count; e++)
        put_lesson(out, instance, (Lesson){e, timetable->places[e]}, as_csv);
    for (int i = 0; i < timetable->surplus_count; i++)
        put_lesson(out, instance, timetable->surplus[i], as_csv);
    return buffer_close(&buffer, pool);
}
