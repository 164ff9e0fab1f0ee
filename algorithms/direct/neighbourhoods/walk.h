/* What the kinds of landscape need for their one walk: the rule of acceptance, and the tallies of moves. */
#pragma once

#include "algorithms/moves.h"

/* Allowances are cut to this range, so that sums of them cannot overflow. */
#define LARGEST_ALLOWANCE (INT64_MAX / 64)

typedef struct LandscapeWalk {
    Acceptance rule;
    Neighbourhood neighbourhood;
    int moves;
    Cost ceiling; /* the rule never allows more, so a dearer move may be dropped without asking */
} Walk;

typedef enum {
    MOVE_SINGLE,
    MOVE_SWAP,
    MOVE_KEMPE_CHAIN,
    MOVE_JOINED_CHAINS,
    MOVE_COURSE_TO_ROOM,
    MOVE_ROOM_CHAIN,
    MOVE_EJECTION_CHAIN,
    MOVE_STUDENT,
    MOVE_OWN,
    MOVE_KIND_COUNT
} MoveKind;

typedef struct LandscapeTally {
    int64_t tried, made, improving;
} Tally;

/* A walk of one move that takes whatever is legal. */
extern const Walk ANY_MOVE;

/* Adds the tallies to the run's counters, as PREFIXKIND.tried and so on, and clears them. */
void landscape_count_moves(Landscape *landscape, const char *prefix);
/* Makes a move that is known to be legal. */
void landscape_apply(Landscape *landscape, const Neighbour *move);

static inline Cost walk_allowance(const Walk *walk, const Landscape *landscape) {
    const Cost allowance = walk->rule.allowance(walk->rule.context, landscape->current.score.cost);
    if (allowance > LARGEST_ALLOWANCE)
        return LARGEST_ALLOWANCE;
    return allowance < -LARGEST_ALLOWANCE ? -LARGEST_ALLOWANCE : allowance;
}

/* Shows the rule the first `count` assignments of `landscape->shown`. The timetable must be as it was before
   the move. */
static inline bool walk_accepts(const Walk *walk, const Landscape *landscape, int count, Cost price) {
    return walk->rule.accepts(walk->rule.context, &(Neighbour){landscape->shown, count, price});
}

static inline void tally_made(Landscape *landscape, MoveKind kind, Cost price) {
    landscape->tallies[kind].made++;
    landscape->tallies[kind].improving += price < 0;
}
