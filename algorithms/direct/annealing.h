/* The temperatures at which an instance sets, which differ tenfold between instances, and cooling between
 * them. */
#pragma once

#include "algorithms/direct/neighbourhoods/landscape.h"

typedef struct {
    double first, last;
} Temperatures;

/* Spends the first few percent of the stage on a quick cooling from a random walk to a descent, and reads
 * them off its costs. */
Temperatures annealing_find_temperatures(Landscape *landscape);
/* Geometric over the stage, and down to 0 at its very end. */
double annealing_temperature(const Landscape *landscape, Temperatures temperatures);
void annealing_cool(Landscape *landscape, Temperatures temperatures);
