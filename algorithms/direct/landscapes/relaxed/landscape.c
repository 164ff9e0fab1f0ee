#include "algorithms/direct/landscapes/places/vacancies.h"
#include "algorithms/direct/landscapes/relaxed/state.h"
#include "algorithms/facts.h"
#include "model/weekly/violations.h"

#include <assert.h>
#include <string.h>

bool relaxed_is_available(const RelaxedState *state, int event, Place place) {
    const Schedule *schedule = &state->relaxed.schedule;
    const EventFacts *facts = &schedule->engine->facts[event];
    if (place.period + facts->duration > schedule->engine->periods)
        return false;
    const Periods closed = facts->closed[place.day] | schedule_room_days(schedule, place.room)[place.day];
    return !(closed & periods_from(place.period, facts->duration)) &&
           allows(&state->whole.table, event, place.room);
}

static bool admits(const RelaxedState *state, int event, Place place) {
    return relaxed_is_available(state, event, place) &&
           relaxed_schedule_keeps_limits(&state->relaxed, event, place.day);
}

static void add_event(RelaxedState *state, int event, Place place) {
    relaxed_schedule_place(&state->relaxed, event, place);
    clashes_put(&state->clashes, event, place);
    const Engine *engine = state->relaxed.schedule.engine;
    const EventFacts *facts = &engine->facts[event];
    state->largest_gains[event] =
        largest_gain_beside_rooms(engine, facts) + event_room_cost(engine, facts, place.room);
}

static void remove_event(RelaxedState *state, int event) {
    relaxed_schedule_remove(&state->relaxed, event);
    clashes_lift(&state->clashes, event);
}

static Cost cost_with_clashes(const RelaxedState *state) {
    return state->relaxed.schedule.score.cost +
           clash_cost(&state->whole.landscape, clashes_total(&state->clashes));
}

static void lift(Landscape *landscape, int event) {
    if (!landscape_may_lift(landscape, event))
        return;
    remove_event((RelaxedState *)landscape, event);
    landscape_note_position(landscape, event, NO_POSITION);
}

/* Algorithms load positions that they have put together themselves, so one may be illegal. */
static void put(Landscape *landscape, int event, int position) {
    RelaxedState *state = (RelaxedState *)landscape;
    const Place place = place_at(&state->whole, position);
    if (!landscape_may_put(landscape, event, position) || !admits(state, event, place))
        return;
    add_event(state, event, place);
    landscape_note_position(landscape, event, position);
}

static void settle(Landscape *landscape) {
    const RelaxedState *state = (const RelaxedState *)landscape;
    Score score = state->relaxed.schedule.score;
    score.cost = cost_with_clashes(state);
    landscape->clashes = clashes_total(&state->clashes);
    landscape_note_score(landscape, score);
}

bool relaxed_make_for_now(RelaxedState *state, const Assignment *assignments, int count, Cost *price) {
    const int *positions = state->whole.landscape.current.positions;
    const Assignment *end = assignments + count;
    const Cost before = cost_with_clashes(state);
    for (const Assignment *next = assignments; next < end; next++)
        if (positions[next->event] != NO_POSITION)
            remove_event(state, next->event);
    for (const Assignment *next = assignments; next < end; next++) {
        if (next->position == NO_POSITION)
            continue;
        const Place place = place_at(&state->whole, next->position);
        if (!admits(state, next->event, place))
            return false;
        add_event(state, next->event, place);
    }
    *price = cost_with_clashes(state) - before;
    return true;
}

void relaxed_take_back(RelaxedState *state, const Assignment *assignments, int count) {
    const int *positions = state->whole.landscape.current.positions;
    const Assignment *end = assignments + count;
    for (const Assignment *next = assignments; next < end; next++)
        if (state->clashes.is_placed[next->event])
            remove_event(state, next->event);
    for (const Assignment *next = assignments; next < end; next++)
        if (positions[next->event] != NO_POSITION)
            add_event(state, next->event, place_at(&state->whole, positions[next->event]));
}

void relaxed_keep(RelaxedState *state, const Assignment *assignments, int count) {
    for (int i = 0; i < count; i++)
        landscape_note_position(&state->whole.landscape, assignments[i].event, assignments[i].position);
    settle(&state->whole.landscape);
}

static bool relaxed_price(Landscape *landscape, const Assignment *assignments, int count, Cost *price) {
    RelaxedState *state = (RelaxedState *)landscape;
    const bool is_legal = relaxed_make_for_now(state, assignments, count, price);
    relaxed_take_back(state, assignments, count);
    return is_legal;
}

