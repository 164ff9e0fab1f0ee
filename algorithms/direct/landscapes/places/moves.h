/* Random changes that keep a timetable free of clashes. */
#pragma once

#include "algorithms/direct/landscapes/places/conflicts.h"
#include "algorithms/direct/landscapes/walk.h"

enum { BATCH = 64 };
/* In percent: how often a draw takes each of these turns. */
enum { ANY_ROOM = 3, KEEPS_ROOM = 55, KEEPS_SLOT = 5 };

typedef struct {
    int event, slot, room;
    uint32_t bits; /* for further choices */
} Draw;

typedef struct {
    const ConflictTable *table;
    uint64_t random;                    /* the state of the fast generator */
    uint32_t kempe_share, course_share; /* out of 2^32 */
    uint64_t *chained_in, *claimed_in,
        attempt;      /* the last attempt that took each event, and each room at each end */
    bool keeps_slots; /* only rooms change */
    MoveKind kind;    /* of the draws in hand; a single move becomes a swap if another event is in its way */
    Draw draws[BATCH];
    int draw_count;
} Proposer;

Proposer proposer_new(Pool *pool, const ConflictTable *table, uint64_t seed, double kempe_share,
                      double course_share);
/* False if this attempt found no legal change. */
bool propose(Proposer *proposer, Change *change);

static inline bool chance(uint32_t *bits, int percent) {
    return random_take(bits, 100) < percent;
}

/* Mostly one that has the seats. */
static inline int random_room(const ConflictTable *table, int event, uint32_t *bits) {
    const EventFacts *facts = &table->engine->facts[event];
    const int first = table->states[event].first_roomy * !chance(bits, ANY_ROOM);
    return facts->rooms[first + random_take(bits, facts->room_count - first)];
}

/* Picks one of two numbers without a branch. */
static inline int either(bool first, int one, int other) {
    return other ^ ((one ^ other) & -(int)first);
}

static inline MoveKind draw_kind(const Proposer *proposer, uint32_t bits) {
    if (bits < proposer->kempe_share)
        return MOVE_KEMPE_CHAIN;
    if (UINT32_MAX - bits >= proposer->course_share)
        return MOVE_SINGLE;
    if (bits % 2 == 0)
        return MOVE_ROOM_CHAIN;
    return MOVE_COURSE_TO_ROOM;
}
