/* The one loop of Kralev and Kraleva's GA and MA (their Table 1), over orders of events. */
#pragma once

#include "algorithms/builder.h"

/* The options that both have; each adds one of its own. */
enum { POPULATION, PARENTS, MUTANTS, ITERATIONS, REPAIR, EVOLUTION_OPTION_COUNT };

#define EVOLUTION_OPTIONS                                                                                    \
    [POPULATION] =                                                                                           \
        WHOLE_OPTION("population", "32", 2, 10000, "individuals that survive an iteration", TUNED(4, 128)),  \
    [PARENTS] = WHOLE_OPTION("parents", "16", 2, 10000, "the best individuals, paired for one child a pair", \
                             TUNED(2, 128), .at_most = "population"),                                        \
    [MUTANTS] =                                                                                              \
        WHOLE_OPTION("mutants", "3", 0, 10000, "copies of children with two events swapped", TUNED(0, 32)),  \
    [ITERATIONS] = WHOLE_OPTION("iterations", "50", 0, 1e9, "iterations, when there is no time limit",       \
                                .only_without_limit = true),                                                 \
    [REPAIR] = REPAIR_OPTION

void evolve_orders(Search *search, FitMethod method, bool is_literal);
double evolution_evaluations(const double *values, int events);
