#include "model/weekly/incremental/schedule.h"

#include "support/number.h"

#include <assert.h>
#include <string.h>

/* The next `count` items of the block, or NULL if unwanted. With no block yet, it only measures. */
static void *carve(Schedule *schedule, bool wanted, size_t count, size_t size) {
    if (!wanted)
        return NULL;
    void *part = NULL;
    if (schedule->block)
        part = schedule->block + schedule->size;
    schedule->size += (count * size + 7) / 8 * 8;
    return part;
}

static void lay_out(Schedule *schedule) {
    const Engine *engine = schedule->engine;
    const size_t courses = (size_t)engine->instance->resources[COURSE].count, days = (size_t)engine->days;
    const size_t groups = (size_t)engine->instance->resources[GROUP].count;
    const bool by_day = engine->weights[MIN_WORKING_DAYS] != 0,
               by_room = engine->weights[ROOM_STABILITY] != 0;
    schedule->size = 0;
    schedule->busy = carve(schedule, true, (size_t)engine->row_count, sizeof(Periods));
    schedule->places = carve(schedule, true, (size_t)engine->event_count, sizeof(Place));
    schedule->days_missing = carve(schedule, by_day, courses, sizeof(int));
    schedule->events_on_day = carve(schedule, by_day, courses * days, sizeof(int));
    schedule->rooms_used = carve(schedule, by_room, courses, sizeof(int));
    schedule->events_in_room =
        carve(schedule, by_room, by_room ? engine->room_counts_at[courses] : 0, sizeof(int));
    schedule->building_at = carve(schedule, engine->weights[TRAVEL_DISTANCE] != 0,
                                  groups * days * (size_t)engine->periods, sizeof(int));
}

static Schedule allocate(Pool *pool, const Engine *engine) {
    Schedule schedule = {.engine = engine};
    lay_out(&schedule);
    schedule.block = NEW(pool, char, schedule.size);
    assert(schedule.block);
    lay_out(&schedule);
    return schedule;
}

Schedule schedule_new(Pool *pool, const Engine *engine) {
    const Instance *instance = engine->instance;
    Schedule schedule = allocate(pool, engine);
    schedule.score.unplaced = engine->event_count;
    for (int e = 0; e < engine->event_count; e++) {
        schedule.places[e] = UNPLACED;
        schedule.score.distance += engine->facts[e].distance;
    }
    for (int room = 0; room < engine->room_count; room++)
        for (int day = 0; day < engine->days; day++)
            schedule_room_days(&schedule, room)[day] =
                resource_unavailable(resource_at(instance, ROOM, room), day);
    for (int course = 0; schedule.days_missing && course < instance->resources[COURSE].count; course++) {
        schedule.days_missing[course] = resource_at(instance, COURSE, course)->min_days;
        schedule.score.cost += engine->weights[MIN_WORKING_DAYS] * schedule.days_missing[course];
    }
    for (int e = 0; e < engine->event_count; e++)
        if (engine->facts[e].fixed)
            schedule_place(&schedule, e, instance->events[e].fixed);
    return schedule;
}

Schedule schedule_clone(Pool *pool, const Schedule *original) {
    Schedule schedule = allocate(pool, original->engine);
    schedule_copy(&schedule, original);
    return schedule;
}

void schedule_copy(Schedule *to, const Schedule *from) {
    memcpy(to->block, from->block, from->size);
    to->score = from->score;
}

int *schedule_listed_room(const Schedule *schedule, int course, int room) {
    const size_t *at = &schedule->engine->room_counts_at[course];
    int *unused = NULL;
    for (int *entry = schedule->events_in_room + at[0]; entry < schedule->events_in_room + at[1];
         entry += 2) {
        if (entry[1] == 0)
            unused = &entry[1];
        else if (entry[0] == room)
            return &entry[1];
    }
    return unused;
}

Periods schedule_starts_in_order(const Schedule *schedule, int event, int day) {
    const Event *own = &schedule->engine->instance->events[event];
    Periods starts = ~(Periods)0;
    for (int i = 0; i < own->predecessors.count; i++) {
        const Place place = schedule->places[own->predecessors.items[i]];
        if (place.day >= day)
            starts &= place.day > day ? 0 : ~periods_from(0, place.period + 1);
    }
    for (int i = 0; i < own->successors.count; i++) {
        const Place place = schedule->places[own->successors.items[i]];
        if (is_placed(place) && place.day <= day)
            starts &= place.day < day ? 0 : periods_from(place.period, 1) - 1;
    }
    return starts;
}

