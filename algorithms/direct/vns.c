/* Variable neighbourhood search over timetables, in the variants that section 2 of Kralev and Kraleva lists.
   The k-th neighbourhood is k random moves. */
#include "algorithms/direct.h"

#include <math.h>

enum { MOVES, VARIANT, MOST_SHAKES, PATIENCE, SKEW, VECTORS };
typedef enum { DESCENT, REDUCED, BASIC, SKEWED, GENERAL } Variant;

static const Option OPTIONS[] = {
    [MOVES] = MOVES_OPTION,
    [VARIANT] = CHOICE_OPTION("variant", "skewed", "descent reduced basic skewed general",
                              "the member of the family", .tuned = true),
    [MOST_SHAKES] = WHOLE_OPTION("k_max", "auto", 1, 10000, "the most random moves in one shake",
                                 TUNED(2, 60), .takes_auto = true),
    [PATIENCE] = REAL_OPTION("patience", "auto", 0.001, 1000,
                             "a descent ends after so many times events x slots moves without a gain",
                             TUNED(0.1, 10), .takes_auto = true),
    [SKEW] = REAL_OPTION("skew", "auto", 0, 1000,
                         "how much worse a result is taken at first, in typical worsenings", TUNED(0.05, 4),
                         .takes_auto = true),
    [VECTORS] = VECTORS_OPTION,
};

/* A random move that also draws a room does far more harm than one of times alone. */
static double value_of(const Landscape *landscape, int option) {
    static const double AMONG_SLOTS[] = {[MOST_SHAKES] = 20, [PATIENCE] = 2, [SKEW] = 0.9},
                        AMONG_PLACES[] = {[MOST_SHAKES] = 3, [PATIENCE] = 0.5, [SKEW] = 0.12};
    const double given = landscape->search->values[option];
    return given != OPTION_AUTO ? given : (landscape->moves_rooms ? AMONG_PLACES : AMONG_SLOTS)[option];
}

/* Variable neighbourhood descent: back to the smallest neighbourhood after each gain in a larger one. */
static void descend_in_turn(Landscape *landscape, int64_t patience) {
    for (Neighbourhood next = SINGLE_MOVES; next < NEIGHBOURHOOD_COUNT;)
        next = landscape_descend(landscape, next, patience) && next > SINGLE_MOVES ? SINGLE_MOVES : next + 1;
}

static void search_locally(Landscape *landscape, Variant variant) {
    const int64_t patience = (int64_t)ceil(value_of(landscape, PATIENCE) * (double)landscape->size);
    if (variant == DESCENT || variant == GENERAL)
        descend_in_turn(landscape, patience);
    else if (variant != REDUCED)
        landscape_descend(landscape, KEMPE_CHAINS, patience);
}

static void improve(Landscape *landscape) {
    const Variant variant = (Variant)landscape->search->values[VARIANT];
    search_locally(landscape, variant);
    const double skew =
        variant == SKEWED ? value_of(landscape, SKEW) * landscape_typical_worsening(landscape) : 0;
    Solution incumbent = solution_new(landscape);
    for (int k = 1; landscape_goes_on(landscape);) {
        /* Plain descent has no shaking, so it starts afresh from a random timetable. */
        landscape_shake(landscape, variant == DESCENT ? landscape->events : k);
        search_locally(landscape, variant);
        const Cost worsening = landscape->current.score.cost - incumbent.score.cost;
        if (variant == DESCENT || (double)worsening <= skew * (1 - landscape->progress))
            landscape_save(landscape, &incumbent);
        else
            landscape_load(landscape, &incumbent);
        k = worsening < 0 ? 1 : k % (int)value_of(landscape, MOST_SHAKES) + 1;
    }
}

static void run(Search *search) {
    direct_search(search, (DirectMethod){.improve = improve,
                                         .moves = search->values[MOVES],
                                         .portable = search->values[VECTORS] == 0});
}

const Algorithm DIRECT_VNS_ALGORITHM = {.name = "direct-vns",
                                        .summary = "variable neighbourhood search over timetables",
                                        .options = OPTIONS,
                                        .option_count = COUNT(OPTIONS),
                                        .run = run,
                                        .evaluations = direct_evaluations};
