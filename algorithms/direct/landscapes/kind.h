/* What only the landscapes and the stages need: the table that each kind fills in, and the bookkeeping that
   they share. Users' files see this header too, so a new name belongs in another one. */
#pragma once

#include "algorithms/direct/landscapes/landscape.h"

/* The ways in which events belong together, for a crossover. */
typedef enum { NOT_RELATED, SAME_DAY, SAME_SLOT, SAME_CURRICULUM, SAME_SET } Relation;

/* Declared in blame.h, facts.h and walk.h. */
struct LandscapeBlame;
struct LandscapeInsertion;
struct LandscapeWalk;

/* What each landscape supplies. */
typedef struct LandscapeKind {
    /* Tries about `walk->moves` random moves under the walk's rule. */
    void (*walk)(Landscape *landscape, const struct LandscapeWalk *walk);
    /* Tries one random move whatever it costs; false if it was not legal. */
    bool (*shake)(Landscape *landscape);
    /* Does nothing to an event that is fixed or unplaced. */
    void (*lift)(Landscape *landscape, int event);
    /* For a position that is known to be legal. Does nothing to a placed event, or with NO_POSITION. */
    void (*put)(Landscape *landscape, int event, int position);
    /* Ejects the events in the way. The event stays unplaced if that is not enough. */
    void (*force)(Landscape *landscape, int event, int position);
    /* Places unplaced events by ejecting others, until the steps or the stage's time run out. */
    void (*repair)(Landscape *landscape, int64_t steps);
    /* Brings the score up to date after any of the last four. */
    void (*settle)(Landscape *landscape);
    /* The timetable that these positions stand for, and its full score. */
    Score (*timetable)(Landscape *landscape, const Solution *solution, void *places);
    /* The events that belong with this one in `solution`. `list` has space for all. */
    IntList (*relatives)(Landscape *landscape, const Solution *solution, int event, Relation relation,
                         int *list);
    /* Optional: renumbers the solution's slots to agree with the current timetable's as far as they can. */
    void (*align)(Landscape *landscape, const Solution *solution, Solution *aligned);

    /* The rest serves moves.h, which checks the arguments first. False if the move is illegal. */
    bool (*price)(Landscape *landscape, const struct LandscapeAssignment *assignments, int count,
                  Cost *price);
    /* An event's positions are numbered from 0 up to this. */
    int (*position_count)(const Landscape *landscape, int event);
    /* True if the event could be there with only the fixed events placed. */
    bool (*is_open)(Landscape *landscape, int event, int position);
    Place (*place)(const Landscape *landscape, int event, int position);
    bool (*conflict)(const Landscape *landscape, int one, int other);
    /* Optional, where a position means another place for each event. */
    int (*position_like)(const Landscape *landscape, int event, int other);
    /* Asserts the invariants of the landscape's tables. A build with -DCHECKED calls it now and then. */
    void (*check)(const Landscape *landscape);

    /* These serve facts.h, which checks the arguments first. */
    void (*blame)(Landscape *landscape, const struct LandscapeBlame *blame);
    int (*position_at)(const Landscape *landscape, int event, Place place);
    /* For a placed event and another position. Returns the number of assignments, or 0. */
    int (*propose)(Landscape *landscape, int event, int position, struct LandscapeAssignment *assignments,
                   Cost *price);
    /* Optional: a faster way than pricing each position. Negative to leave this event to that way. */
    int (*insertions)(Landscape *landscape, int event, struct LandscapeInsertion *insertions);

    const char *name;
    bool scores_any_timetable; /* so a load is a search step, and counts a move for each event that it changes
                                */
} LandscapeKind;

void landscape_init(Landscape *landscape, const LandscapeKind *kind, Search *search);
/* Like landscape_goes_on, but it counts no move. */
bool landscape_has_budget(Landscape *landscape);
/* Counts up to `wanted` moves against the budget, and returns how many: at most `moves_per_poll`. */
int landscape_take_moves(Landscape *landscape, int64_t wanted);
void landscape_begin_stage(Landscape *landscape, Budget budget);
/* The share of the whole budget that is used up. From 1 on, the search must end. */
double budget_spent(const Budget *budget, Referee *referee);
/* The share of the time limit at which the stage ends. */
static inline double budget_time_share(const Budget *budget) {
    if (budget->moves == INT64_MAX)
        return budget->end;
    return 1;
}

/* Places what it can, in at most so many moves and most of the time. */
void landscape_complete(Landscape *landscape, int64_t moves);
void landscape_offer_best(Landscape *landscape);
void landscape_keep_best(Landscape *landscape);
/* Asserts the invariants, its own and its kind's. It takes a pass over all tables. */
void landscape_check(const Landscape *landscape);

/* A build with -DCHECKED holds every move that is made to its price. */
static inline void landscape_check_price(Cost before, Cost price, Cost after) {
#ifdef CHECKED
    if (after != before + price)
        abort();
#endif
    (void)before, (void)price, (void)after;
}

static inline bool landscape_has_position(const Landscape *landscape, int event, int position) {
    return position >= 0 && position < landscape->kind->position_count(landscape, event);
}

static inline bool landscape_may_lift(const Landscape *landscape, int event) {
    return landscape->current.positions[event] != NO_POSITION && !landscape->is_fixed[event];
}

static inline bool landscape_may_put(const Landscape *landscape, int event, int position) {
    return landscape->current.positions[event] == NO_POSITION && position != NO_POSITION;
}

static inline void landscape_note_position(Landscape *landscape, int event, int position) {
    landscape->current.positions[event] = position;
    landscape->stale.items[landscape->stale.count] = event;
    landscape->stale.count += !landscape->is_stale[event];
    landscape->is_stale[event] = true;
}

static inline void landscape_note_score(Landscape *landscape, Score score) {
    landscape->current.score = score;
    if (score_compare(score, landscape->best.score) < 0)
        landscape_keep_best(landscape);
}

/* The worsening that Metropolis's rule allows: the temperature times minus the logarithm of a uniform number,
   whose exponent comes from the leading zeros and the rest from a table. */
static inline float landscape_allowance(Landscape *landscape, float temperature) {
    const uint64_t bits = random_step(&landscape->random);
    return temperature * (0.693147F * (float)__builtin_clzll(bits | 1) +
                          landscape->quantiles[bits % COUNT(landscape->quantiles)]);
}
