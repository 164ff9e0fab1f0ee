/* Finds what plainly keeps a dataset from having a complete timetable. Algorithms rely on this check. */
#include "model/weekly/problem.h"

#include "model/weekly/violations.h"

typedef struct {
    const Instance *instance;
    Diag *diag;
} FixedCheck;

static void report_fixed(void *opaque, const Violation *violation) {
    const FixedCheck *check = opaque;
    if (!violation->is_unplaced)
        diag_error(check->diag, check->instance->events[violation->events[0]].origin,
                   "among the fixed events, %s", violation->text);
}

static bool has_room(const Instance *instance, const Event *event, int largest_room) {
    if (largest_room < 0)
        return false;
    if (event_allows_room(instance, event, largest_room))
        return true;
    if (event->rooms.count == 0 && !instance->formulation.suitability_required)
        return false;
    const int count = event->rooms.count > 0 ? event->rooms.count : instance->resources[ROOM].count;
    for (int i = 0; i < count; i++)
        if (event_allows_room(instance, event, event->rooms.count > 0 ? event->rooms.items[i] : i))
            return true;
    return false;
}

static bool has_time(const Instance *instance, const Event *event) {
    for (Kind kind = LECTURER; kind <= GROUP; kind++)
        if (event->attendees[kind].count > 0 && event->duration > instance->daily_limits[kind])
            return false;
    for (int day = 0; day < instance->days; day++)
        if (periods_from(0, instance->periods - event->duration + 1) &
            ~starts_touching(event_unavailable(instance, event, day), event->duration))
            return true;
    return false;
}

static void check_events(const Instance *instance, Diag *diag) {
    int largest = -1;
    for (int room = 0; room < instance->resources[ROOM].count; room++)
        if (largest < 0 ||
            resource_at(instance, ROOM, room)->capacity > resource_at(instance, ROOM, largest)->capacity)
            largest = room;
    for (const Event *event = instance->events; event < instance->events + instance->event_count; event++) {
        if (is_placed(event->fixed))
            continue;
        if (!has_room(instance, event, largest))
            diag_error(diag, event->origin,
                       "event '%s' has no room that fits: none of its rooms %s its %d students under the "
                       "formulation %s",
                       event->name, instance->formulation.seats_required ? "seats" : "suits", event->students,
                       instance->formulation.name);
        if (!has_time(instance, event))
            diag_notice(diag, event->origin,
                        "event '%s' will stay unplaced: unavailability and daily limits leave it no %d "
                        "periods in a row",
                        event->name, event->duration);
    }
}

static void check_load(const Instance *instance, Kind kind, const Resource *attendee, Diag *diag) {
    const int periods = resource_periods_taught(instance, attendee);
    int usable = 0;
    for (int day = 0; day < instance->days; day++) {
        const int open =
            instance->periods - periods_count(instance->breaks | resource_unavailable(attendee, day));
        usable += min_int(open, instance->daily_limits[kind]);
    }
    if (periods > instance->days * instance->periods)
        diag_error(diag, attendee->origin, "%s '%s' has %d periods of teaching, but the week has only %d",
                   KIND_NAMES[kind], attendee->name, periods, instance->days * instance->periods);
    else if (periods > usable)
        diag_notice(diag, attendee->origin,
                    "%s '%s' has %d periods of teaching, but unavailability and daily limits leave %d: some "
                    "events will stay unplaced",
                    KIND_NAMES[kind], attendee->name, periods, usable);
}

bool instance_check_solvable(const Instance *instance, Diag *diag) {
    const int errors_before = diag->errors;
    for (Kind kind = LECTURER; kind <= GROUP; kind++)
        for (int i = 0; i < instance->resources[kind].count; i++)
            check_load(instance, kind, resource_at(instance, kind, i), diag);
    const bool loads_fit =
        diag->errors == errors_before; /* else comparing the fixed events may take very long */
    check_events(instance, diag);
    Pool pool = {0};
    const Timetable fixed = timetable_new(&pool, instance);
    for (int e = 0; e < instance->event_count; e++)
        fixed.places[e] = instance->events[e].fixed;
    if (loads_fit)
        violations_find(instance, &fixed, report_fixed, &(FixedCheck){instance, diag});
    pool_free(&pool);
    return diag->errors == errors_before;
}