/* Nothing needs ejecting, so each unplaced event takes the cheapest of a few positions. */
static void place_the_rest(Landscape *landscape, int64_t steps) {
    enum { POSITIONS_TRIED = 32 };
    for (int event = 0; event < landscape->events && steps > 0; event++) {
        if (landscape->current.positions[event] != NO_POSITION)
            continue;
        const IntList open = landscape_positions(landscape, event);
        steps--;
        if (open.count == 0)
            continue;
        LandscapeInsertion cheapest = {NO_POSITION, INT64_MAX};
        for (int i = 0; i < POSITIONS_TRIED; i++) {
            LandscapeInsertion next = {.position = open.items[landscape_draw(landscape, open.count)]};
            if (relaxed_price(landscape, &(Assignment){event, next.position}, 1, &next.price) &&
                next.price < cheapest.price)
                cheapest = next;
        }
        put(landscape, event, cheapest.position);
    }
}

static bool is_open(Landscape *landscape, int event, int position) {
    const RelaxedState *state = (const RelaxedState *)landscape;
    const Place place = place_at(&state->whole, position);
    RelaxedSchedule with_only_the_fixed = state->relaxed;
    with_only_the_fixed.loads = state->fixed_loads;
    return relaxed_is_available(state, event, place) &&
           relaxed_schedule_keeps_limits(&with_only_the_fixed, event, place.day);
}

static int propose_chain(Landscape *landscape, int event, int position, Assignment *assignments,
                         Cost *price) {
    const int count = whole_find_chain((WholeState *)landscape, event, position, assignments);
    if (count > 0 && relaxed_price(landscape, assignments, count, price))
        return count;
    return 0;
}

static void blame_relaxed(Landscape *landscape, const Blame *blame) {
    RelaxedState *state = (RelaxedState *)landscape;
    weekly_blame(landscape, &state->whole.evaluator, state->relaxed.schedule.places,
                 weekly_blamed_terms(blame), blame);
    const bool asks_for_clashes = blame->term == EVERY_TERM || blame->term == TERM_OF_CLASHES;
    if (asks_for_clashes && blame->of_each_event)
        clashes_blame(&state->clashes, clash_cost(landscape, landscape->clashes), blame->of_each_event);
}

static void check(const Landscape *landscape) {
    const RelaxedState *state = (const RelaxedState *)landscape;
    const Schedule *schedule = &state->relaxed.schedule;
    const Instance *instance = landscape->search->instance;
    const Timetable timetable = {.places = schedule->places};
    for (int e = 0; e < landscape->events; e++)
        assert(landscape->current.positions[e] == position_of(schedule->engine, schedule->places[e]));
    assert(score_compare(schedule->score, evaluate(instance, &timetable).score) == 0);
    assert(clashes_total(&state->clashes) + schedule->score.unplaced ==
           violations_find(instance, &timetable, NULL, NULL));
}

static const LandscapeKind RELAXED = {.walk = relaxed_walk,
                                      .shake = relaxed_shake,
                                      .lift = lift,
                                      .put = put,
                                      .force = put,
                                      .repair = place_the_rest,
                                      .settle = settle,
                                      .timetable = whole_timetable,
                                      .relatives = weekly_relatives,
                                      .price = relaxed_price,
                                      .position_count = whole_position_count,
                                      .is_open = is_open,
                                      .place = whole_place,
                                      .conflict = whole_conflict,
                                      .check = check,
                                      .name = "relaxed",
                                      .scores_any_timetable = true,
                                      .blame = blame_relaxed,
                                      .position_at = whole_position_at,
                                      .propose = propose_chain};

static void put_fixed_events(RelaxedState *state, const Place *start) {
    Landscape *landscape = &state->whole.landscape;
    ConflictTable *table = &state->whole.table;
    const Engine *engine = table->engine;
    for (int e = 0; e < engine->event_count; e++) {
        landscape->is_fixed[e] = engine->facts[e].fixed;
        if (landscape->is_fixed[e])
            put(landscape, e, position_of(engine, start[e]));
        else
            table->movable.items[table->movable.count++] = e;
    }
    state->fixed_loads = memcpy(NEW(landscape->search->pool, int, engine->first_room_row),
                                state->relaxed.loads, (size_t)engine->first_room_row * sizeof(int));
}

Landscape *relaxed_landscape_new(Search *search, const Engine *engine, const Place *start, MoveMix mix) {
    Pool *pool = search->pool;
    RelaxedState *state = NEW(pool, RelaxedState, 1);
    state->relaxed = relaxed_schedule_new(pool, engine);
    state->whole.table = conflict_table_new(pool, &state->relaxed.schedule, search->referee);
    if (must_stop(search->referee))
        return NULL;
    Landscape *landscape = &state->whole.landscape;
    whole_init(&state->whole, &RELAXED, search);
    landscape->clash_weight = search->clash_weight;
    state->clashes = clashes_new(pool, &state->whole.table);
    state->proposer =
        proposer_new(pool, &state->whole.table, gsl_rng_get(search->random), mix.kempe, mix.courses);
    state->drawn = NEW(pool, Assignment, engine->event_count);
    state->largest_gains = NEW(pool, Cost, engine->event_count);
    put_fixed_events(state, start);
    for (int e = 0; e < engine->event_count; e++)
        put(landscape, e, position_of(engine, start[e]));
    settle(landscape);
    return landscape;
}
