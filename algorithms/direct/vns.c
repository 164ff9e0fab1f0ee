/* Variable neighbourhood search over timetables, in the variants that section 2 of Kralev and Kraleva lists.
   The k-th neighbourhood is k moves, each of which is random or the mildest of a random sample. */
#include "algorithms/direct/sample.h"
#include "algorithms/facts.h"

#include <assert.h>
#include <math.h>

enum {
    MOVES,
    VARIANT,
    MOST_SHAKES,
    PATIENCE,
    SKEW,
    VECTORS,
    FIRST_PATIENCE,
    LAST_SKEW,
    FIRST_SAMPLE,
    LAST_SAMPLE
};
typedef enum { DESCENT, REDUCED, BASIC, SKEWED, GENERAL } Variant;

#define WITH_SAMPLES "variant=basic|skewed|general"
#define WITH_DESCENTS "variant=descent|basic|skewed|general"

static const Option OPTIONS[] = {
    [MOVES] = MOVES_OPTION,
    [VARIANT] = CHOICE_OPTION("variant", "auto", "descent reduced basic skewed general", "which form of VNS",
                              .takes_auto = true, .tuned = true, .former_default = "skewed"),
    [MOST_SHAKES] = WHOLE_OPTION("k_max", "auto", 1, 10000, "the most moves in one shake",
                                 TUNED_DEFAULT(2, 100), .only_if = "variant=reduced|basic|skewed|general"),
    [PATIENCE] = REAL_OPTION("patience", "auto", 0.001, 1000,
                             "the last descent ends after so many rounds of the neighbourhood without a gain",
                             TUNED_DEFAULT(0.003, 10), .only_if = WITH_DESCENTS),
    [SKEW] = REAL_OPTION(
        "skew", "auto", 0, 1000,
        "at first, how much worse a result may be and still be kept, as a multiple of the recent mean",
        TUNED_DEFAULT(0.05, 100), .only_if = "variant=skewed"),
    [VECTORS] = VECTORS_OPTION,
    [FIRST_PATIENCE] =
        REAL_OPTION("first_patience", "auto", 0.0001, 1, "the first descent's share of that patience",
                    TUNED_DEFAULT(0.001, 1), .only_if = WITH_DESCENTS),
    [LAST_SKEW] = REAL_OPTION("last_skew", "auto", 0.0001, 1, "the share of the skew that is left at the end",
                              TUNED_DEFAULT(0.003, 1), .only_if = "variant=skewed"),
    [FIRST_SAMPLE] = WHOLE_OPTION("first_sample", "auto", 1, 1e6,
                                  "at first, each move of a shake is the mildest of so many draws",
                                  TUNED_DEFAULT(1, 100), .only_if = WITH_SAMPLES, .former_default = "1"),
    [LAST_SAMPLE] = WHOLE_OPTION("last_sample", "auto", 1, 1e6, "the same number of draws at the end",
                                 TUNED_DEFAULT(1, 3000), .only_if = WITH_SAMPLES, .former_default = "1"),
};

/* Intensified shaking (Hansen and Mladenović, 2001). Near a good timetable most random moves cost so much
   that the descent merely undoes them. A move that costs nothing is left to the descent. */
static void shake_mildly(Landscape *landscape, int moves, Neighbour *space) {
    enum { LEAST_WORSENING = 1 };
    const double *values = landscape->search->values;
    const double growth = pow(values[LAST_SAMPLE] / values[FIRST_SAMPLE], landscape->progress);
    const int64_t draws = llround(values[FIRST_SAMPLE] * growth);
    for (int i = 0; i < moves; i++)
        sample_make_best(landscape, draws, LEAST_WORSENING, space);
}

static void shake(Landscape *landscape, Variant variant, int k, Neighbour *space) {
    if (variant == DESCENT) {
        /* Plain descent has no shaking, so it starts afresh from a random timetable. */
        landscape_shake(landscape, landscape->events);
        search_count(landscape->search, "restarts", 1);
        return;
    }
    if (variant == REDUCED) /* it has no descent, so its shakes must be able to gain */
        landscape_shake(landscape, k);
    else
        shake_mildly(landscape, k, space);
    search_count(landscape->search, "shakes", 1);
}

/* Variable neighbourhood descent: back to the smallest neighbourhood after each gain in a larger one. */
static void descend_in_turn(Landscape *landscape, int64_t patience) {
    Neighbourhood next = SINGLE_MOVES;
    while (next < NEIGHBOURHOOD_COUNT) {
        const bool improved = landscape_descend(landscape, next, patience);
        if (improved && next > SINGLE_MOVES)
            next = SINGLE_MOVES;
        else
            next++;
    }
}

/* Short descents first: where few moves are legal, the search needs many shakes before it needs depth. */
static void search_locally(Landscape *landscape, Variant variant) {
    const double *values = landscape->search->values;
    const double rounds = values[PATIENCE] * pow(values[FIRST_PATIENCE], 1 - landscape->progress);
    const int64_t patience = (int64_t)ceil(rounds * (double)landscape->size);
    if (variant == DESCENT || variant == GENERAL)
        descend_in_turn(landscape, patience);
    else if (variant != REDUCED)
        landscape_descend(landscape, KEMPE_CHAINS, patience);
}

/* A running mean of how much worse than the incumbent the recent worse results were. */
typedef struct {
    double mean;
    int count;
} Worsenings;

static void note_worsening(Worsenings *recent, double worsening) {
    enum { RECENT_RESULTS = 200 };
    assert(worsening > 0);
    recent->count = min_int(recent->count + 1, RECENT_RESULTS);
    recent->mean += (worsening - recent->mean) / recent->count;
}

/* How much worse than the incumbent a result may be, and still replace it. */
static double margin(const Landscape *landscape, Variant variant, Worsenings recent) {
    const double *values = landscape->search->values;
    if (variant == DESCENT)
        return INFINITY;
    if (variant != SKEWED)
        return 0;
    return values[SKEW] * recent.mean * pow(values[LAST_SKEW], landscape->progress);
}

static void improve(Landscape *landscape) {
    const double *values = landscape->search->values;
    const Variant variant = (Variant)values[VARIANT];
    const int k_max = (int)values[MOST_SHAKES];
    search_locally(landscape, variant);
    Solution incumbent = solution_new(landscape);
    Neighbour space = sample_space(landscape);
    Worsenings recent = {0};
    int k = 1;
    while (landscape_goes_on(landscape)) {
        assert(k >= 1 && k <= k_max);
        search_note(landscape->search, "k", k);
        shake(landscape, variant, k, &space);
        search_locally(landscape, variant);
        const double worsening = (double)(landscape->current.score.cost - incumbent.score.cost);
        if (worsening > 0)
            note_worsening(&recent, worsening);
        if (worsening <= margin(landscape, variant, recent))
            landscape_save(landscape, &incumbent);
        else
            landscape_load(landscape, &incumbent);
        if (worsening < 0 || k == k_max)
            k = 1;
        else
            k++;
    }
}

static void run(Search *search) {
    direct_search(search, (DirectMethod){.improve = improve,
                                         .moves = search->values[MOVES],
                                         .portable = search->values[VECTORS] == 0});
}

const Algorithm DIRECT_VNS_ALGORITHM = {"direct-vns",
                                        "variable neighbourhood search over timetables",
                                        OPTIONS,
                                        COUNT(OPTIONS),
                                        run,
                                        .evaluations = direct_evaluations,
                                        .any_problem = true};
