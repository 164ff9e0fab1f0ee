/* Best fit is the "method based on local search" of Kralev and Kraleva, Fig. 2. */
#include "algorithms/builder/fit.h"

#include <assert.h>

typedef struct {
    Cost cost;
    Place place;
} Choice;

#define NO_CHOICE ((Choice){INT64_MAX, UNPLACED})

Fitter fitter_new(Pool *pool, const Schedule *schedule, FitMethod method) {
    const Engine *engine = schedule->engine;
    Fitter fitter = {.method = method,
                     .starts = NEW(pool, Start, engine->days * engine->periods),
                     .room_costs = NEW(pool, Cost, engine->room_count)};
#if HAS_VECTORS
    if (method == BEST_FIT)
        fitter.vector = vector_weights_new(pool, engine);
#endif
    if (method == BEST_FIT_LITERAL)
        fitter.plain = evaluator_new(pool, engine->instance, &(Timetable){.places = schedule->places});
    return fitter;
}

static Periods starts_in_room(const Schedule *schedule, const EventFacts *facts, int day, int room) {
    return ~starts_touching(schedule_room_days(schedule, room)[day], facts->duration);
}

static Place first_fit(const Schedule *schedule, int event, int least_seats) {
    const EventFacts *facts = &schedule->engine->facts[event];
    Place place = UNPLACED;
    for (int day = 0; day < schedule->engine->days && !is_placed(place); day++) {
        Periods wanted = schedule_free_starts(schedule, event, day);
        for (int i = 0; wanted && i < facts->room_count; i++) {
            const Periods starts = wanted & starts_in_room(schedule, facts, day, facts->rooms[i]);
            if (!starts || schedule->engine->seats[facts->rooms[i]] < least_seats)
                continue;
            place = (Place){day, periods_first(starts), facts->rooms[i]};
            wanted &= (starts & -starts) - 1;
        }
    }
    return place;
}

/* Fig. 2 word for word: try each place, and score the whole timetable. */
static Choice literal_best_fit(Fitter *fitter, Schedule *schedule, int event) {
    const EventFacts *facts = &schedule->engine->facts[event];
    Choice best = NO_CHOICE;
    for (int day = 0; day < schedule->engine->days; day++)
        for (Periods starts = schedule_free_starts(schedule, event, day); starts; starts &= starts - 1)
            for (int i = 0; i < facts->room_count; i++) {
                if (!(starts & -starts & starts_in_room(schedule, facts, day, facts->rooms[i])))
                    continue;
                if (fitter->referee && must_stop(fitter->referee)) {
                    schedule->places[event] = UNPLACED;
                    return best;
                }
                schedule->places[event] = (Place){day, periods_first(starts), facts->rooms[i]};
                const Cost added =
                    evaluator_run(&fitter->plain, &(Timetable){.places = schedule->places}).score.cost -
                    schedule->score.cost;
                if (added < best.cost)
                    best = (Choice){added, schedule->places[event]};
            }
    schedule->places[event] = UNPLACED;
    return best;
}

static int list_starts(const Fitter *fitter, const Schedule *schedule, int event) {
    int count = 0;
    for (int day = 0; day < schedule->engine->days; day++)
        for (Periods starts = schedule_free_starts(schedule, event, day); starts; starts &= starts - 1)
            fitter->starts[count++] = (Start){schedule_time_cost(schedule, event, day, periods_first(starts)),
                                              day, periods_first(starts)};
    return count;
}

static bool beats(Start start, Choice choice) {
    if (start.cost != choice.cost)
        return start.cost < choice.cost;
    if (start.day != choice.place.day)
        return start.day < choice.place.day;
    return start.period < choice.place.period;
}

