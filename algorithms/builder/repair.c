/* An ejection search with breakout weights: an event grows heavier each time it finds no place, and the
   place whose occupants weigh least is cleared. Hard events so come to stay, and easy ones move. */
#include "algorithms/builder/repair.h"

#include <assert.h>
#include <string.h>

enum { NOBODY = -1, STEPS_PER_POLL = 8, NOISE_ONE_IN = 32 };

struct Repairer {
    const Schedule *base;
    Referee *referee;
    Schedule best;
    int *occupants; /* for each slot and room */
    int64_t *weights, *marked_in, step;
    int64_t *penalties; /* for each start: the weight of the events that clash with it */
    int *waiting, waiting_count;
    uint64_t random;
};

Repairer *repairer_new(Pool *pool, const Schedule *base, Referee *referee) {
    const Engine *engine = base->engine;
    Repairer *repairer = NEW(pool, Repairer, 1);
    *repairer = (Repairer){.base = base,
                           .referee = referee,
                           .best = schedule_clone(pool, base),
                           .occupants = NEW(pool, int, engine->days * engine->periods * engine->room_count),
                           .weights = NEW(pool, int64_t, engine->event_count),
                           .marked_in = NEW(pool, int64_t, engine->event_count),
                           .penalties = NEW(pool, int64_t, engine->days * engine->periods),
                           .waiting = NEW(pool, int, engine->event_count)};
    return repairer;
}

/* The occupant of the place's first period; those of the later periods follow. */
static int *occupants_at(const Repairer *repairer, Place place) {
    const Engine *engine = repairer->base->engine;
    return &repairer->occupants[(place.room * engine->days + place.day) * engine->periods + place.period];
}

static void occupy(Repairer *repairer, const Schedule *schedule, int event, int occupant) {
    int *periods = occupants_at(repairer, schedule->places[event]);
    for (int i = 0; i < schedule->engine->facts[event].duration; i++)
        periods[i] = occupant;
}

static void eject(Repairer *repairer, Schedule *schedule, int event) {
    assert(event != NOBODY && !schedule->engine->facts[event].fixed);
    occupy(repairer, schedule, event, NOBODY);
    schedule_remove(schedule, event);
    repairer->waiting[repairer->waiting_count++] = event;
}

static IntList events_of_attendee(const Engine *engine, int event, int attendee) {
    const IntList *attendees = engine->instance->events[event].attendees;
    const int groups = attendees[GROUP].count;
    if (attendee < groups)
        return resource_at(engine->instance, GROUP, attendees[GROUP].items[attendee])->events;
    return resource_at(engine->instance, LECTURER, attendees[LECTURER].items[attendee - groups])->events;
}

static bool over_limit(const Schedule *schedule, const EventFacts *facts, int attendee, int day) {
    return periods_count(schedule->busy[facts->attendees[attendee].row + day]) + facts->duration >
           rule_of(schedule->engine, facts, attendee)->limit;
}

/* The lightest free event of an attendee's day. There is one if the day is too full, since the fixed
   events alone leave room. */
static int lightest_on_day(const Repairer *repairer, const Schedule *schedule, IntList events, int day) {
    int lightest = NOBODY;
    for (int i = 0; i < events.count; i++) {
        const int other = events.items[i];
        if (schedule->places[other].day != day || schedule->engine->facts[other].fixed)
            continue;
        if (lightest == NOBODY || repairer->weights[other] < repairer->weights[lightest])
            lightest = other;
    }
    return lightest;
}

/* True if a start in this slot would put a placed predecessor or successor on the wrong side. */
static bool is_out_of_order(const Schedule *schedule, int slot, int other, bool is_predecessor) {
    const Place place = schedule->places[other];
    const int other_slot = slot_of(schedule->engine->instance, place);
    if (!is_placed(place))
        return false;
    if (is_predecessor)
        return other_slot >= slot;
    return other_slot <= slot;
}

static IntList ordered_with(const Engine *engine, int event, bool predecessors) {
    if (predecessors)
        return engine->instance->events[event].predecessors;
    return engine->instance->events[event].successors;
}

