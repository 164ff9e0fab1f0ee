/* A timetable, which need not be legal, and how timetables rank. */
#ifndef MODEL_TIMETABLE_H
#define MODEL_TIMETABLE_H

#include "model/instance.h"

typedef struct {
    int event;
    Place place;
} Lesson;

typedef struct {
    Place *places;   /* one for each event */
    Lesson *surplus; /* further places that a solution file gave to an event */
    int surplus_count;
    int lines_used; /* of its solution file */
} Timetable;

typedef struct {
    int unplaced;
    Cost cost;
    int64_t distance; /* to feasibility, where the instance ranks by it; else 0 */
} Score;

/* Ranks below every timetable's. */
#define NO_SCORE ((Score){.unplaced = INT32_MAX})

/* All that a timetable places, grouped by event: those of event e are items[first[e]] to items[first[e + 1] -
 * 1]. */
typedef struct {
    Lesson *items;
    int *first;
    int count;
} Lessons;

/* With every event unplaced. */
Timetable timetable_new(Pool *pool, const Instance *instance);
void timetable_add_surplus(Pool *pool, Timetable *timetable, Lesson lesson, Origin origin, Diag *diag);
Lessons lessons_new(Pool *pool, const Instance *instance, const Timetable *timetable);
/* Lists another timetable, with no more surplus than the first. */
void lessons_update(Lessons *lessons, const Instance *instance, const Timetable *timetable);
/* The lesson's periods that lie within the day. */
Periods lesson_periods(const Instance *instance, const Lesson *lesson);

/* The students of the unplaced events. */
int64_t distance_to_feasibility(const Instance *instance, const Timetable *timetable);

/* A day and period as one number. */
static inline int slot_of(const Instance *instance, Place place) {
    return place.day * instance->periods + place.period;
}

static inline int score_compare(Score a, Score b) {
    if (a.distance != b.distance && a.unplaced != INT32_MAX && b.unplaced != INT32_MAX)
        return a.distance < b.distance ? -1 : 1;
    if (a.unplaced != b.unplaced && (a.distance == 0 || b.distance == 0))
        return a.unplaced < b.unplaced ? -1 : 1;
    return (a.cost > b.cost) - (a.cost < b.cost);
}

#endif
