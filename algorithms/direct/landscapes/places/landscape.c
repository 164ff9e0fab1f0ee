#include "algorithms/direct/landscapes/places/landscape.h"

#include "algorithms/direct/landscapes/places/moves.h"
#include "algorithms/direct/landscapes/places/vacancies.h"
#include "algorithms/facts.h"

#include <assert.h>
#include <string.h>

/* Invariant: the positions, the schedule and the conflict table hold the same timetable. */
typedef struct {
    WholeState whole; /* first, so that its pointer is also ours */
    Builder *builder;
    Schedule schedule;
    Proposer proposer;
    /* The events that were placed or lifted since the table listed the movable ones. */
    bool *has_flipped;
    int flipped_count;
} PlaceState;

/* The rule sees the timetable as it was, so the change is taken back for it, and made again if accepted. */
static bool rule_accepts(PlaceState *state, const Change *change, const Walk *walk) {
    Landscape *landscape = &state->whole.landscape;
    const Cost before = landscape->current.score.cost, price = state->schedule.score.cost - before;
    change_undo(&state->schedule, change, before);
    for (int i = 0; i < change->count; i++)
        landscape->shown[i] =
            (Assignment){change->moves[i].event, position_of(state->schedule.engine, change->moves[i].to)};
    return walk_accepts(walk, landscape, change->count, price) && change_try(&state->schedule, change, price);
}

static inline bool try_move(PlaceState *state, const Walk *walk) {
    Landscape *landscape = &state->whole.landscape;
    Change change;
    if (!propose(&state->proposer, &change))
        return false;
    const bool is_too_large =
        walk->neighbourhood != KEMPE_CHAINS && change.count > 1 + (int)walk->neighbourhood;
    if (is_too_large)
        return false;
    const bool is_swap = (state->proposer.kind == MOVE_SINGLE) & (change.count == 2);
    MoveKind kind = state->proposer.kind;
    if (is_swap)
        kind = MOVE_SWAP;
    landscape->tallies[kind].tried++;
    if (!change_try(&state->schedule, &change, walk_allowance(walk, landscape)))
        return false;
    if (walk->rule.accepts && !rule_accepts(state, &change, walk))
        return false;
    tally_made(landscape, kind, state->schedule.score.cost - landscape->current.score.cost);
#ifdef CHECKED
    enum { MOST_EVENTS_CHECKED = 2000 }; /* each check scores the whole timetable */
    if (landscape->events <= MOST_EVENTS_CHECKED)
        landscape_check_price(
            landscape->current.score.cost, state->schedule.score.cost - landscape->current.score.cost,
            evaluate(landscape->search->instance, &(Timetable){.places = state->schedule.places}).score.cost);
#endif
    conflict_table_apply(&state->whole.table, &change);
    for (const Move *move = change.moves; move < change.moves + change.count; move++)
        landscape_note_position(landscape, move->event, position_of(state->schedule.engine, move->to));

    landscape_note_score(landscape, state->schedule.score);
    return true;
}

static void settle(Landscape *landscape) {
    landscape_note_score(landscape, ((const PlaceState *)landscape)->schedule.score);
}

/* False if no event can move. */
static bool prepare_draws(PlaceState *state) {
    Landscape *landscape = &state->whole.landscape;
    if (state->flipped_count > 0) {
        conflict_table_list_movable(&state->whole.table);
        state->proposer.draw_count = 0;
        memset(state->has_flipped, 0, (size_t)landscape->events * sizeof(bool));
        state->flipped_count = 0;
    }
    settle(landscape);
    return state->whole.table.movable.count > 0;
}

static void walk_places(Landscape *landscape, const Walk *walk) {
    PlaceState *state = (PlaceState *)landscape;
    if (!prepare_draws(state))
        return;
    for (int i = 0; i < walk->moves; i++)
        try_move(state, walk);
}

static bool shake(Landscape *landscape) {
    PlaceState *state = (PlaceState *)landscape;
    return prepare_draws(state) && try_move(state, &ANY_MOVE);
}

static void flip(PlaceState *state, int event) {
    if (state->has_flipped[event])
        state->flipped_count--;
    else
        state->flipped_count++;
    assert(state->flipped_count >= 0);
    state->has_flipped[event] = !state->has_flipped[event];
}

static void note_lifted(PlaceState *state, int event) {
    conflict_table_lift(&state->whole.table, event);
    landscape_note_position(&state->whole.landscape, event, NO_POSITION);
    flip(state, event);
}

static void note_put(PlaceState *state, int event) {
    conflict_table_put(&state->whole.table, event, state->schedule.places[event]);
    landscape_note_position(&state->whole.landscape, event,
                            position_of(state->schedule.engine, state->schedule.places[event]));
    flip(state, event);
}

static void lift(Landscape *landscape, int event) {
    if (!landscape_may_lift(landscape, event))
        return;
    schedule_remove(&((PlaceState *)landscape)->schedule, event);
    note_lifted((PlaceState *)landscape, event);
}

