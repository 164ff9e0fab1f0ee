/* The Kempe chain that takes a given event to a given slot. */
#include "algorithms/direct/landscapes/slots/trades.h"

#include <assert.h>

/* Follows only the event's own chain. False if one of its events can never cross. */
ALWAYS_INLINE bool find_own_chain(const SlotState *state, const SlotPair *pair, int index, Chain *chain) {
    *chain = (Chain){{(Indices)1 << index, 0}, 0};
    Indices done[2] = {0, 0};
    for (int side = 0; chain->sides[side] != done[side]; side = !side) {
        const Slot *from = pair->slots[side], *to = pair->slots[!side];
        for (Indices left = chain->sides[side] & ~done[side]; left; left &= left - 1) {
            const int type = from->types[lowest_bit(left)];
            if (to->clashes[type] & SLOT_CLOSED)
                return false;
            chain->sides[!side] |= to->clashes[type] & SLOT_INDICES;
            /* Two events of one type only trade names. */
            if (to->clashes[type] & HOLDS_SAME_TYPE)
                continue;
            chain->cost += summed_price(state, type, from, to);
        }
        done[side] = chain->sides[side];
    }
    return true;
}

/* Where the rooms refuse the chain alone, the cheapest other chain that makes room goes with it. */
ALWAYS_INLINE bool join_another(SlotState *state, SlotPair *pair, Chain *chain, int *units) {
    kempe_find_chains(state, pair);
    while (pair->count > 0) {
        Chain *cheapest = pair->chains;
        for (Chain *other = pair->chains + 1; other < pair->chains + pair->count; other++)
            if (other->cost < cheapest->cost)
                cheapest = other;
        const Chain both = joined(chain, cheapest);
        const bool is_another = !(cheapest->sides[0] & chain->sides[0]);
        if (is_another && is_allowed(state, pair, &both, MOST_UNITS_ALLOWED, units)) {
            *chain = both;
            return true;
        }
        *cheapest = pair->chains[--pair->count];
    }
    return false;
}

ALWAYS_INLINE int propose(SlotState *state, int event, int slot, Assignment *assignments, Cost *price) {
    SlotPair pair;
    pair.slots[0] = &state->slots[state->landscape.current.positions[event]];
    pair.slots[1] = &state->slots[slot];
    Chain chain;
    int units = 0;
    if (!find_own_chain(state, &pair, state->index_of[event], &chain))
        return 0;
    if (!is_allowed(state, &pair, &chain, MOST_UNITS_ALLOWED, &units) &&
        !join_another(state, &pair, &chain, &units))
        return 0;
    *price = units * state->landscape.unit;
    return list_trade(state, &pair, &chain, assignments);
}

static VECTOR int propose_with_vectors(SlotState *state, int event, int slot, Assignment *assignments,
                                       Cost *price) {
    return propose(state, event, slot, assignments, price);
}

int slots_propose(Landscape *landscape, int event, int slot, Assignment *assignments, Cost *price) {
    SlotState *state = (SlotState *)landscape;
    assert(!is_pinned(state, event) && slot != landscape->current.positions[event]);
    if (state->unsettled.count > 0)
        slots_settle(state);
    if (state->uses_vectors)
        return propose_with_vectors(state, event, slot, assignments, price);
    return propose(state, event, slot, assignments, price);
}
