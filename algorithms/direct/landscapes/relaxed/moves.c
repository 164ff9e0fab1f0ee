/* The walk of the relaxed landscape. A move or a swap may add clashes, as in the annealing of Bellio,
   Ceschia, Di Gaspero, Schaerf and Urli (2016). The larger moves are those of the landscape of places, and
   add none. */
#include "algorithms/direct/landscapes/places/chains.h"
#include "algorithms/direct/landscapes/places/vacancies.h"
#include "algorithms/direct/landscapes/relaxed/state.h"

#include <assert.h>

/* In percent: how often an event joins the occupant of its new place, and does not swap with it. */
enum { SHARES_ROOM = 5 };

static bool try_priced(RelaxedState *state, const Walk *walk, MoveKind kind, int count, Cost allowance) {
    Landscape *landscape = &state->whole.landscape;
    Neighbour move = {state->drawn, count, 0};
    if (!relaxed_make_for_now(state, move.assignments, count, &move.price) || move.price > allowance) {
        relaxed_take_back(state, move.assignments, count);
        return false;
    }
    /* The rule sees the timetable as it was. */
    if (walk->rule.accepts) {
        relaxed_take_back(state, move.assignments, count);
        if (!walk->rule.accepts(walk->rule.context, &move))
            return false;
        relaxed_make_for_now(state, move.assignments, count, &move.price);
    }
    relaxed_keep(state, move.assignments, count);
    tally_made(landscape, kind, move.price);
    return true;
}

/* The exact price makes the move and takes it back, so most moves are dropped on a bound. */
static bool is_too_dear(RelaxedState *state, const Change *change, int64_t with_attendees, Cost allowance) {
    const Engine *engine = state->whole.table.engine;
    const Clashes *clashes = &state->clashes;
    const int64_t least_added = with_attendees - clashes->of_rooms - clashes->of_order;
    const Cost for_clashes = least_added * state->whole.landscape.clash_weight;
    /* The masks tell the cost only while nobody is booked twice. */
    if (with_attendees == 0 && clashes->of_attendees == 0 && !engine->has_joint_terms)
        return for_clashes + change_price_apart(&state->relaxed.schedule, change) > allowance;
    Cost least = for_clashes;
    for (const Move *move = change->moves; move < change->moves + change->count; move++) {
        const EventFacts *facts = &engine->facts[move->event];
        least +=
            event_room_cost(engine, facts, move->to.room) - event_room_cost(engine, facts, move->from.room);
        least -= largest_gain_beside_rooms(engine, facts);
    }
    return least > allowance;
}

static bool try_change(RelaxedState *state, const Walk *walk, MoveKind kind, const Change *change,
                       int64_t with_attendees) {
    const Cost allowance = walk_allowance(walk, &state->whole.landscape);
    if (is_too_dear(state, change, with_attendees, allowance))
        return false;
    for (int i = 0; i < change->count; i++)
        state->drawn[i] =
            (Assignment){change->moves[i].event, position_of(state->whole.table.engine, change->moves[i].to)};
    return try_priced(state, walk, kind, change->count, allowance);
}

static bool try_move_or_swap(RelaxedState *state, const Walk *walk, Draw draw, bool may_swap) {
    const ConflictTable *table = &state->whole.table;
    const EventState *own = &table->states[draw.event];
    const int occupant = occupant_at(table, draw.slot, draw.room);
    const bool swaps = may_swap && occupant >= 0 && occupant != draw.event;
    MoveKind kind = MOVE_SINGLE;
    if (swaps)
        kind = MOVE_SWAP;
    if (draw.slot == own->slot && draw.room == own->room)
        return false;
    Change change;
    change.count = 0;
    add_move(table, &change, draw.event, draw.slot, draw.room);
    if (swaps) {
        const EventState *other = &table->states[occupant];
        if (!other->movable || other->row == own->row ||
            !relaxed_is_available(state, occupant, change.moves[0].from))
            return false;
        add_move(table, &change, occupant, own->slot, own->room);
    }
    return try_change(state, walk, kind, &change, clashes_added(&state->clashes, &change));
}

static bool try_kempe_chain(RelaxedState *state, const Walk *walk, Draw draw) {
    const ConflictTable *table = &state->whole.table;
    const EventState *own = &table->states[draw.event];
    if (draw.slot == own->slot)
        return false;
    const int count =
        whole_find_chain(&state->whole, draw.event, draw.slot * table->rooms + own->room, state->drawn);
    if (count == 0 || (count == 2 && table->states[state->drawn[1].event].row == own->row))
        return false;
    const bool may_change_clashes = table->engine->longest_duration > 1 || state->clashes.of_attendees > 0;
    if (count > LARGEST_CHANGE || may_change_clashes)
        return try_priced(state, walk, MOVE_KEMPE_CHAIN, count,
                          walk_allowance(walk, &state->whole.landscape));
    Change change;
    whole_list_change(&state->whole, state->drawn, count, &change);
    return try_change(state, walk, MOVE_KEMPE_CHAIN, &change, 0);
}

static bool try_room_move(RelaxedState *state, const Walk *walk, MoveKind kind, Draw draw) {
    Change change;
    change.count = 0;
    /* These know of only one occupant in a room. */
    if (state->clashes.of_rooms > 0)
        return false;
    bool is_found;
    if (kind == MOVE_ROOM_CHAIN)
        is_found = room_chain(&state->proposer, &change, draw);
    else
        is_found = course_to_room(&state->whole.table, &change, draw.event, draw.room);
    return is_found && try_change(state, walk, kind, &change, 0);
}

/* What the draws of one batch have in common. Choosing this once saves most of the time of a draw. */
typedef struct {
    MoveKind kind;
    bool keeps_slot, keeps_room, may_swap;
    Draw draws[BATCH];
    int size;
} Batch;

