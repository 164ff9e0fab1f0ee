/* The MA of Kralev and Kraleva's Table 1: orders of events, each built by best fit. */
#include "algorithms/order/evolution.h"

enum { EVALUATOR = EVOLUTION_OPTION_COUNT };

static const Option OPTIONS[] = {EVOLUTION_OPTIONS, [EVALUATOR] = EVALUATOR_OPTION};

static void run(Search *search) {
    evolve_orders(search, (FitMethod)search->values[EVALUATOR],
                  (FitMethod)search->values[EVALUATOR] == BEST_FIT_LITERAL);
}

const Algorithm MA_ALGORITHM = {.name = "ma",
                                .summary = "memetic algorithm over orders, built by best fit",
                                .options = OPTIONS,
                                .option_count = COUNT(OPTIONS),
                                .run = run,
                                .evaluations = evolution_evaluations};
