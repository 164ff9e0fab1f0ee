/* The neighbourhoods: a move, a swap, a Kempe chain between two slots, and a course to another room. */
#include "algorithms/direct/neighbourhoods/moves.h"

#include "support/number.h"
#include "support/random.h"

/* Longer chains are slow to price and seldom taken. */
enum { LONGEST_CHAIN = 10 };

/* In percent: how often a draw takes each of these turns. */
enum { ANY_ROOM = 3, TRADES_ROOMS = 5, KEEPS_ROOM = 55, CHAIN_THROUGH_ROOMS = 20, KEEPS_SLOT = 5 };

Proposer proposer_new(Pool *pool, const Board *board, uint64_t seed, double kempe_share,
                      double course_share) {
    return (Proposer){.board = board,
                      .random = seed,
                      .kempe_share = (uint32_t)(kempe_share * UINT32_MAX),
                      .course_share = (uint32_t)(course_share * UINT32_MAX),
                      .chained_in = NEW(pool, uint64_t, board->engine->event_count),
                      .claimed_in = NEW(pool, uint64_t, 2 * board->rooms)};
}

static inline bool chance(uint32_t *bits, int percent) {
    return random_take(bits, 100) < percent;
}

static inline Place place_of(const Board *board, int slot, int room) {
    return (Place){board->slot_places[slot].day, board->slot_places[slot].period, room};
}

static inline void add_move(const Board *board, Change *change, int event, int slot, int room) {
    const Piece *piece = &board->pieces[event];
    change->moves[change->count++] =
        (Move){event, place_of(board, piece->slot, piece->room), place_of(board, slot, room)};
}

static inline bool allows(const Board *board, int event, int room) {
    const Instance *instance = board->engine->instance;
    return board->pieces[event].takes_any_room || event_allows_room(instance, &instance->events[event], room);
}

/* The tags of the other events that clash with this one in a slot. */
static inline uint32_t blockers_at(const Piece *piece, int event, int slot) {
    return piece->cells[slot] - tag_of(event) * ((unsigned)(slot - piece->slot) < (unsigned)piece->duration);
}

/* These two ask whether the event may start in a slot once `partner` has left. */
static inline bool time_is_free(const Board *board, int event, int slot, int partner) {
    const Piece *piece = &board->pieces[event];
    if (piece->duration > 1 && board->slot_places[slot].period + piece->duration > board->engine->periods)
        return false;
    for (int at = slot; at < slot + piece->duration; at++) {
        const uint32_t blockers = blockers_at(piece, event, at);
        if (blockers != 0 && blockers != tag_of(partner))
            return false;
    }
    return true;
}

static inline bool room_is_free(const Board *board, int event, int slot, int room, int partner) {
    for (int at = slot; at < slot + board->pieces[event].duration; at++) {
        const int occupant = occupant_at(board, at, room);
        if (occupant != VACANT && occupant != event && occupant != partner)
            return false;
    }
    return true;
}

/* Mostly one that has the seats. */
static inline int random_room(const Board *board, int event, uint32_t *bits) {
    const Task *task = &board->engine->tasks[event];
    const int first = board->pieces[event].first_roomy * !chance(bits, ANY_ROOM);
    return task->rooms[first + random_take(bits, task->room_count - first)];
}

/* Two events trade their times, each in its own room if that is free there, else in the other's. */
static inline bool swap(const Board *board, Change *change, int one, int other, bool trade_rooms) {
    const Piece *a = &board->pieces[one], *b = &board->pieces[other];
    if (!b->movable || !time_is_free(board, other, a->slot, one) || !time_is_free(board, one, b->slot, other))
        return false;
    const int a_room = !trade_rooms && room_is_free(board, one, b->slot, a->room, other) ? a->room : b->room;
    const int b_room = !trade_rooms && room_is_free(board, other, a->slot, b->room, one) ? b->room : a->room;
    if (!allows(board, one, a_room) || !allows(board, other, b_room))
        return false;
    if (a->duration != b->duration) {
        const bool overlap = b->slot < a->slot + b->duration && a->slot < b->slot + a->duration;
        if (overlap || !room_is_free(board, one, b->slot, a_room, other) ||
            !room_is_free(board, other, a->slot, b_room, one))
            return false;
    }
    add_move(board, change, one, b->slot, a_room);
    add_move(board, change, other, a->slot, b_room);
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
    const Piece *piece = &proposer->board->pieces[event];
    const int start = chain->starts[side_of(chain, piece->slot)];
    if (!piece->movable || chain->count == LONGEST_CHAIN || piece->slot < start ||
        piece->slot + piece->duration > start + chain->length)
        return false;
    if (piece->cells[across(chain, piece->slot)] >= CLOSED)
        return false;
    proposer->chained_in[event] = proposer->attempt;
    chain->events[chain->count++] = event;
    return true;
}

