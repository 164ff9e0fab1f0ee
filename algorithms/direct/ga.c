/* A genetic algorithm over timetables: selection, crossover and mutation, and no local search. */
#include "algorithms/direct/evolution.h"

static const Option OPTIONS[] = {EVOLUTION_OPTIONS};

static void improve(Landscape *landscape) {
    evolve_timetables(landscape, NULL);
}

static void run(Search *search) {
    direct_search(search, (DirectMethod){.improve = improve,
                                         .moves = search->values[MOVES],
                                         .portable = search->values[VECTORS] == 0});
}

const Algorithm DIRECT_GA_ALGORITHM = {.name = "direct-ga",
                                       .summary = "genetic algorithm over timetables",
                                       .options = OPTIONS,
                                       .option_count = COUNT(OPTIONS),
                                       .run = run,
                                       .evaluations = direct_evaluations,
                                       .any_problem = true};