static void put(Landscape *landscape, int event, int position) {
    PlaceState *state = (PlaceState *)landscape;
    if (!landscape_may_put(landscape, event, position))
        return;
    schedule_place(&state->schedule, event, place_at(&state->whole, position));
    note_put(state, event);
}

/* Makes the move in the schedule alone, and takes it back. */
static bool price_move(Landscape *landscape, const Assignment *assignments, int count, Cost *price) {
    PlaceState *state = (PlaceState *)landscape;
    Schedule *schedule = &state->schedule;
    const int *positions = landscape->current.positions;
    const Cost before = schedule->score.cost;
    for (int i = 0; i < count; i++)
        if (positions[assignments[i].event] != NO_POSITION)
            schedule_remove(schedule, assignments[i].event);
    bool is_legal = true;
    for (int i = 0; i < count && is_legal; i++) {
        if (assignments[i].position == NO_POSITION)
            continue;
        const Place place = place_at(&state->whole, assignments[i].position);
        is_legal = schedule_admits(schedule, assignments[i].event, place);
        if (is_legal)
            schedule_place(schedule, assignments[i].event, place);
    }
    if (is_legal)
        *price = schedule->score.cost - before;
    for (int i = 0; i < count; i++)
        if (is_placed(schedule->places[assignments[i].event]))
            schedule_lift(schedule, assignments[i].event);
    for (int i = 0; i < count; i++)
        if (positions[assignments[i].event] != NO_POSITION)
            schedule_put(schedule, assignments[i].event,
                         place_at(&state->whole, positions[assignments[i].event]));
    schedule->score.cost = before;
    return is_legal;
}

/* The position is legal in some timetable, so no fixed event is in the way. */
static void force(Landscape *landscape, int event, int position) {
    PlaceState *state = (PlaceState *)landscape;
    const ConflictTable *table = &state->whole.table;
    const Place place = place_at(&state->whole, position);
    const int first = position / table->rooms;
    for (int slot = first; slot < first + table->states[event].duration; slot++) {
        int blockers[LARGEST_CHANGE];
        for (int i = list_blockers(table, event, slot, blockers, LARGEST_CHANGE); i-- > 0;)
            lift(landscape, blockers[i]);
        if (occupant_at(table, slot, place.room) >= 0)
            lift(landscape, occupant_at(table, slot, place.room));
    }
    if (schedule_free_starts(&state->schedule, event, place.day) >> place.period & 1)
        put(landscape, event, position);
}

static void repair_schedule(Landscape *landscape, int64_t steps) {
    PlaceState *state = (PlaceState *)landscape;
    const int *positions = landscape->current.positions;
    const Place *places = state->schedule.places;
    repair(state->builder->repairer, &state->builder->fitter, &state->schedule,
           (RepairEffort){steps, budget_time_share(&landscape->budget), random_step(&landscape->random)});
    for (int e = 0; e < landscape->events; e++)
        if (positions[e] != NO_POSITION && positions[e] != position_of(state->schedule.engine, places[e]))
            note_lifted(state, e);
    for (int e = 0; e < landscape->events; e++)
        if (positions[e] == NO_POSITION && is_placed(places[e]))
            note_put(state, e);
}

static bool is_open(Landscape *landscape, int event, int position) {
    const PlaceState *state = (const PlaceState *)landscape;
    return schedule_admits(&state->builder->base, event, place_at(&state->whole, position));
}

static int propose_chain(Landscape *landscape, int event, int position, Assignment *assignments,
                         Cost *price) {
    PlaceState *state = (PlaceState *)landscape;
    const int count = whole_find_chain(&state->whole, event, position, assignments);
    if (count == 0)
        return 0;
    /* Events of several periods can land on each other. */
    const bool needs_full_test = count > LARGEST_CHANGE || state->schedule.engine->longest_duration > 1;
    bool is_legal;
    if (needs_full_test) {
        is_legal = price_move(landscape, assignments, count, price);
    } else {
        Change change;
        whole_list_change(&state->whole, assignments, count, &change);
        is_legal = change_price(&state->schedule, &change, price);
    }
    if (!is_legal)
        return 0;
    return count;
}