static inline bool join_blockers(Proposer *proposer, Chain *chain, int event, int slot) {
    const uint32_t sum = proposer->board->pieces[event].cells[slot];
    if (sum < 2 * TAG_BASE)
        return sum == 0 || join(proposer, chain, (int)(sum - TAG_BASE));
    int blockers[LONGEST_CHAIN];
    const int count =
        sum >= CLOSED ? -1 : board_blockers(proposer->board, event, slot, blockers, LONGEST_CHAIN);
    for (int i = 0; i < count; i++)
        if (!join(proposer, chain, blockers[i]))
            return false;
    return count >= 0;
}

static inline bool room_opens(const Proposer *proposer, const Chain *chain, int event, int room) {
    const Board *board = proposer->board;
    const Piece *piece = &board->pieces[event];
    const int slot = across(chain, piece->slot);
    if (proposer->claimed_in[2 * room + side_of(chain, slot)] == proposer->attempt)
        return false;
    for (int at = slot; at < slot + piece->duration; at++) {
        const int occupant = occupant_at(board, at, room);
        if (occupant != VACANT && (occupant == SHUT || proposer->chained_in[occupant] != proposer->attempt))
            return false;
    }
    return true;
}

static inline void claim(Proposer *proposer, const Chain *chain, Change *change, int event, int room) {
    const int slot = across(chain, proposer->board->pieces[event].slot);
    proposer->claimed_in[2 * room + side_of(chain, slot)] = proposer->attempt;
    add_move(proposer->board, change, event, slot, room);
}

/* The smallest open room with the seats, or else the largest open one. */
static int other_room(const Proposer *proposer, const Chain *chain, int event) {
    const Task *task = &proposer->board->engine->tasks[event];
    const int first = proposer->board->pieces[event].first_roomy;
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
        const int event = chain->events[i], room = proposer->board->pieces[event].room;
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
    const Board *board = proposer->board;
    Chain chain;
    chain.starts[0] = board->pieces[event].slot;
    chain.starts[1] = slot;
    chain.length = board->pieces[event].duration;
    chain.count = 0;
    chain.through_rooms = through_rooms;
    if (slot < chain.starts[0] + chain.length && chain.starts[0] < slot + chain.length)
        return false;
    proposer->attempt++;
    join(proposer, &chain, event);
    for (int i = 0; i < chain.count; i++) {
        const int member = chain.events[i];
        const Piece *piece = &board->pieces[member];
        for (int at = across(&chain, piece->slot), end = at + piece->duration; at < end; at++) {
            const int occupant = through_rooms ? occupant_at(board, at, piece->room) : VACANT;
            if (!join_blockers(proposer, &chain, member, at) || occupant == SHUT ||
                (occupant >= 0 && !join(proposer, &chain, occupant)))
                return false;
        }
    }
    /* Two events that are alike would only trade names. */
    if (chain.count == 2 && board->pieces[event].row == board->pieces[chain.events[1]].row)
        return false;
    return assign_rooms(proposer, &chain, change);
}

