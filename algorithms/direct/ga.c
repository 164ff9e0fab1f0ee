/* A genetic algorithm over timetables: selection, crossover and mutation, and no local search. */
#include "algorithms/direct/broods.h"

enum { BROOD = EVOLUTION_OPTION_COUNT };

static const Option OPTIONS[] = {
    EVOLUTION_OPTIONS,
    [BROOD] = WHOLE_OPTION("brood", "auto", 1, 1e6, "a mutant's last move is the best of so many draws",
                           TUNED_DEFAULT(1, 3000), .former_default = "1"),
};

static void improve(Landscape *landscape) {
    evolve_in_broods(landscape, NULL, (int)landscape->search->values[BROOD]);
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
