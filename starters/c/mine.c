/* Record-to-record travel (Dueck, 1993): a move is accepted if the result is close to the best cost so far.
   Change `allowance` to try another rule. The reference is writing-algorithms.md in ttbench's manual. */
#include "algorithms/moves.h"

enum { MOVES, DEVIATION };

static const Option OPTIONS[] = {
    [MOVES] = MOVES_OPTION,
    [DEVIATION] =
        REAL_OPTION("deviation", "0.01", 0, 10,
                    "how far above the best cost the search may go, as a share of it", TUNED(0.001, 1)),
};

/* The most that the next move may add to the current cost. */
static Cost allowance(void *context, Cost current) {
    const Landscape *landscape = context;
    const double deviation = landscape->search->values[DEVIATION];
    return (Cost)((1 + deviation) * (double)landscape->best.score.cost) - current;
}

static void improve(Landscape *landscape) {
    const Acceptance rule = {.allowance = allowance, .context = landscape};
    while (landscape_goes_on(landscape))
        landscape_walk(landscape, KEMPE_CHAINS, &rule, 10000);
}

static void run(Search *search) {
    direct_search(search, (DirectMethod){.improve = improve, .moves = search->values[MOVES]});
}

const Algorithm MINE_ALGORITHM = {.name = "mine",
                                  .summary = "record-to-record travel",
                                  .options = OPTIONS,
                                  .option_count = COUNT(OPTIONS),
                                  .run = run,
                                  .any_problem = true};
