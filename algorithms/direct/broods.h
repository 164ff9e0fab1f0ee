/* Brood selection (Tackett and Carmi, 1994). Loading a mother is far dearer than pricing a move, so she has
   many mutants at once. They differ in their last move, and only the best is born. */
#pragma once

#include "algorithms/direct/evolution.h"

/* With a brood of 1, this is evolve_timetables. */
void evolve_in_broods(Landscape *landscape, const LocalSearch *local_search, int brood);
