#include "model/timetable.h"

#include <string.h>

Timetable timetable_new(Pool *pool, const Instance *instance) {
    const Timetable timetable = {.places = NEW(pool, Place, instance->event_count)};
    for (int e = 0; e < instance->event_count; e++)
        timetable.places[e] = UNPLACED;
    return timetable;
}

Lessons lessons_new(Pool *pool, const Instance *instance, const Timetable *timetable) {
    Lessons lessons = {NEW(pool, Lesson, instance->event_count + timetable->surplus_count),
                       NEW(pool, int, instance->event_count + 1), 0};
    lessons_update(&lessons, instance, timetable);
    return lessons;
}

void lessons_update(Lessons *lessons, const Instance *instance, const Timetable *timetable) {
    /* A counting sort: `first` holds each event's end, and moves to its start as the lessons go in. */
    int *first = lessons->first;
    memset(first, 0, (size_t)instance->event_count * sizeof *first);
    for (int i = 0; i < timetable->surplus_count; i++)
        first[timetable->surplus[i].event] += is_placed(timetable->surplus[i].place);
    lessons->count = 0;
    for (int e = 0; e < instance->event_count; e++)
        first[e] = lessons->count += first[e] + is_placed(timetable->places[e]);
    first[instance->event_count] = lessons->count;
    for (int i = 0; i < timetable->surplus_count; i++)
        if (is_placed(timetable->surplus[i].place))
            lessons->items[--first[timetable->surplus[i].event]] = timetable->surplus[i];
    for (int e = 0; e < instance->event_count; e++)
        if (is_placed(timetable->places[e]))
            lessons->items[--first[e]] = (Lesson){e, timetable->places[e]};
}

Periods lesson_periods(const Instance *instance, const Lesson *lesson) {
    return periods_from(lesson->place.period, instance->events[lesson->event].duration) &
           periods_from(0, instance->periods);
}

int64_t distance_to_feasibility(const Instance *instance, const Timetable *timetable) {
    int64_t students = 0;
    for (int e = 0; e < instance->event_count; e++)
        students += is_placed(timetable->places[e]) ? 0 : instance->events[e].students;
    return students;
}

void timetable_add_surplus(Pool *pool, Timetable *timetable, Lesson lesson, Origin origin, Diag *diag) {
    /* Checking compares surplus lessons pair by pair. */
    enum { MOST_SURPLUS = 10000 };
    if (timetable->surplus_count < MOST_SURPLUS)
        *PUSH(pool, timetable->surplus, timetable->surplus_count) = lesson;
    else
        diag_error(diag, origin, "more surplus lines than the limit of %d", MOST_SURPLUS);
}
