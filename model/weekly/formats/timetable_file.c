#include "model/weekly/formats/timetable_file.h"

#include "model/weekly/formats/sol.h"
#include "model/weekly/formats/words.h"
#include "model/weekly/sheets/instance/week.h"
#include "support/csv_reader.h"
#include "support/csv_writer.h"
#include "support/decode.h"

enum { EVENT, DAY, PERIOD, ROOM_NAME };
static const CsvColumn COLUMNS[] = {{.name = "event", .required = true},
                                    {.name = "day", .required = true},
                                    {.name = "period", .required = true},
                                    {.name = "room", .required = true},
                                    /* These are for people, and are not read. */
                                    {.name = "event_name"},
                                    {.name = "group_names"},
                                    {.name = "lecturer_names"},
                                    {.name = "day_name"},
                                    {.name = "room_name"}};

typedef struct {
    Pool *pool, scratch;
    const Instance *instance;
    Timetable *timetable;
    Diag *diag;
} Reader;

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
    int unknown = 0;
    for (int i = 0; i < table->count; i++)
        unknown += instance_find_event(instance, table->rows[i].cells[EVENT]) < 0;
    if (unknown > FEW_UNKNOWN && 2 * unknown > table->count) {
        diag_error(reader->diag, IN_FILE(table->path),
                   "%d of its %d rows name unknown events; is it a timetable of another dataset? This one's "
                   "first event is '%s'",
                   unknown, table->count, instance->events[0].name);
        return;
    }
    for (int i = 0; i < table->count && !diag_full(reader->diag); i++) {
        const CsvRow *row = &table->rows[i];
        const Origin origin = {table->path, row->line};
        PlacedEvent placed = {instance_find_event(instance, row->cells[EVENT]), UNPLACED};
        if (placed.event < 0)
            diag_error(reader->diag, origin, "unknown event '%s'%s", row->cells[EVENT],
                       names_hint(&reader->scratch, row->cells[EVENT],
                                  NAMES_OF(&reader->scratch, instance->events, instance->event_count)));
        if (!read_place(reader, table, row, &placed.place) || placed.event < 0)
            continue;
        if (given[placed.event])
            timetable_add_surplus(reader->pool, reader->timetable, placed, origin, reader->diag);
        else
            reader->timetable->places[placed.event] = placed.place;
        given[placed.event] = true;
        reader->timetable->lines_used++;
    }
}

/* A line for each event, in the instance's order. */
static void read_sln(Reader *reader, WordReader in) {
    const Instance *instance = reader->instance;
    const int errors_before = reader->diag->errors;
    int count = 0, numbers[2] = {0};
    while (words_next_line(&in) && !diag_full(reader->diag))
        for (int i = 0; i < in.words.count; i++, count++) {
            if (count == 2 * instance->event_count) {
                diag_error(
                    reader->diag, in.origin,
                    "the file goes on after the %d events of the dataset; is it a solution of another?",
                    instance->event_count);
                return;
            }
            const bool is_room = count % 2;
            numbers[is_room] = -1;
            read_int((Field){in.words.items[i], is_room ? "the room" : "the slot", in.origin}, -1,
                     (is_room ? instance->resources[ROOM].count : instance->days * instance->periods) - 1,
                     &numbers[is_room], reader->diag);
            if (is_room && numbers[0] >= 0 && numbers[1] >= 0)
                reader->timetable->places[count / 2] =
                    (Place){numbers[0] / instance->periods, numbers[0] % instance->periods, numbers[1]};
            else if (is_room && numbers[0] != numbers[1] && reader->diag->errors == errors_before)
                diag_notice(reader->diag, in.origin,
                            "event '%s' has only one of a slot and a room, so it counts as unplaced",
                            instance->events[count / 2].name);
        }
    reader->timetable->lines_used = count / 2;
    if (count < 2 * instance->event_count && !diag_full(reader->diag))
        diag_error(
            reader->diag, in.origin,
            "the file ends after %d of the dataset's %d events; an unplaced one needs the line `-1 -1`",
            count / 2, instance->event_count);
}

