/* The best move of a random sample, which is priced without being made. */
#pragma once

#include "algorithms/moves.h"

/* With space for any move. */
Neighbour sample_space(const Landscape *landscape);
/* Draws so many moves, and makes the cheapest of those that cost at least `least_price`. With one draw, or if
   the sample has no such move, it makes a random move instead. */
void sample_make_best(Landscape *landscape, int64_t draws, Cost least_price, Neighbour *space);
