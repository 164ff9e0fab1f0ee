/* Simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983) over timetables without clashes. */
#include "algorithms/direct.h"
#include "algorithms/direct/annealing.h"

#include <math.h>

enum { MOVES, START_HEAT, END_HEAT, KEMPE, COURSE_MOVES, VECTORS };

static const double USUAL_START_HEAT = 0.6, USUAL_END_HEAT = 0.13;

static const Option OPTIONS[] = {
    [MOVES] = MOVES_OPTION,
    [START_HEAT] = {.name = "start_heat",
                    .type = OPTION_REAL,
                    .fallback = "0.6",
                    .help = "scales the first temperature; the default takes the one measured",
                    .least = 0.001,
                    .most = 100,
                    .tuned = true,
                    .tuned_least = 0.05,
                    .tuned_most = 3},
    [END_HEAT] = {.name = "end_heat",
                  .type = OPTION_REAL,
                  .fallback = "0.13",
                  .help = "the same for the last temperature",
                  .least = 0.001,
                  .most = 100,
                  .tuned = true,
                  .tuned_least = 0.02,
                  .tuned_most = 0.5},
    [KEMPE] = {.name = "kempe",
               .type = OPTION_REAL,
               .fallback = "0.2",
               .help = "of the draws that include rooms, the share that are Kempe chains",
               .least = 0,
               .most = 0.8,
               .tuned = true,
               .tuned_least = 0,
               .tuned_most = 0.8},
    [COURSE_MOVES] = {.name = "course_moves",
                      .type = OPTION_REAL,
                      .fallback = "0.02",
                      .help = "of those draws, the share that move courses between rooms",
                      .least = 0,
                      .most = 0.2,
                      .tuned = true,
                      .tuned_least = 0,
                      .tuned_most = 0.2},
    [VECTORS] = VECTORS_OPTION,
};

static void improve(Landscape *landscape) {
    const double *values = landscape->search->values;
    Temperatures temperatures = annealing_find_temperatures(landscape);
    temperatures.last *= values[END_HEAT] / USUAL_END_HEAT;
    temperatures.first = fmax(temperatures.last, temperatures.first * values[START_HEAT] / USUAL_START_HEAT);
    annealing_cool(landscape, temperatures);
}

static void run(Search *search) {
    direct_search(search, (DirectMethod){.improve = improve,
                                         .moves = search->values[MOVES],
                                         .portable = search->values[VECTORS] == 0,
                                         .has_mix = true,
                                         .kempe_share = search->values[KEMPE],
                                         .course_share = search->values[COURSE_MOVES]});
}

const Algorithm SA_ALGORITHM = {.name = "sa",
                                .summary = "simulated annealing over timetables",
                                .options = OPTIONS,
                                .option_count = COUNT(OPTIONS),
                                .run = run,
                                .evaluations = direct_evaluations};
