/* The week of each group, lecturer and room, with what is wrong or costly in it. */
#include "model/weekly/evaluator.h"
#include "model/weekly/formats/timetable_file.h"
#include "model/weekly/problem.h"
#include "model/weekly/sheets/instance/week.h"
#include "model/weekly/terms.h"
#include "model/weekly/violations.h"

static const Kind SHOWN[] = {GROUP, LECTURER, ROOM};
static const char *const HEADINGS[] = {"Groups", "Lecturers", "Rooms"};

typedef struct {
    Charge *items;
    int count;
} Charges;

typedef struct {
    Pool *pool;
    const Instance *instance;
    PlacedEvents all_placed;
    IntList *placed_of[KIND_COUNT]; /* for each resource */
    Charges *charges_of[KIND_COUNT];
    bool *violates; /* for each event */
} Weeks;

static const char *display_name(const Resource *resource) {
    if (resource->label)
        return resource->label;
    return resource->name;
}

static void note_violation(void *context, const Violation *violation) {
    const Weeks *weeks = context;
    for (int i = 0; i < COUNT(violation->events); i++)
        if (violation->events[i] >= 0)
            weeks->violates[violation->events[i]] = true;
}

static void note_charge(void *context, const Charge *charge) {
    const Weeks *weeks = context;
    Charges *charges = &weeks->charges_of[charge->kind][charge->resource];
    *PUSH(weeks->pool, charges->items, charges->count) = *charge;
}

static Weeks weeks_new(Pool *pool, const Instance *instance, const Timetable *timetable) {
    Evaluator evaluator = evaluator_new(pool, instance, timetable);
    Weeks weeks = {pool, instance, evaluator.all_placed, .violates = NEW(pool, bool, instance->event_count)};
    for (Kind kind = 0; kind < KIND_COUNT; kind++) {
        weeks.placed_of[kind] = NEW(pool, IntList, instance->resources[kind].count);
        weeks.charges_of[kind] = NEW(pool, Charges, instance->resources[kind].count);
    }
    for (int at = 0; at < weeks.all_placed.count; at++) {
        const PlacedEvent *placed = &weeks.all_placed.items[at];
        const IntList *attendees = instance->events[placed->event].attendees;
        int_list_add(pool, &weeks.placed_of[ROOM][placed->place.room], at);
        for (Kind kind = LECTURER; kind <= GROUP; kind++)
            for (int i = 0; i < attendees[kind].count; i++)
                int_list_add(pool, &weeks.placed_of[kind][attendees[kind].items[i]], at);
    }
    evaluator.listener = note_charge;
    evaluator.context = &weeks;
    evaluator_run(&evaluator, timetable);
    violations_find(instance, timetable, note_violation, &weeks);
    return weeks;
}

static void mark_day(const Weeks *weeks, Kind kind, Periods busy, Periods closed, WeekCell *day) {
    const Cost *weights = weeks->instance->formulation.weights;
    const bool gaps_cost = busy && kind != ROOM && weights[kind == GROUP ? STUDENT_GAPS : LECTURER_GAPS] != 0;
    for (int period = 0; period < weeks->instance->periods; period++) {
        day[period].unavailable = (closed | weeks->instance->breaks) >> period & 1;
        if (gaps_cost && !(weeks->instance->breaks >> period & 1) && !*day[period].text &&
            period > periods_first(busy) && period < periods_end(busy))
            day[period] = (WeekCell){.text = "gap", .is_costly = true};
    }
}

/* The lecturers and groups, but for those of the kind whose week it is. */
static const char *people_of(Pool *pool, const Instance *instance, const Event *event, Kind shown) {
    enum { MOST_NAMED = 6 };
    TextList names = {0};
    for (Kind kind = LECTURER; kind <= GROUP && !instance->post_enrolment; kind++) {
        const IntList people = event->attendees[kind];
        for (int i = 0; kind != shown && i < min_int(people.count, MOST_NAMED); i++)
            text_list_add(pool, &names, display_name(resource_at(instance, kind, people.items[i])));
        if (kind != shown && people.count > MOST_NAMED)
            text_list_add(pool, &names, "...");
    }
    return text_join(pool, names, ", ");
}

