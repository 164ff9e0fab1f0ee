/* The walk of a SlotState: it draws two slots, and tries to trade each of their chains. */
#include "algorithms/direct/landscapes/slots/trades.h"

#include <assert.h>

/* Each of the two events counts as a move. */
enum { MOVES_OF_NEIGHBOURS = 2 };

typedef enum { TRADE_MADE, TRADE_NOT_ALLOWED, TRADE_REFUSED_BY_RULE } Outcome;

ALWAYS_INLINE void draw_pair(SlotState *state, SlotPair *pair) {
    for (;;) {
        const uint64_t random = random_step(&state->landscape.random);
        uint32_t bits = (uint32_t)random;
        const int first = random_take(&bits, state->open_count),
                  second = random_take(&bits, state->open_count - 1);
        pair->slots[0] = state->open_slots[first];
        pair->slots[1] = state->open_slots[second + (second >= first)];
        if ((pair->slots[0]->day != pair->slots[1]->day) | (random >> 32 <= state->same_day_share))
            return;
    }
}

void kempe_find_chains(SlotState *state, SlotPair *pair) {
    find_chains(state, pair);
}

static void trade(SlotState *state, const SlotPair *pair, const Chain *chain) {
    int events[2][MOST_IN_SLOT], counts[2] = {0, 0};
    for (int side = 0; side < 2; side++)
        for (Indices left = chain->sides[side]; left; left &= left - 1) {
            const int event = pair->slots[side]->events[lowest_bit(left)];
            events[side][counts[side]++] = event;
            slots_lift(state, event);
        }
    for (int side = 0; side < 2; side++)
        for (int i = 0; i < counts[side]; i++)
            slots_put(state, events[side][i], (int)(pair->slots[!side] - state->slots));
    slots_settle(state);
}

static bool rule_accepts(SlotState *state, const SlotPair *pair, const Chain *chain, const Walk *walk,
                         Cost price) {
    const int count = list_trade(state, pair, chain, state->landscape.shown);
    return walk_accepts(walk, &state->landscape, count, price);
}

ALWAYS_INLINE Outcome try_trade(SlotState *state, const SlotPair *pair, const Chain *chain, const Walk *walk,
                                int allowance, MoveKind kind) {
    int units = 0;
    if (!is_allowed(state, pair, chain, allowance, &units))
        return TRADE_NOT_ALLOWED;
    const Cost before = state->score.cost, price = units * state->landscape.unit;
    if (walk->rule.accepts && !rule_accepts(state, pair, chain, walk, price))
        return TRADE_REFUSED_BY_RULE;
    trade(state, pair, chain);
    landscape_check_price(before, price, state->score.cost);
    tally_made(&state->landscape, kind, price);
    return TRADE_MADE;
}

ALWAYS_INLINE int length_of(const Chain *chain) {
    return count_bits(chain->sides[0]) + count_bits(chain->sides[1]);
}

ALWAYS_INLINE MoveKind kind_of(const Chain *chain) {
    const int length = length_of(chain);
    if (length > 2)
        return MOVE_KEMPE_CHAIN;
    if (length == 1)
        return MOVE_SINGLE;
    return MOVE_SWAP;
}

ALWAYS_INLINE bool is_within(const Chain *chain, Neighbourhood neighbourhood) {
    return neighbourhood == KEMPE_CHAINS || length_of(chain) <= 1 + (int)neighbourhood;
}

/* Asks the rule. False if the chain costs too much even with the cheapest rooms. */
ALWAYS_INLINE bool ask_allowance(SlotState *state, const SlotPair *pair, const Chain *chain, const Walk *walk,
                                 int *allowance) {
    const Cost allowed = walk_allowance(walk, &state->landscape);
    if ((chain->cost - room_costs(pair)) * state->landscape.unit > allowed)
        return false;
    *allowance = in_units(state, allowed);
    return true;
}

