/* A legal timetable that knows its cost, with its neighbourhoods, its budget and the best timetable that it
   has been. The direct algorithms see nothing else, so that they differ only in their method. */
#pragma once

#include "algorithms/algorithm.h"

#include <stdlib.h>

enum { NO_POSITION = -1 };

/* Each neighbourhood holds the ones before it. */
typedef enum { SINGLE_MOVES, SWAPS, KEMPE_CHAINS, NEIGHBOURHOOD_COUNT } Neighbourhood;

/* A number of moves or, with INT64_MAX, the time limit. A stage has the shares from `begin` to `end`. */
typedef struct {
    int64_t moves;
    double begin, end;
} Budget;

/* A stored timetable. What a position means is the landscape's own affair. */
typedef struct {
    int *positions; /* for each event, or NO_POSITION */
    Score score;
} Solution;

typedef struct Landscape Landscape;

/* The ways in which events belong together, for a crossover. */
typedef enum { NOT_RELATED, SAME_DAY, SAME_SLOT, SAME_CURRICULUM, SAME_SET } Relation;

/* Declared in moves.h and walk.h, whose names a file that includes only this header must not meet. */
struct LandscapeAssignment;
struct LandscapeTally;
struct LandscapeWalk;

/* What each landscape supplies. */
typedef struct {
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
} LandscapeKind;

/* Invariants: `best` is at least as good as `current`, and differs from it only in the events of `stale`. */
struct Landscape {
    const LandscapeKind *kind;
    Search *search;
    Solution current, best;
    int events, positions_per_day;
    int64_t size; /* the moves that go through the largest neighbourhood about once */
    int moves_per_poll;
    bool moves_rooms; /* its positions are places, and not slots alone */
    Cost unit;        /* divides every cost */

    uint64_t random; /* the state of the fast generator */
    Budget budget;
    double progress; /* the share of the stage that is over */
    IntList stale;   /* the events in which `best` may differ from `current` */
    bool *is_stale;
    void *places; /* space for a timetable */
    Score offered;
    int64_t next_offer;
    float quantiles[256]; /* of landscape_allowance */
    /* If set, it is called each time that the progress has doubled. */
    void (*at_checkpoint)(void *context);
    void *checkpoint_context;
    double next_checkpoint;
    int64_t moves_at_last_poll;
    bool is_walking; /* a rule of acceptance may be running */
    bool *is_fixed;
    bool *is_listed;                   /* all false between the checks of a move */
    IntList *open_positions;           /* for each event, filled in when first asked for */
    struct LandscapeAssignment *shown; /* space for the move that a rule is shown */
    struct LandscapeTally *tallies;    /* for each kind of move */
};

/* False once the budget is spent, or the cost is 0. It also shows the referee the best timetable now and
   then. If no move was counted since the last call, it counts one, so that every loop ends. */
bool landscape_goes_on(Landscape *landscape);
/* Each of these three ends early when the budget is spent. */
void landscape_anneal(Landscape *landscape, double temperature, int64_t moves);
/* Takes moves that cost nothing or gain, until `patience` moves in a row bring no gain. True if any did. */
bool landscape_descend(Landscape *landscape, Neighbourhood neighbourhood, int64_t patience);
void landscape_shake(Landscape *landscape, int moves);
/* The geometric mean of what some random moves would add to the cost. */
double landscape_typical_worsening(Landscape *landscape);
/* Gives these events the positions that they have in `donor`. So do those that they eject, and so on for
   `rounds`; the last are repaired. */
void landscape_inherit(Landscape *landscape, const Solution *donor, IntList events, int rounds);

/* A copy of the current timetable. */
Solution solution_new(const Landscape *landscape);
void landscape_save(const Landscape *landscape, Solution *solution);
void landscape_load(Landscape *landscape, const Solution *solution);
/* The number of events in which they differ. */
int solution_distance(const Landscape *landscape, const Solution *a, const Solution *b);

/* From 0 to count - 1. */
static inline int landscape_draw(Landscape *landscape, int count) {
    return random_take(&(uint32_t){(uint32_t)random_step(&landscape->random)}, count);
}

/* The rest is for the kinds of landscape and for stages.c. */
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
    return budget->moves == INT64_MAX ? budget->end : 1;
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
