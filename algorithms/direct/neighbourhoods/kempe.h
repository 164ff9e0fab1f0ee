/* The moves of a SlotState. Two slots fall apart into Kempe chains, of which a move and a swap are the
   shortest. No two chains share a diary, so all are priced in one pass, and two cost the sum of their prices.
 */
#ifndef ALGORITHMS_DIRECT_NEIGHBOURHOODS_KEMPE_H
#define ALGORITHMS_DIRECT_NEIGHBOURHOODS_KEMPE_H

#include "algorithms/direct/neighbourhoods/slot_state.h"

/* Each event of the two slots counts as one move. */
void kempe_walk(Landscape *landscape, Neighbourhood neighbourhood, double temperature, int moves);
bool kempe_shake(Landscape *landscape);

#endif
