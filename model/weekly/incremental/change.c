/* Most changes are refused, so they are priced on the masks and counts alone, cheapest terms first. */
#include "model/weekly/incremental/change.h"

#include "support/vectors.h"

static inline int positive(int value) {
    if (value > 0)
        return value;
    return 0;
}

/* Each of these prices one move. With `keep` it leaves the move in the counts, for the next to see. */
ALWAYS_INLINE Cost shift_rooms(Schedule *schedule, int course, int from, int to, bool keep) {
    const int added = (from != to) * ((schedule_events_in_room(schedule, course, to) == 0) -
                                      (schedule_events_in_room(schedule, course, from) == 1));
    if (keep) {
        schedule_count_in_room(schedule, course, from, -1);
        schedule_count_in_room(schedule, course, to, 1);
    }
    return schedule->engine->weights[ROOM_STABILITY] * added;
}

ALWAYS_INLINE Cost shift_days(Schedule *schedule, int course, int from, int to, bool keep) {
    int *on_day = &schedule->events_on_day[course * schedule->engine->days];
    const int before = schedule->days_missing[course];
    const int after = before + (from != to) * ((on_day[from] == 1) - (on_day[to] == 0));
    if (keep) {
        on_day[from]--;
        on_day[to]++;
        schedule->days_missing[course] = after;
    }
    return schedule->engine->weights[MIN_WORKING_DAYS] * (positive(after) - positive(before));
}

/* Masks are flipped, not set, so that two events may overlap until both have moved. `table` is the
   rule's, or a constant NULL, so that the loop has no test for it. */
ALWAYS_INLINE Cost shift_masks(Periods *busy, const DayRule *rule, const int32_t *table,
                               const Attendee *attendee, const Attendee *end, int duration, Place from,
                               Place to, bool keep) {
    const Periods leaving = periods_from(from.period, duration), arriving = periods_from(to.period, duration);
    const Periods already_gone = leaving & -(Periods)(from.day == to.day);
    Periods *sources = busy + from.day, *targets = busy + to.day;
    Cost added = 0;
    for (; attendee < end; attendee++) {
        const int row = attendee->row;
        const Periods source = sources[row], target = targets[row] ^ already_gone;
        added +=
            attendee->scale *
            (table ? (Cost)table[source ^ leaving] - table[source] + table[target ^ arriving] - table[target]
                   : day_cost_computed(rule, source ^ leaving) - day_cost_computed(rule, source) +
                         day_cost_computed(rule, target ^ arriving) - day_cost_computed(rule, target));
        if (keep) {
            sources[row] = source ^ leaving;
            targets[row] = target ^ arriving;
        }
    }
    return added;
}

ALWAYS_INLINE Cost shift_attendees(Schedule *schedule, Kind kind, const EventFacts *facts, Place from,
                                   Place to, bool keep) {
    const DayRule *rule = &schedule->engine->rules[kind];
    const Attendee *first = facts->attendees + (kind == GROUP ? 0 : facts->group_count);
    const Attendee *end = facts->attendees + (kind == GROUP ? facts->group_count : facts->attendee_count);
    if (rule->table)
        return shift_masks(schedule->busy, rule, rule->table, first, end, facts->duration, from, to, keep);
    return shift_masks(schedule->busy, rule, NULL, first, end, facts->duration, from, to, keep);
}

ALWAYS_INLINE Cost shift(Schedule *schedule, const Move *move, bool keep) {
    const EventFacts *facts = &schedule->engine->facts[move->event];
    const Place from = move->from, to = move->to;
    Cost added = 0;
    if (schedule->rooms_used)
        added = shift_rooms(schedule, facts->course, from.room, to.room, keep);
    if (from.day == to.day && from.period == to.period)
        return added;
    if (schedule->days_missing)
        added += shift_days(schedule, facts->course, from.day, to.day, keep);
    if (schedule->engine->rules[LECTURER].has_cost)
        added += shift_attendees(schedule, LECTURER, facts, from, to, keep);
    return added + shift_attendees(schedule, GROUP, facts, from, to, keep);
}

