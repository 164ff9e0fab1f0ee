/* Whether two slots may trade a chain, and what that costs with the rooms. */
#pragma once

#include "algorithms/direct/landscapes/slots/chains.h"

/* Costs of chains are in the landscape's units. A chain that was traded costs more than any allowance. */
enum { MOST_UNITS_ALLOWED = 100000000, ALREADY_TRADED = 1 << 29 };

/* Rounds down. */
ALWAYS_INLINE int in_units(const SlotState *state, Cost cost) {
    const Cost unit = state->landscape.unit, units = cost / unit - (cost % unit < 0);
    if (units > MOST_UNITS_ALLOWED)
        return MOST_UNITS_ALLOWED;
    if (units < -MOST_UNITS_ALLOWED)
        return -MOST_UNITS_ALLOWED;
    return (int)units;
}

/* The most that a trade between the two slots can save on their rooms. */
ALWAYS_INLINE int room_costs(const SlotPair *pair) {
    return pair->slots[0]->room_cost + pair->slots[1]->room_cost;
}

/* The chain of the event at this index of the first slot, without its cost. False if one of its events can
   never cross, or would only trade names with one of its type. */
ALWAYS_INLINE bool follow_chain(const SlotPair *pair, int index, Chain *chain) {
    *chain = (Chain){{(Indices)1 << index, 0}, 0};
    Indices done[2] = {0, 0};
    for (int side = 0; chain->sides[side] != done[side]; side = !side) {
        Indices linked = 0;
        for (Indices left = chain->sides[side] & ~done[side]; left; left &= left - 1)
            linked |= pair->slots[!side]->clashes[pair->slots[side]->types[lowest_bit(left)]];
        if (linked > SLOT_INDICES)
            return false;
        done[side] = chain->sides[side];
        chain->sides[!side] |= linked;
    }
    return true;
}

/* The cost of one slot's rooms after the trade. */
ALWAYS_INLINE int rooms_after(SlotState *state, const SlotPair *pair, const Chain *chain, int side,
                              uint64_t hash) {
    const Slot *slot = pair->slots[side];
    const bool stays_free = !chain->sides[!side] && slot->room_cost == 0;
    if (stays_free && !state->matcher.has_costs)
        return 0;
    if (stays_free)
        return rooms_remember(&state->matcher, hash, 0);
    const int known = rooms_recall(&state->matcher, hash);
    if (known >= 0)
        return known;
    const RoomNeeds *needs[MOST_IN_SLOT];
    const RoomNeeds **end = slots_list_needs(state, slot, slot->taken & ~chain->sides[side], needs);
    end = slots_list_needs(state, pair->slots[!side], chain->sides[!side], end);
    return rooms_remember(
        &state->matcher, hash,
        rooms_match(&state->matcher, (int)(slot - state->slots), needs, (int)(end - needs), NULL));
}

static inline int slot_after(const SlotState *state, const SlotPair *pair, const Chain *chain, int event) {
    const int slot = state->landscape.current.positions[event];
    for (int side = 0; side < 2; side++)
        if (slot == pair->slots[side] - state->slots && !is_pinned(state, event) &&
            chain->sides[side] >> state->index_of[event] & 1)
            return (int)(pair->slots[!side] - state->slots);
    return slot;
}

static inline bool keeps_precedence(const SlotState *state, const SlotPair *pair, const Chain *chain) {
    for (int side = 0; side < 2; side++)
        for (Indices left = chain->sides[side]; left; left &= left - 1) {
            const Event *event =
                &state->engine->instance->events[pair->slots[side]->events[lowest_bit(left)]];
            const int slot = (int)(pair->slots[!side] - state->slots);
            for (int i = 0; i < event->predecessors.count; i++)
                if (slot_after(state, pair, chain, event->predecessors.items[i]) >= slot)
                    return false;
            /* As an unsigned number, NO_POSITION comes after every slot. */
            for (int i = 0; i < event->successors.count; i++)
                if ((unsigned)slot_after(state, pair, chain, event->successors.items[i]) <= (unsigned)slot)
                    return false;
        }
    return true;
}

static inline bool keeps_limits(const SlotState *state, const SlotPair *pair, const Chain *chain) {
    if (pair->slots[0]->day == pair->slots[1]->day)
        return true;
    for (int side = 0; side < 2; side++)
        for (Indices left = chain->sides[side]; left; left &= left - 1) {
            const IntList attendees = state->types[pair->slots[side]->types[lowest_bit(left)]].attendees;
            for (int i = 0; i < attendees.count; i++)
                if (is_at_limit(&state->attendees[attendees.items[i]], pair->slots[!side]))
                    return false;
        }
    return true;
}

/* True if the trade is legal and, with the rooms, costs at most the allowance. Then it gives that cost. */
ALWAYS_INLINE bool is_allowed(SlotState *state, const SlotPair *pair, const Chain *chain, int allowance,
                              int *price) {
    Slot *const *slots = pair->slots;
    const int gained = count_bits(chain->sides[1]) - count_bits(chain->sides[0]);
    if (count_bits(slots[0]->taken) + gained > slots[0]->room_count ||
        count_bits(slots[1]->taken) - gained > slots[1]->room_count)
        return false;
    if (state->has_limits && !keeps_limits(state, pair, chain))
        return false;
    uint64_t keys[2] = {0, 0};
    for (int side = 0; side < 2; side++)
        for (Indices left = chain->sides[side]; left; left &= left - 1)
            keys[side] += state->types[slots[side]->types[lowest_bit(left)]].rooms.key;
    int cost = chain->cost - slots[0]->room_cost - slots[1]->room_cost;
    for (int side = 0; side < 2; side++) {
        const int rooms = rooms_after(state, pair, chain, side, slots[side]->hash - keys[side] + keys[!side]);
        cost += rooms;
        if (rooms == NO_MATCHING || cost > allowance)
            return false;
    }
    *price = cost;
    return !state->engine->instance->has_precedence || keeps_precedence(state, pair, chain);
}

ALWAYS_INLINE Chain joined(const Chain *one, const Chain *other) {
    return (Chain){{one->sides[0] | other->sides[0], one->sides[1] | other->sides[1]},
                   one->cost + other->cost};
}

/* Returns the number of assignments. */
static inline int list_trade(const SlotState *state, const SlotPair *pair, const Chain *chain,
                             Assignment *assignments) {
    int count = 0;
    for (int side = 0; side < 2; side++)
        for (Indices left = chain->sides[side]; left; left &= left - 1)
            assignments[count++] = (Assignment){pair->slots[side]->events[lowest_bit(left)],
                                                (int)(pair->slots[!side] - state->slots)};
    return count;
}
