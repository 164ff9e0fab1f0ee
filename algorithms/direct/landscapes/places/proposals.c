/* The Kempe chain that takes a given event to a given place. Unlike a walk's chains it has any length, and
   its events may differ in duration: each one moves by the first one's distance, forwards or back. */
#include "algorithms/direct/landscapes/places/vacancies.h"
#include "algorithms/direct/landscapes/places/whole.h"

#include <assert.h>

typedef struct ChainSpace {
    uint64_t attempt;
    uint64_t *joined_in, *claimed_in; /* the last attempt that took each event, and each slot and room. VACANT
                                         and SHUT count as events that always and never leave */
    int *members, *targets;           /* the chain's events, and the slot to which each goes */
    int count, followed;              /* of all members, and of those whose blockers have joined */
    int *blockers, *homeless;
} ChainSpace;

static ChainSpace *space_of(WholeState *whole) {
    if (whole->chain_space)
        return whole->chain_space;
    Pool *pool = whole->landscape.search->pool;
    const int events = whole->landscape.events;
    whole->chain_space = NEW(pool, ChainSpace, 1);
    *whole->chain_space =
        (ChainSpace){.joined_in = NEW(pool, uint64_t, events - SHUT) - SHUT,
                     .claimed_in = NEW(pool, uint64_t, whole_position_count(&whole->landscape, 0)),
                     .members = NEW(pool, int, events),
                     .targets = NEW(pool, int, events),
                     .blockers = NEW(pool, int, events),
                     .homeless = NEW(pool, int, events)};
    whole->chain_space->joined_in[VACANT] = UINT64_MAX;
    return whole->chain_space;
}

static inline bool is_available(const ConflictTable *table, const EventState *own, int slot) {
    const Engine *engine = table->engine;
    if (slot < 0 || slot >= engine->days * engine->periods ||
        table->slot_places[slot].period + own->duration > engine->periods)
        return false;
    for (int at = slot; at < slot + own->duration; at++)
        if (own->cells[at] >= CLOSED)
            return false;
    return true;
}

/* False if the event cannot move so far. */
static inline bool join(const ConflictTable *table, ChainSpace *chain, int event, int shift) {
    const EventState *own = &table->states[event];
    if (chain->joined_in[event] == chain->attempt)
        return true;
    if (!own->movable || !is_available(table, own, own->slot + shift))
        return false;
    chain->joined_in[event] = chain->attempt;
    chain->members[chain->count] = event;
    chain->targets[chain->count++] = own->slot + shift;
    return true;
}

static inline int find_blockers(const ConflictTable *table, int event, int slot, int *blockers) {
    const uint32_t sum = table->states[event].cells[slot];
    if (sum == 0)
        return 0;
    if (!table->next_occupants && sum < 2 * TAG_BASE) {
        blockers[0] = (int)(sum - TAG_BASE);
        return 1;
    }
    if (!table->next_occupants || table->surplus[slot] == 0)
        return list_blockers(table, event, slot, blockers, table->rooms);
    int count = 0;
    for (int room = 0; room < table->rooms; room++)
        for (int other = occupant_at(table, slot, room); other >= 0;
             other = next_occupant(table, other, slot))
            if (events_clash(table, event, other))
                blockers[count++] = other;
    return count;
}

/* Whoever clashes with a member at its new time goes the other way. */
static bool follow_clashes(const ConflictTable *table, ChainSpace *chain) {
    for (; chain->followed < chain->count; chain->followed++) {
        const int member = chain->members[chain->followed], target = chain->targets[chain->followed];
        const EventState *own = &table->states[member];
        if (target == own->slot)
            continue;
        for (int at = target; at < target + own->duration; at++)
            for (int i = find_blockers(table, member, at, chain->blockers); i-- > 0;)
                if (!join(table, chain, chain->blockers[i], own->slot - target))
                    return false;
    }
    return true;
}

