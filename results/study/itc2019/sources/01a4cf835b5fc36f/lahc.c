/* Late acceptance hill climbing (Burke and Bykov, 2017). A move is accepted if the result is no worse than
   the current cost, or than the cost a fixed number of steps ago. */
#include "algorithms/moves.h"

#include <math.h>

enum { MOVES, STRETCH, LENGTH };

static const Option OPTIONS[] = {
    [MOVES] = MOVES_OPTION,
    [STRETCH] = REAL_OPTION("stretch", "auto", 0.001, 1000,
                            "scales the length that the pilots find for the budget", TUNED_DEFAULT(0.05, 5)),
    [LENGTH] = WHOLE_OPTION("length", NULL, 1, 1e8, "a fixed length of the history", .rival = "stretch"),
};

typedef struct {
    Cost *costs;
    int length, next;
    int64_t steps, last_active; /* the last step at which a worse result was allowed */
} History;

static Cost allowance(void *context, Cost current) {
    History *history = context;
    const Cost earlier = history->costs[history->next];
    history->costs[history->next] = current;
    history->next++;
    if (history->next == history->length)
        history->next = 0;
    history->steps++;
    if (earlier <= current)
        return 0;
    history->last_active = history->steps;
    return earlier - current;
}

/* Where gains are rare, a climb that has been idle for one length of its history is far from its end. */
static bool has_converged(const History *history) {
    static const double IDLE_SHARE = 0.2;
    const int64_t idle = history->steps - history->last_active;
    return idle >= history->length && (double)idle >= IDLE_SHARE * (double)history->steps;
}

/* Until the budget is spent. A pilot also ends when it has converged. */
static void climb(Landscape *landscape, int length, bool is_pilot) {
    History history = {.costs = NEW(landscape->search->pool, Cost, length), .length = length};
    for (int i = 0; i < length; i++)
        history.costs[i] = landscape->current.score.cost;
    const Acceptance rule = {.allowance = allowance, .context = &history};
    while (landscape_goes_on(landscape) && !(is_pilot && has_converged(&history)))
        landscape_walk(landscape, KEMPE_CHAINS, &rule, landscape->moves_per_poll);
}

/* The time that a climb takes to converge is proportional to its length. So ever longer pilots measure it,
   until one has taken a few per cent of the budget. */
static int length_for_the_rest(Landscape *landscape, double stretch) {
    static const double PILOT_SHARE = 0.03, MOST_GROWTH = 8, LONGEST = 1e7;
    const Solution start = solution_new(landscape);
    double length = 10, share = 0;
    while (landscape_goes_on(landscape) && share < PILOT_SHARE / 2 && length < LONGEST) {
        length = fmin(length * fmin(MOST_GROWTH, PILOT_SHARE / share), LONGEST);
        const double began = landscape->progress;
        climb(landscape, (int)length, true);
        share = landscape->progress - began;
        landscape_load(landscape, &start);
    }
    return (int)fmax(1, fmin(stretch * length * (1 - landscape->progress) / share, LONGEST));
}

static void improve(Landscape *landscape) {
    const double *values = landscape->search->values;
    int length = (int)values[LENGTH];
    /* ttbench has tuned values of `auto` for the name lahc. A copy under another name gets this one. */
    static const double USUAL_STRETCH = 0.5;
    double stretch = values[STRETCH];
    if (stretch == OPTION_AUTO)
        stretch = USUAL_STRETCH;
    if (values[LENGTH] == OPTION_UNSET)
        length = length_for_the_rest(landscape, stretch);
    search_count(landscape->search, "history_length", length);
    climb(landscape, length, false);
}

static void run(Search *search) {
    direct_search(search, (DirectMethod){.improve = improve, .moves = search->values[MOVES]});
}

const Algorithm LAHC_ALGORITHM = {.name = "lahc",
                                  .summary = "late acceptance hill climbing",
                                  .options = OPTIONS,
                                  .option_count = COUNT(OPTIONS),
                                  .run = run,
                                  .any_problem = true};
