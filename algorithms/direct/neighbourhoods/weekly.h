/* The two landscapes of a weekly problem, and what they share. */
#pragma once

#include "algorithms/builder.h"
#include "algorithms/direct/neighbourhoods/landscape.h"
#include "algorithms/direct/neighbourhoods/slots/indices.h"

enum { MOST_SLOT_PERIODS = 18 };

/* The shares of the draws that are Kempe chains, and that move courses between rooms. */
typedef struct {
    double kempe, courses;
    bool keeps_slots;
} MoveMix;

/* Whole timetables, for any instance: a position is a slot and a room. It starts from a legal timetable, and
   the builder needs repair. NULL if the search must stop. */
Landscape *place_landscape_new(Search *search, Builder *builder, const Place *start, MoveMix mix);
/* Takes another legal timetable, and forgets its best. */
void place_landscape_restart(Landscape *landscape, const Place *start);
/* Times alone: a position is a slot, and rooms are matched when a timetable is asked for. It starts with only
   the events of `base` placed. All longer events must be among them, and at most MOST_SLOT_PERIODS are used.
   NULL if the instance does not suit it. */
Landscape *slot_landscape_new(Search *search, const Schedule *base, bool portable);
Landscape *wide_slot_landscape_new(Search *search, const Schedule *base, bool portable);

/* The periods of a day in which anything can be held, and those in which that is so on some day. */
Periods weekly_open_periods(const Instance *instance, int day);
Periods weekly_used_periods(const Instance *instance);
void weekly_landscape_init(Landscape *landscape, const LandscapeKind *kind, Search *search,
                           const Engine *engine);
IntList weekly_relatives(Landscape *landscape, const Solution *solution, int event, Relation relation,
                         int *list);
/* True if one of the two must come before the other. */
bool weekly_are_ordered(const Landscape *landscape, int one, int other);
