/* The neighbourhoods: a move, a swap, a Kempe chain between two slots, and a course to another room. */
#include "algorithms/direct/neighbourhoods/moves.h"

#include "support/number.h"
#include "support/random.h"

/* Longer chains are slow to price and seldom taken. */
enum { LONGEST_CHAIN = 10 };

/* In percent: how often a draw takes each of these turns. */
enum { ANY_ROOM = 3, TRADES_ROOMS = 5, KEEPS_ROOM = 55, CHAIN_THROUGH_ROOMS = 20, KEEPS_SLOT = 5 };

Proposer proposer_new(Pool *pool, const ConflictTable *table, uint64_t seed, double kempe_share,
                      double course_share) {
    return (Proposer){.table = table,
                      .random = seed,
                      .kempe_share = (uint32_t)(kempe_share * UINT32_MAX),
                      .course_share = (uint32_t)(course_share * UINT32_MAX),
                      .chained_in = NEW(pool, uint64_t, table->engine->event_count),
                      .claimed_in = NEW(pool, uint64_t, 2 * table->rooms)};
}

static inline bool chance(uint32_t *bits, int percent) {
    return random_take(bits, 100) < percent;
}

static inline Place place_of(const ConflictTable *table, int slot, int room) {
    return (Place){table->slot_places[slot].day, table->slot_places[slot].period, room};
}

static inline void add_move(const ConflictTable *table, Change *change, int event, int slot, int room) {
    const Assignment *assignment = &table->assignments[event];
    change->moves[change->count++] =
        (Move){event, place_of(table, assignment->slot, assignment->room), place_of(table, slot, room)};
}

static inline bool allows(const ConflictTable *table, int event, int room) {
    const Instance *instance = table->engine->instance;
    return table->assignments[event].takes_any_room ||
           event_allows_room(instance, &instance->events[event], room);
}

/* The tags of the other events that clash with this one in a slot. */
static inline uint32_t blockers_at(const Assignment *assignment, int event, int slot) {
    return assignment->cells[slot] -
           tag_of(event) * ((unsigned)(slot - assignment->slot) < (unsigned)assignment->duration);
}

/* These two ask whether the event may start in a slot once `partner` has left. */
static inline bool time_is_free(const ConflictTable *table, int event, int slot, int partner) {
    const Assignment *assignment = &table->assignments[event];
    if (assignment->duration > 1 &&
        table->slot_places[slot].period + assignment->duration > table->engine->periods)
        return false;
    for (int at = slot; at < slot + assignment->duration; at++) {
        const uint32_t blockers = blockers_at(assignment, event, at);
        if (blockers != 0 && blockers != tag_of(partner))
            return false;
    }
    return true;
}

static inline bool room_is_free(const ConflictTable *table, int event, int slot, int room, int partner) {
    for (int at = slot; at < slot + table->assignments[event].duration; at++) {
        const int occupant = occupant_at(table, at, room);
        if (occupant != VACANT && occupant != event && occupant != partner)
            return false;
    }
    return true;
}

/* Mostly one that has the seats. */
static inline int random_room(const ConflictTable *table, int event, uint32_t *bits) {
    const Task *task = &table->engine->tasks[event];
    const int first = table->assignments[event].first_roomy * !chance(bits, ANY_ROOM);
    return task->rooms[first + random_take(bits, task->room_count - first)];
}

