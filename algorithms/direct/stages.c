/* Shares the budget of a direct algorithm among the stages of its search. */
#include "algorithms/counters.h"
#include "algorithms/direct/annealing.h"
#include "algorithms/direct/finish.h"
#include "algorithms/direct/landscapes/blame.h"
#include "algorithms/direct/landscapes/makers.h"
#include "algorithms/direct/landscapes/walk.h"

#include <assert.h>
#include <math.h>
#include <string.h>

static const double FIRST_CHECKPOINT = 1.0 / 64;

static double default_moves(int events) {
    return fmin(fmax(5e4 * events, 2e7), 5e8);
}

double direct_evaluations(const double *values, int events) {
    if (values[0] > 0)
        return values[0];
    return default_moves(events);
}

/* A schedule changes its temperature between two polls, so a small budget needs short ones. */
static void fit_polls(Landscape *landscape, int64_t moves) {
    enum { LEAST_POLLS = 1000, SHORTEST_POLL = 8 };
    if (moves / LEAST_POLLS < landscape->moves_per_poll)
        landscape->moves_per_poll = max_int((int)(moves / LEAST_POLLS), SHORTEST_POLL);
}

static void begin_share(Landscape *landscape, int64_t moves, double share_of_rest) {
    fit_polls(landscape, moves);
    assert(share_of_rest > 0 && share_of_rest <= 1);
    Budget budget = {.moves = moves};
    budget.begin = budget_spent(&budget, landscape->search->referee);
    if (share_of_rest < 1)
        budget.end = budget.begin + share_of_rest * (1 - budget.begin);
    else
        budget.end = 1;
    landscape_begin_stage(landscape, budget);
}

static void begin_curves(Landscape *landscape) {
    landscape->gives_curves = landscape->search->referee->add_point != NULL;
}

static void end_stage(Landscape *landscape, const char *prefix_of_counters) {
    landscape_offer_best(landscape);
    landscape_count_moves(landscape, prefix_of_counters);
    if (landscape->gives_curves)
        landscape_add_points(landscape, 1);
}

static void descend_to_the_end(Landscape *landscape) {
    landscape_descend(landscape, KEMPE_CHAINS, INT64_MAX - 1);
}

static void run_last_stage(Stages *stages, double share_of_rest) {
    Search *search = stages->first->search;
    search_enter_phase(search, PHASE_FINISH);
    Landscape *last = stages->open_last(stages);
    if (!last)
        return;
    begin_share(last, stages->first->budget.moves, share_of_rest);
    if (share_of_rest == 1)
        begin_curves(last);
    if (search->finish == FINISH_ANNEALING)
        annealing_cool(last, (Temperatures){stages->first_temperature, stages->last_temperature});
    else
        descend_to_the_end(last);
    end_stage(last, "finish.");
}

/* A short last stage on a copy, so that a run has a finished timetable from its beginning. Each gets the same
   share of the budget, so the points of a curve differ only by what the search has done. */
static void finish_a_copy(void *context) {
    static const double SHARE_OF_BUDGET = 0.004;
    Stages *stages = context;
    const double left = 1 - budget_spent(&stages->first->budget, stages->first->search->referee);
    if (left > SHARE_OF_BUDGET)
        run_last_stage(stages, SHARE_OF_BUDGET / left);
    search_enter_phase(stages->first->search, PHASE_SEARCH);
}

/* Where the first landscape leaves nothing open, the finish works in that one. */
static void finish_without_search(Stages *stages, int64_t moves) {
    Landscape *first = stages->first;
    begin_share(first, moves, 1);
    if (stages->last_share > 0) {
        run_last_stage(stages, 1);
        return;
    }
    search_enter_phase(first->search, PHASE_FINISH);
    begin_curves(first);
    if (first->search->finish == FINISH_DESCENT)
        descend_to_the_end(first);
    else if (first->search->finish == FINISH_ANNEALING)
        annealing_cool(first, annealing_find_temperatures(first, MEASURED_START_HEAT, MEASURED_END_HEAT));
    end_stage(first, "finish.");
}

static void search_and_finish(Stages *stages, const DirectMethod *method, int64_t moves) {
    Landscape *first = stages->first;
    search_enter_phase(first->search, PHASE_SEARCH);
    begin_share(first, moves, 1 - stages->last_share);
    if (stages->last_share > 0) {
        first->at_checkpoint = finish_a_copy;
        first->checkpoint_context = stages;
        first->next_checkpoint = FIRST_CHECKPOINT;
        finish_a_copy(stages);
    }
    begin_curves(first);
    method->improve(first);
    first->kind->settle(first);
    end_stage(first, "");
    if (stages->last_share > 0)
        run_last_stage(stages, 1);
}

void direct_search(Search *search, DirectMethod method) {
    int64_t moves = (int64_t)direct_evaluations(&method.moves, search->problem->events);
    if (method.moves <= 0 && search->referee->has_time_limit)
        moves = INT64_MAX;
    if (moves == INT64_MAX)
        search->move_budget = 0;
    else
        search->move_budget = moves;
    method.rooms_keep_slots |= search->finish == FINISH_ROOMS;
    search_enter_phase(search, PHASE_FIRST_TIMETABLE);
    Stages stages = landscape_maker_for(search->problem)->open(search, &method, moves);
    if (!stages.first)
        return;
    search->searched = stages.first->kind->name;
    /* The moves that led to the first timetable are not the algorithm's. */
    memset(stages.first->tallies, 0, MOVE_KIND_COUNT * sizeof(Tally));
    if (method.improve)
        search_and_finish(&stages, &method, moves);
    else
        finish_without_search(&stages, moves);
}
