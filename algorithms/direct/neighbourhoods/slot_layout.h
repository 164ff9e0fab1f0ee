/* Lays an instance out as a SlotState, if it suits one. */
#ifndef ALGORITHMS_DIRECT_NEIGHBOURHOODS_SLOT_LAYOUT_H
#define ALGORITHMS_DIRECT_NEIGHBOURHOODS_SLOT_LAYOUT_H

#include "algorithms/direct/neighbourhoods/slot_state.h"

/* With only the fixed events placed. NULL if the instance has long events or daily limits, or is too large
 * for the tables. */
SlotState *slot_state_new(Search *search, const Schedule *base, const LandscapeKind *kind);

#endif