static void draw_batch(RelaxedState *state, Neighbourhood neighbourhood, Batch *batch) {
    const ConflictTable *table = &state->whole.table;
    uint64_t random = state->proposer.random;
    const uint64_t choices = random_step(&random);
    uint32_t bits = (uint32_t)(choices >> 32);
    if (neighbourhood == KEMPE_CHAINS)
        batch->kind = draw_kind(&state->proposer, (uint32_t)choices);
    else
        batch->kind = MOVE_SINGLE;
    batch->keeps_slot = batch->kind == MOVE_SINGLE && chance(&bits, KEEPS_SLOT);
    batch->keeps_room = batch->kind == MOVE_SINGLE && !batch->keeps_slot && chance(&bits, KEEPS_ROOM);
    batch->may_swap = neighbourhood != SINGLE_MOVES && !chance(&bits, SHARES_ROOM);
    for (Draw *draw = batch->draws; draw < batch->draws + batch->size; draw++) {
        const uint64_t both = random_step(&random);
        uint32_t event_bits = (uint32_t)both, place_bits = (uint32_t)(both >> 32);
        const int event = table->movable.items[random_take(&event_bits, table->movable.count)];
        const EventState *own = &table->states[event];
        int slot = own->slot;
        if (!batch->keeps_slot)
            slot = own->starts[random_take(&place_bits, own->start_count)];
        int room = own->room;
        if (!batch->keeps_room)
            room = random_room(table, event, &place_bits);
        *draw = (Draw){event, slot, room, event_bits};
    }
    state->proposer.random = random;
}

/* The fewest clashes of attendees that a move or swap of events of one period adds, if it changes their
 * slots. */
static inline int64_t fewest_added(const Clashes *clashes, const EventState *own, const EventState *other,
                                   int slot) {
    const int own_count = clashes_with_itself(clashes, own),
              other_count = clashes_with_itself(clashes, other);
    const int64_t of_own = (int64_t)own->cells[slot] - own->cells[own->slot] + own_count;
    const int64_t of_other = (int64_t)other->cells[own->slot] - other->cells[slot] + other_count;
    const int64_t most_of_pair =
        (int64_t)rows_may_clash(clashes->table, own, other) * min_int(own_count, other_count);
    return of_own + (own != other) * (of_other - 2 * most_of_pair);
}

/* Most moves and swaps add clashes that outweigh all that they could gain and the rule could allow. As in the
   landscape of places, those are found without branches. Returns a bit for each of the others. */
static uint64_t sift(RelaxedState *state, const Batch *batch, Cost ceiling) {
    _Static_assert(BATCH == 64, "a bit for each draw");
    const ConflictTable *table = &state->whole.table;
    const Clashes *clashes = &state->clashes;
    const Cost weight = state->whole.landscape.clash_weight;
    const Cost allowed = ceiling + clash_cost(&state->whole.landscape, clashes->of_rooms + clashes->of_order);
    uint64_t hopeful = 0;
    int swaps = 0;
    for (int i = batch->size; i-- > 0;) {
        const Draw *draw = &batch->draws[i];
        const int occupant = occupant_at(table, draw->slot, draw->room);
        const int partner = either(batch->may_swap & (occupant >= 0), occupant, draw->event);
        const int64_t added =
            fewest_added(clashes, &table->states[draw->event], &table->states[partner], draw->slot);
        const Cost most_gain = state->largest_gains[draw->event] + state->largest_gains[partner];
        hopeful = hopeful << 1 | (added * weight - most_gain <= allowed);
        swaps += partner != draw->event;
    }
    state->whole.landscape.tallies[MOVE_SINGLE].tried -= swaps;
    state->whole.landscape.tallies[MOVE_SWAP].tried += swaps;
    const bool bound_holds = table->engine->longest_duration == 1 && !batch->keeps_slot;
    if (bound_holds)
        return hopeful;
    return UINT64_MAX;
}

static bool try_draw(RelaxedState *state, const Walk *walk, const Batch *batch, Draw draw) {
    if (!state->whole.table.states[draw.event].movable)
        return false;
    if (batch->kind == MOVE_SINGLE)
        return try_move_or_swap(state, walk, draw, batch->may_swap);
    if (batch->kind == MOVE_KEMPE_CHAIN)
        return try_kempe_chain(state, walk, draw);
    return try_room_move(state, walk, batch->kind, draw);
}

static bool try_batch(RelaxedState *state, const Walk *walk, int size) {
    assert(size > 0 && size <= BATCH);
    Batch batch;
    batch.size = size;
    draw_batch(state, walk->neighbourhood, &batch);
    state->whole.landscape.tallies[batch.kind].tried += size;
    uint64_t left = UINT64_MAX >> (BATCH - size);
    if (batch.kind == MOVE_SINGLE)
        left &= sift(state, &batch, walk->ceiling);
    bool is_made = false;
    for (; left; left &= left - 1)
        is_made |= try_draw(state, walk, &batch, batch.draws[__builtin_ctzll(left)]);
    return is_made;
}

void relaxed_walk(Landscape *landscape, const Walk *walk) {
    RelaxedState *state = (RelaxedState *)landscape;
    landscape->kind->settle(landscape);
    if (state->whole.table.movable.count == 0)
        return;
    for (int left = walk->moves; left > 0; left -= BATCH)
        try_batch(state, walk, min_int(left, BATCH));
}

bool relaxed_shake(Landscape *landscape) {
    RelaxedState *state = (RelaxedState *)landscape;
    return state->whole.table.movable.count > 0 && try_batch(state, &ANY_MOVE, 1);
}