static bool has_own_form(const Instance *instance) {
    return instance->post_enrolment || instance->curriculum_based;
}

bool timetable_parse(Pool *pool, const Instance *instance, const Source *source, Timetable *timetable,
                     Diag *diag) {
    const int errors_before = diag->errors;
    *timetable = timetable_new(pool, instance);
    Reader reader = {.pool = pool, .instance = instance, .timetable = timetable, .diag = diag};
    char *text = decode(&reader.scratch, source, (Encoding){instance->encoding, false}, diag);
    CsvTable table = CSV_TABLE(source->path, COLUMNS);
    if (text && (!has_own_form(instance) || csv_has_header(text, &table)))
        read_csv(&reader, text, &table);
    else if (text && instance->post_enrolment)
        read_sln(&reader,
                 (WordReader){.pool = &reader.scratch, .rest = text, .origin = IN_FILE(source->path)});
    else if (text)
        sol_read(pool, instance,
                 (WordReader){.pool = &reader.scratch, .rest = text, .origin = IN_FILE(source->path)},
                 timetable, diag);
    pool_free(&reader.scratch);
    return diag->errors == errors_before;
}

static const char *shown_name(const Resource *resource) {
    if (resource->label)
        return resource->label;
    return resource->name;
}

static void put_names(FILE *out, const Instance *instance, const Event *event, Place place) {
    Pool pool = {0};
    csv_put(out, event->label, ',');
    const Kind kinds[] = {GROUP, LECTURER};
    for (int k = 0; k < COUNT(kinds); k++) {
        TextList names = {0};
        for (int i = 0; i < event->attendees[kinds[k]].count; i++)
            text_list_add(&pool, &names,
                          shown_name(resource_at(instance, kinds[k], event->attendees[kinds[k]].items[i])));
        csv_put(out, text_join(&pool, names, "; "), ',');
    }
    csv_put(out, is_placed(place) ? weekday_name(&pool, instance, place.day) : "", ',');
    csv_put(out, is_placed(place) ? shown_name(resource_at(instance, ROOM, place.room)) : "", '\n');
    pool_free(&pool);
}

static void put_event(FILE *out, const Instance *instance, PlacedEvent placed, bool as_csv) {
    const Event *event = &instance->events[placed.event];
    const Place place = placed.place;
    const char *room = "";
    if (is_placed(place))
        room = resource_at(instance, ROOM, place.room)->name;
    if (as_csv) {
        csv_put(out, event->name, ',');
        if (is_placed(place))
            fprintf(out, "%d,%d,", place.day + 1, place.period + 1);
        else
            fputs(",,", out);
        csv_put(out, room, instance->has_further_names ? ',' : '\n');
        if (instance->has_further_names)
            put_names(out, instance, event, place);
    } else if (instance->post_enrolment)
        fprintf(out, "%d %d\n", is_placed(place) ? slot_of(instance, place) : -1, place.room);
    else if (is_placed(place))
        fprintf(out, "%s %s %d %d\n", resource_at(instance, COURSE, event->course)->name, room, place.day,
                place.period);
}

char *timetable_text(Pool *pool, const Instance *instance, const Timetable *timetable, bool as_csv) {
    Buffer buffer;
    FILE *out = buffer_open(&buffer);
    as_csv |= !has_own_form(instance);
    const int columns = instance->has_further_names ? COUNT(COLUMNS) : ROOM_NAME + 1;
    for (int i = 0; as_csv && i < columns; i++)
        csv_put(out, COLUMNS[i].name, i + 1 < columns ? ',' : '\n');
    for (int e = 0; e < instance->event_count; e++)
        put_event(out, instance, (PlacedEvent){e, timetable->places[e]}, as_csv);
    for (int i = 0; i < timetable->surplus_count; i++)
        put_event(out, instance, timetable->surplus[i], as_csv);
    return buffer_close(&buffer, pool);
}
