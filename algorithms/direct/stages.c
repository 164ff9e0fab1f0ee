/* Shares the budget of a direct algorithm among the stages of its search. */
#include "algorithms/direct/annealing.h"
#include "algorithms/direct/neighbourhoods/makers.h"

#include <math.h>

static const double FIRST_CHECKPOINT = 1.0 / 64;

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

static void run_last_stage(Stages *stages, double share_of_rest) {
    Landscape *last = stages->open_last(stages);
    if (!last)
        return;
    begin_share(last, stages->first->budget.moves, share_of_rest);
    annealing_cool(last, (Temperatures){stages->first_temperature, stages->last_temperature});
    landscape_offer_best(last);
}

/* A short last stage on a copy, so that a run has a finished timetable long before its end. */
static void finish_a_copy(void *context) {
    static const double SHARE_OF_SPENT = 0.04;
    Stages *stages = context;
    const double spent = budget_spent(&stages->first->budget, stages->first->search->referee);
    if (spent < 1)
        run_last_stage(stages, SHARE_OF_SPENT * spent / (1 - spent));
}

void direct_search(Search *search, DirectMethod method) {
    int64_t moves = (int64_t)direct_evaluations(&method.moves, search->problem->events);
    if (method.moves <= 0 && search->referee->has_time_limit)
        moves = INT64_MAX;
    Stages stages = landscape_maker_for(search->problem)->open(search, &method, moves);
    if (!stages.first)
        return;
    begin_share(stages.first, moves, 1 - stages.last_share);
    if (stages.last_share > 0) {
        stages.first->at_checkpoint = finish_a_copy;
        stages.first->checkpoint_context = &stages;
        stages.first->next_checkpoint = FIRST_CHECKPOINT;
    }
    method.improve(stages.first);
    landscape_offer_best(stages.first);
    if (stages.last_share > 0)
        run_last_stage(&stages, 1);
}
