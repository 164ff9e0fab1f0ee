/* Simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983) over timetables without clashes. */
#include "algorithms/direct.h"
#include "algorithms/direct/annealing.h"

#include <math.h>

enum { MOVES, START_HEAT, END_HEAT, KEMPE, COURSE_MOVES, VECTORS };

static const double USUAL_START_HEAT = 0.6, USUAL_END_HEAT = 0.13;

static const Option OPTIONS[] = {
    [MOVES] = MOVES_OPTION,
    [START_HEAT] =
        REAL_OPTION("start_heat", "0.6", 0.001, 100,
                    "scales the first temperature; the default takes the one measured", TUNED(0.05, 3)),
    [END_HEAT] =
        REAL_OPTION("end_heat", "0.13", 0.001, 100, "the same for the last temperature", TUNED(0.02, 0.5)),
    [KEMPE] = REAL_OPTION("kempe", "0.2", 0, 0.8,
                          "of the draws that include rooms, the share that are Kempe chains", TUNED(0, 0.8)),
    [COURSE_MOVES] = REAL_OPTION("course_moves", "0.02", 0, 0.2,
                                 "of those draws, the share that move courses between rooms", TUNED(0, 0.2)),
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
