/* What the kinds of landscape need for their one walk: the rule of acceptance. */
#pragma once

#include "algorithms/direct/landscapes/tally.h"
#include "algorithms/moves.h"

/* Allowances are cut to this range, so that sums of them cannot overflow. */
#define LARGEST_ALLOWANCE (INT64_MAX / 64)

typedef struct LandscapeWalk {
    Acceptance rule;
    Neighbourhood neighbourhood;
    int moves;
    Cost ceiling; /* the rule never allows more, so a dearer move may be dropped without asking */
} Walk;

/* A walk of one move that takes whatever is legal. */
extern const Walk ANY_MOVE;

/* Gives the unplaced events these positions, as far as that is legal. */
void landscape_adopt(Landscape *landscape, const int *positions);
/* Makes a move that is known to be legal. */
void landscape_apply(Landscape *landscape, const Neighbour *move);

/* For repairs, which count no moves. */
static inline bool stage_is_out_of_time(const Landscape *landscape) {
    Referee *referee = landscape->search->referee;
    return referee->spent(referee) >= budget_time_share(&landscape->budget);
}

static inline Cost walk_allowance(const Walk *walk, const Landscape *landscape) {
    const Cost allowance = walk->rule.allowance(walk->rule.context, landscape->current.score.cost);
    if (allowance > LARGEST_ALLOWANCE)
        return LARGEST_ALLOWANCE;
    if (allowance < -LARGEST_ALLOWANCE)
        return -LARGEST_ALLOWANCE;
    return allowance;
}

/* Shows the rule the first `count` assignments of `landscape->shown`. The timetable must be as it was before
   the move. */
static inline bool walk_accepts(const Walk *walk, const Landscape *landscape, int count, Cost price) {
    return walk->rule.accepts(walk->rule.context, &(Neighbour){landscape->shown, count, price});
}
