/* The instance laid out for the incremental evaluator: all that stays the same while a search runs. */
#pragma once

#include "model/weekly/timetable.h"

/* What one day of a lecturer, or of one student of a group, costs. */
typedef struct {
    Cost gap, isolated, late, last, long_run;
    Cost by_load[2 * MOST_PERIODS + 1];
    Periods late_periods, last_period, breaks;
    int limit;
    bool has_cost;
    Cost largest_step;    /* no event of one period changes a day's cost by more */
    const int32_t *table; /* the cost of each mask, after engine_tabulate */
    uint32_t plain_terms; /* the TermSet of those that are priced by their plain definitions */
    const Instance *instance;
} DayRule;

typedef struct {
    int row;   /* where its days begin in Schedule.busy */
    int scale; /* a group's students; 1 for a lecturer */
} Attendee;

typedef struct {
    const Attendee *attendees; /* groups, then lecturers */
    const Periods *closed;     /* for each day */
    const int *rooms;          /* those allowed: fewest seats first, then as listed */
    int group_count, attendee_count, room_count;
    int duration, course, students;
    int head_count; /* the students of its groups */
    int distance;   /* what it adds to a score's distance while it is unplaced */
    bool fixed;
    Cost largest_time_step; /* bounds the change of all terms that do not depend on the room */
} EventFacts;

typedef struct {
    const Instance *instance;
    const Cost *weights;
    int days, periods, event_count, room_count, longest_duration;
    int first_room_row, row_count;
    const int *seats;     /* of each room */
    EventFacts *facts;    /* one for each event */
    DayRule rules[2];     /* by kind */
    bool has_room_terms;  /* that depend on the room but not on the time */
    bool has_joint_terms; /* that depend on both */
    /* Where each course's counts of on_day by room begin; see schedule_events_in_room. */
    const size_t *room_counts_at;
} Engine;

/* The instance must have passed instance_check_solvable. */
Engine *engine_new(Pool *pool, const Instance *instance);
/* Speeds up day_cost for days of few periods; worth its time before a long search. */
void engine_tabulate(Pool *pool, Engine *engine);
/* True for events of one course that can trade places unnoticed, and that clash with each other. */
bool engine_events_alike(const Engine *engine, int one, int other);
/* The greatest cost that divides every weight. */
Cost engine_cost_unit(const Engine *engine);
__attribute__((pure)) Cost day_cost_computed(const DayRule *rule, Periods busy);

static inline Cost day_cost(const DayRule *rule, Periods busy) {
    if (rule->table)
        return rule->table[busy];
    return day_cost_computed(rule, busy);
}

static inline const DayRule *rule_of(const Engine *engine, const EventFacts *facts, int attendee) {
    return &engine->rules[attendee < facts->group_count ? GROUP : LECTURER];
}

/* The attendees before this one are those whose days cost something. */
static inline int costly_attendees(const Engine *engine, const EventFacts *facts) {
    if (engine->rules[LECTURER].has_cost)
        return facts->attendee_count;
    return facts->group_count;
}

static inline Periods isolated_periods(Periods busy) {
    return busy & ~(busy << 1 | busy >> 1);
}

/* Missing seats and unsuitability. */
static inline Cost event_room_cost(const Engine *engine, const EventFacts *facts, int room) {
    const int standing = facts->students - engine->seats[room];
    Cost cost = engine->weights[ROOM_CAPACITY] * (standing > 0 ? standing : 0);
    if (engine->weights[ROOM_SUITABILITY] != 0 &&
        room_is_unsuitable(resource_at(engine->instance, COURSE, facts->course), room))
        cost += engine->weights[ROOM_SUITABILITY];
    return cost * facts->duration;
}
