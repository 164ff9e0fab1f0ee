#include "algorithms/direct/neighbourhoods/weekly.h"

#include "algorithms/direct/neighbourhoods/places/moves.h"

typedef struct {
    Landscape landscape; /* first, so that its pointer is also ours */
    Builder *builder;
    Schedule schedule;
    ConflictTable table;
    Proposer proposer;
    bool placed_events_differ; /* from those that the table lists as movable */
} PlaceState;

static const float LARGEST_ALLOWANCE = 1e18F;

static int position_of(const Engine *engine, Place place) {
    return is_placed(place) ? slot_of(engine->instance, place) * engine->room_count + place.room
                            : NO_POSITION;
}

static Place place_at(const PlaceState *state, int position) {
    if (position == NO_POSITION)
        return UNPLACED;
    Place place = state->table.slot_places[position / state->table.rooms];
    place.room = position % state->table.rooms;
    return place;
}

static inline bool try_move(PlaceState *state, Neighbourhood neighbourhood, float temperature) {
    Landscape *landscape = &state->landscape;

    Change change;
    if (!propose(&state->proposer, &change) ||
        (neighbourhood != KEMPE_CHAINS && change.count > 1 + (int)neighbourhood))
        return false;
    const float allowance =
        temperature < LARGEST_ALLOWANCE ? landscape_allowance(landscape, temperature) : temperature;
    if (!change_try(&state->schedule, &change,
                    (Cost)(allowance < LARGEST_ALLOWANCE ? allowance : LARGEST_ALLOWANCE)))
        return false;
#ifdef CHECKED
    enum { MOST_EVENTS_CHECKED = 2000 }; /* each check scores the whole timetable */
    if (landscape->events <= MOST_EVENTS_CHECKED)
        landscape_check_price(
            landscape->current.score.cost, state->schedule.score.cost - landscape->current.score.cost,
            evaluate(landscape->search->instance, &(Timetable){.places = state->schedule.places}).score.cost);
#endif
    conflict_table_apply(&state->table, &change);
    for (const Move *move = change.moves; move < change.moves + change.count; move++)
        landscape_note_position(landscape, move->event, position_of(state->schedule.engine, move->to));

    landscape_note_score(landscape, state->schedule.score);
    return true;
}

static void walk(Landscape *landscape, Neighbourhood neighbourhood, double temperature, int moves) {
    PlaceState *state = (PlaceState *)landscape;
    for (int i = 0; i < moves && state->table.movable.count > 0; i++)
        try_move(state, neighbourhood, (float)temperature);
}

static bool shake(Landscape *landscape) {
    PlaceState *state = (PlaceState *)landscape;
    return state->table.movable.count > 0 && try_move(state, KEMPE_CHAINS, LARGEST_ALLOWANCE);
}

static void note_lifted(PlaceState *state, int event) {
    conflict_table_lift(&state->table, event);
    landscape_note_position(&state->landscape, event, NO_POSITION);
    state->placed_events_differ = true;
}

static void note_put(PlaceState *state, int event) {
    conflict_table_put(&state->table, event, state->schedule.places[event]);
    landscape_note_position(&state->landscape, event,
                            position_of(state->schedule.engine, state->schedule.places[event]));
    state->placed_events_differ = true;
}

static void lift(Landscape *landscape, int event) {
    schedule_remove(&((PlaceState *)landscape)->schedule, event);
    note_lifted((PlaceState *)landscape, event);
}

static void put(Landscape *landscape, int event, int position) {
    PlaceState *state = (PlaceState *)landscape;
    schedule_place(&state->schedule, event, place_at(state, position));
    note_put(state, event);
}

/* The position is legal in some timetable, so no fixed event is in the way. */
static void force(Landscape *landscape, int event, int position) {
    PlaceState *state = (PlaceState *)landscape;
    const ConflictTable *table = &state->table;
    const Place place = place_at(state, position);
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

static void settle(Landscape *landscape) {
    PlaceState *state = (PlaceState *)landscape;
    if (state->placed_events_differ) {
        conflict_table_list_movable(&state->table);
        state->proposer.draw_count = 0;
    }
    state->placed_events_differ = false;
    landscape_note_score(landscape, state->schedule.score);
}

static Score timetable_of(Landscape *landscape, const Solution *solution, void *timetable) {
    Place *places = timetable;
    for (int e = 0; e < landscape->events; e++)
        places[e] = place_at((const PlaceState *)landscape, solution->positions[e]);
    return solution->score;
}

static const LandscapeKind PLACES = {
    walk, shake, lift, put, force, repair_schedule, settle, timetable_of, weekly_relatives, NULL};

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
                          .table = conflict_table_new(search->pool, &builder->base, search->referee)};
    if (must_stop(search->referee))
        return NULL;
    Landscape *landscape = &state->landscape;
    weekly_landscape_init(landscape, &PLACES, search, engine);
    landscape->moves_rooms = true;
    landscape->positions_per_day = engine->periods * engine->room_count;
    state->proposer = proposer_new(search->pool, &state->table, gsl_rng_get(search->random),
                                   mix.keeps_slots ? 0 : mix.kempe, mix.courses);
    state->proposer.keeps_slots = mix.keeps_slots;
    for (int e = 0; e < engine->event_count; e++)
        if (engine->facts[e].fixed)
            landscape_note_position(landscape, e, position_of(engine, start[e]));
    place_landscape_restart(landscape, start);
    return landscape;
}
