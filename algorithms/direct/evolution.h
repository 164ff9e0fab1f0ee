/* The one steady-state loop of the direct GA and MA. */
#pragma once

#include "algorithms/direct.h"

/* The options that both have. */
enum { MOVES, POPULATION, CROSSOVER, CROSSOVER_RATE, MUTATIONS, SPACING, VECTORS, EVOLUTION_OPTION_COUNT };

#define EVOLUTION_OPTIONS                                                                                    \
    [MOVES] = MOVES_OPTION,                                                                                  \
    [POPULATION] = WHOLE_OPTION("population", "8", 2, 1000, "the number of timetables", TUNED(2, 64)),       \
    [CROSSOVER] = CHOICE_OPTION("crossover", "curricula", "none days slots curricula sets",                  \
                                "what a child takes from its father", .tuned = true),                        \
    [CROSSOVER_RATE] =                                                                                       \
        REAL_OPTION("crossover_rate", "0.5", 0, 1, "the share of children that have a father", TUNED(0, 1)), \
    [MUTATIONS] = WHOLE_OPTION("mutations", "1", 1, 10000,                                                   \
                               "random moves made in each child without a father", TUNED(1, 10)),            \
    [SPACING] = REAL_OPTION(                                                                                 \
        "spacing", "0.1", 0, 1,                                                                              \
        "at first, timetables that differ in less than this share of the events compete for one place",      \
        TUNED(0, 0.5)),                                                                                      \
    [VECTORS] = VECTORS_OPTION

typedef struct {
    void (*apply)(Landscape *landscape, const void *context);
    const void *context;
} LocalSearch;

/* `local_search` is NULL for the GA. */
void evolve_timetables(Landscape *landscape, const LocalSearch *local_search);