/* False if the change is sure to cost too much. `added` lacks the joint terms. */
ALWAYS_INLINE bool price(Schedule *schedule, const Move *moves, int count, Cost allowance, Cost *added) {
    const Engine *engine = schedule->engine;
    Cost cost = 0, time_slack = 0, joint_slack = 0;
    for (const Move *move = moves; move < moves + count; move++) {
        const EventFacts *facts = &engine->facts[move->event];
        cost +=
            event_room_cost(engine, facts, move->to.room) - event_room_cost(engine, facts, move->from.room);
        time_slack += 2 * facts->largest_time_step + engine->weights[ROOM_STABILITY];
        if (engine->has_joint_terms)
            joint_slack += 2 * engine->weights[TRAVEL_DISTANCE] * facts->head_count +
                           4 * engine->weights[DOUBLE_LECTURES];
    }
    if (cost - time_slack - joint_slack > allowance)
        return false;
    const Move *last = &moves[count - 1];
    for (const Move *move = moves; move < last; move++)
        cost += shift(schedule, move, true);
    cost += shift(schedule, last, false);
    for (int i = count - 1; i-- > 0;)
        shift(schedule, &(Move){moves[i].event, moves[i].to, moves[i].from}, true);
    *added = cost;
    return cost - joint_slack <= allowance;
}

static bool has_limits(const Engine *engine) {
    return engine->rules[GROUP].limit < engine->periods || engine->rules[LECTURER].limit < engine->periods;
}

static bool keeps_limits(const Schedule *schedule, const Change *change) {
    const Engine *engine = schedule->engine;
    if (!has_limits(engine))
        return true;
    for (const Move *move = change->moves; move < change->moves + change->count; move++) {
        const EventFacts *facts = &engine->facts[move->event];
        for (int i = 0; i < facts->attendee_count; i++)
            if (periods_count(schedule->busy[facts->attendees[i].row + move->to.day]) >
                rule_of(engine, facts, i)->limit)
                return false;
    }
    return true;
}

static bool keeps_precedence(const Schedule *schedule, const Change *change) {
    for (const Move *move = change->moves;
         schedule->engine->instance->has_precedence && move < change->moves + change->count; move++)
        if (!(schedule_starts_in_order(schedule, move->event, move->to.day) >> move->to.period & 1))
            return false;
    return true;
}

void change_undo(Schedule *schedule, const Change *change, Cost cost_before) {
    for (int i = 0; i < change->count; i++)
        schedule_lift(schedule, change->moves[i].event);
    for (int i = 0; i < change->count; i++)
        schedule_put(schedule, change->moves[i].event, change->moves[i].from);
    schedule->score.cost = cost_before;
}

bool change_try(Schedule *schedule, const Change *change, Cost allowance) {
    const Cost before = schedule->score.cost;
    const bool joint = schedule->engine->has_joint_terms;
    Cost added = 0;
    /* A move and a swap each get code of their own, without the loops. */
    bool may_pay = false;
    if (change->count == 1)
        may_pay = price(schedule, change->moves, 1, allowance, &added);
    else if (change->count == 2)
        may_pay = price(schedule, change->moves, 2, allowance, &added);
    else
        may_pay = price(schedule, change->moves, change->count, allowance, &added);
    if (!may_pay)
        return false;
    for (const Move *move = change->moves; move < change->moves + change->count; move++) {
        schedule_lift(schedule, move->event);
        if (joint)
            added -= schedule_joint_cost(schedule, move->event, move->from);
    }
    for (const Move *move = change->moves; move < change->moves + change->count; move++) {
        if (joint)
            added += schedule_joint_cost(schedule, move->event, move->to);
        schedule_put(schedule, move->event, move->to);
    }
    schedule->score.cost += added;
    if (added <= allowance && keeps_limits(schedule, change) && keeps_precedence(schedule, change))
        return true;
    change_undo(schedule, change, before);
    return false;
}

Cost change_price_apart(Schedule *schedule, const Change *change) {
    Cost added = 0;
    price(schedule, change->moves, change->count, INT64_MAX, &added);
    return added;
}

bool change_price(Schedule *schedule, const Change *change, Cost *added) {
    const Engine *engine = schedule->engine;
    if (!engine->has_joint_terms && !has_limits(engine) && !engine->instance->has_precedence) {
        *added = change_price_apart(schedule, change);
        return true;
    }
    const Cost before = schedule->score.cost;
    if (!change_try(schedule, change, INT64_MAX))
        return false;
    *added = schedule->score.cost - before;
    change_undo(schedule, change, before);
    return true;
}
