/* The first timetable and the finish, with no search between them: what every competitor must beat. */
#include "algorithms/direct.h"

enum { MOVES, VECTORS };

static const Option OPTIONS[] = {[MOVES] = MOVES_OPTION, [VECTORS] = VECTORS_OPTION};

static void run(Search *search) {
    direct_search(search, (DirectMethod){.improve = NULL,
                                         .moves = search->values[MOVES],
                                         .portable = search->values[VECTORS] == 0});
}

const Algorithm BASELINE_ALGORITHM = {.name = BASELINE_TYPE,
                                      .summary = "the first timetable and the finish, with no search",
                                      .options = OPTIONS,
                                      .option_count = COUNT(OPTIONS),
                                      .run = run,
                                      .evaluations = direct_evaluations,
                                      .any_problem = true};
