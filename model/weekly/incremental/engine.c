#include "model/weekly/incremental/engine.h"

#include "model/weekly/incremental/priced_terms.h"
#include "support/number.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_TABULATED_PERIODS = 16 };

static const Periods ALWAYS_OPEN[MOST_DAYS];

Cost day_cost_computed(const DayRule *rule, Periods busy) {
    if (!busy || !rule->has_cost)
        return 0;
    const int load = periods_count(busy);
    Cost cost = rule->by_load[load] + rule->gap * (periods_end(busy) - periods_first(busy) - load);
    if (rule->breaks)
        cost -= rule->gap *
                periods_count(rule->breaks & ~busy &
                              periods_from(periods_first(busy), periods_end(busy) - periods_first(busy)));
    if (rule->last != 0 || rule->long_run != 0)
        cost += rule->last * ((busy & rule->last_period) != 0) +
                rule->long_run * periods_count(busy & busy << 1 & busy << 2);
    if (rule->late != 0)
        cost += rule->late * periods_count(busy & rule->late_periods);
    if (rule->isolated != 0)
        cost += rule->isolated * periods_count(isolated_periods(busy));
    if (rule->plain_terms)
        cost += busy_periods_cost(rule->instance, rule->plain_terms, busy);
    return cost;
}

/* As cost_ceiling does, this takes it that no term counts more on one day. */
static void add_plain_terms(const Instance *instance, Kind kind, DayRule *rule) {
    const int largest_count = instance->periods + instance->min_daily + MOST_DAYS;
    rule->instance = instance;
    rule->plain_terms = terms_weighed(instance) & terms_of_busy_periods(kind) & ~TERMS_OF_THE_ENGINE;
    for (TermSet left = rule->plain_terms; left; left &= left - 1)
        rule->largest_step += instance->formulation.weights[terms_first(left)] * largest_count;
}

static void set_rules(Engine *engine) {
    const Instance *instance = engine->instance;
    const Cost *weights = engine->weights;
    DayRule *group = &engine->rules[GROUP], *lecturer = &engine->rules[LECTURER];
    *group = (DayRule){.gap = weights[STUDENT_GAPS],
                       .isolated = weights[ISOLATED_LECTURES],
                       .late = weights[LATE_PERIODS],
                       .last = weights[LAST_PERIOD],
                       .long_run = weights[LONG_RUNS],
                       .last_period = periods_from(instance->periods - 1, 1)};
    if (instance->late_from < MOST_PERIODS)
        group->late_periods = ~(Periods)0 << instance->late_from;
    else
        group->late_periods = 0;
    group->largest_step = group->gap * instance->periods + 2 * group->isolated + group->late + group->last +
                          3 * group->long_run + weights[SINGLE_DAYS] +
                          weights[STUDENT_LOAD] * (instance->min_daily + 1);
    lecturer->gap = weights[LECTURER_GAPS];
    lecturer->largest_step = lecturer->gap * instance->periods + weights[LECTURER_DAYS];
    for (int load = 1; load < COUNT(group->by_load); load++) {
        group->by_load[load] = weights[STUDENT_LOAD] * (max_int(instance->min_daily - load, 0) +
                                                        max_int(load - instance->max_daily, 0));
        lecturer->by_load[load] = weights[LECTURER_DAYS]; /* the schedule gives back the first day */
    }
    group->by_load[1] += weights[SINGLE_DAYS];
    for (Kind kind = LECTURER; kind <= GROUP; kind++) {
        add_plain_terms(instance, kind, &engine->rules[kind]);
        engine->rules[kind].breaks = instance->breaks;
        engine->rules[kind].limit = instance->daily_limits[kind];
        engine->rules[kind].has_cost = engine->rules[kind].largest_step > 0;
    }
}

static int compare_rooms(const void *a, const void *b, void *context) {
    const int *seats = context, first = *(const int *)a, second = *(const int *)b;
    if (seats[first] == seats[second])
        return COMPARE(first, second);
    return COMPARE(seats[first], seats[second]);
}

