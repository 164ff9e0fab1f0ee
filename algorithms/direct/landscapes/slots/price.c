/* Prices any move on a SlotState: it is made without updating the marginals, and then taken back. */
#include "algorithms/direct/landscapes/slots/moves.h"

#include <assert.h>

/* A quick test that most illegal moves fail: an event that stays is in the way. */
static bool is_plainly_blocked(const SlotState *state, const Assignment *assignments, int count) {
    enum { LONGEST_TESTED = 4 };
    const int *positions = state->landscape.current.positions;
    if (count > LONGEST_TESTED)
        return false;
    for (int i = 0; i < count; i++) {
        if (assignments[i].position == NO_POSITION)
            continue;
        Indices in_the_way =
            state->slots[assignments[i].position].clashes[state->type_of[assignments[i].event]];
        for (int j = 0; j < count; j++)
            if (positions[assignments[j].event] == assignments[i].position)
                in_the_way &= ~((Indices)1 << state->index_of[assignments[j].event]);
        if (in_the_way & ~HOLDS_SAME_TYPE)
            return true;
    }
    return false;
}

static bool keeps_order(const SlotState *state, int event, int slot) {
    const Event *own = &state->engine->instance->events[event];
    const int *positions = state->landscape.current.positions;
    for (int i = 0; i < own->predecessors.count; i++)
        if (positions[own->predecessors.items[i]] >= slot)
            return false;
    for (int i = 0; i < own->successors.count; i++)
        if (positions[own->successors.items[i]] != NO_POSITION && positions[own->successors.items[i]] <= slot)
            return false;
    return true;
}

/* For an unplaced event. Whether the rooms can be matched is asked later, for the whole slot. */
static bool may_enter(const SlotState *state, int event, int number) {
    const Slot *slot = &state->slots[number];
    const IntList attendees = state->types[state->type_of[event]].attendees;
    if (slot->clashes[state->type_of[event]] != 0 || count_bits(slot->taken) >= slot->room_count)
        return false;
    if (state->has_limits)
        for (int i = 0; i < attendees.count; i++)
            if (is_at_limit(&state->attendees[attendees.items[i]], slot))
                return false;
    return !state->engine->instance->has_precedence || keeps_order(state, event, number);
}

/* Stops at the first event that may not enter its slot. */
static bool make_for_now(SlotState *state, const Assignment *assignments, int count) {
    for (int i = 0; i < count; i++) {
        const int event = assignments[i].event;
        state->former_slots[i] = state->landscape.current.positions[event];
        state->former_indices[i] = state->index_of[event];
        if (state->former_slots[i] != NO_POSITION)
            slots_lift(state, event);
    }
    for (int i = 0; i < count; i++) {
        if (assignments[i].position == NO_POSITION)
            continue;
        if (!may_enter(state, assignments[i].event, assignments[i].position))
            return false;
        slots_put(state, assignments[i].event, assignments[i].position);
    }
    return true;
}

/* Each event gets its index back, since a walk may be in the middle of a pair of slots. */
static void take_back(SlotState *state, const Assignment *assignments, int count) {
    for (int i = 0; i < count; i++)
        if (state->landscape.current.positions[assignments[i].event] != NO_POSITION)
            slots_lift(state, assignments[i].event);
    for (int i = 0; i < count; i++)
        if (state->former_slots[i] != NO_POSITION)
            slots_put_at(state, assignments[i].event, state->former_slots[i], state->former_indices[i]);
    while (state->unsettled.count > 0)
        state->slots[state->unsettled.items[--state->unsettled.count]].is_unsettled = false;
}

static bool add_room_costs(SlotState *state, Cost *price) {
    for (int i = 0; i < state->unsettled.count; i++) {
        const Slot *slot = &state->slots[state->unsettled.items[i]];
        const int cost = slots_room_cost(state, slot);
        if (cost == NO_MATCHING)
            return false;
        *price += (cost - slot->room_cost) * state->landscape.unit;
    }
    return true;
}

bool slots_price(Landscape *landscape, const Assignment *assignments, int count, Cost *price) {
    SlotState *state = (SlotState *)landscape;
    if (state->unsettled.count > 0)
        slots_settle(state);
    if (is_plainly_blocked(state, assignments, count))
        return false;
    const Cost before = state->score.cost;
    const bool deferred = state->defers_marginals;
    const int64_t booked = state->events_booked;
    state->defers_marginals = true;
    bool is_legal = make_for_now(state, assignments, count);
    Cost added = state->score.cost - before;
    is_legal = is_legal && add_room_costs(state, &added);
    take_back(state, assignments, count);
    assert(state->score.cost == before);
    state->defers_marginals = deferred;
    state->events_booked = booked;
    if (is_legal)
        *price = added;
    return is_legal;
}
