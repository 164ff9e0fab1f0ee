/* The neighbourhoods: a move, a swap, a Kempe chain between two slots, a course to another room, and a chain
 * between two rooms. */
#include "algorithms/direct/landscapes/places/moves.h"

#include "algorithms/direct/landscapes/places/chains.h"
#include "algorithms/direct/landscapes/places/vacancies.h"
#include "support/number.h"
#include "support/random.h"

#include <assert.h>

/* In percent: how often a draw takes each of these turns. */
enum { TRADES_ROOMS = 5, CHAIN_THROUGH_ROOMS = 20 };

Proposer proposer_new(Pool *pool, const ConflictTable *table, uint64_t seed, double kempe_share,
                      double course_share) {
    return (Proposer){.table = table,
                      .random = seed,
                      .kempe_share = (uint32_t)(kempe_share * UINT32_MAX),
                      .course_share = (uint32_t)(course_share * UINT32_MAX),
                      .chained_in = NEW(pool, uint64_t, table->engine->event_count),
                      .claimed_in = NEW(pool, uint64_t, 2 * table->rooms)};
}

/* Two events trade their times, each in its own room if that is free there, else in the other's. */
static inline bool swap(const ConflictTable *table, Change *change, int one, int other, bool trade_rooms) {
    const EventState *a = &table->states[one], *b = &table->states[other];
    if (!b->movable || !time_is_free(table, other, a->slot, one) || !time_is_free(table, one, b->slot, other))
        return false;
    int a_room = b->room;
    if (!trade_rooms && room_is_free(table, one, b->slot, a->room, other))
        a_room = a->room;
    int b_room = a->room;
    if (!trade_rooms && room_is_free(table, other, a->slot, b->room, one))
        b_room = b->room;
    if (!allows(table, one, a_room) || !allows(table, other, b_room))
        return false;
    if (a->duration != b->duration) {
        const bool overlap = b->slot < a->slot + b->duration && a->slot < b->slot + a->duration;
        if (overlap || !room_is_free(table, one, b->slot, a_room, other) ||
            !room_is_free(table, other, a->slot, b_room, one))
            return false;
    }
    add_move(table, change, one, b->slot, a_room);
    add_move(table, change, other, a->slot, b_room);
    return true;
}

static inline bool move_or_swap(const ConflictTable *table, Change *change, Draw draw) {
    const int event = draw.event, slot = draw.slot, room = draw.room;
    const EventState *own = &table->states[event];
    const uint32_t blockers = blockers_at(own, event, slot);
    if (blockers >= 2 * TAG_BASE)
        return false;
    int partner = occupant_at(table, slot, room);
    if (blockers != 0)
        partner = (int)(blockers - TAG_BASE);
    if (partner >= 0 && partner != event)
        return swap(table, change, event, partner, (blockers == 0) | chance(&draw.bits, TRADES_ROOMS));
    const bool stays = slot == own->slot && room == own->room;
    if (stays || !time_is_free(table, event, slot, event) || !room_is_free(table, event, slot, room, event))
        return false;
    add_move(table, change, event, slot, room);
    return true;
}

static inline bool may_move_or_swap(const ConflictTable *table, Draw draw) {
    const EventState *own = &table->states[draw.event];
    const uint32_t blockers = blockers_at(own, draw.event, draw.slot);
    const bool few = blockers < 2 * TAG_BASE;
    const int occupant = occupant_at(table, draw.slot, draw.room);
    const int partner = either(few & (blockers != 0), (int)(blockers - TAG_BASE),
                               either(occupant >= 0, occupant, draw.event));
    const EventState *other = &table->states[partner];
    const uint32_t in_return = blockers_at(other, partner, own->slot);
    return few & ((in_return == 0) | (in_return == tag_of(draw.event))) &
           ((other->row != own->row) | (partner == draw.event));
}

/* Most draws are hopeless, in a way that no processor can predict. So a batch of one kind is
   drawn and sifted without branches. What it keeps is checked again at its turn. */
static void draw_batch(Proposer *proposer) {
    const ConflictTable *table = proposer->table;
    assert(table->movable.count > 0);
    uint64_t state = proposer->random;
    const MoveKind kind = draw_kind(proposer, (uint32_t)random_step(&state));
    int count = 0;
    for (int i = 0; i < BATCH; i++) {
        const uint64_t first = random_step(&state), second = random_step(&state);
        uint32_t event_bits = (uint32_t)first, slot_bits = (uint32_t)(first >> 32),
                 room_bits = (uint32_t)second;
        Draw draw = {.event = table->movable.items[random_take(&event_bits, table->movable.count)],
                     .bits = (uint32_t)(second >> 32)};
        const EventState *own = &table->states[draw.event];
        draw.slot = own->starts[random_take(&slot_bits, own->start_count)];
        if (kind != MOVE_KEMPE_CHAIN)
            draw.room = random_room(table, draw.event, &room_bits);
        if (kind == MOVE_SINGLE) {
            draw.slot = either(proposer->keeps_slots | chance(&slot_bits, KEEPS_SLOT), own->slot, draw.slot);
            draw.room =
                either((draw.slot != own->slot) & chance(&room_bits, KEEPS_ROOM), own->room, draw.room);
        }
        proposer->draws[count] = draw;
        count += kind != MOVE_SINGLE || may_move_or_swap(table, draw);
    }
    proposer->random = state;
    proposer->kind = kind;
    proposer->draw_count = count;
}

bool propose(Proposer *proposer, Change *change) {
    if (proposer->draw_count == 0)
        draw_batch(proposer);
    if (proposer->draw_count == 0)
        return false;
    Draw draw = proposer->draws[--proposer->draw_count];
    change->count = 0;
    if (proposer->kind == MOVE_SINGLE)
        return move_or_swap(proposer->table, change, draw);
    if (proposer->kind == MOVE_KEMPE_CHAIN)
        return kempe_chain(proposer, change, draw.event, draw.slot, chance(&draw.bits, CHAIN_THROUGH_ROOMS));
    if (proposer->kind == MOVE_ROOM_CHAIN)
        return room_chain(proposer, change, draw);
    return course_to_room(proposer->table, change, draw.event, draw.room);
}
