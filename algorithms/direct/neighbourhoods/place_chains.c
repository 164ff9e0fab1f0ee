#include "algorithms/direct/neighbourhoods/place_chains.h"

#include "algorithms/direct/neighbourhoods/vacancies.h"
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
    const Assignment *assignment = &proposer->table->assignments[event];
    const int start = chain->starts[side_of(chain, assignment->slot)];
    if (!assignment->movable || chain->count == LONGEST_CHAIN || assignment->slot < start ||
        assignment->slot + assignment->duration > start + chain->length)
        return false;
    if (assignment->cells[across(chain, assignment->slot)] >= CLOSED)
        return false;
    proposer->chained_in[event] = proposer->attempt;
    chain->events[chain->count++] = event;
    return true;
}

static inline bool join_blockers(Proposer *proposer, Chain *chain, int event, int slot) {
    const uint32_t sum = proposer->table->assignments[event].cells[slot];
    if (sum < 2 * TAG_BASE)
        return sum == 0 || join(proposer, chain, (int)(sum - TAG_BASE));
    int blockers[LONGEST_CHAIN];
    const int count =
        sum >= CLOSED ? -1 : list_blockers(proposer->table, event, slot, blockers, LONGEST_CHAIN);
    for (int i = 0; i < count; i++)
        if (!join(proposer, chain, blockers[i]))
            return false;
    return count >= 0;
}

static inline bool room_opens(const Proposer *proposer, const Chain *chain, int event, int room) {
    const ConflictTable *table = proposer->table;
    const Assignment *assignment = &table->assignments[event];
    const int slot = across(chain, assignment->slot);
    if (proposer->claimed_in[2 * room + side_of(chain, slot)] == proposer->attempt)
        return false;
    for (int at = slot; at < slot + assignment->duration; at++) {
        const int occupant = occupant_at(table, at, room);
        if (occupant != VACANT && (occupant == SHUT || proposer->chained_in[occupant] != proposer->attempt))
            return false;
    }
    return true;
}

static inline void claim(Proposer *proposer, const Chain *chain, Change *change, int event, int room) {
    const int slot = across(chain, proposer->table->assignments[event].slot);
    proposer->claimed_in[2 * room + side_of(chain, slot)] = proposer->attempt;
    add_move(proposer->table, change, event, slot, room);
}

/* The smallest open room with the seats, or else the largest open one. */
static int other_room(const Proposer *proposer, const Chain *chain, int event) {
    const Task *task = &proposer->table->engine->tasks[event];
    const int first = proposer->table->assignments[event].first_roomy;
    for (int i = first; i < task->room_count; i++)
        if (room_opens(proposer, chain, event, task->rooms[i]))
            return task->rooms[i];
    for (int i = first; i-- > 0;)
        if (room_opens(proposer, chain, event, task->rooms[i]))
            return task->rooms[i];
    return -1;
}

static bool assign_rooms(Proposer *proposer, const Chain *chain, Change *change) {
    int homeless[LONGEST_CHAIN], count = 0;
    for (int i = 0; i < chain->count; i++) {
        const int event = chain->events[i], room = proposer->table->assignments[event].room;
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
    chain.starts[0] = table->assignments[event].slot;
    chain.starts[1] = slot;
    chain.length = table->assignments[event].duration;
    chain.count = 0;
    chain.through_rooms = through_rooms;
    if (slot < chain.starts[0] + chain.length && chain.starts[0] < slot + chain.length)
        return false;
    proposer->attempt++;
    join(proposer, &chain, event);
    for (int i = 0; i < chain.count; i++) {
        const int member = chain.events[i];
        const Assignment *assignment = &table->assignments[member];
        for (int at = across(&chain, assignment->slot), end = at + assignment->duration; at < end; at++) {
            const int occupant = through_rooms ? occupant_at(table, at, assignment->room) : VACANT;
            if (!join_blockers(proposer, &chain, member, at) || occupant == SHUT ||
                (occupant >= 0 && !join(proposer, &chain, occupant)))
                return false;
        }
    }
    /* Two events that are alike would only trade names. */
    if (chain.count == 2 && table->assignments[event].row == table->assignments[chain.events[1]].row)
        return false;
    return assign_rooms(proposer, &chain, change);
}

/* Each event of the course goes to the room, whose occupant takes the room left behind. */
bool course_to_room(const ConflictTable *table, Change *change, int event, int room) {
    const Engine *engine = table->engine;
    const IntList events = resource_at(engine->instance, COURSE, engine->tasks[event].course)->events;
    Periods taken[MOST_DAYS] = {0};
    for (int i = 0; i < events.count && change->count + 2 <= LARGEST_CHANGE; i++) {
        const int member = events.items[i];
        const Assignment *assignment = &table->assignments[member];
        if (!assignment->movable || assignment->room == room || !allows(table, member, room))
            continue;
        const Place place = table->slot_places[assignment->slot];
        const Periods own = periods_from(place.period, assignment->duration);
        const int occupant = occupant_at(table, assignment->slot, room);
        if (taken[place.day] & own || occupant == SHUT ||
            !room_is_free(table, member, assignment->slot, room, occupant))
            continue;
        if (occupant >= 0) {
            const Assignment *other = &table->assignments[occupant];
            if (!other->movable || other->slot != assignment->slot ||
                other->duration > assignment->duration || !allows(table, occupant, assignment->room))
                continue;
            add_move(table, change, occupant, assignment->slot, assignment->room);
        }
        taken[place.day] |= own;
        add_move(table, change, member, assignment->slot, room);
    }
    return change->count > 0;
}

static bool join_room_chain(Proposer *proposer, Change *change, int event, int room) {
    const Assignment *assignment = &proposer->table->assignments[event];
    if (proposer->chained_in[event] == proposer->attempt)
        return true;
    if (!assignment->movable || change->count == LARGEST_CHANGE || !allows(proposer->table, event, room))
        return false;
    proposer->chained_in[event] = proposer->attempt;
    add_move(proposer->table, change, event, assignment->slot, room);
    return true;
}

/* Two rooms trade the event and all that it displaces. The first few take the rest of their course along. */
bool room_chain(Proposer *proposer, Change *change, Draw draw) {
    const ConflictTable *table = proposer->table;
    const Engine *engine = table->engine;
    int courses = 1 + random_take(&draw.bits, MOST_CHAINED_COURSES);
    proposer->attempt++;
    if (table->assignments[draw.event].room == draw.room ||
        !join_room_chain(proposer, change, draw.event, draw.room))
        return false;
    for (const Move *move = change->moves; move < change->moves + change->count; move++) {
        const Assignment *assignment = &table->assignments[move->event];
        const IntList events =
            resource_at(engine->instance, COURSE, engine->tasks[move->event].course)->events;
        const int before = change->count;
        for (int i = 0; courses > 0 && i < events.count; i++) {
            const Assignment *other = &table->assignments[events.items[i]];
            if (other->movable && other->room == assignment->room &&
                !join_room_chain(proposer, change, events.items[i], move->to.room))
                return false;
        }
        courses -= change->count > before;
        for (int slot = assignment->slot; slot < assignment->slot + assignment->duration; slot++) {
            const int occupant = occupant_at(table, slot, move->to.room);
            if (occupant == SHUT ||
                (occupant >= 0 && !join_room_chain(proposer, change, occupant, assignment->room)))
                return false;
        }
    }
    return true;
}
