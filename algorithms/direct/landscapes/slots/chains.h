/* Two slots fall apart into Kempe chains, of which a move and a swap are the shortest. No two chains share an
   attendee, so all are priced in one pass, and two cost the sum of their prices. The functions are inline
   so that the walk can be compiled with and without vector instructions. */
#pragma once

#include "algorithms/direct/landscapes/slots/moves.h"

/* Adds all that is linked to the chain's events. */
ALWAYS_INLINE void extend(const SlotPair *pair, Chain *chain, bool prices) {
    Indices done[2] = {0, 0};
    do
        for (int side = 0; side < 2; side++) {
            Indices linked = 0;
            for (Indices left = chain->sides[side] & ~done[side]; left; left &= left - 1) {
                linked |= pair->links[side][lowest_bit(left)];
                if (prices)
                    chain->cost += pair->costs[side][lowest_bit(left)];
            }
            done[side] = chain->sides[side];
            chain->sides[!side] |= linked & SLOT_INDICES;
        }
    while (chain->sides[0] != done[0]);
}

/* What a move to another day does to min_working_days: the course gains a day, loses one, or neither. */
ALWAYS_INLINE int cost_of_days(const DayShift *shift, int from_day, int to_day) {
    const uint32_t leaves_a_day = shift->single >> from_day & 1, joins_a_used_day = shift->used >> to_day & 1;
    return shift->costs[leaves_a_day + joins_a_used_day];
}

/* The events of a slot that can never cross to the other slot, and those that can cross alone. */
typedef struct {
    Indices stuck, unlinked;
} Crossing;

/* For each event on one side, notes whom it would clash with on the other side, and its price by the table
   of marginals. This is the hottest loop of a search, so it has no branches. */
ALWAYS_INLINE Crossing look_across(const SlotState *state, SlotPair *pair, int side, bool counts_days) {
    const Slot *from = pair->slots[side], *to = pair->slots[!side];
    const Indices *clashes = to->clashes;
    const int16_t *leaving = state->marginals + from->column, *arriving = state->marginals + to->column;
    const DayShift *shifts = state->day_shifts;
    const int from_day = from->day, to_day = to->day;
    const size_t stride = (size_t)state->stride;
    Crossing crossing = {0, 0};
    for (Indices left = from->taken; left; left &= left - 1) {
        const size_t index = (size_t)lowest_bit(left), type = (size_t)from->types[index];
        const Indices links = clashes[type], bit = left & -left;
        /* The bits above the indices mean a closed slot, or an event of the same type, with which this one
           would only trade names. */
        crossing.stuck |= bits_if(bit, links > SLOT_INDICES);
        crossing.unlinked |= bits_if(bit, links == 0);
        int cost = arriving[type * stride] - leaving[type * stride];
        if (counts_days)
            cost += cost_of_days(&shifts[type], from_day, to_day);
        pair->links[side][index] = links;
        pair->costs[side][index] = cost;
    }
    return crossing;
}

/* The price that the table would give. */
ALWAYS_INLINE int cost_between_days(const SlotState *state, int type, const Slot *from, const Slot *to) {
    const IntList attendees = state->types[type].attendees;
    const int from_day = from->day, to_day = to->day;
    const uint32_t leaving = 1U << from->period, arriving = 1U << to->period;
    int cost = 0;
    if (state->day_weight != 0)
        cost = cost_of_days(&state->day_shifts[type], from_day, to_day);
    for (int i = 0; i < attendees.count; i++) {
        const BusyDays *attendee = &state->attendees[attendees.items[i]];
        const int16_t *costs = attendee->costs;
        const uint32_t source = attendee->busy[from_day], target = attendee->busy[to_day];
        cost += attendee->scale * (costs[target | arriving] - costs[target & ~arriving] - costs[source] +
                                   costs[source ^ leaving]);
    }
    return cost;
}

/* An attendee that is busy in both periods stays as it is. */
ALWAYS_INLINE int cost_within_day(const SlotState *state, int type, const Slot *from, const Slot *to) {
    const IntList attendees = state->types[type].attendees;
    const uint32_t both = 1U << from->period | 1U << to->period;
    int cost = 0;
    for (int i = 0; i < attendees.count; i++) {
        const BusyDays *attendee = &state->attendees[attendees.items[i]];
        const uint32_t busy = attendee->busy[from->day], flipped = both & ((busy >> to->period & 1) - 1);
        cost += attendee->scale * (attendee->costs[busy ^ flipped] - attendee->costs[busy]);
    }
    return cost;
}

ALWAYS_INLINE int summed_price(const SlotState *state, int type, const Slot *from, const Slot *to) {
    if (from->day == to->day)
        return cost_within_day(state, type, from, to);
    return cost_between_days(state, type, from, to);
}

/* For the events whose prices the table does not have. */
ALWAYS_INLINE void sum_prices(const SlotState *state, SlotPair *pair, int side, Indices indices) {
    const Slot *from = pair->slots[side], *to = pair->slots[!side];
    for (; indices; indices &= indices - 1) {
        const int index = lowest_bit(indices);
        pair->costs[side][index] = summed_price(state, from->types[index], from, to);
    }
}

ALWAYS_INLINE void find_chains(SlotState *state, SlotPair *pair) {
    const bool same_day = pair->slots[0]->day == pair->slots[1]->day;
    Chain stuck = {{0, 0}, 0};
    Indices unlinked[2] = {0, 0};
    for (int side = 0; side < 2; side++) {
        Crossing crossing; /* each call is compiled for its constant */
        if (state->day_weight != 0 && !same_day)
            crossing = look_across(state, pair, side, true);
        else
            crossing = look_across(state, pair, side, false);
        stuck.sides[side] = crossing.stuck;
        unlinked[side] = crossing.unlinked;
    }
    extend(pair, &stuck, false);
    pair->count = 0;
    for (int side = 0; side < 2; side++) {
        const Indices movable = pair->slots[side]->taken & ~stuck.sides[side];
        state->events_priced += count_bits(bits_if(movable, !same_day));
        if (same_day || state->defers_marginals)
            sum_prices(state, pair, side, movable);
        for (Indices left = unlinked[side]; left; left &= left - 1) {
            Chain single = {.cost = pair->costs[side][lowest_bit(left)]};
            single.sides[side] = left & -left;
            pair->chains[pair->count++] = single;
        }
    }
    pair->singles = pair->count;
    pair->swaps = 0;
    for (Indices left = pair->slots[0]->taken & ~stuck.sides[0] & ~unlinked[0]; left;) {
        Chain chain = {{left & -left, 0}, 0};
        extend(pair, &chain, true);
        left &= ~chain.sides[0];
        const Indices beyond_the_first =
            (chain.sides[0] & (chain.sides[0] - 1)) | (chain.sides[1] & (chain.sides[1] - 1));
        pair->swaps += beyond_the_first == 0;
        pair->chains[pair->count++] = chain;
    }
}