/* Two events trade their times, each in its own room if that is free there, else in the other's. */
static inline bool swap(const ConflictTable *table, Change *change, int one, int other, bool trade_rooms) {
    const Assignment *a = &table->assignments[one], *b = &table->assignments[other];
    if (!b->movable || !time_is_free(table, other, a->slot, one) || !time_is_free(table, one, b->slot, other))
        return false;
    const int a_room = !trade_rooms && room_is_free(table, one, b->slot, a->room, other) ? a->room : b->room;
    const int b_room = !trade_rooms && room_is_free(table, other, a->slot, b->room, one) ? b->room : a->room;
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

static bool kempe_chain(Proposer *proposer, Change *change, int event, int slot, bool through_rooms) {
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
static bool course_to_room(const ConflictTable *table, Change *change, int event, int room) {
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

static inline bool move_or_swap(const ConflictTable *table, Change *change, Draw draw) {
    const int event = draw.event, slot = draw.slot, room = draw.room;
    const Assignment *assignment = &table->assignments[event];
    const uint32_t blockers = blockers_at(assignment, event, slot);
    if (blockers >= 2 * TAG_BASE)
        return false;
    const int partner = blockers != 0 ? (int)(blockers - TAG_BASE) : occupant_at(table, slot, room);
    if (partner >= 0 && partner != event)
        return swap(table, change, event, partner, (blockers == 0) | chance(&draw.bits, TRADES_ROOMS));
    if ((slot == assignment->slot && room == assignment->room) || !time_is_free(table, event, slot, event) ||
        !room_is_free(table, event, slot, room, event))
        return false;
    add_move(table, change, event, slot, room);
    return true;
}

/* Picks one of two numbers without a branch. */
static inline int either(bool first, int one, int other) {
    return other ^ ((one ^ other) & -(int)first);
}

static inline bool may_move_or_swap(const ConflictTable *table, Draw draw) {
    const Assignment *assignment = &table->assignments[draw.event];
    const uint32_t blockers = blockers_at(assignment, draw.event, draw.slot);
    const bool few = blockers < 2 * TAG_BASE;
    const int occupant = occupant_at(table, draw.slot, draw.room);
    const int partner = either(few & (blockers != 0), (int)(blockers - TAG_BASE),
                               either(occupant >= 0, occupant, draw.event));
    const Assignment *other = &table->assignments[partner];
    const uint32_t in_return = blockers_at(other, partner, assignment->slot);
    return few & ((in_return == 0) | (in_return == tag_of(draw.event))) &
           ((other->row != assignment->row) | (partner == draw.event));
}

/* Most draws are hopeless, in a way that no processor can predict. So a batch of one neighbourhood is
   drawn and sifted without branches. What it keeps is checked again at its turn. */
static void draw_batch(Proposer *proposer) {
    const ConflictTable *table = proposer->table;
    uint64_t state = proposer->random;
    const uint32_t kind = (uint32_t)random_step(&state);
    const Neighbourhood neighbourhood = kind < proposer->kempe_share                 ? KEMPE_CHAIN
                                        : UINT32_MAX - kind < proposer->course_share ? COURSE_TO_ROOM
                                                                                     : MOVE_OR_SWAP;
    int count = 0;
    for (int i = 0; i < BATCH; i++) {
        const uint64_t first = random_step(&state), second = random_step(&state);
        uint32_t event_bits = (uint32_t)first, slot_bits = (uint32_t)(first >> 32),
                 room_bits = (uint32_t)second;
        Draw draw = {.event = table->movable.items[random_take(&event_bits, table->movable.count)],
                     .bits = (uint32_t)(second >> 32)};
        const Assignment *assignment = &table->assignments[draw.event];
        draw.slot = assignment->starts[random_take(&slot_bits, assignment->start_count)];
        if (neighbourhood != KEMPE_CHAIN)
            draw.room = random_room(table, draw.event, &room_bits);
        if (neighbourhood == MOVE_OR_SWAP) {
            draw.slot = either(chance(&slot_bits, KEEPS_SLOT), assignment->slot, draw.slot);
            draw.room = either((draw.slot != assignment->slot) & chance(&room_bits, KEEPS_ROOM),
                               assignment->room, draw.room);
        }
        proposer->draws[count] = draw;
        count += neighbourhood != MOVE_OR_SWAP || may_move_or_swap(table, draw);
    }
    proposer->random = state;
    proposer->neighbourhood = neighbourhood;
    proposer->draw_count = count;
}

bool propose(Proposer *proposer, Change *change) {
    if (proposer->draw_count == 0)
        draw_batch(proposer);
    if (proposer->draw_count == 0)
        return false;
    Draw draw = proposer->draws[--proposer->draw_count];
    change->count = 0;
    if (proposer->neighbourhood == MOVE_OR_SWAP)
        return move_or_swap(proposer->table, change, draw);
    if (proposer->neighbourhood == KEMPE_CHAIN)
        return kempe_chain(proposer, change, draw.event, draw.slot, chance(&draw.bits, CHAIN_THROUGH_ROOMS));
    return course_to_room(proposer->table, change, draw.event, draw.room);
}
