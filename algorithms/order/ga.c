/* The GA of Kralev and Kraleva's Table 1: orders of events, each built by first fit. */
#include "algorithms/order/evolution.h"

static const Option OPTIONS[] = {EVOLUTION_OPTIONS};

static void run(Search *search) {
    evolve_orders(search, FIRST_FIT);
}

const Algorithm GA_ALGORITHM = {.name = "ga",
                                .summary = "genetic algorithm over orders, built by first fit",
                                .options = OPTIONS,
                                .option_count = COUNT(OPTIONS),
                                .run = run,
                                .evaluations = evolution_evaluations};
