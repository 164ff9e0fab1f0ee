/* What the two landscapes of whole timetables share: a position is a slot and a room. */
#pragma once

#include "algorithms/direct/landscapes/places/conflicts.h"
#include "algorithms/direct/landscapes/weekly_common.h"
#include "algorithms/moves.h"

/* The shares of the draws that are Kempe chains, and that move courses between rooms. */
typedef struct {
    double kempe, courses;
    bool keeps_slots;
} MoveMix;

typedef struct {
    Landscape landscape; /* first, so that its pointer is also ours */
    ConflictTable table;
    Evaluator *evaluator;           /* for blame; like the next, NULL until it is needed */
    struct ChainSpace *chain_space; /* for whole_find_chain */
} WholeState;

/* The table must be filled in. */
void whole_init(WholeState *whole, const LandscapeKind *kind, Search *search);
/* These are for the LandscapeKind. */
Score whole_timetable(Landscape *landscape, const Solution *solution, void *timetable);
int whole_position_count(const Landscape *landscape, int event);
Place whole_place(const Landscape *landscape, int event, int position);
int whole_position_at(const Landscape *landscape, int event, Place place);
bool whole_conflict(const Landscape *landscape, int one, int other);
/* For at most LARGEST_CHANGE events that are placed and stay so. */
void whole_list_change(const WholeState *whole, const Assignment *assignments, int count, Change *change);
/* The Kempe chain that takes a placed event to another position, with rooms for all its events. Returns their
   number, or 0. If all events last one period it adds no clash, but it may break a daily limit or a
   precedence. */
int whole_find_chain(WholeState *whole, int event, int position, Assignment *assignments);

static inline int position_of(const Engine *engine, Place place) {
    if (!is_placed(place))
        return NO_POSITION;
    return slot_of(engine->instance, place) * engine->room_count + place.room;
}

static inline Place place_at(const WholeState *whole, int position) {
    if (position == NO_POSITION)
        return UNPLACED;
    Place place = whole->table.slot_places[position / whole->table.rooms];
    place.room = position % whole->table.rooms;
    return place;
}
