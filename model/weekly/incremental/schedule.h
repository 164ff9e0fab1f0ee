/* The incremental evaluator: a legal, possibly partial timetable that always knows its cost. */
#pragma once

#include "model/weekly/incremental/engine.h"

/* Invariant: `score` is the plain evaluator's for `places`, and the other tables follow from `places`. */
typedef struct {
    const Engine *engine;
    Score score;
    Place *places;
    Periods *busy; /* for each group, lecturer and room, and day; a room's includes its unavailability */
    /* These exist only when their term has a weight. */
    int *days_missing;   /* for each course: min_days less its teaching days */
    int *events_on_day;  /* for each course and day */
    int *rooms_used;     /* for each course */
    int *events_in_room; /* for each course and room */
    int *building_at;    /* for each group, day and busy period */
    char *block;         /* holds all of the above, for one quick copy */
    size_t size;
} Schedule;

/* With only the fixed events placed. */
Schedule schedule_new(Pool *pool, const Engine *engine);
Schedule schedule_clone(Pool *pool, const Schedule *original);
void schedule_copy(Schedule *to, const Schedule *from);

/* For an unplaced event: the starts on a day that break no hard constraint, rooms aside. */
Periods schedule_free_starts(const Schedule *schedule, int event, int day);

/* The starts on a day that lie after its placed predecessors and before its placed successors. */
Periods schedule_starts_in_order(const Schedule *schedule, int event, int day);

/* What placing an unplaced event adds to the cost, in three parts. */
Cost schedule_time_cost(const Schedule *schedule, int event, int day, int period);
Cost schedule_room_cost(const Schedule *schedule, int event, int room);
Cost schedule_joint_cost(const Schedule *schedule, int event, Place place);
/* The part of the time cost that is the same at every start: a lecturer's first day is free. */
Cost schedule_free_day_saving(const Schedule *schedule, const EventFacts *facts);

void schedule_place(Schedule *schedule, int event, Place place);
void schedule_remove(Schedule *schedule, int event);
/* The same two for a caller that knows the change of cost, and adds it itself. */
void schedule_put(Schedule *schedule, int event, Place place);
void schedule_lift(Schedule *schedule, int event);
/* Adds an event (step 1) to the counts of its course and of the score, or takes it away (step -1). It leaves
 * the masks and the cost alone. */
void schedule_count_event(Schedule *schedule, const EventFacts *facts, Place place, int step);
/* True if an unplaced event may take this place. */
bool schedule_admits(const Schedule *schedule, int event, Place place);

static inline Periods *schedule_room_days(const Schedule *schedule, int room) {
    return &schedule->busy[schedule->engine->first_room_row + room * schedule->engine->days];
}

/* True if an event on this day would give the course one of the days that it lacks. */
static inline bool schedule_gains_day(const Schedule *schedule, int course, int day) {
    return schedule->days_missing && schedule->days_missing[course] > 0 &&
           schedule->events_on_day[course * schedule->engine->days + day] == 0;
}

/* For a course with a list of rooms: the count of this room or, failing that, a count that is 0, or NULL. */
int *schedule_listed_room(const Schedule *schedule, int course, int room);

static inline bool schedule_counts_each_room(const Schedule *schedule, int course) {
    const size_t *at = &schedule->engine->room_counts_at[course];
    return at[1] - at[0] == (size_t)schedule->engine->room_count;
}

static inline int schedule_events_in_room(const Schedule *schedule, int course, int room) {
    if (schedule_counts_each_room(schedule, course))
        return schedule->events_in_room[schedule->engine->room_counts_at[course] + (size_t)room];
    const int *count = schedule_listed_room(schedule, course, room);
    if (count)
        return *count;
    return 0;
}

/* Returns the new count. */
static inline int schedule_count_in_room(Schedule *schedule, int course, int room, int step) {
    if (schedule_counts_each_room(schedule, course))
        return schedule->events_in_room[schedule->engine->room_counts_at[course] + (size_t)room] += step;
    int *count = schedule_listed_room(schedule, course, room);
    count[-1] = room;
    return *count += step;
}
