/* Shares the budget of a direct algorithm among the stages of its search. */
#include "algorithms/direct/annealing.h"
#include "algorithms/direct/neighbourhoods/makers.h"

#include <math.h>

static double default_moves(int events) {
    return fmin(fmax(5e4 * events, 2e7), 5e8);
}

double direct_evaluations(const double *values, int events) {
    return values[0] > 0 ? values[0] : default_moves(events);
}

static void begin_share(Landscape *landscape, int64_t moves, double share_of_rest) {
    Budget budget = {.moves = moves};
    budget.begin = budget_spent(&budget, landscape->search->referee);
    budget.end = share_of_rest < 1 ? budget.begin + share_of_rest * (1 - budget.begin) : 1;
    landscape_begin_stage(landscape, budget);
}

void direct_search(Search *search, DirectMethod method) {
    int64_t moves = (int64_t)direct_evaluations(&method.moves, search->problem->events);
    if (method.moves <= 0 && search->referee->has_time_limit)
        moves = INT64_MAX;
    Stages stages = landscape_maker_for(search->problem)->open(search, &method, moves);
    if (!stages.first)
        return;
    begin_share(stages.first, moves, 1 - stages.last_share);
    method.improve(stages.first);
    landscape_offer_best(stages.first);
    Landscape *last = stages.last_share > 0 ? stages.open_last(&stages) : NULL;
    if (!last)
        return;
    begin_share(last, moves, 1);
    annealing_cool(last, (Temperatures){stages.first_temperature, stages.last_temperature});
    landscape_offer_best(last);
}
