/* The one steady-state loop of the direct GA and MA. */
#ifndef ALGORITHMS_DIRECT_EVOLUTION_H
#define ALGORITHMS_DIRECT_EVOLUTION_H

#include "algorithms/direct.h"

/* The options that both have. */
enum { MOVES, POPULATION, CROSSOVER, CROSSOVER_RATE, MUTATIONS, SPACING, VECTORS, EVOLUTION_OPTION_COUNT };

#define EVOLUTION_OPTIONS                                                                                    \
    [MOVES] = MOVES_OPTION,                                                                                  \
    [POPULATION] = {.name = "population",                                                                    \
                    .type = OPTION_WHOLE,                                                                    \
                    .fallback = "8",                                                                         \
                    .help = "the number of timetables",                                                      \
                    .least = 2,                                                                              \
                    .most = 1000,                                                                            \
                    .tuned = true,                                                                           \
                    .tuned_least = 2,                                                                        \
                    .tuned_most = 64},                                                                       \
    [CROSSOVER] = {.name = "crossover",                                                                      \
                   .type = OPTION_CHOICE,                                                                    \
                   .fallback = "curricula",                                                                  \
                   .help = "what a child takes from its father",                                             \
                   .choices = "none days slots curricula",                                                   \
                   .tuned = true},                                                                           \
    [CROSSOVER_RATE] = {.name = "crossover_rate",                                                            \
                        .type = OPTION_REAL,                                                                 \
                        .fallback = "0.5",                                                                   \
                        .help = "the share of children that have a father",                                  \
                        .most = 1,                                                                           \
                        .tuned = true,                                                                       \
                        .tuned_most = 1},                                                                    \
    [MUTATIONS] = {.name = "mutations",                                                                      \
                   .type = OPTION_WHOLE,                                                                     \
                   .fallback = "1",                                                                          \
                   .help = "random moves made in each child without a father",                               \
                   .least = 1,                                                                               \
                   .most = 10000,                                                                            \
                   .tuned = true,                                                                            \
                   .tuned_least = 1,                                                                         \
                   .tuned_most = 10},                                                                        \
    [SPACING] =                                                                                              \
        {.name = "spacing",                                                                                  \
         .type = OPTION_REAL,                                                                                \
         .fallback = "0.1",                                                                                  \
         .help =                                                                                             \
             "at first, timetables that differ in less than this share of the events compete for one place", \
         .most = 1,                                                                                          \
         .tuned = true,                                                                                      \
         .tuned_most = 0.5},                                                                                 \
    [VECTORS] = VECTORS_OPTION

typedef struct {
    void (*apply)(Landscape *landscape, const void *context);
    const void *context;
} LocalSearch;

/* `local_search` is NULL for the GA. */
void evolve_timetables(Landscape *landscape, const LocalSearch *local_search);

#endif
