/* Placing the unplaced events of a SlotState by ejection. An event takes the slot whose displaced events
   weigh least, and grows heavier each time that it has to displace any. That completes most instances at
   once; the hardest go on to anneal the number of unplaced events. */
#ifndef ALGORITHMS_DIRECT_NEIGHBOURHOODS_SLOT_REPAIR_H
#define ALGORITHMS_DIRECT_NEIGHBOURHOODS_SLOT_REPAIR_H

#include "algorithms/direct/neighbourhoods/slot_state.h"

void slots_repair(Landscape *landscape, int64_t steps);
void slots_force(Landscape *landscape, int event, int slot);

#endif