Periods schedule_free_starts(const Schedule *schedule, int event, int day) {
    const Engine *engine = schedule->engine;
    const EventFacts *facts = &engine->facts[event];
    Periods taken = facts->closed[day];
    for (int i = 0; i < facts->attendee_count; i++) {
        const Periods busy = schedule->busy[facts->attendees[i].row + day];
        const int limit = rule_of(engine, facts, i)->limit;
        if (limit < engine->periods && periods_count(busy) + facts->duration > limit)
            return 0;
        taken |= busy;
    }
    const Periods starts =
        periods_from(0, engine->periods - facts->duration + 1) & ~starts_touching(taken, facts->duration);
    if (!engine->instance->has_precedence)
        return starts;
    return starts & schedule_starts_in_order(schedule, event, day);
}

bool schedule_admits(const Schedule *schedule, int event, Place place) {
    const Instance *instance = schedule->engine->instance;
    const Periods own = periods_from(place.period, schedule->engine->facts[event].duration);
    return !(schedule_room_days(schedule, place.room)[place.day] & own) &&
           schedule_free_starts(schedule, event, place.day) >> place.period & 1 &&
           event_allows_room(instance, &instance->events[event], place.room);
}

Cost schedule_free_day_saving(const Schedule *schedule, const EventFacts *facts) {
    const Cost weight = schedule->engine->weights[LECTURER_DAYS];
    Cost free_day = 0;
    for (int i = facts->group_count; weight != 0 && i < facts->attendee_count; i++) {
        Periods week = 0;
        for (int day = 0; day < schedule->engine->days; day++)
            week |= schedule->busy[facts->attendees[i].row + day];
        free_day += weight * (week == 0);
    }
    return free_day;
}

Cost schedule_time_cost(const Schedule *schedule, int event, int day, int period) {
    const Engine *engine = schedule->engine;
    const EventFacts *facts = &engine->facts[event];
    const Periods own = periods_from(period, facts->duration);
    Cost cost = -schedule_free_day_saving(schedule, facts);
    for (int i = 0; i < costly_attendees(engine, facts); i++) {
        const DayRule *rule = rule_of(engine, facts, i);
        const Periods busy = schedule->busy[facts->attendees[i].row + day];
        cost += facts->attendees[i].scale * (day_cost(rule, busy | own) - day_cost(rule, busy));
    }
    if (schedule_gains_day(schedule, facts->course, day))
        cost -= engine->weights[MIN_WORKING_DAYS];
    return cost;
}

Cost schedule_room_cost(const Schedule *schedule, int event, int room) {
    const EventFacts *facts = &schedule->engine->facts[event];
    const bool further = schedule->rooms_used && schedule->rooms_used[facts->course] > 0 &&
                         schedule_events_in_room(schedule, facts->course, room) == 0;
    return event_room_cost(schedule->engine, facts, room) +
           schedule->engine->weights[ROOM_STABILITY] * further;
}

static int64_t travelling_students(const Schedule *schedule, const EventFacts *facts, Place place) {
    const Engine *engine = schedule->engine;
    const int building = resource_at(engine->instance, ROOM, place.room)->building;
    const int before = place.period - 1, after = place.period + facts->duration;
    int64_t students = 0;
    for (int i = 0; i < facts->group_count; i++) {
        const int row = facts->attendees[i].row + place.day;
        const int *buildings = &schedule->building_at[row * engine->periods];
        if (before >= 0 && (schedule->busy[row] >> before & 1) && buildings[before] != building)
            students += facts->attendees[i].scale;
        if (after < engine->periods && (schedule->busy[row] >> after & 1) && buildings[after] != building)
            students += facts->attendees[i].scale;
    }
    return students;
}

static Periods course_periods_in_room(const Schedule *schedule, IntList events, int day, int room) {
    Periods periods = 0;
    for (int i = 0; i < events.count; i++) {
        const Place place = schedule->places[events.items[i]];
        if (place.day == day && place.room == room)
            periods |= periods_from(place.period, schedule->engine->facts[events.items[i]].duration);
    }
    return periods;
}

