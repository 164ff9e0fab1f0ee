#include "algorithms/direct/landscapes/slots/landscape.h"

#include "algorithms/direct/landscapes/slots/moves.h"
#include "model/weekly/incremental/priced_terms.h"

#include <assert.h>
#include <string.h>

static void lift(Landscape *landscape, int event) {
    if (landscape_may_lift(landscape, event))
        slots_lift((SlotState *)landscape, event);
}

static void put(Landscape *landscape, int event, int position) {
    if (landscape_may_put(landscape, event, position))
        slots_put((SlotState *)landscape, event, position);
}

static void settle(Landscape *landscape) {
    slots_settle((SlotState *)landscape);
}

static Score timetable_of(Landscape *landscape, const Solution *solution, void *timetable) {
    SlotState *state = (SlotState *)landscape;
    Schedule *schedule = &state->scratch;
    schedule_copy(schedule, &state->base);
    for (int slot = 0; slot < state->slot_count; slot++) {
        const RoomNeeds *needs[MOST_IN_SLOT];
        int events[MOST_IN_SLOT], rooms[MOST_IN_SLOT], count = 0;
        for (int event = 0; event < landscape->events; event++)
            if (solution->positions[event] == slot && !is_pinned(state, event)) {
                assert(count < MOST_IN_SLOT);
                needs[count] = &state->types[state->type_of[event]].rooms;
                events[count++] = event;
            }
        if (rooms_match(&state->matcher, slot, needs, count, rooms) == NO_MATCHING)
            continue;
        for (int i = 0; i < count; i++)
            schedule_place(schedule, events[i],
                           (Place){state->slots[slot].day, slot % landscape->positions_per_day, rooms[i]});
    }
    memcpy(timetable, schedule->places, landscape->search->problem->timetable_size);
    return schedule->score;
}

/* Gives each slot of the solution the number of the current slot with which it has most events in common. */
static void align(Landscape *landscape, const Solution *solution, Solution *aligned) {
    const SlotState *state = (const SlotState *)landscape;
    const int slots = state->slot_count, *own = landscape->current.positions;
    Pool pool = {0};
    int *common = NEW(&pool, int, slots *slots), *label = NEW(&pool, int, slots);
    for (int event = 0; event < landscape->events; event++)
        if (solution->positions[event] != NO_POSITION && own[event] != NO_POSITION)
            common[solution->positions[event] * slots + own[event]]++;
    for (int round = 0; round < slots; round++) {
        int most = 0;
        for (int i = 1; i < slots * slots; i++)
            if (common[i] > common[most])
                most = i;
        const int theirs = most / slots;
        const int ours = most % slots;
        label[theirs] = ours;
        for (int i = 0; i < slots; i++) {
            common[theirs * slots + i] = -1;
            common[i * slots + ours] = -1;
        }
    }
    for (int event = 0; event < landscape->events; event++) {
        const int slot = solution->positions[event];
        if (slot == NO_POSITION || is_pinned(state, event))
            aligned->positions[event] = slot;
        else
            aligned->positions[event] = label[slot];
    }
    pool_free(&pool);
}

static int position_count(const Landscape *landscape, int event) {
    (void)event;
    return ((const SlotState *)landscape)->slot_count;
}

static bool is_open(Landscape *landscape, int event, int slot) {
    const SlotState *state = (const SlotState *)landscape;
    const RoomNeeds *needs = &state->types[state->type_of[event]].rooms;
    return !(state->slots[slot].clashes[state->type_of[event]] & SLOT_CLOSED) &&
           rooms_match(&state->matcher, slot, &needs, 1, NULL) != NO_MATCHING;
}

static Place place_of_slot(const Landscape *landscape, int event, int slot) {
    (void)event;
    const int periods = landscape->positions_per_day;
    return (Place){slot / periods, slot % periods, -1};
}

static bool conflict(const Landscape *landscape, int one, int other) {
    const SlotState *state = (const SlotState *)landscape;
    const IntList conflicting = state->types[state->type_of[one]].conflicting;
    for (int i = 0; i < conflicting.count; i++)
        if (conflicting.items[i] == state->type_of[other])
            return true;
    return weekly_are_ordered(landscape, one, other);
}

static int position_at(const Landscape *landscape, int event, Place place) {
    (void)event;
    return weekly_position_at(landscape, place, 0);
}

static int a_cheapest_room(const RoomMatcher *matcher, const RoomNeeds *needs) {
    int word = 0;
    while (needs->cheapest.words[word] == 0) {
        word++;
        assert(word < MOST_ROOM_WORDS);
    }
    return matcher->rooms[64 * word + __builtin_ctzll(needs->cheapest.words[word])];
}