/* Events that take any room with enough seats share the tail of one sorted list. */
static void set_rooms(Pool *pool, const Engine *engine, const Event *event, EventFacts *facts,
                      const int *sorted, int **storage) {
    const Instance *instance = engine->instance;
    const bool filtered = instance->formulation.suitability_required &&
                          resource_at(instance, COURSE, event->course)->unsuitable_rooms;
    if (event->rooms.count == 0 && !filtered) {
        int low = 0, high = instance->formulation.seats_required ? engine->room_count : 0;
        while (low < high) {
            const int middle = (low + high) / 2;
            if (engine->seats[sorted[middle]] < event->students)
                low = middle + 1;
            else
                high = middle;
        }
        facts->rooms = sorted + low;
        facts->room_count = engine->room_count - low;
        return;
    }
    int count = engine->room_count;
    if (event->rooms.count > 0)
        count = event->rooms.count;
    const int *candidates = sorted;
    if (event->rooms.count > 0)
        candidates = event->rooms.items;
    int *rooms = event->rooms.count > 0 ? *storage : NEW(pool, int, count);
    *storage += event->rooms.count;
    for (int i = 0; i < count; i++)
        if (event_allows_room(instance, event, candidates[i]))
            rooms[facts->room_count++] = candidates[i];
    if (facts->room_count > 1)
        qsort_r(rooms, (size_t)facts->room_count, sizeof *rooms, compare_rooms, (void *)engine->seats);
    facts->rooms = rooms;
}

static void set_attendees(const Engine *engine, const Event *event, EventFacts *facts, Attendee *attendees) {
    const Instance *instance = engine->instance;
    const IntList groups = event->attendees[GROUP], lecturers = event->attendees[LECTURER];
    for (int i = 0; i < groups.count; i++) {
        attendees[i] = (Attendee){groups.items[i] * engine->days,
                                  resource_at(instance, GROUP, groups.items[i])->students};
        facts->head_count += attendees[i].scale;
    }
    for (int i = 0; i < lecturers.count; i++)
        attendees[groups.count + i] =
            (Attendee){(instance->resources[GROUP].count + lecturers.items[i]) * engine->days, 1};
    facts->attendees = attendees;
    facts->group_count = groups.count;
    facts->attendee_count = groups.count + lecturers.count;
    const Cost longer =
        (engine->weights[LATE_PERIODS] + engine->weights[LONG_RUNS] + engine->weights[STUDENT_LOAD]) *
        (facts->duration - 1);
    facts->largest_time_step = facts->head_count * (engine->rules[GROUP].largest_step + longer) +
                               lecturers.count * engine->rules[LECTURER].largest_step +
                               engine->weights[MIN_WORKING_DAYS];
}

static const Periods *closed_periods(Pool *pool, const Instance *instance, const Event *event) {
    Periods *closed = NULL;
    for (int day = 0; day < instance->days; day++) {
        const Periods unavailable = event_unavailable(instance, event, day);
        if (unavailable && !closed)
            closed = NEW(pool, Periods, instance->days);
        if (closed)
            closed[day] = unavailable;
    }
    if (closed)
        return closed;
    return ALWAYS_OPEN;
}

static void set_tasks(Pool *pool, Engine *engine, const int *sorted_rooms) {
    const Instance *instance = engine->instance;
    size_t attendances = 0, listed_rooms = 0;
    for (const Event *event = instance->events; event < instance->events + instance->event_count; event++) {
        attendances += (size_t)(event->attendees[GROUP].count + event->attendees[LECTURER].count);
        listed_rooms += (size_t)event->rooms.count;
    }
    Attendee *attendees = NEW(pool, Attendee, attendances);
    int *rooms = NEW(pool, int, listed_rooms);
    engine->facts = NEW(pool, EventFacts, instance->event_count);
    for (int e = 0; e < instance->event_count; e++) {
        const Event *event = &instance->events[e];
        EventFacts *facts = &engine->facts[e];
        *facts = (EventFacts){.closed = closed_periods(pool, instance, event),
                              .duration = event->duration,
                              .course = event->course,
                              .students = event->students,
                              .distance = instance->ranks_by_distance ? event->students : 0,
                              .fixed = is_placed(event->fixed)};
        set_attendees(engine, event, facts, attendees);
        attendees += facts->attendee_count;
        set_rooms(pool, engine, event, facts, sorted_rooms, &rooms);
        engine->longest_duration = max_int(engine->longest_duration, event->duration);
    }
}

