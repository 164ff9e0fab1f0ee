/* Counts a timetable's clashes as `validate` does, in the tables of the landscape of places. Here a cell
   holds the clashes that an event would have with the events in that slot, itself too, and CLOSED as before.
 */
#pragma once

#include "algorithms/direct/landscapes/places/conflicts.h"

typedef struct {
    ConflictTable *table;
    /* For each row, like `conflicting`: what a pair counts in a period. NULL where that is always 1. */
    const int **pair_counts;
    int *in_room; /* for each slot and room: its occupants */
    bool *is_placed;
    int64_t of_attendees, of_rooms, of_order;
} Clashes;

/* The table must be empty. */
Clashes clashes_new(Pool *pool, ConflictTable *table);
void clashes_put(Clashes *clashes, int event, Place place);
void clashes_lift(Clashes *clashes, int event);
/* What a move or a swap would add to `of_attendees`. */
int64_t clashes_added(const Clashes *clashes, const Change *change);
/* Adds each event's share of the clashes' cost. */
void clashes_blame(const Clashes *clashes, Cost cost, Cost *of_each_event);

static inline int64_t clashes_total(const Clashes *clashes) {
    return clashes->of_attendees + clashes->of_rooms + clashes->of_order;
}

/* An event's own row comes first in its list. */
static inline int clashes_with_itself(const Clashes *clashes, const EventState *own) {
    if (!clashes->pair_counts)
        return 1;
    return clashes->pair_counts[own->row][0];
}

/* It is exact for up to SIGNATURE_BITS rows. */
static inline bool rows_may_clash(const ConflictTable *table, const EventState *one,
                                  const EventState *other) {
    const unsigned bit = (unsigned)other->row % SIGNATURE_BITS;
    return table->conflicting_rows[one->row].words[bit / 64] >> bit % 64 & 1;
}
