/* The schedule of `sa` as a user's rule of acceptance, so that both walks make as many of their moves. */
#include "algorithms/direct/annealing.h"
#include "algorithms/moves.h"

typedef struct {
    Landscape *landscape;
    float temperature;
} Metropolis;

static Cost allowance(void *context, Cost current) {
    const Metropolis *metropolis = context;
    (void)current;
    return (Cost)landscape_allowance(metropolis->landscape, metropolis->temperature);
}

static void improve(Landscape *landscape) {
    const Temperatures temperatures =
        annealing_find_temperatures(landscape, MEASURED_START_HEAT, MEASURED_END_HEAT);
    Metropolis metropolis = {.landscape = landscape};
    const Acceptance rule = {.allowance = allowance, .context = &metropolis};
    while (landscape_goes_on(landscape)) {
        metropolis.temperature = (float)annealing_temperature(landscape, temperatures);
        landscape_walk(landscape, KEMPE_CHAINS, &rule, landscape->moves_per_poll);
    }
}

static void run(Search *search) {
    direct_search(search, (DirectMethod){.improve = improve, .moves = search->values[0]});
}

static const Option OPTIONS[] = {MOVES_OPTION};

const Algorithm METROPOLIS_ALGORITHM = {.name = "metropolis",
                                        .summary = "annealing",
                                        .options = OPTIONS,
                                        .option_count = COUNT(OPTIONS),
                                        .run = run,
                                        .any_problem = true};
