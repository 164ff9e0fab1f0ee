#include "model/weekly/timetable.h"

#include <string.h>

Timetable timetable_new(Pool *pool, const Instance *instance) {
    const Timetable timetable = {.places = NEW(pool, Place, instance->event_count)};
    for (int e = 0; e < instance->event_count; e++)
        timetable.places[e] = UNPLACED;
    return timetable;
}

PlacedEvents placed_events_new(Pool *pool, const Instance *instance, const Timetable *timetable) {
    PlacedEvents all_placed = {NEW(pool, PlacedEvent, instance->event_count + timetable->surplus_count),
                               NEW(pool, int, instance->event_count + 1), 0};
    placed_events_update(&all_placed, instance, timetable);
    return all_placed;
}

void placed_events_update(PlacedEvents *all_placed, const Instance *instance, const Timetable *timetable) {
    /* A counting sort: `first` holds each event's end, and moves to its start as the all_placed go in. */
    int *first = all_placed->first;
    memset(first, 0, (size_t)instance->event_count * sizeof *first);
    for (int i = 0; i < timetable->surplus_count; i++)
        first[timetable->surplus[i].event] += is_placed(timetable->surplus[i].place);
    all_placed->count = 0;
    for (int e = 0; e < instance->event_count; e++)
        first[e] = all_placed->count += first[e] + is_placed(timetable->places[e]);
    first[instance->event_count] = all_placed->count;
    for (int i = 0; i < timetable->surplus_count; i++)
        if (is_placed(timetable->surplus[i].place))
            all_placed->items[--first[timetable->surplus[i].event]] = timetable->surplus[i];
    for (int e = 0; e < instance->event_count; e++)
        if (is_placed(timetable->places[e]))
            all_placed->items[--first[e]] = (PlacedEvent){e, timetable->places[e]};
}

Periods placed_periods(const Instance *instance, const PlacedEvent *placed) {
    return periods_from(placed->place.period, instance->events[placed->event].duration) &
           periods_from(0, instance->periods);
}

int64_t distance_to_feasibility(const Instance *instance, const Timetable *timetable) {
    int64_t students = 0;
    for (int e = 0; e < instance->event_count; e++)
        if (!is_placed(timetable->places[e]))
            students += instance->events[e].students;
    return students;
}

void timetable_add_surplus(Pool *pool, Timetable *timetable, PlacedEvent placed, Origin origin, Diag *diag) {
    /* Checking compares surplus all_placed pair by pair. */
    enum { MOST_SURPLUS = 10000 };
    if (timetable->surplus_count < MOST_SURPLUS)
        *PUSH(pool, timetable->surplus, timetable->surplus_count) = placed;
    else
        diag_error(diag, origin, "more surplus lines than the limit of %d", MOST_SURPLUS);
}
