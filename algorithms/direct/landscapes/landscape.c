#include "algorithms/direct/landscapes/landscape.h"

#include "algorithms/direct/landscapes/blame.h"
#include "algorithms/direct/landscapes/tally.h"
#include "algorithms/direct/landscapes/walk.h"
#include "algorithms/moves.h"
#include "support/plain.h"

#include <assert.h>
#include <math.h>
#include <string.h>

enum { MOVES_PER_POLL = 2048, OFFER_SPACING = 8, REPAIR_STEPS = 100 };

void landscape_init(Landscape *landscape, const LandscapeKind *kind, Search *search) {
    Pool *pool = search->pool;
    const int events = search->problem->decisions;
    *landscape = (Landscape){.kind = kind,
                             .search = search,
                             .current.positions = NEW(pool, int, events),
                             .best = {NEW(pool, int, events), NO_SCORE},
                             .events = events,
                             .moves_per_poll = MOVES_PER_POLL,
                             .random = gsl_rng_get(search->random),
                             .stale.items = NEW(pool, int, events + 1),
                             .is_stale = NEW(pool, bool, events),
                             .places = pool_alloc(pool, 1, search->problem->timetable_size),
                             .offered = NO_SCORE,
                             .is_fixed = NEW(pool, bool, events),
                             .is_listed = NEW(pool, bool, events),
                             .shown = NEW(pool, Assignment, events),
                             .tallies = NEW(pool, Tally, MOVE_KIND_COUNT)};
    for (int e = 0; e < events; e++)
        landscape_note_position(landscape, e, NO_POSITION);
    for (int i = 0; i < COUNT(landscape->quantiles); i++)
        landscape->quantiles[i] = (float)-log(0.5 + (i + 0.5) / (2 * COUNT(landscape->quantiles)));
}

void landscape_keep_best(Landscape *landscape) {
    const bool is_past_budget =
        landscape->budget.moves > 0 && landscape->search->referee->evaluations > landscape->budget.moves;
    if (landscape->clashes > 0 || (is_past_budget && landscape->best.score.unplaced != INT32_MAX))
        return;
    landscape->best.score = landscape->current.score;
    while (landscape->stale.count > 0) {
        const int event = landscape->stale.items[--landscape->stale.count];
        landscape->best.positions[event] = landscape->current.positions[event];
        landscape->is_stale[event] = false;
    }
}

void landscape_check(const Landscape *landscape) {
    int stale = 0;
    for (int e = 0; e < landscape->events; e++) {
        assert(landscape->is_stale[e] || landscape->best.positions[e] == landscape->current.positions[e]);
        assert(!landscape->is_listed[e]);
        stale += landscape->is_stale[e];
    }
    assert(stale == landscape->stale.count);
    assert(landscape->clashes > 0 || landscape->search->referee->evaluations > landscape->budget.moves ||
           score_compare(landscape->best.score, landscape->current.score) <= 0);
    landscape->kind->check(landscape);
}

void landscape_offer_best(Landscape *landscape) {
    Referee *referee = landscape->search->referee;
    if (score_compare(landscape->best.score, landscape->offered) >= 0)
        return;
#ifdef CHECKED
    landscape_check(landscape);
#endif
    const Score score = landscape->kind->timetable(landscape, &landscape->best, landscape->places);
    referee->offer(referee, landscape->places, score);
    landscape->offered = landscape->best.score;
    /* Writing a timetable out takes a pass over it, so offers thin out as the run goes on. */
    landscape->next_offer = referee->evaluations + referee->evaluations / OFFER_SPACING + landscape->events;
}

/* With a number of moves, time only cuts the run short, so that the run repeats exactly. */
double budget_spent(const Budget *budget, Referee *referee) {
    const double time = referee->spent(referee);
    if (budget->moves == INT64_MAX || time >= 1)
        return time;
    return (double)referee->evaluations / (double)budget->moves;
}

void landscape_begin_stage(Landscape *landscape, Budget budget) {
    assert(budget.moves > 0);
    landscape->budget = budget;
    landscape->progress = 0;
}

bool landscape_has_budget(Landscape *landscape) {
    Referee *referee = landscape->search->referee;
    const Budget *budget = &landscape->budget;
    if (referee->evaluations >= landscape->next_offer)
        landscape_offer_best(landscape);
    const bool is_at_checkpoint =
        landscape->progress >= landscape->next_checkpoint && landscape->progress < 1;
    if (landscape->at_checkpoint && is_at_checkpoint) {
        landscape->next_checkpoint = 2 * landscape->progress;
        landscape->at_checkpoint(landscape->checkpoint_context);
    }
    const double spent = budget_spent(budget, referee);
    if (landscape->gives_curves && spent >= landscape->next_point)
        landscape_add_points(landscape, spent);
    if (spent < budget->end)
        landscape->progress = fmax(0, (spent - budget->begin) / (budget->end - budget->begin));
    else
        landscape->progress = 1;
    const bool may_improve = landscape->best.score.cost > 0 || landscape->best.score.unplaced > 0;
    return landscape->progress < 1 && may_improve;
}

