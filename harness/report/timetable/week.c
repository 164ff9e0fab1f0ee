#include "harness/report/timetable/week.h"

#include "model/violations.h"
#include "support/number.h"

enum { MOST_LISTED = 1000 };

typedef struct {
    Pool *pool;
    Weeks *weeks;
} Collector;

static void note_violation(void *context, const Violation *violation) {
    const Collector *collector = context;
    for (int i = 0; i < COUNT(violation->events); i++)
        if (violation->events[i] >= 0)
            collector->weeks->violates[violation->events[i]] = true;
    if (collector->weeks->violations.count < MOST_LISTED)
        text_list_add(collector->pool, &collector->weeks->violations,
                      text_format(collector->pool, "%s", violation->text));
}

static void note_charge(void *context, const Charge *charge) {
    const Collector *collector = context;
    Charges *charges = &collector->weeks->charges_of[charge->kind][charge->resource];
    *PUSH(collector->pool, charges->items, charges->count) = *charge;
}

Weeks weeks_new(Pool *pool, const Instance *instance, const Timetable *timetable) {
    Evaluator evaluator = evaluator_new(pool, instance, timetable);
    Weeks weeks = {.instance = instance,
                   .lessons = evaluator.lessons,
                   .violates = NEW(pool, bool, instance->event_count),
                   .decimals = formulation_decimals(&instance->formulation)};
    for (Kind kind = 0; kind < KIND_COUNT; kind++) {
        weeks.lessons_of[kind] = NEW(pool, IntList, instance->resources[kind].count);
        weeks.charges_of[kind] = NEW(pool, Charges, instance->resources[kind].count);
    }
    for (int at = 0; at < weeks.lessons.count; at++) {
        const Lesson *lesson = &weeks.lessons.items[at];
        const IntList *attendees = instance->events[lesson->event].attendees;
        int_list_add(pool, &weeks.lessons_of[ROOM][lesson->place.room], at);
        for (Kind kind = LECTURER; kind <= GROUP; kind++)
            for (int i = 0; i < attendees[kind].count; i++)
                int_list_add(pool, &weeks.lessons_of[kind][attendees[kind].items[i]], at);
    }
    Collector collector = {pool, &weeks};
    evaluator.listener = note_charge;
    evaluator.context = &collector;
    weeks.evaluation = evaluator_run(&evaluator, timetable);
    weeks.violation_count = violations_find(instance, timetable, note_violation, &collector);
    return weeks;
}

static void mark_day(const Weeks *weeks, Kind kind, Periods busy, Periods closed, Slot *day) {
    const Cost *weights = weeks->instance->formulation.weights;
    const bool gaps_cost = busy && kind != ROOM && weights[kind == GROUP ? STUDENT_GAPS : LECTURER_GAPS] != 0;
    for (int period = 0; period < weeks->instance->periods; period++) {
        day[period].unavailable = (closed | weeks->instance->breaks) >> period & 1;
        day[period].is_gap = gaps_cost && !(weeks->instance->breaks >> period & 1) && !*day[period].text &&
                             period > periods_first(busy) && period < periods_end(busy);
        day[period].continues =
            period > 0 && *day[period].text && text_equal(day[period].text, day[period - 1].text);
    }
}

Slot *week_slots(Pool *pool, const Weeks *weeks, Kind kind, int resource) {
    enum { LONGEST_CELL = 400 };
    const Instance *instance = weeks->instance;
    const IntList lessons = weeks->lessons_of[kind][resource];
    Slot *slots = NEW(pool, Slot, instance->days * instance->periods);
    Periods busy[MOST_DAYS] = {0};
    for (int i = 0; i < instance->days * instance->periods; i++)
        slots[i].text = "";
    for (int i = 0; i < lessons.count; i++) {
        const Lesson *lesson = &weeks->lessons.items[lessons.items[i]];
        const Event *own = &instance->events[lesson->event];
        const char *event = own->label ? own->label : own->name;
        const char *text = kind == ROOM
                               ? event
                               : text_format(pool, "%s (%s)", event,
                                             display_name(resource_at(instance, ROOM, lesson->place.room)));
        busy[lesson->place.day] |= lesson_periods(instance, lesson);
        for (Periods left = lesson_periods(instance, lesson); left; left &= left - 1) {
            Slot *slot = &slots[lesson->place.day * instance->periods + periods_first(left)];
            if (text_width(slot->text) < LONGEST_CELL)
                slot->text = *slot->text ? text_format(pool, "%s + %s", slot->text, text) : text;
            slot->violates |= weeks->violates[lesson->event];
        }
    }
    for (int day = 0; day < instance->days; day++)
        mark_day(weeks, kind, busy[day], resource_unavailable(resource_at(instance, kind, resource), day),
                 &slots[day * instance->periods]);
    return slots;
}

const char *week_charges(Pool *pool, const Weeks *weeks, Kind kind, int resource, int day, Cost *total) {
    const Charges charges = weeks->charges_of[kind][resource];
    Cost terms[TERM_COUNT] = {0};
    TextList parts = {0};
    *total = 0;
    for (int i = 0; i < charges.count; i++)
        if (charges.items[i].day == day)
            terms[charges.items[i].term] = cost_add(terms[charges.items[i].term], charges.items[i].cost);
    for (int term = 0; term < TERM_COUNT; term++) {
        if (terms[term] != 0)
            text_list_add(
                pool, &parts,
                text_format(pool, "%s %s", TERM_NAMES[term], cost_text(terms[term], weeks->decimals).text));
        *total = cost_add(*total, terms[term]);
    }
    return parts.count > 0 ? text_join(pool, parts, ", ") : "";
}

TextList describe_dataset(Pool *pool, const Instance *instance) {
    const int slots = instance->days * instance->periods, rooms = instance->resources[ROOM].count;
    int taught = 0, fixed = 0, students = 0;
    for (int e = 0; e < instance->event_count; e++) {
        taught += instance->events[e].duration;
        fixed += is_placed(instance->events[e].fixed);
    }
    for (int i = 0; i < instance->resources[GROUP].count; i++)
        students += resource_at(instance, GROUP, i)->students;
    TextList lines = text_split(pool,
                                text_format(pool,
                                            "formulation: %s\ndays: %d\nperiods: %d\nevents: "
                                            "%d\nfixed_events: %d\nperiods_taught: %d",
                                            instance->formulation.name, instance->days, instance->periods,
                                            instance->event_count, fixed, taught),
                                "\n");
    /* A curriculum counts as one student, whatever its size. */
    if (!instance->curriculum_based)
        text_list_add(pool, &lines, text_format(pool, "students: %d", students));
    for (Kind kind = 0; kind < KIND_COUNT; kind++)
        text_list_add(pool, &lines,
                      text_format(pool, "%ss: %d", KIND_NAMES[kind], instance->resources[kind].count));
    if (rooms > 0)
        text_list_add(
            pool, &lines,
            text_format(pool, "room_load: %.0f%% of all rooms' periods", 100.0 * taught / slots / rooms));
    for (Kind kind = LECTURER; kind <= GROUP; kind++) {
        double sum = 0;
        int most = 0;
        for (int i = 0; i < instance->resources[kind].count; i++) {
            const int periods = resource_periods_taught(instance, resource_at(instance, kind, i));
            sum += periods;
            most = max_int(most, periods);
        }
        if (most > 0)
            text_list_add(pool, &lines,
                          text_format(pool, "%s_load: %.1f of %d periods on average, %d at most",
                                      KIND_NAMES[kind], sum / instance->resources[kind].count, slots, most));
    }
    return lines;
}
