/* The GA of Kralev and Kraleva's Table 1: orders of events, each built by first fit. */
#include "algorithms/order/evolution.h"

enum { PREFER_SEATS = EVOLUTION_OPTION_COUNT, EVALUATOR };

static const Option OPTIONS[] = {
    EVOLUTION_OPTIONS,
    [PREFER_SEATS] = FLAG_OPTION("prefer_seats", "no",
                                 "take a room that is too small only if no other is free at any time",
                                 .tuned = true, .unlisted_at_default = true),
    [EVALUATOR] = CHOICE_OPTION("evaluator", "fast", "fast literal",
                                "literal scores the whole timetable after each event, as Fig. 2 does",
                                .same_results = true, .unlisted_at_default = true)};

static void run(Search *search) {
    FitMethod method = FIRST_FIT;
    if (search->values[PREFER_SEATS] > 0)
        method = FIRST_FIT_WITH_SEATS;
    evolve_orders(search, method, search->values[EVALUATOR] > 0);
}

const Algorithm GA_ALGORITHM = {.name = "ga",
                                .summary = "genetic algorithm over orders, built by first fit",
                                .options = OPTIONS,
                                .option_count = COUNT(OPTIONS),
                                .run = run,
                                .evaluations = evolution_evaluations};