/* Tries the chain alone and, if the rooms refuse it, together with each of the others. */
ALWAYS_INLINE bool try_chain(SlotState *state, SlotPair *pair, Chain *chain, const Walk *walk) {
    int allowance = 0;
    if (!is_within(chain, walk->neighbourhood) || !ask_allowance(state, pair, chain, walk, &allowance))
        return false;
    const int most = allowance + room_costs(pair);
    Chain *partner = chain;
    Outcome outcome = try_trade(state, pair, chain, walk, allowance, kind_of(chain));
    for (Chain *other = pair->chains; other < pair->chains + pair->count; other++) {
        if (outcome != TRADE_NOT_ALLOWED)
            break;
        const Chain both = joined(chain, other);
        if (both.cost > most || other == chain || !is_within(&both, walk->neighbourhood))
            continue;
        state->landscape.tallies[MOVE_JOINED_CHAINS].tried++;
        outcome = try_trade(state, pair, &both, walk, allowance, MOVE_JOINED_CHAINS);
        partner = other;
    }
    if (outcome != TRADE_MADE)
        return false;
    chain->cost = ALREADY_TRADED;
    partner->cost = ALREADY_TRADED;
    return true;
}

/* Whole slots always find rooms, however full they are. */
ALWAYS_INLINE bool try_all_chains(SlotState *state, const SlotPair *pair, const Walk *walk, int hopeless) {
    Chain all = {{0, 0}, 0};
    for (int i = 0; i < pair->count; i++)
        all = joined(&all, &pair->chains[i]);
    state->landscape.tallies[MOVE_JOINED_CHAINS].tried++;
    int allowance = 0;
    if (all.cost > hopeless || !ask_allowance(state, pair, &all, walk, &allowance))
        return false;
    return all.cost <= allowance &&
           try_trade(state, pair, &all, walk, allowance, MOVE_JOINED_CHAINS) == TRADE_MADE;
}

ALWAYS_INLINE void tally_chains(Tally *tallies, const SlotPair *pair, Neighbourhood neighbourhood) {
    tallies[MOVE_SINGLE].tried += pair->singles;
    if (neighbourhood >= SWAPS)
        tallies[MOVE_SWAP].tried += pair->swaps;
    if (neighbourhood == KEMPE_CHAINS)
        tallies[MOVE_KEMPE_CHAIN].tried += pair->count - pair->singles - pair->swaps;
}

ALWAYS_INLINE void walk_pairs(SlotState *state, const Walk *walk) {
    const int ceiling = in_units(state, walk->ceiling);
    SlotPair pair;
    for (int moves = walk->moves; moves > 0;) {
        draw_pair(state, &pair);
        moves -= 1 + count_bits(pair.slots[0]->taken) + count_bits(pair.slots[1]->taken);
        find_chains(state, &pair);
        tally_chains(state->landscape.tallies, &pair, walk->neighbourhood);
        const int hopeless = ceiling + room_costs(&pair);
        if (walk->neighbourhood == KEMPE_CHAINS && pair.count > 2 &&
            try_all_chains(state, &pair, walk, hopeless))
            continue;
        for (int i = 0; i < pair.count; i++)
            if (pair.chains[i].cost <= hopeless)
                try_chain(state, &pair, &pair.chains[i], walk);
    }
}

static VECTOR void walk_with_vectors(SlotState *state, const Walk *walk) {
    walk_pairs(state, walk);
}

void kempe_walk(Landscape *landscape, const Walk *walk) {
    SlotState *state = (SlotState *)landscape;
    if (state->unsettled.count > 0)
        slots_settle(state);
    assert(state->open_count >= 2);
    slots_choose_pricing(state);
    Walk of_chains = *walk;
    if (walk->neighbourhood == KEMPE_CHAINS) {
        state->neighbour_draws_due += state->neighbour_share * walk->moves / MOVES_OF_NEIGHBOURS;
        const int draws = (int)state->neighbour_draws_due;
        state->neighbour_draws_due -= draws;
        of_chains.moves -= MOVES_OF_NEIGHBOURS * draws;
        neighbours_walk(state, walk, draws);
    }
    if (state->uses_vectors)
        walk_with_vectors(state, &of_chains);
    else
        walk_pairs(state, &of_chains);
}

bool kempe_shake(Landscape *landscape) {
    SlotState *state = (SlotState *)landscape;
    SlotPair pair;
    draw_pair(state, &pair);
    kempe_find_chains(state, &pair);
    if (pair.count == 0)
        return false;
    Chain *chain = &pair.chains[landscape_draw(landscape, pair.count)];
    landscape->tallies[kind_of(chain)].tried++;
    return try_chain(state, &pair, chain, &ANY_MOVE);
}