bool landscape_goes_on(Landscape *landscape) {
    const Referee *referee = landscape->search->referee;
    if (landscape->is_walking)
        return landscape->progress < 1;
    if (referee->evaluations == landscape->moves_at_last_poll)
        landscape_take_moves(landscape, 1);
    const bool goes_on = landscape_has_budget(landscape);
    landscape->moves_at_last_poll = referee->evaluations;
    return goes_on;
}

/* Repair can get caught, so it starts afresh, with more steps each time. */
void landscape_complete(Landscape *landscape, int64_t moves) {
    /* A complete timetable ranks above any other, so finding one may take most of the time. */
    static const double SHARE_OF_TIME = 0.9;
    enum { MOVES_PER_STEP = 50, FIRST_STEPS = 20000, MOST_STEPS = 20000000 };
    landscape_begin_stage(landscape, (Budget){moves, 0, SHARE_OF_TIME});
    int64_t left = moves / MOVES_PER_STEP + 10 * (int64_t)landscape->events;
    int64_t steps = FIRST_STEPS;
    while (left > 0 && landscape->best.score.unplaced > 0) {
        landscape->kind->repair(landscape, min_int64(steps, left));
        landscape->kind->settle(landscape);
        landscape_offer_best(landscape);
        left -= steps;
        if (stage_is_out_of_time(landscape))
            break;
        if (steps < MOST_STEPS)
            steps *= 2;
    }
    landscape_offer_best(landscape);
}

int landscape_take_moves(Landscape *landscape, int64_t wanted) {
    Referee *referee = landscape->search->referee;
    const int64_t left = landscape->budget.moves - referee->evaluations;
    const int64_t allowed = min_int64(wanted, left);
    if (allowed <= 0)
        return 0;
    const int moves = (int)min_int64(allowed, landscape->moves_per_poll);
    referee->evaluations += moves;
    return moves;
}

void landscape_inherit(Landscape *landscape, const Solution *donor, IntList events, int rounds) {
    const int *positions = landscape->current.positions;
    const int unplaced = landscape->current.score.unplaced;
    for (const int *event = events.items; event < events.items + events.count; event++)
        if (positions[*event] != donor->positions[*event])
            landscape->kind->lift(landscape, *event);
    for (const int *event = events.items; event < events.items + events.count; event++)
        if (positions[*event] == NO_POSITION && donor->positions[*event] != NO_POSITION)
            landscape->kind->force(landscape, *event, donor->positions[*event]);
    for (int round = 0; round < rounds; round++)
        for (int event = 0; event < landscape->events; event++)
            if (positions[event] == NO_POSITION && donor->positions[event] != NO_POSITION)
                landscape->kind->force(landscape, event, donor->positions[event]);
    landscape->kind->settle(landscape);
    const int waiting = landscape->current.score.unplaced - unplaced;
    if (waiting > 0)
        landscape->kind->repair(landscape, REPAIR_STEPS + 4 * waiting);
    landscape->kind->settle(landscape);
    landscape_take_moves(landscape, 1 + events.count);
}

Solution solution_new(const Landscape *landscape) {
    Solution solution = {.positions = NEW(landscape->search->pool, int, landscape->events)};
    landscape_save(landscape, &solution);
    return solution;
}

void landscape_save(const Landscape *landscape, Solution *solution) {
    memcpy(solution->positions, landscape->current.positions, (size_t)landscape->events * sizeof(int));
    solution->score = landscape->current.score;
}

void landscape_load(Landscape *landscape, const Solution *solution) {
    assert(!landscape->is_walking && "a rule of acceptance may not change the timetable");
    const int *positions = landscape->current.positions;
    if (landscape->kind->scores_any_timetable)
        landscape_spend(landscape, solution_distance(landscape, &landscape->current, solution));
    for (int e = 0; e < landscape->events; e++)
        if (positions[e] != solution->positions[e])
            landscape->kind->lift(landscape, e);
    for (int e = 0; e < landscape->events; e++)
        if (positions[e] != solution->positions[e] &&
            landscape_has_position(landscape, e, solution->positions[e]))
            landscape->kind->put(landscape, e, solution->positions[e]);
    landscape->kind->settle(landscape);
}

int solution_distance(const Landscape *landscape, const Solution *a, const Solution *b) {
    int distance = 0;
    for (int e = 0; e < landscape->events; e++)
        distance += a->positions[e] != b->positions[e];
    return distance;
}