/* Fills in the rooms' costs, and returns a bound below what any room and the joint terms add. */
static Cost price_rooms(const Fitter *fitter, const Schedule *schedule, int event, Cost joint_bound) {
    const EventFacts *facts = &schedule->engine->facts[event];
    Cost least = 0;
    if (!schedule->engine->has_room_terms)
        return joint_bound;
    for (int i = 0; i < facts->room_count; i++) {
        fitter->room_costs[i] = schedule_room_cost(schedule, event, facts->rooms[i]);
        if (i == 0 || fitter->room_costs[i] < least)
            least = fitter->room_costs[i];
    }
    return least + joint_bound;
}

/* Takes the starts from the cheapest on, until no room could make one win. */
static Choice add_rooms(const Fitter *fitter, const Schedule *schedule, int event, int count) {
    const Engine *engine = schedule->engine;
    const EventFacts *facts = &engine->facts[event];
    const Cost joint_bound = -2 * engine->weights[DOUBLE_LECTURES];
    const Cost bound = price_rooms(fitter, schedule, event, joint_bound);
    Start *starts = fitter->starts;
    Choice best = NO_CHOICE;
    while (count > 0) {
        int next = 0;
        for (int i = 1; i < count; i++)
            if (beats(starts[i], (Choice){starts[next].cost, {starts[next].day, starts[next].period, 0}}))
                next = i;
        const Start start = starts[next];
        const Start at_best = {start.cost + bound, start.day, start.period};
        if (!beats(at_best, best))
            break;
        starts[next] = starts[--count];
        const Periods own = periods_from(start.period, facts->duration);
        for (int i = 0; i < facts->room_count && beats(at_best, best); i++) {
            const Place place = {start.day, start.period, facts->rooms[i]};
            Start whole = {start.cost + fitter->room_costs[i], start.day, start.period};
            if (whole.cost + joint_bound > best.cost ||
                schedule_room_days(schedule, place.room)[place.day] & own)
                continue;
            if (engine->has_joint_terms)
                whole.cost += schedule_joint_cost(schedule, event, place);
            if (beats(whole, best))
                best = (Choice){whole.cost, place};
        }
    }
    return best;
}

static Choice best_fit(const Fitter *fitter, const Schedule *schedule, int event) {
#if HAS_VECTORS
    const Engine *engine = schedule->engine;
    const EventFacts *facts = &engine->facts[event];
    if (fitter->vector && vector_can_score(fitter->vector, facts)) {
        if (facts->room_count != 1 || engine->has_joint_terms)
            return add_rooms(fitter, schedule, event,
                             vector_list_starts(fitter->vector, schedule, facts, fitter->starts));
        const int room = facts->rooms[0];
        Start start = vector_best_start(fitter->vector, schedule, facts, room);
        if (engine->has_room_terms)
            start.cost += schedule_room_cost(schedule, event, room);
        return (Choice){start.cost, {start.day, start.period, room}};
    }
#endif
    return add_rooms(fitter, schedule, event, list_starts(fitter, schedule, event));
}

static bool place_by_first_fit(Fitter *fitter, Schedule *schedule, int event) {
    int seats = 0;
    if (fitter->method == FIRST_FIT_WITH_SEATS)
        seats = schedule->engine->facts[event].students;
    Place place = first_fit(schedule, event, seats);
    if (!is_placed(place) && seats > 0)
        place = first_fit(schedule, event, 0);
    if (!is_placed(place))
        return false;
    schedule_place(schedule, event, place);
    if (fitter->plain.instance)
        schedule->score = evaluator_run(&fitter->plain, &(Timetable){.places = schedule->places}).score;
    return true;
}

bool fit(Fitter *fitter, Schedule *schedule, int event) {
    assert(!is_placed(schedule->places[event]));
    if (fitter->method >= FIRST_FIT)
        return place_by_first_fit(fitter, schedule, event);
    Choice choice;
    if (fitter->method == BEST_FIT_LITERAL)
        choice = literal_best_fit(fitter, schedule, event);
    else
        choice = best_fit(fitter, schedule, event);
    if (!is_placed(choice.place))
        return false;
    schedule_put(schedule, event, choice.place);
    schedule->score.cost += choice.cost;
    return true;
}