static WeekCell *week_cells(Pool *pool, const Weeks *weeks, Kind kind, int resource) {
    enum { LONGEST_CELL = 400 };
    const Instance *instance = weeks->instance;
    const IntList all_placed = weeks->placed_of[kind][resource];
    WeekCell *slots = NEW(pool, WeekCell, instance->days * instance->periods);
    Periods busy[MOST_DAYS] = {0};
    for (int i = 0; i < instance->days * instance->periods; i++)
        slots[i].text = "";
    for (int i = 0; i < all_placed.count; i++) {
        const PlacedEvent *placed = &weeks->all_placed.items[all_placed.items[i]];
        const Event *own = &instance->events[placed->event];
        const char *event = own->name;
        if (own->label)
            event = own->label;
        const char *text = event;
        if (kind != ROOM)
            text = text_format(pool, "%s (%s)", event,
                               display_name(resource_at(instance, ROOM, placed->place.room)));
        busy[placed->place.day] |= placed_periods(instance, placed);
        for (Periods left = placed_periods(instance, placed); left; left &= left - 1) {
            WeekCell *slot = &slots[placed->place.day * instance->periods + periods_first(left)];
            if (text_width(slot->text) < LONGEST_CELL)
                slot->text = *slot->text ? text_format(pool, "%s + %s", slot->text, text) : text;
            slot->people = people_of(pool, instance, own, kind);
            slot->violates |= weeks->violates[placed->event];
        }
    }
    for (int day = 0; day < instance->days; day++)
        mark_day(weeks, kind, busy[day], resource_unavailable(resource_at(instance, kind, resource), day),
                 &slots[day * instance->periods]);
    return slots;
}

/* "student_gaps 0.65, late_periods 0.13" for one day, or with day -1 for the week as a whole. */
static const char *charges_text(Pool *pool, const Weeks *weeks, Kind kind, int resource, int day) {
    const Charges charges = weeks->charges_of[kind][resource];
    const int decimals = formulation_decimals(&weeks->instance->formulation);
    Cost terms[TERM_COUNT] = {0};
    TextList parts = {0};
    for (int i = 0; i < charges.count; i++)
        if (charges.items[i].day == day)
            terms[charges.items[i].term] = cost_add(terms[charges.items[i].term], charges.items[i].cost);
    for (int term = 0; term < TERM_COUNT; term++)
        if (terms[term] != 0)
            text_list_add(
                pool, &parts,
                text_format(pool, "%s %s", TERMS[term].name, cost_text(terms[term], decimals).text));
    if (parts.count > 0)
        return text_join(pool, parts, ", ");
    return "";
}

static Week week_of(Pool *pool, const View *view, int part, int resource) {
    const Weeks *weeks = view->data;
    Week week = {.cells = week_cells(pool, weeks, SHOWN[part], resource),
                 .week_cost = charges_text(pool, weeks, SHOWN[part], resource, -1)};
    for (int day = 0; day < weeks->instance->days; day++) {
        text_list_add(pool, &week.days, weekday_name(pool, weeks->instance, day));
        text_list_add(pool, &week.day_costs, charges_text(pool, weeks, SHOWN[part], resource, day));
    }
    for (int period = 0; period < weeks->instance->periods; period++)
        text_list_add(pool, &week.periods, text_format(pool, "%d", period + 1));
    return week;
}

bool weekly_view(Pool *pool, const Problem *problem, const Source *text, View *view, Diag *diag) {
    const Instance *instance = problem->instance;
    Timetable timetable;
    if (!timetable_parse(pool, instance, text, &timetable, diag))
        return false;
    Weeks *weeks = NEW(pool, Weeks, 1);
    *weeks = weeks_new(pool, instance, &timetable);
    *view = (View){.week = week_of, .data = weeks};
    for (int part = 0; part < COUNT(SHOWN); part++) {
        view->parts[part] = (ViewPart){KIND_NAMES[SHOWN[part]], .heading = HEADINGS[part]};
        for (int i = 0; i < instance->resources[SHOWN[part]].count; i++) {
            text_list_add(pool, &view->parts[part].names, resource_at(instance, SHOWN[part], i)->name);
            text_list_add(pool, &view->parts[part].labels,
                          display_name(resource_at(instance, SHOWN[part], i)));
        }
    }
    for (int course = 0; course < instance->resources[COURSE].count; course++)
        for (int day = -1; day < instance->days; day++) {
            const char *charges = charges_text(pool, weeks, COURSE, course, day);
            const char *when = day < 0 ? "" : text_format(pool, ", %s", weekday_name(pool, instance, day));
            if (*charges)
                text_list_add(pool, &view->course_costs,
                              text_format(pool, "%s%s: %s", resource_at(instance, COURSE, course)->name, when,
                                          charges));
        }
    return true;
}

TextList weekly_describe(Pool *pool, const Problem *problem) {
    const Instance *instance = problem->instance;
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
