/* The method of algorithms/examples/ils.py, in C. */
#include "algorithms/moves.h"

enum { KICK = 3 };

static void improve(Landscape *landscape) {
    Solution incumbent = solution_new(landscape);
    while (landscape_goes_on(landscape)) {
        landscape_shake(landscape, KICK);
        landscape_descend(landscape, KEMPE_CHAINS, landscape->size);
        if (score_compare(landscape->current.score, incumbent.score) <= 0)
            landscape_save(landscape, &incumbent);
        else
            landscape_load(landscape, &incumbent);
    }
}

static void run(Search *search) {
    direct_search(search, (DirectMethod){.improve = improve, .moves = search->values[0]});
}

static const Option OPTIONS[] = {MOVES_OPTION};

const Algorithm ILS_ALGORITHM = {.name = "ils",
                                 .summary = "iterated local search",
                                 .options = OPTIONS,
                                 .option_count = COUNT(OPTIONS),
                                 .run = run,
                                 .any_problem = true};
