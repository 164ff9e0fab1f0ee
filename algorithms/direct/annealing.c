#include "algorithms/direct/annealing.h"

#include "algorithms/facts.h"

#include <math.h>

enum { STEPS = 48, HOT_STEPS = 4 };

static const double PILOT_SHARE = 0.05, QUENCH_SHARE = 0.03;
static const double HOT = 8 /* typical worsenings */, COLD = 0.1 /* units of cost */;

/* The two temperatures are read where these shares of the fall in cost from hot to cold are still to come. */
static const double FIRST_SHARE = 0.6, LAST_SHARE = 0.01;

static double between(Temperatures temperatures, double share) {
    return temperatures.first * pow(temperatures.last / temperatures.first, share);
}

double annealing_temperature(const Landscape *landscape, Temperatures temperatures) {
    return between(temperatures, landscape->progress) * fmin(1, (1 - landscape->progress) / QUENCH_SHARE);
}

static void anneal_at(Landscape *landscape, double temperature) {
    if (landscape->gives_curves)
        search_note(landscape->search, "temperature", temperature / 100);
    landscape_anneal(landscape, temperature, landscape->moves_per_poll);
}

void annealing_cool(Landscape *landscape, Temperatures temperatures) {
    while (landscape_goes_on(landscape))
        anneal_at(landscape, annealing_temperature(landscape, temperatures));
}

/* The coldest step whose cost is above this share of the fall. */
static int step_above(const double *costs, double share) {
    double hot = 0;
    for (int step = 0; step < HOT_STEPS; step++)
        hot += costs[step] / HOT_STEPS;
    int step = STEPS - 1;
    while (step > 0 && costs[step] <= costs[STEPS - 1] + share * (hot - costs[STEPS - 1]))
        step--;
    return step;
}

Temperatures annealing_find_temperatures(Landscape *landscape, double start_heat, double end_heat) {
    const Temperatures whole = {HOT * landscape_typical_worsening(landscape), COLD * (double)landscape->unit};
    /* Clashes would set long before the rest does, and hide it. */
    const Cost clash_weight = landscape->clash_weight;
    landscape_weigh_clashes(landscape, INT64_MAX);
    double costs[STEPS];
    for (int step = 0; step < STEPS; step++) {
        double sum = 0, count = 0;
        do {
            anneal_at(landscape, between(whole, step / (STEPS - 1.0)));
            sum += (double)landscape->current.score.cost;
            count++;
        } while (landscape_goes_on(landscape) && landscape->progress < PILOT_SHARE * (step + 1) / STEPS);
        costs[step] = sum / count;
    }
    landscape_weigh_clashes(landscape, clash_weight);
    const double measured_first = between(whole, step_above(costs, FIRST_SHARE) / (STEPS - 1.0));
    const double measured_last = between(whole, (step_above(costs, LAST_SHARE) + 1) / (STEPS - 1.0));
    const double first = measured_first * start_heat / MEASURED_START_HEAT;
    const double last = measured_last * end_heat / MEASURED_END_HEAT;
    return (Temperatures){fmax(first, last), last};
}
