/* Most changes are refused, so they are priced on the masks and counts alone, cheapest terms first. */
#include "model/change.h"

#define ALWAYS_INLINE static inline __attribute__((always_inline))

static inline int positive(int value) {
    return value > 0 ? value : 0;
}

/* Each of these prices one move. With `keep` it leaves the move in the counts, for the next to see. */
ALWAYS_INLINE Cost shift_rooms(Schedule *schedule, int course, int from, int to, bool keep) {
    uint16_t *lessons = schedule_course_rooms(schedule, course);
    const int added = (from != to) * ((lessons[to] == 0) - (lessons[from] == 1));
    if (keep) {
        lessons[from]--;
        lessons[to]++;
    }
    return schedule->engine->weights[ROOM_STABILITY] * added;
}

ALWAYS_INLINE Cost shift_days(Schedule *schedule, int course, int from, int to, bool keep) {
    int *lessons = &schedule->lessons_on_day[course * schedule->engine->days];
    const int before = schedule->days_missing[course];
    const int after = before + (from != to) * ((lessons[from] == 1) - (lessons[to] == 0));
    if (keep) {
        lessons[from]--;
        lessons[to]++;
        schedule->days_missing[course] = after;
    }
    return schedule->engine->weights[MIN_WORKING_DAYS] * (positive(after) - positive(before));
}

/* Masks are flipped, not set, so that two events may overlap until both have moved. */
ALWAYS_INLINE Cost shift_attendees(Schedule *schedule, const Task *task, Place from, Place to, bool keep) {
    const Engine *engine = schedule->engine;
    const Periods leaving = periods_from(from.period, task->duration),
                  arriving = periods_from(to.period, task->duration);
    const Periods already_gone = from.day == to.day ? leaving : 0;
    const int count = costly_attendees(engine, task);
    Cost added = 0;
    for (int i = 0; i < count; i++) {
        const DayRule *rule = rule_of(engine, task, i);
        Periods *days = &schedule->busy[task->attendees[i].row];
        const Periods source = days[from.day], target = days[to.day] ^ already_gone;
        added += task->attendees[i].scale * (day_cost(rule, source ^ leaving) - day_cost(rule, source) +
                                             day_cost(rule, target ^ arriving) - day_cost(rule, target));
        if (keep) {
            days[from.day] = source ^ leaving;
            days[to.day] = target ^ arriving;
        }
    }
    return added;
}

ALWAYS_INLINE Cost shift(Schedule *schedule, const Move *move, bool keep) {
    const Task *task = &schedule->engine->tasks[move->event];
    const Place from = move->from, to = move->to;
    Cost added = schedule->rooms_used ? shift_rooms(schedule, task->course, from.room, to.room, keep) : 0;
    if (from.day == to.day && from.period == to.period)
        return added;
    if (schedule->days_missing)
        added += shift_days(schedule, task->course, from.day, to.day, keep);
    return added + shift_attendees(schedule, task, from, to, keep);
}

/* False if the change is sure to cost too much. `added` lacks the joint terms. */
static bool price(Schedule *schedule, const Change *change, Cost allowance, Cost *added) {
    const Engine *engine = schedule->engine;
    Cost cost = 0, time_slack = 0, joint_slack = 0;
    for (const Move *move = change->moves; move < change->moves + change->count; move++) {
        const Task *task = &engine->tasks[move->event];
        cost += task_room_cost(engine, task, move->to.room) - task_room_cost(engine, task, move->from.room);
        time_slack += 2 * task->largest_time_step + engine->weights[ROOM_STABILITY];
        joint_slack +=
            2 * engine->weights[TRAVEL_DISTANCE] * task->head_count + 4 * engine->weights[DOUBLE_LECTURES];
    }
    if (cost - time_slack - joint_slack > allowance)
        return false;
    const Move *last = &change->moves[change->count - 1];
    for (const Move *move = change->moves; move < last; move++)
        cost += shift(schedule, move, true);
    cost += shift(schedule, last, false);
    for (const Move *move = last; move-- > change->moves;)
        shift(schedule, &(Move){move->event, move->to, move->from}, true);
    *added = cost;
    return cost - joint_slack <= allowance;
}

static bool keeps_limits(const Schedule *schedule, const Change *change) {
    const Engine *engine = schedule->engine;
    if (engine->rules[GROUP].limit >= engine->periods && engine->rules[LECTURER].limit >= engine->periods)
        return true;
    for (const Move *move = change->moves; move < change->moves + change->count; move++) {
        const Task *task = &engine->tasks[move->event];
        for (int i = 0; i < task->attendee_count; i++)
            if (periods_count(schedule->busy[task->attendees[i].row + move->to.day]) >
                rule_of(engine, task, i)->limit)
                return false;
    }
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
    if (!price(schedule, change, allowance, &added))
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
    if (added <= allowance && keeps_limits(schedule, change))
        return true;
    change_undo(schedule, change, before);
    return false;
}
