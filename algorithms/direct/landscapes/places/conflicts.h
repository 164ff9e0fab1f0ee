/* Who stands in whose way, for a search that moves events: one look-up tells whether an event may take a
   slot, and which event blocks it. A slot is day * periods + period. */
#pragma once

#include "algorithms/algorithm.h"
#include "model/weekly/incremental/change.h"

enum { VACANT = -1, SHUT = -2 };

/* A cell sums the tags of the events that clash with an event there, plus CLOSED if it is unavailable. */
#define TAG_BASE (UINT32_C(1) << 18)
#define CLOSED (UINT32_C(1) << 31)
_Static_assert(MOST_EVENTS <= TAG_BASE && 2 * (uint64_t)TAG_BASE * MOST_ATTENDEES < CLOSED,
               "tags must add up within a cell");

enum { SIGNATURE_BITS = 256 };

/* Rows of cells, by their number modulo SIGNATURE_BITS: exact for few rows, and a filter for many. */
typedef struct {
    uint64_t words[SIGNATURE_BITS / 64];
} Signature;

typedef struct {
    const uint32_t *cells;  /* for each slot; shared by events that are alike */
    const uint16_t *starts; /* the slots that unavailability and fixed events leave it */
    IntList conflicting;    /* where the rows of the events that it clashes with begin, its own too */
    int start_count, row;
    int slot, room, duration;
    int first_period; /* with the periods of all events numbered in turn */
    int first_roomy;  /* the first of its rooms that has the seats */
    bool movable, takes_any_room;
} EventState;

/* Invariants: `occupants` has each placed event in its room for each slot that it lasts, and a cell holds the
   tags of exactly those occupants of its slot that clash with its row. */
typedef struct {
    const Engine *engine;
    EventState *states; /* one for each event */
    uint32_t *cells;
    Signature *conflicting_rows; /* for each row */
    uint8_t *occupant_rows;      /* like `occupants`: the row's bit in a signature */
    int row_count;
    int *occupants;     /* for each slot and room: an event, VACANT or SHUT */
    Place *slot_places; /* the day and period of each slot */
    IntList movable;
    int rooms;
    /* Only in the relaxed landscape, whose cells count clashes, and where `occupants` has the first of a
     * list: */
    int *next_occupants; /* for each period of each event, from its `first_period` on */
    int *surplus;        /* for each slot: the occupants beyond the first of their room */
} ConflictTable;

/* With the fixed events of `base`. It is left unfinished if the search must stop. */
ConflictTable conflict_table_new(Pool *pool, const Schedule *base, Referee *referee);
void conflict_table_put(ConflictTable *table, int event, Place place);
void conflict_table_lift(ConflictTable *table, int event);
/* After puts and lifts. */
void conflict_table_list_movable(ConflictTable *table);
void conflict_table_apply(ConflictTable *table, const Change *change);
/* Asserts the invariants, for the timetable that the table should hold. */
void conflict_table_check(const ConflictTable *table, const Place *places);

/* True if they share a lecturer or a group. */
bool events_clash(const ConflictTable *table, int event, int other);
/* Lists the events in a slot that clash with this one. Returns their number, or -1 if it is above `most`. */
int list_blockers(const ConflictTable *table, int event, int slot, int *blockers, int most);

static inline uint32_t tag_of(int event) {
    return TAG_BASE + (uint32_t)event;
}

static inline int occupant_at(const ConflictTable *table, int slot, int room) {
    return table->occupants[slot * table->rooms + room];
}

static inline int *link_after(const ConflictTable *table, int event, int slot) {
    return &table->next_occupants[table->states[event].first_period + slot - table->states[event].slot];
}

/* The next event in this one's room in this slot, or VACANT. */
static inline int next_occupant(const ConflictTable *table, int event, int slot) {
    if (!table->next_occupants)
        return VACANT;
    return *link_after(table, event, slot);
}
