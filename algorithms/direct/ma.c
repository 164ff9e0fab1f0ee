/* A memetic algorithm over timetables: the GA, with a local search from each child. That is a descent, or a
   short annealing that is cooler the later it comes. */
#include "algorithms/direct/annealing.h"
#include "algorithms/direct/evolution.h"

enum { CHILDREN = EVOLUTION_OPTION_COUNT, START_HEAT, END_HEAT, LOCAL_SEARCH };
enum { BY_DESCENT, BY_ANNEALING };

static const Option OPTIONS[] = {
    EVOLUTION_OPTIONS,
    [CHILDREN] = WHOLE_OPTION("children", "auto", 1, 1e9,
                              "the number of local searches among which the budget is shared",
                              TUNED_DEFAULT(5, 10000), .former_default = "400"),
    [START_HEAT] = START_HEAT_OPTION_IF("local_search=annealing"),
    [END_HEAT] = END_HEAT_OPTION_IF("local_search=annealing"),
    [LOCAL_SEARCH] = CHOICE_OPTION("local_search", "auto", "descent annealing", "what improves each child",
                                   .takes_auto = true, .tuned = true),
};

/* `temperatures` is NULL for a descent. */
static void improve_child(Landscape *landscape, const void *temperatures) {
    const double end = landscape->progress + 1 / landscape->search->values[CHILDREN];
    while (landscape_goes_on(landscape) && landscape->progress < end) {
        double temperature = 0;
        if (temperatures)
            temperature = annealing_temperature(landscape, *(const Temperatures *)temperatures);
        landscape_anneal(landscape, temperature, landscape->moves_per_poll);
    }
}

static void improve(Landscape *landscape) {
    const double *values = landscape->search->values;
    if (values[LOCAL_SEARCH] == BY_DESCENT) {
        evolve_timetables(landscape, &(LocalSearch){improve_child, NULL});
        return;
    }
    const Temperatures temperatures =
        annealing_find_temperatures(landscape, values[START_HEAT], values[END_HEAT]);
    evolve_timetables(landscape, &(LocalSearch){improve_child, &temperatures});
}

static void run(Search *search) {
    direct_search(search, (DirectMethod){.improve = improve,
                                         .moves = search->values[MOVES],
                                         .portable = search->values[VECTORS] == 0});
}

const Algorithm DIRECT_MA_ALGORITHM = {.name = "direct-ma",
                                       .summary = "memetic algorithm over timetables",
                                       .options = OPTIONS,
                                       .option_count = COUNT(OPTIONS),
                                       .run = run,
                                       .evaluations = direct_evaluations,
                                       .any_problem = true};