/* Those in the room that the first member asks for. */
static bool join_occupants(const ConflictTable *table, ChainSpace *chain, int room, int shift) {
    const int slot = chain->targets[0];
    for (int at = slot; at < slot + table->states[chain->members[0]].duration; at++)
        for (int other = occupant_at(table, at, room); other >= 0; other = next_occupant(table, other, at))
            if (!join(table, chain, other, shift))
                return false;
    return true;
}

static inline bool room_opens(const ConflictTable *table, const ChainSpace *chain, int index, int room) {
    const int slot = chain->targets[index];
    for (int at = slot; at < slot + table->states[chain->members[index]].duration; at++) {
        int other = occupant_at(table, at, room);
        while (other >= 0 && chain->joined_in[other] == chain->attempt)
            other = next_occupant(table, other, at);
        if (other != VACANT || chain->claimed_in[at * table->rooms + room] == chain->attempt)
            return false;
    }
    return true;
}

static inline Assignment claim(const ConflictTable *table, ChainSpace *chain, int index, int room) {
    const int event = chain->members[index], slot = chain->targets[index];
    for (int at = slot; at < slot + table->states[event].duration; at++)
        chain->claimed_in[at * table->rooms + room] = chain->attempt;
    return (Assignment){event, slot * table->rooms + room};
}

/* The smallest open room with the seats, or else the largest open one. */
static int other_room(const ConflictTable *table, const ChainSpace *chain, int index) {
    const int event = chain->members[index], count = table->engine->facts[event].room_count;
    const int *occupants = &table->occupants[chain->targets[index] * table->rooms];
    for (int turn = 0; turn < count; turn++) {
        const int room = room_in_turn(table, event, turn);
        /* Most rooms keep their occupant, which this tells at the least cost. */
        const bool may_open = chain->joined_in[occupants[room]] >= chain->attempt;
        if (may_open && room_opens(table, chain, index, room))
            return room;
    }
    return -1;
}

/* Each keeps its room if it can. */
static bool assign_rooms(const ConflictTable *table, ChainSpace *chain, int first_room,
                         Assignment *assignments) {
    if (!room_opens(table, chain, 0, first_room))
        return false;
    assignments[0] = claim(table, chain, 0, first_room);
    int homeless = 0;
    for (int i = 1; i < chain->count; i++) {
        const int room = table->states[chain->members[i]].room;
        if (room_opens(table, chain, i, room))
            assignments[i] = claim(table, chain, i, room);
        else
            chain->homeless[homeless++] = i;
    }
    for (int i = 0; i < homeless; i++) {
        const int index = chain->homeless[i], room = other_room(table, chain, index);
        if (room < 0)
            return false;
        assignments[index] = claim(table, chain, index, room);
    }
    return true;
}

static bool begin_chain(const ConflictTable *table, ChainSpace *chain, int event, int shift) {
    chain->attempt++;
    chain->count = 0;
    chain->followed = 0;
    return join(table, chain, event, shift) && follow_clashes(table, chain);
}

int whole_find_chain(WholeState *whole, int event, int position, Assignment *assignments) {
    const ConflictTable *table = &whole->table;
    assert(position != NO_POSITION);
    ChainSpace *chain = space_of(whole);
    const int room = position % table->rooms, shift = position / table->rooms - table->states[event].slot;
    if (!allows(table, event, room) || !begin_chain(table, chain, event, shift))
        return 0;
    /* The room's occupant trades times with the event or, failing that, stays and takes another room. */
    const int in_clashes = chain->count;
    if (join_occupants(table, chain, room, -shift) && follow_clashes(table, chain) &&
        assign_rooms(table, chain, room, assignments))
        return chain->count;
    if (shift == 0 || (chain->count == in_clashes && occupant_at(table, chain->targets[0], room) < 0))
        return 0;
    if (begin_chain(table, chain, event, shift) && join_occupants(table, chain, room, 0) &&
        assign_rooms(table, chain, room, assignments))
        return chain->count;
    return 0;
}