static void weigh_precedence(Repairer *repairer, const Schedule *schedule, int event) {
    for (int before = 0; before < 2; before++) {
        const IntList others = ordered_with(schedule->engine, event, before);
        for (int i = 0; i < others.count; i++)
            for (int slot = 0; slot < schedule->engine->days * schedule->engine->periods; slot++)
                if (is_out_of_order(schedule, slot, others.items[i], before))
                    repairer->penalties[slot] += repairer->weights[others.items[i]];
    }
}

/* On a day that is too full, a start that ejects none of the attendee's events must eject the lightest. */
static void weigh_limits(Repairer *repairer, const Schedule *schedule, int event, int attendee) {
    const Engine *engine = schedule->engine;
    const EventFacts *facts = &engine->facts[event];
    if (rule_of(engine, facts, attendee)->limit >= engine->periods)
        return;
    for (int day = 0; day < engine->days; day++) {
        if (!over_limit(schedule, facts, attendee, day))
            continue;
        const int lightest =
            lightest_on_day(repairer, schedule, events_of_attendee(engine, event, attendee), day);
        if (lightest == NOBODY)
            continue;
        const Periods clashing =
            starts_touching(schedule->busy[facts->attendees[attendee].row + day], facts->duration);
        for (int start = 0; start < engine->periods; start++)
            if (!(clashing >> start & 1))
                repairer->penalties[day * engine->periods + start] += repairer->weights[lightest];
    }
}

static void weigh_clashes(Repairer *repairer, const Schedule *schedule, int event) {
    const Engine *engine = schedule->engine;
    const EventFacts *facts = &engine->facts[event];
    memset(repairer->penalties, 0,
           (size_t)engine->days * (size_t)engine->periods * sizeof *repairer->penalties);
    for (int attendee = 0; attendee < facts->attendee_count; attendee++) {
        const IntList events = events_of_attendee(engine, event, attendee);
        for (int i = 0; i < events.count; i++) {
            const int other = events.items[i];
            const Place place = schedule->places[other];
            if (!is_placed(place) || repairer->marked_in[other] == repairer->step)
                continue;
            repairer->marked_in[other] = repairer->step;
            for (int start = max_int(place.period - facts->duration + 1, 0);
                 start < place.period + engine->facts[other].duration; start++)
                repairer->penalties[place.day * engine->periods + start] += repairer->weights[other];
        }
        weigh_limits(repairer, schedule, event, attendee);
    }
}

/* Occupants that also clash are already paid for. */
static int64_t weigh_room(const Repairer *repairer, Place place, int duration) {
    const int *periods = occupants_at(repairer, place);
    int64_t penalty = 0;
    for (int i = 0; i < duration; i++) {
        const int occupant = periods[i];
        const bool is_counted = i > 0 && occupant == periods[i - 1];
        if (occupant != NOBODY && !is_counted && repairer->marked_in[occupant] != repairer->step)
            penalty += repairer->weights[occupant];
    }
    return penalty;
}

/* Ties are broken by a fixed stream of numbers, and now and then a start is passed over: both end cycles. */
static Place lightest_place(Repairer *repairer, const Schedule *schedule, int event) {
    const Engine *engine = schedule->engine;
    const EventFacts *facts = &engine->facts[event];
    Place best = UNPLACED;
    int64_t least = INT64_MAX;
    for (int day = 0; day < engine->days; day++)
        for (Periods starts = schedule_free_starts(repairer->base, event, day); starts;
             starts &= starts - 1) {
            const int period = periods_first(starts);
            const uint64_t bits = random_step(&repairer->random);
            const int64_t clashes =
                repairer->penalties[day * engine->periods + period] * 256 + (int64_t)(bits >> 56);
            if (is_placed(best) && bits % NOISE_ONE_IN == 0)
                continue;
            /* From the largest room down, so that a free room is likely to have the seats. */
            for (int i = facts->room_count; clashes < least && i-- > 0;) {
                const Place place = {day, period, facts->rooms[i]};
                if (schedule_room_days(repairer->base, place.room)[day] &
                    periods_from(period, facts->duration))
                    continue;
                const int64_t penalty = clashes + weigh_room(repairer, place, facts->duration) * 256;
                if (penalty < least) {
                    least = penalty;
                    best = place;
                }
            }
        }
    return best;
}