/* Among equals, the one with the fewest seats. `room_costs` are those of the event's rooms. */
static LandscapeInsertion cheapest_room(const PlaceState *state, int event, Place place,
                                        const Cost *room_costs) {
    const Schedule *schedule = &state->schedule;
    const Engine *engine = schedule->engine;
    const EventFacts *facts = &engine->facts[event];
    const Periods own = periods_from(place.period, facts->duration);
    const Periods *taken = schedule_room_days(schedule, 0) + place.day;
    const int days = engine->days;
    const bool has_joint_terms = engine->has_joint_terms;
    uint64_t least = UINT64_MAX;
    int cheapest = -1;
    /* Which rooms are free is as good as random, so this has no branches. No cost is below the offset. */
    const uint64_t offset = UINT64_C(1) << 62;
    for (int i = 0; i < facts->room_count; i++) {
        place.room = facts->rooms[i];
        Cost cost = room_costs[i];
        if (has_joint_terms)
            cost += schedule_joint_cost(schedule, event, place);
        const uint64_t rank = ((uint64_t)cost + offset) | -(uint64_t)((taken[place.room * days] & own) != 0);
        cheapest = either(rank < least, place.room, cheapest);
        if (rank < least)
            least = rank;
    }
    if (cheapest < 0)
        return (LandscapeInsertion){NO_POSITION, 0};
    place.room = cheapest;
    return (LandscapeInsertion){position_of(engine, place), (Cost)(least - offset)};
}

static int list_insertions(Landscape *landscape, int event, LandscapeInsertion *insertions) {
    const PlaceState *state = (const PlaceState *)landscape;
    const Schedule *schedule = &state->schedule;
    const EventFacts *facts = &schedule->engine->facts[event];
    Cost *room_costs = state->builder->fitter.room_costs;
    for (int i = 0; i < facts->room_count; i++)
        room_costs[i] = schedule_room_cost(schedule, event, facts->rooms[i]);
    int count = 0;
    for (int day = 0; day < schedule->engine->days; day++)
        for (Periods starts = schedule_free_starts(schedule, event, day); starts; starts &= starts - 1) {
            const Place place = {day, periods_first(starts), 0};
            LandscapeInsertion cheapest = cheapest_room(state, event, place, room_costs);
            if (cheapest.position == NO_POSITION)
                continue;
            cheapest.price += schedule_time_cost(schedule, event, day, place.period);
            insertions[count++] = cheapest;
        }
    return count;
}

static void blame_places(Landscape *landscape, const Blame *blame) {
    PlaceState *state = (PlaceState *)landscape;
    weekly_blame(landscape, &state->whole.evaluator, state->schedule.places, weekly_blamed_terms(blame),
                 blame);
}

static void check(const Landscape *landscape) {
    const PlaceState *state = (const PlaceState *)landscape;
    const Schedule *schedule = &state->schedule;
    for (int e = 0; e < landscape->events; e++)
        assert(landscape->current.positions[e] == position_of(schedule->engine, schedule->places[e]));
    const Timetable timetable = {.places = schedule->places};
    assert(score_compare(schedule->score, evaluate(landscape->search->instance, &timetable).score) == 0);
    conflict_table_check(&state->whole.table, schedule->places);
}

static const LandscapeKind PLACES = {.walk = walk_places,
                                     .shake = shake,
                                     .lift = lift,
                                     .put = put,
                                     .force = force,
                                     .repair = repair_schedule,
                                     .settle = settle,
                                     .timetable = whole_timetable,
                                     .relatives = weekly_relatives,
                                     .price = price_move,
                                     .position_count = whole_position_count,
                                     .is_open = is_open,
                                     .place = whole_place,
                                     .conflict = whole_conflict,
                                     .check = check,
                                     .name = "places",
                                     .blame = blame_places,
                                     .position_at = whole_position_at,
                                     .propose = propose_chain,
                                     .insertions = list_insertions};

void place_landscape_restart(Landscape *landscape, const Place *start) {
    const Engine *engine = ((const PlaceState *)landscape)->schedule.engine;
    Pool pool = {0};
    const Solution solution = {.positions = NEW(&pool, int, landscape->events)};
    for (int e = 0; e < landscape->events; e++)
        solution.positions[e] = position_of(engine, start[e]);
    landscape->best.score = NO_SCORE;
    landscape_load(landscape, &solution);
    pool_free(&pool);
}

Landscape *place_landscape_new(Search *search, Builder *builder, const Place *start, MoveMix mix) {
    const Engine *engine = builder->engine;
    PlaceState *state = NEW(search->pool, PlaceState, 1);
    *state = (PlaceState){.builder = builder,
                          .schedule = schedule_clone(search->pool, &builder->base),
                          .whole.table = conflict_table_new(search->pool, &builder->base, search->referee),
                          .has_flipped = NEW(search->pool, bool, engine->event_count)};
    if (must_stop(search->referee))
        return NULL;
    Landscape *landscape = &state->whole.landscape;
    whole_init(&state->whole, &PLACES, search);
    if (mix.keeps_slots)
        mix.kempe = 0;
    state->proposer =
        proposer_new(search->pool, &state->whole.table, gsl_rng_get(search->random), mix.kempe, mix.courses);
    state->proposer.keeps_slots = mix.keeps_slots;
    for (int e = 0; e < engine->event_count; e++)
        if (engine->facts[e].fixed) {
            landscape_note_position(landscape, e, position_of(engine, start[e]));
            landscape->is_fixed[e] = true;
        }
    place_landscape_restart(landscape, start);
    return landscape;
}
