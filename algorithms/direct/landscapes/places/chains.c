#include "algorithms/direct/landscapes/places/chains.h"

#include "algorithms/direct/landscapes/places/vacancies.h"
#include "support/number.h"
#include "support/random.h"

/* Longer chains are slow to price and seldom taken. */
enum { LONGEST_CHAIN = 10, MOST_CHAINED_COURSES = 6 };

/* Two stretches of time of one length, whose events trade places. */
typedef struct {
    int starts[2], length;
    int events[LONGEST_CHAIN], count;
    bool through_rooms; /* an event in the way in a room joins too, so that all keep their rooms */
} Chain;

static inline int side_of(const Chain *chain, int slot) {
    return (unsigned)(slot - chain->starts[1]) < (unsigned)chain->length;
}

static inline int across(const Chain *chain, int slot) {
    const int side = side_of(chain, slot);
    return slot + chain->starts[!side] - chain->starts[side];
}

static inline bool join(Proposer *proposer, Chain *chain, int event) {
    if (proposer->chained_in[event] == proposer->attempt)
        return true;
    const EventState *own = &proposer->table->states[event];
    const int start = chain->starts[side_of(chain, own->slot)];
    const bool sticks_out = own->slot < start || own->slot + own->duration > start + chain->length;
    if (!own->movable || chain->count == LONGEST_CHAIN || sticks_out)
        return false;
    if (own->cells[across(chain, own->slot)] >= CLOSED)
        return false;
    proposer->chained_in[event] = proposer->attempt;
    chain->events[chain->count++] = event;
    return true;
}

static inline bool join_blockers(Proposer *proposer, Chain *chain, int event, int slot) {
    const uint32_t sum = proposer->table->states[event].cells[slot];
    if (sum < 2 * TAG_BASE)
        return sum == 0 || join(proposer, chain, (int)(sum - TAG_BASE));
    int blockers[LONGEST_CHAIN];
    int count = -1;
    if (sum < CLOSED)
        count = list_blockers(proposer->table, event, slot, blockers, LONGEST_CHAIN);
    for (int i = 0; i < count; i++)
        if (!join(proposer, chain, blockers[i]))
            return false;
    return count >= 0;
}

static inline bool room_opens(const Proposer *proposer, const Chain *chain, int event, int room) {
    const ConflictTable *table = proposer->table;
    const EventState *own = &table->states[event];
    const int slot = across(chain, own->slot);
    if (proposer->claimed_in[2 * room + side_of(chain, slot)] == proposer->attempt)
        return false;
    for (int at = slot; at < slot + own->duration; at++) {
        const int occupant = occupant_at(table, at, room);
        if (occupant != VACANT && (occupant == SHUT || proposer->chained_in[occupant] != proposer->attempt))
            return false;
    }
    return true;
}

static inline void claim(Proposer *proposer, const Chain *chain, Change *change, int event, int room) {
    const int slot = across(chain, proposer->table->states[event].slot);
    proposer->claimed_in[2 * room + side_of(chain, slot)] = proposer->attempt;
    add_move(proposer->table, change, event, slot, room);
}

/* The smallest open room with the seats, or else the largest open one. */
static int other_room(const Proposer *proposer, const Chain *chain, int event) {
    const EventFacts *facts = &proposer->table->engine->facts[event];
    for (int turn = 0; turn < facts->room_count; turn++) {
        const int room = room_in_turn(proposer->table, event, turn);
        if (room_opens(proposer, chain, event, room))
            return room;
    }
    return -1;
}

static bool assign_rooms(Proposer *proposer, const Chain *chain, Change *change) {
    int homeless[LONGEST_CHAIN], count = 0;
    for (int i = 0; i < chain->count; i++) {
        const int event = chain->events[i], room = proposer->table->states[event].room;
        if (chain->through_rooms || room_opens(proposer, chain, event, room))
            claim(proposer, chain, change, event, room);
        else
            homeless[count++] = event;
    }
    for (int i = 0; i < count; i++) {
        const int room = other_room(proposer, chain, homeless[i]);
        if (room < 0)
            return false;
        claim(proposer, chain, change, homeless[i], room);
    }
    return true;
}