/* A count for each room or, where that would be mostly zeros, a room and a count for each event. */
static const size_t *lay_out_room_counts(Pool *pool, const Instance *instance) {
    enum { ALWAYS_DENSE = 200, ROOMS_PER_EVENT = 16 };
    const int courses = instance->resources[COURSE].count, rooms = instance->resources[ROOM].count;
    size_t *starts = NEW(pool, size_t, courses + 1);
    for (int course = 0; course < courses; course++) {
        const int events = resource_at(instance, COURSE, course)->events.count;
        const bool is_dense = rooms <= ALWAYS_DENSE || rooms <= ROOMS_PER_EVENT * events;
        int counts = 2 * events;
        if (is_dense)
            counts = rooms;
        starts[course + 1] = starts[course] + (size_t)counts;
    }
    return starts;
}

Engine *engine_new(Pool *pool, const Instance *instance) {
    const Cost *weights = instance->formulation.weights;
    const int rooms = instance->resources[ROOM].count;
    const int first_room_row =
        (instance->resources[GROUP].count + instance->resources[LECTURER].count) * instance->days;
    int *seats = NEW(pool, int, rooms), *sorted = NEW(pool, int, rooms);
    for (int room = 0; room < rooms; room++) {
        seats[room] = resource_at(instance, ROOM, room)->capacity;
        sorted[room] = room;
    }
    qsort_r(sorted, (size_t)rooms, sizeof *sorted, compare_rooms, seats);
    Engine *engine = NEW(pool, Engine, 1);
    *engine = (Engine){.instance = instance,
                       .weights = weights,
                       .days = instance->days,
                       .periods = instance->periods,
                       .event_count = instance->event_count,
                       .room_count = rooms,
                       .first_room_row = first_room_row,
                       .row_count = first_room_row + rooms * instance->days,
                       .seats = seats,
                       .room_counts_at = weights[ROOM_STABILITY] ? lay_out_room_counts(pool, instance) : NULL,
                       .has_room_terms = terms_weighed(instance) & terms_that_depend(ON_ROOMS),
                       .has_joint_terms = terms_weighed(instance) & terms_that_depend(ON_TIMES_AND_ROOMS)};
    set_rules(engine);
    set_tasks(pool, engine, sorted);
    return engine;
}

void engine_tabulate(Pool *pool, Engine *engine) {
    if (engine->periods > MOST_TABULATED_PERIODS || engine->rules[GROUP].table)
        return;
    for (Kind kind = LECTURER; kind <= GROUP; kind++) {
        int32_t *table = NEW(pool, int32_t, 1 << engine->periods);
        for (Periods busy = 0; busy >> engine->periods == 0; busy++)
            table[busy] = (int32_t)day_cost_computed(&engine->rules[kind], busy);
        engine->rules[kind].table = table;
    }
}

Cost engine_cost_unit(const Engine *engine) {
    Cost unit = 0;
    for (int term = 0; term < TERM_COUNT; term++)
        for (Cost other = engine->weights[term]; other != 0;) {
            const Cost rest = unit % other;
            unit = other;
            other = rest;
        }
    if (unit > 0)
        return unit;
    return 1;
}

bool engine_events_alike(const Engine *engine, int one, int other) {
    const EventFacts *a = &engine->facts[one], *b = &engine->facts[other];
    return a->course == b->course && a->duration == b->duration && a->students == b->students && !a->fixed &&
           !b->fixed && !engine->instance->has_precedence && a->attendee_count > 0 &&
           a->attendee_count == b->attendee_count && a->room_count == b->room_count &&
           memcmp(a->attendees, b->attendees, (size_t)a->attendee_count * sizeof(Attendee)) == 0 &&
           (a->rooms == b->rooms || memcmp(a->rooms, b->rooms, (size_t)a->room_count * sizeof(int)) == 0);
}
