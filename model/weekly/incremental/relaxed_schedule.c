/* A day without a double booking is priced by its mask, as in any schedule. The other days, and the terms
   that depend on times and rooms together, are priced by their plain definitions. */
#include "model/weekly/incremental/relaxed_schedule.h"

#include "model/weekly/incremental/priced_terms.h"

RelaxedSchedule relaxed_schedule_new(Pool *pool, const Engine *engine) {
    const TermSet weighed = terms_weighed(engine->instance);
    const TermSet joint = weighed & terms_that_depend(ON_TIMES_AND_ROOMS);
    RelaxedSchedule relaxed = {.schedule = schedule_new(pool, engine),
                               .bookings =
                                   NEW(pool, int, (size_t)engine->first_room_row *(size_t)engine->periods),
                               .loads = NEW(pool, int, engine->first_room_row),
                               .day_costs = NEW(pool, Cost, engine->first_room_row),
                               .daily_terms = {[LECTURER] = weighed & terms_of_busy_periods(LECTURER),
                                               [GROUP] = weighed & terms_of_busy_periods(GROUP)},
                               .joint_terms = {[GROUP] = joint & terms_of_scope(SCOPE_GROUP_DAY),
                                               [COURSE] = joint & terms_of_scope(SCOPE_COURSE_DAY)},
                               .placed = NEW(pool, PlacedEvent, engine->event_count),
                               .listed = NEW(pool, const PlacedEvent *, engine->event_count)};
    for (int e = 0; e < engine->event_count; e++) {
        relaxed.listed[e] = &relaxed.placed[e];
        if (engine->facts[e].fixed)
            schedule_remove(&relaxed.schedule, e);
    }
    return relaxed;
}

bool relaxed_schedule_keeps_limits(const RelaxedSchedule *relaxed, int event, int day) {
    const Engine *engine = relaxed->schedule.engine;
    const EventFacts *facts = &engine->facts[event];
    for (int i = 0; i < facts->attendee_count; i++)
        if (relaxed->loads[facts->attendees[i].row + day] + facts->duration >
            rule_of(engine, facts, i)->limit)
            return false;
    return true;
}

static Cost cost_of_day(const RelaxedSchedule *relaxed, Kind kind, int row, int busy_periods) {
    const Engine *engine = relaxed->schedule.engine;
    if (relaxed->loads[row] == busy_periods)
        return day_cost(&engine->rules[kind], relaxed->schedule.busy[row]);
    const Agenda day = {.instance = engine->instance,
                        .taught = &relaxed->bookings[(size_t)row * (size_t)engine->periods],
                        .load = relaxed->loads[row]};
    Cost for_the_day = 0;
    if (kind == LECTURER)
        for_the_day = engine->weights[LECTURER_DAYS];
    return for_the_day + terms_cost(&day, relaxed->daily_terms[kind]);
}

/* Returns what this adds to the cost. */
static Cost book_attendees(RelaxedSchedule *relaxed, const EventFacts *facts, Place place, int step) {
    const Engine *engine = relaxed->schedule.engine;
    Cost added = 0;
    for (int i = 0; i < facts->attendee_count; i++) {
        const int row = facts->attendees[i].row + place.day;
        int *bookings = &relaxed->bookings[(size_t)row * (size_t)engine->periods];
        Periods *busy = &relaxed->schedule.busy[row];
        for (int period = place.period; period < place.period + facts->duration; period++) {
            const bool flips = (bookings[period] == 0) | (bookings[period] + step == 0);
            bookings[period] += step;
            *busy ^= (Periods)flips << period;
        }
        relaxed->loads[row] += step * facts->duration;
        Kind kind = LECTURER;
        if (i < facts->group_count)
            kind = GROUP;
        if (!engine->rules[kind].has_cost)
            continue;
        const Cost cost = cost_of_day(relaxed, kind, row, periods_count(*busy));
        added += facts->attendees[i].scale * (cost - relaxed->day_costs[row]);
        relaxed->day_costs[row] = cost;
    }
    return added;
}

static Cost joint_cost_of(const RelaxedSchedule *relaxed, Kind kind, int resource, int day) {
    const Instance *instance = relaxed->schedule.engine->instance;
    const Resource *owner = resource_at(instance, kind, resource);
    int count = 0;
    for (int i = 0; i < owner->events.count; i++) {
        const int event = owner->events.items[i];
        if (relaxed->schedule.places[event].day == day)
            relaxed->placed[count++] = (PlacedEvent){event, relaxed->schedule.places[event]};
    }
    if (count == 0)
        return 0;
    int taught[MOST_PERIODS];
    const Agenda agenda = agenda_of_day(instance, owner, relaxed->listed, count, taught);
    return (kind == GROUP ? owner->students : 1) * terms_cost(&agenda, relaxed->joint_terms[kind]);
}

/* Of the event's course and groups on one day. */
static Cost joint_cost_around(const RelaxedSchedule *relaxed, int event, int day) {
    const Event *own = &relaxed->schedule.engine->instance->events[event];
    Cost cost = 0;
    if (relaxed->joint_terms[COURSE])
        cost += joint_cost_of(relaxed, COURSE, own->course, day);
    for (int i = 0; relaxed->joint_terms[GROUP] && i < own->attendees[GROUP].count; i++)
        cost += joint_cost_of(relaxed, GROUP, own->attendees[GROUP].items[i], day);
    return cost;
}

/* What an unplaced event would add through its room, its course's days, and its lecturers' first days. */
static Cost cost_beside_days(const Schedule *schedule, int event, Place place) {
    const Engine *engine = schedule->engine;
    const EventFacts *facts = &engine->facts[event];
    Cost cost = schedule_room_cost(schedule, event, place.room) - schedule_free_day_saving(schedule, facts);
    if (schedule_gains_day(schedule, facts->course, place.day))
        cost -= engine->weights[MIN_WORKING_DAYS];
    return cost;
}

static void toggle(RelaxedSchedule *relaxed, int event, Place place, int step) {
    Schedule *schedule = &relaxed->schedule;
    const Engine *engine = schedule->engine;
    if (engine->has_joint_terms)
        schedule->score.cost -= joint_cost_around(relaxed, event, place.day);
    schedule->score.cost += book_attendees(relaxed, &engine->facts[event], place, step);
    schedule_count_event(schedule, &engine->facts[event], place, step);
    if (step > 0)
        schedule->places[event] = place;
    else
        schedule->places[event] = UNPLACED;
    if (engine->has_joint_terms)
        schedule->score.cost += joint_cost_around(relaxed, event, place.day);
}

void relaxed_schedule_place(RelaxedSchedule *relaxed, int event, Place place) {
    relaxed->schedule.score.cost += cost_beside_days(&relaxed->schedule, event, place);
    toggle(relaxed, event, place, 1);
}

void relaxed_schedule_remove(RelaxedSchedule *relaxed, int event) {
    const Place place = relaxed->schedule.places[event];
    toggle(relaxed, event, place, -1);
    relaxed->schedule.score.cost -= cost_beside_days(&relaxed->schedule, event, place);
}