static int added_unpaired_periods(const Schedule *schedule, const EventFacts *facts, Place place) {
    const IntList events = resource_at(schedule->engine->instance, COURSE, facts->course)->events;
    int load = 0;
    for (int i = 0; i < events.count; i++)
        if (schedule->places[events.items[i]].day == place.day)
            load += schedule->engine->facts[events.items[i]].duration;
    if (load == 0)
        return 0;
    const Periods before = course_periods_in_room(schedule, events, place.day, place.room);
    const Periods after = before | periods_from(place.period, facts->duration);
    /* A day's only period was free of charge, and now counts too. */
    return periods_count(isolated_periods(after)) - periods_count(isolated_periods(before)) + (load == 1);
}

Cost schedule_joint_cost(const Schedule *schedule, int event, Place place) {
    const Engine *engine = schedule->engine;
    const EventFacts *facts = &engine->facts[event];
    Cost cost = 0;
    if (schedule->building_at)
        cost = engine->weights[TRAVEL_DISTANCE] * travelling_students(schedule, facts, place);
    if (engine->weights[DOUBLE_LECTURES] != 0 &&
        resource_at(engine->instance, COURSE, facts->course)->double_lectures)
        cost += engine->weights[DOUBLE_LECTURES] * added_unpaired_periods(schedule, facts, place);
    return cost;
}

static inline void count_event(Schedule *schedule, const EventFacts *facts, Place place, int step) {
    schedule->score.unplaced -= step;
    schedule->score.distance -= step * facts->distance;
    if (schedule->days_missing) {
        int *on_day = &schedule->events_on_day[facts->course * schedule->engine->days + place.day];
        schedule->days_missing[facts->course] += (*on_day + step == 0) - (*on_day == 0);
        *on_day += step;
    }
    if (schedule->rooms_used) {
        const int on_day = schedule_count_in_room(schedule, facts->course, place.room, step);
        schedule->rooms_used[facts->course] += (on_day == step) - (on_day == 0);
    }
}

void schedule_count_event(Schedule *schedule, const EventFacts *facts, Place place, int step) {
    count_event(schedule, facts, place, step);
}

/* Adds (step 1) or takes away (step -1) an event. */
static inline void toggle(Schedule *schedule, const EventFacts *facts, Place place, int step) {
    const Periods own = periods_from(place.period, facts->duration);
    for (int i = 0; i < facts->attendee_count; i++)
        schedule->busy[facts->attendees[i].row + place.day] ^= own;
    schedule_room_days(schedule, place.room)[place.day] ^= own;
    count_event(schedule, facts, place, step);
}

void schedule_put(Schedule *schedule, int event, Place place) {
    const Engine *engine = schedule->engine;
    const EventFacts *facts = &engine->facts[event];
    toggle(schedule, facts, place, 1);
    schedule->places[event] = place;
    for (int i = 0; schedule->building_at && i < facts->group_count; i++) {
        int *buildings =
            &schedule->building_at[(facts->attendees[i].row + place.day) * engine->periods + place.period];
        buildings[0] = buildings[facts->duration - 1] =
            resource_at(engine->instance, ROOM, place.room)->building;
    }
}

void schedule_lift(Schedule *schedule, int event) {
    toggle(schedule, &schedule->engine->facts[event], schedule->places[event], -1);
    schedule->places[event] = UNPLACED;
}

static Cost added_cost(const Schedule *schedule, int event, Place place) {
    const Engine *engine = schedule->engine;
    Cost cost = schedule_time_cost(schedule, event, place.day, place.period);
    if (engine->has_room_terms)
        cost += schedule_room_cost(schedule, event, place.room);
    if (engine->has_joint_terms)
        cost += schedule_joint_cost(schedule, event, place);
    return cost;
}

void schedule_place(Schedule *schedule, int event, Place place) {
    schedule->score.cost += added_cost(schedule, event, place);
    schedule_put(schedule, event, place);
}

void schedule_remove(Schedule *schedule, int event) {
    const Place place = schedule->places[event];
    schedule_lift(schedule, event);
    schedule->score.cost -= added_cost(schedule, event, place);
}