static void clear_place(Repairer *repairer, Schedule *schedule, int event, Place place) {
    const Engine *engine = schedule->engine;
    const EventFacts *facts = &engine->facts[event];
    const Periods own = periods_from(place.period, facts->duration);
    for (int before = 0; before < 2; before++) {
        const IntList others = ordered_with(engine, event, before);
        for (int i = 0; i < others.count; i++)
            if (is_out_of_order(schedule, slot_of(engine->instance, place), others.items[i], before))
                eject(repairer, schedule, others.items[i]);
    }
    for (int attendee = 0; attendee < facts->attendee_count; attendee++) {
        const IntList events = events_of_attendee(engine, event, attendee);
        const Periods *busy = &schedule->busy[facts->attendees[attendee].row + place.day];
        for (int i = 0; i < events.count; i++) {
            if (!(*busy & own))
                break;
            const Place at = schedule->places[events.items[i]];
            if (at.day == place.day && periods_from(at.period, engine->facts[events.items[i]].duration) & own)
                eject(repairer, schedule, events.items[i]);
        }
    }
    for (int attendee = 0; attendee < facts->attendee_count; attendee++)
        while (over_limit(schedule, facts, attendee, place.day))
            eject(
                repairer, schedule,
                lightest_on_day(repairer, schedule, events_of_attendee(engine, event, attendee), place.day));
}

static void clear_room(Repairer *repairer, Schedule *schedule, Place place, int duration) {
    const int *periods = occupants_at(repairer, place);
    for (int i = 0; i < duration; i++)
        if (periods[i] != NOBODY)
            eject(repairer, schedule, periods[i]);
}

static void force_in(Repairer *repairer, Fitter *fitter, Schedule *schedule, int event) {
    repairer->step++;
    repairer->weights[event]++;
    weigh_clashes(repairer, schedule, event);
    weigh_precedence(repairer, schedule, event);
    const Place place = lightest_place(repairer, schedule, event);
    if (!is_placed(place))
        return; /* no ejection can help it */
    clear_place(repairer, schedule, event, place);
    if (fit(fitter, schedule, event))
        return;
    clear_room(repairer, schedule, place, schedule->engine->facts[event].duration);
    schedule_place(schedule, event, place);
}

static void start(Repairer *repairer, const Schedule *schedule, uint64_t seed) {
    const Engine *engine = schedule->engine;
    for (int i = 0; i < engine->days * engine->periods * engine->room_count; i++)
        repairer->occupants[i] = NOBODY;
    repairer->waiting_count = 0;
    repairer->random = seed;
    for (int event = 0; event < engine->event_count; event++) {
        repairer->weights[event] = 1;
        if (is_placed(schedule->places[event]))
            occupy(repairer, schedule, event, event);
        else
            repairer->waiting[repairer->waiting_count++] = event;
    }
    repairer->best.score = NO_SCORE;
}

void repair(Repairer *repairer, Fitter *fitter, Schedule *schedule, RepairEffort effort) {
    if (schedule->score.unplaced == 0)
        return;
    start(repairer, schedule, effort.seed);
    for (int64_t step = 0; step < effort.steps && repairer->waiting_count > 0; step++) {
        if (step % STEPS_PER_POLL == 0 && repairer->referee->spent(repairer->referee) >= effort.share_of_time)
            break;
        uint32_t bits = (uint32_t)random_step(&repairer->random);
        int *chosen = &repairer->waiting[random_take(&bits, repairer->waiting_count)];
        const int event = *chosen;
        *chosen = repairer->waiting[--repairer->waiting_count];
        if (!fit(fitter, schedule, event)) {
            if (schedule->score.unplaced < repairer->best.score.unplaced)
                schedule_copy(&repairer->best, schedule);
            force_in(repairer, fitter, schedule, event);
        }
        if (is_placed(schedule->places[event]))
            occupy(repairer, schedule, event, event);
    }
    if (score_compare(repairer->best.score, schedule->score) < 0)
        schedule_copy(schedule, &repairer->best);
}
