/* The one steady-state loop of the direct GA and MA. */
#pragma once

#include "algorithms/direct.h"

/* The options that both have. */
enum { MOVES, POPULATION, CROSSOVER, CROSSOVER_RATE, MUTATIONS, SPACING, VECTORS, EVOLUTION_OPTION_COUNT };

#define EVOLUTION_OPTIONS                                                                                    \
    [MOVES] = MOVES_OPTION,                                                                                  \
    [POPULATION] = WHOLE_OPTION("population", "auto", 2, 1000, "the number of timetables",                   \
                                TUNED_DEFAULT(2, 200), .former_default = "8"),                               \
    [CROSSOVER] = CHOICE_OPTION("crossover", "auto", "none days slots curricula sets",                       \
                                "what a child takes from its father", .takes_auto = true, .tuned = true,     \
                                .former_default = "curricula"),                                              \
    [CROSSOVER_RATE] = REAL_OPTION(                                                                          \
        "crossover_rate", "auto", 0, 1, "the share of children that are made by crossover",                  \
        TUNED_DEFAULT(0, 1), .only_if = "crossover=days|slots|curricula|sets", .former_default = "0.5"),     \
    [MUTATIONS] =                                                                                            \
        WHOLE_OPTION("mutations", "auto", 1, 10000, "the random moves made in each of the other children",   \
                     TUNED_DEFAULT(1, 50), .former_default = "1"),                                           \
    [SPACING] = REAL_OPTION(                                                                                 \
        "spacing", "auto", 0, 1,                                                                             \
        "at first, a child competes with any member that differs in less than this share of the events",     \
        TUNED_DEFAULT(0, 1), .former_default = "0.1"),                                                       \
    [VECTORS] = VECTORS_OPTION

typedef struct {
    void (*apply)(Landscape *landscape, const void *context);
    const void *context;
} LocalSearch;

/* `local_search` is NULL for the GA. */
void evolve_timetables(Landscape *landscape, const LocalSearch *local_search);