/* Gives the slot's events rooms that cost what the landscape counts for them. Two may get the same one. */
static void place_for_blame(const SlotState *state, const Slot *slot, Place *places) {
    const int number = (int)(slot - state->slots);
    const RoomNeeds *needs[MOST_IN_SLOT];
    int rooms[MOST_IN_SLOT];
    const int count = (int)(slots_list_needs(state, slot, slot->taken, needs) - needs);
    if (slot->room_cost > 0)
        rooms_match(&state->matcher, number, needs, count, rooms);
    else
        for (int i = 0; i < count; i++)
            rooms[i] = a_cheapest_room(&state->matcher, needs[i]);
    const int period = number % state->landscape.positions_per_day;
    int i = 0;
    for (Indices left = slot->taken; left; left &= left - 1)
        places[slot->events[lowest_bit(left)]] = (Place){slot->day, period, rooms[i++]};
}

static void blame_slots(Landscape *landscape, const Blame *blame) {
    SlotState *state = (SlotState *)landscape;
    if (!state->blamed_places)
        state->blamed_places = NEW(landscape->search->pool, Place, landscape->events);
    Place *places = state->blamed_places;
    memcpy(places, state->base.places, (size_t)landscape->events * sizeof *places);
    for (int open = 0; open < state->open_count; open++)
        place_for_blame(state, state->open_slots[open], places);
    const TermSet terms = weekly_blamed_terms(blame);
    weekly_blame(landscape, &state->evaluator, places, terms & ~terms_of_several_rooms(), blame);
    /* Of the terms that tie rooms together, the landscape counts only this one, as if there were one room. */
    for (int e = 0; e < landscape->events; e++)
        places[e].room = 0;
    weekly_blame(landscape, &state->evaluator, places, terms & TERM_BIT(DOUBLE_LECTURES), blame);
}

static void check_slot(const SlotState *state, const Slot *slot) {
    Pool pool = {0};
    Indices *clashes = NEW(&pool, Indices, state->type_count);
    for (Indices left = slot->taken; left; left &= left - 1) {
        const int index = lowest_bit(left), event = slot->events[index];
        assert(state->landscape.current.positions[event] == slot - state->slots);
        assert(state->index_of[event] == index && slot->types[index] == state->type_of[event]);
        const IntList conflicting = state->types[slot->types[index]].conflicting;
        for (int i = 0; i < conflicting.count; i++)
            clashes[conflicting.items[i]] |= (Indices)1 << index;
    }
    for (int type = 0; type < state->type_count; type++) {
        assert((slot->clashes[type] & SLOT_INDICES) == clashes[type]);
        assert(state->defers_marginals ||
               state->marginals[type * state->stride + slot->column] == summed_marginal(state, type, slot));
    }
    pool_free(&pool);
}

static void check(const Landscape *landscape) {
    const SlotState *state = (const SlotState *)landscape;
    for (int open = 0; open < state->open_count; open++)
        check_slot(state, state->open_slots[open]);
    for (int event = 0; event < landscape->events; event++) {
        const int slot = landscape->current.positions[event];
        assert(slot == NO_POSITION || is_pinned(state, event) ||
               state->slots[slot].taken >> state->index_of[event] & 1);
    }
}

static const LandscapeKind SLOTS = {.walk = kempe_walk,
                                    .shake = kempe_shake,
                                    .lift = lift,
                                    .put = put,
                                    .force = slots_force,
                                    .repair = slots_repair,
                                    .settle = settle,
                                    .timetable = timetable_of,
                                    .relatives = weekly_relatives,
                                    .align = align,
                                    .price = slots_price,
                                    .position_count = position_count,
                                    .is_open = is_open,
                                    .place = place_of_slot,
                                    .conflict = conflict,
                                    .check = check,
                                    .name = "slots",
                                    .blame = blame_slots,
                                    .position_at = position_at,
                                    .propose = slots_propose};

/* The move pays where a lecture needs a neighbour. Its time grows with the attendees, unlike that of a chain.
 */
static double neighbour_share(const SlotState *state) {
    static const double USUAL_SHARE = 0.25, FEW_ATTENDEES = 12;
    const Cost *weights = state->engine->weights;
    if (weights[ISOLATED_LECTURES] == 0 && weights[STUDENT_GAPS] == 0)
        return 0;
    if (state->mean_attendees <= FEW_ATTENDEES)
        return USUAL_SHARE;
    return USUAL_SHARE * FEW_ATTENDEES / state->mean_attendees;
}

Landscape *slot_landscape_new(Search *search, const Schedule *base, const DirectMethod *method) {
    SlotState *state = slot_state_new(search, base, &SLOTS);
    if (!state)
        return NULL;
    if (!method->has_plain_moves)
        state->neighbour_share = neighbour_share(state);
    state->uses_vectors = !method->portable && cpu_has_vectors();
    return &state->landscape;
}
