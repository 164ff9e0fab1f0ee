/* The one loop of Kralev and Kraleva's GA and MA (their Table 1), over orders of events. */
#ifndef ALGORITHMS_ORDER_EVOLUTION_H
#define ALGORITHMS_ORDER_EVOLUTION_H

#include "algorithms/builder.h"

/* The options that both have; each adds one of its own. */
enum { POPULATION, PARENTS, MUTANTS, ITERATIONS, REPAIR, EVOLUTION_OPTION_COUNT };

#define EVOLUTION_OPTIONS                                                                                    \
    [POPULATION] = {.name = "population",                                                                    \
                    .type = OPTION_WHOLE,                                                                    \
                    .fallback = "32",                                                                        \
                    .help = "individuals that survive an iteration",                                         \
                    .least = 2,                                                                              \
                    .most = 10000,                                                                           \
                    .tuned = true,                                                                           \
                    .tuned_least = 4,                                                                        \
                    .tuned_most = 128},                                                                      \
    [PARENTS] = {.name = "parents",                                                                          \
                 .type = OPTION_WHOLE,                                                                       \
                 .fallback = "16",                                                                           \
                 .help = "the best individuals, paired for one child a pair",                                \
                 .least = 2,                                                                                 \
                 .most = 10000,                                                                              \
                 .at_most = "population",                                                                    \
                 .tuned = true,                                                                              \
                 .tuned_least = 2,                                                                           \
                 .tuned_most = 128},                                                                         \
    [MUTANTS] = {.name = "mutants",                                                                          \
                 .type = OPTION_WHOLE,                                                                       \
                 .fallback = "3",                                                                            \
                 .help = "copies of children with two events swapped",                                       \
                 .most = 10000,                                                                              \
                 .tuned = true,                                                                              \
                 .tuned_most = 32},                                                                          \
    [ITERATIONS] = {.name = "iterations",                                                                    \
                    .type = OPTION_WHOLE,                                                                    \
                    .fallback = "50",                                                                        \
                    .help = "iterations, when there is no time limit",                                       \
                    .most = 1e9},                                                                            \
    [REPAIR] = REPAIR_OPTION

void evolve_orders(Search *search, FitMethod method);
double evolution_evaluations(const double *values, int events);

#endif