bool kempe_chain(Proposer *proposer, Change *change, int event, int slot, bool through_rooms) {
    const ConflictTable *table = proposer->table;
    Chain chain;
    chain.starts[0] = table->states[event].slot;
    chain.starts[1] = slot;
    chain.length = table->states[event].duration;
    chain.count = 0;
    chain.through_rooms = through_rooms;
    if (slot < chain.starts[0] + chain.length && chain.starts[0] < slot + chain.length)
        return false;
    proposer->attempt++;
    join(proposer, &chain, event);
    for (int i = 0; i < chain.count; i++) {
        const int member = chain.events[i];
        const EventState *own = &table->states[member];
        for (int at = across(&chain, own->slot), end = at + own->duration; at < end; at++) {
            int occupant = VACANT;
            if (through_rooms)
                occupant = occupant_at(table, at, own->room);
            if (!join_blockers(proposer, &chain, member, at) || occupant == SHUT ||
                (occupant >= 0 && !join(proposer, &chain, occupant)))
                return false;
        }
    }
    /* Two events that are alike would only trade names. */
    if (chain.count == 2 && table->states[event].row == table->states[chain.events[1]].row)
        return false;
    return assign_rooms(proposer, &chain, change);
}

/* Each event of the course goes to the room, whose occupant takes the room left behind. */
bool course_to_room(const ConflictTable *table, Change *change, int event, int room) {
    const Engine *engine = table->engine;
    const IntList events = resource_at(engine->instance, COURSE, engine->facts[event].course)->events;
    Periods taken[MOST_DAYS] = {0};
    for (int i = 0; i < events.count; i++) {
        if (change->count + 2 > LARGEST_CHANGE)
            break;
        const int member = events.items[i];
        const EventState *own = &table->states[member];
        if (!own->movable || own->room == room || !allows(table, member, room))
            continue;
        const Place place = table->slot_places[own->slot];
        const Periods periods = periods_from(place.period, own->duration);
        const int occupant = occupant_at(table, own->slot, room);
        if (taken[place.day] & periods || occupant == SHUT ||
            !room_is_free(table, member, own->slot, room, occupant))
            continue;
        if (occupant >= 0) {
            const EventState *other = &table->states[occupant];
            const bool fits_in = other->slot == own->slot && other->duration <= own->duration;
            if (!other->movable || !fits_in || !allows(table, occupant, own->room))
                continue;
            add_move(table, change, occupant, own->slot, own->room);
        }
        taken[place.day] |= periods;
        add_move(table, change, member, own->slot, room);
    }
    return change->count > 0;
}

static bool join_room_chain(Proposer *proposer, Change *change, int event, int room) {
    const EventState *own = &proposer->table->states[event];
    if (proposer->chained_in[event] == proposer->attempt)
        return true;
    if (!own->movable || change->count == LARGEST_CHANGE || !allows(proposer->table, event, room))
        return false;
    proposer->chained_in[event] = proposer->attempt;
    add_move(proposer->table, change, event, own->slot, room);
    return true;
}

/* The others of its course that are in its room follow the move. */
static bool take_course_along(Proposer *proposer, Change *change, const Move *move) {
    const ConflictTable *table = proposer->table;
    const Engine *engine = table->engine;
    const IntList events = resource_at(engine->instance, COURSE, engine->facts[move->event].course)->events;
    for (int i = 0; i < events.count; i++) {
        const EventState *other = &table->states[events.items[i]];
        const bool follows = other->movable && other->room == move->from.room;
        if (follows && !join_room_chain(proposer, change, events.items[i], move->to.room))
            return false;
    }
    return true;
}

/* Two rooms trade the event and all that it displaces. The first few take the rest of their course along. */
bool room_chain(Proposer *proposer, Change *change, Draw draw) {
    const ConflictTable *table = proposer->table;
    int courses = 1 + random_take(&draw.bits, MOST_CHAINED_COURSES);
    proposer->attempt++;
    if (table->states[draw.event].room == draw.room ||
        !join_room_chain(proposer, change, draw.event, draw.room))
        return false;
    for (const Move *move = change->moves; move < change->moves + change->count; move++) {
        const EventState *own = &table->states[move->event];
        const int before = change->count;
        if (courses > 0 && !take_course_along(proposer, change, move))
            return false;
        if (change->count > before)
            courses--;
        for (int slot = own->slot; slot < own->slot + own->duration; slot++) {
            const int occupant = occupant_at(table, slot, move->to.room);
            if (occupant == SHUT ||
                (occupant >= 0 && !join_room_chain(proposer, change, occupant, own->room)))
                return false;
        }
    }
    return true;
}
