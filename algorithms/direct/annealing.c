#include "algorithms/direct/annealing.h"

#include <math.h>

enum { STEPS = 48, HOT_STEPS = 4 };

static const double PILOT_SHARE = 0.05, QUENCH_SHARE = 0.03;
static const double HOT = 8 /* typical worsenings */, COLD = 0.1 /* units of cost */;

/* Of the fall in cost from hot to cold, the shares that are still to come at the first and the last
 * temperature. */
typedef struct {
    double first, last;
} Shares;

/* The dense conflicts of enrolments set early. Among whole timetables, most of the fall is only the rooms
 * finding their sizes. */
static Shares shares_for(const Landscape *landscape) {
    return landscape->search->instance->post_enrolment ? (Shares){0.75, 0.025}
           : landscape->moves_rooms                    ? (Shares){0.2, 0.003}
                                                       : (Shares){0.6, 0.01};
}

static double between(Temperatures temperatures, double share) {
    return temperatures.first * pow(temperatures.last / temperatures.first, share);
}

double annealing_temperature(const Landscape *landscape, Temperatures temperatures) {
    return between(temperatures, landscape->progress) * fmin(1, (1 - landscape->progress) / QUENCH_SHARE);
}

void annealing_cool(Landscape *landscape, Temperatures temperatures) {
    while (landscape_goes_on(landscape))
        landscape_anneal(landscape, annealing_temperature(landscape, temperatures),
                         landscape->moves_per_poll);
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

Temperatures annealing_find_temperatures(Landscape *landscape) {
    const Temperatures whole = {HOT * landscape_typical_worsening(landscape), COLD * (double)landscape->unit};
    double costs[STEPS];
    for (int step = 0; step < STEPS; step++) {
        double sum = 0, count = 0;
        do {
            landscape_anneal(landscape, between(whole, step / (STEPS - 1.0)), landscape->moves_per_poll);
            sum += (double)landscape->current.score.cost;
            count++;
        } while (landscape_goes_on(landscape) && landscape->progress < PILOT_SHARE * (step + 1) / STEPS);
        costs[step] = sum / count;
    }
    const Shares shares = shares_for(landscape);
    return (Temperatures){between(whole, step_above(costs, shares.first) / (STEPS - 1.0)),
                          between(whole, (step_above(costs, shares.last) + 1) / (STEPS - 1.0))};
}
