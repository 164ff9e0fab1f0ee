/* The landscape of times alone: a position is a slot, and rooms are matched when a timetable is asked for. */
#ifndef ALGORITHMS_DIRECT_NEIGHBOURHOODS_SLOT_LANDSCAPE_H
#define ALGORITHMS_DIRECT_NEIGHBOURHOODS_SLOT_LANDSCAPE_H

#include "algorithms/direct/neighbourhoods/landscape.h"
#include "model/incremental/schedule.h"

/* With only the fixed events of `base` placed. NULL if the instance does not suit it; see slot_layout.h. */
Landscape *slot_landscape_new(Search *search, const Schedule *base, bool portable);
/* False if a weighted term depends on which rooms the matching chooses. */
bool slot_landscape_is_exact(const Engine *engine);

#endif