/* Each event of the course goes to the room, whose occupant takes the room left behind. */
static bool course_to_room(const Board *board, Change *change, int event, int room) {
    const Engine *engine = board->engine;
    const IntList events = resource_at(engine->instance, COURSE, engine->tasks[event].course)->events;
    Periods taken[MOST_DAYS] = {0};
    for (int i = 0; i < events.count && change->count + 2 <= LARGEST_CHANGE; i++) {
        const int member = events.items[i];
        const Piece *piece = &board->pieces[member];
        if (!piece->movable || piece->room == room || !allows(board, member, room))
            continue;
        const Place place = board->slot_places[piece->slot];
        const Periods own = periods_from(place.period, piece->duration);
        const int occupant = occupant_at(board, piece->slot, room);
        if (taken[place.day] & own || occupant == SHUT ||
            !room_is_free(board, member, piece->slot, room, occupant))
            continue;
        if (occupant >= 0) {
            const Piece *other = &board->pieces[occupant];
            if (!other->movable || other->slot != piece->slot || other->duration > piece->duration ||
                !allows(board, occupant, piece->room))
                continue;
            add_move(board, change, occupant, piece->slot, piece->room);
        }
        taken[place.day] |= own;
        add_move(board, change, member, piece->slot, room);
    }
    return change->count > 0;
}

static inline bool move_or_swap(const Board *board, Change *change, Draw draw) {
    const int event = draw.event, slot = draw.slot, room = draw.room;
    const Piece *piece = &board->pieces[event];
    const uint32_t blockers = blockers_at(piece, event, slot);
    if (blockers >= 2 * TAG_BASE)
        return false;
    const int partner = blockers != 0 ? (int)(blockers - TAG_BASE) : occupant_at(board, slot, room);
    if (partner >= 0 && partner != event)
        return swap(board, change, event, partner, (blockers == 0) | chance(&draw.bits, TRADES_ROOMS));
    if ((slot == piece->slot && room == piece->room) || !time_is_free(board, event, slot, event) ||
        !room_is_free(board, event, slot, room, event))
        return false;
    add_move(board, change, event, slot, room);
    return true;
}

/* Picks one of two numbers without a branch. */
static inline int either(bool first, int one, int other) {
    return other ^ ((one ^ other) & -(int)first);
}

static inline bool may_move_or_swap(const Board *board, Draw draw) {
    const Piece *piece = &board->pieces[draw.event];
    const uint32_t blockers = blockers_at(piece, draw.event, draw.slot);
    const bool few = blockers < 2 * TAG_BASE;
    const int occupant = occupant_at(board, draw.slot, draw.room);
    const int partner = either(few & (blockers != 0), (int)(blockers - TAG_BASE),
                               either(occupant >= 0, occupant, draw.event));
    const Piece *other = &board->pieces[partner];
    const uint32_t in_return = blockers_at(other, partner, piece->slot);
    return few & ((in_return == 0) | (in_return == tag_of(draw.event))) &
           ((other->row != piece->row) | (partner == draw.event));
}

/* Most draws are hopeless, in a way that no processor can predict. So a batch of one neighbourhood is
   drawn and sifted without branches. What it keeps is checked again at its turn. */
static void draw_batch(Proposer *proposer) {
    const Board *board = proposer->board;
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
        Draw draw = {.event = board->movable.items[random_take(&event_bits, board->movable.count)],
                     .bits = (uint32_t)(second >> 32)};
        const Piece *piece = &board->pieces[draw.event];
        draw.slot = piece->starts[random_take(&slot_bits, piece->start_count)];
        if (neighbourhood != KEMPE_CHAIN)
            draw.room = random_room(board, draw.event, &room_bits);
        if (neighbourhood == MOVE_OR_SWAP) {
            draw.slot = either(chance(&slot_bits, KEEPS_SLOT), piece->slot, draw.slot);
            draw.room =
                either((draw.slot != piece->slot) & chance(&room_bits, KEEPS_ROOM), piece->room, draw.room);
        }
        proposer->draws[count] = draw;
        count += neighbourhood != MOVE_OR_SWAP || may_move_or_swap(board, draw);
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
        return move_or_swap(proposer->board, change, draw);
    if (proposer->neighbourhood == KEMPE_CHAIN)
        return kempe_chain(proposer, change, draw.event, draw.slot, chance(&draw.bits, CHAIN_THROUGH_ROOMS));
    return course_to_room(proposer->board, change, draw.event, draw.room);
}
