/* The landscape of whole timetables, for any instance: a position is a slot and a room. */
#ifndef ALGORITHMS_DIRECT_NEIGHBOURHOODS_PLACE_LANDSCAPE_H
#define ALGORITHMS_DIRECT_NEIGHBOURHOODS_PLACE_LANDSCAPE_H

#include "algorithms/builder.h"
#include "algorithms/direct/neighbourhoods/landscape.h"

/* The shares of the draws that are Kempe chains, and that move courses between rooms. */
typedef struct {
    double kempe, courses;
    bool keeps_slots;
} MoveMix;

/* Starts from a legal timetable. The builder needs repair. NULL if the search must stop. */
Landscape *place_landscape_new(Search *search, Builder *builder, const Place *start, MoveMix mix);

#endif
