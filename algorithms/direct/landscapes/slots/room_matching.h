/* The cheapest rooms for the events of one slot, as a matching. It depends only on which events they are, so
   it is remembered by a hash of the set. Costs are in the engine's units, above each event's cheapest room.
 */
#pragma once

#include "algorithms/direct/landscapes/slots/indices.h"
#include "model/weekly/incremental/schedule.h"

enum {
    MOST_ROOM_WORDS = 4,
    MOST_MATCHED_ROOMS = 64 * MOST_ROOM_WORDS,
    LARGEST_ROOM_COST = 1 << 17,
    NO_MATCHING = (1 << 24) - 1
};

/* Rooms are numbered by rising seats here. */
typedef struct {
    uint64_t words[MOST_ROOM_WORDS];
} RoomSet;

/* What an event asks of a room. */
typedef struct {
    RoomSet cheapest, allowed;
    const int *costs; /* NO_MATCHING for a room that is not allowed */
    Cost least;
    uint64_t key; /* a slot's hash is its own key plus those of its events */
} RoomNeeds;

typedef struct {
    const Engine *engine;
    Cost unit;
    int *rooms;     /* the instance's number of each */
    int room_count; /* less those that no matching needs; 0 if too many are left */
    int *number_of; /* the other way; -1 for those */
    RoomSet *open;  /* for each slot */
    bool has_costs;
    uint64_t *remembered; /* the upper bits of a hash, and its cost in the lowest 24 */
} RoomMatcher;

enum { REMEMBERED_SLOTS = 1 << 14 };

/* `base` holds the fixed events, whose rooms are taken. */
RoomMatcher room_matcher_new(Pool *pool, const Schedule *base);
/* False if a room costs more than LARGEST_ROOM_COST. */
bool room_needs_of(Pool *pool, RoomMatcher *matcher, int event, RoomNeeds *needs);
uint64_t room_key_of_slot(const RoomMatcher *matcher, int slot);
/* The least cost, or NO_MATCHING. `rooms`, if not NULL, gets the instance's room for each event. */
int rooms_match(const RoomMatcher *matcher, int slot, const RoomNeeds *const *events, int count, int *rooms);
/* All but the last event have rooms. If it cannot have one too, returns the events, as bits, of which any one
   would make room by leaving, and the last's own bit. Else 0. */
Indices rooms_in_the_way(const RoomMatcher *matcher, int slot, const RoomNeeds *const *events, int count);

/* -1 if it is not known. */
static inline int rooms_recall(const RoomMatcher *matcher, uint64_t hash) {
    const uint64_t entry = matcher->remembered[hash % REMEMBERED_SLOTS];
    if ((entry ^ hash) >> 24 != 0)
        return -1;
    return (int)(entry & NO_MATCHING);
}

static inline int rooms_remember(RoomMatcher *matcher, uint64_t hash, int cost) {
    matcher->remembered[hash % REMEMBERED_SLOTS] = hash >> 24 << 24 | (uint64_t)cost;
    return cost;
}
