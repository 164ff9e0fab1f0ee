/* Late acceptance hill climbing (Burke and Bykov, 2017). A move is accepted if the result is no worse than
   the current cost, or than the cost a fixed number of steps ago. */
#include "algorithms/moves.h"

enum { MOVES, PASSES, LENGTH };

static const Option OPTIONS[] = {
    [MOVES] = MOVES_OPTION,
    [PASSES] = REAL_OPTION("passes", "auto", 1, 1e9, "how often the search should go through its history",
                           TUNED_DEFAULT(20, 20000)),
    [LENGTH] = WHOLE_OPTION("length", NULL, 1, 1e8, "a fixed length of the history", .rival = "passes"),
};

typedef struct {
    Cost *costs;
    int length, next;
    int64_t steps;
} History;

static History history_new(Pool *pool, int length, Cost cost) {
    const History history = {.costs = NEW(pool, Cost, length), .length = length};
    for (int i = 0; i < length; i++)
        history.costs[i] = cost;
    return history;
}

static Cost allowance(void *context, Cost current) {
    History *history = context;
    const Cost earlier = history->costs[history->next];
    history->costs[history->next] = current;
    history->next = history->next + 1 < history->length ? history->next + 1 : 0;
    history->steps++;
    return earlier > current ? earlier - current : 0;
}

/* Until this share of the budget is spent. */
static void climb(Landscape *landscape, History *history, double share) {
    const Acceptance rule = {.allowance = allowance, .context = history};
    while (landscape_goes_on(landscape) && landscape->progress < share)
        landscape_walk(landscape, KEMPE_CHAINS, &rule, landscape->moves_per_poll);
}

/* The best length grows with the budget, so a short pilot measures how many steps the budget holds. */
static int length_for(Landscape *landscape, double passes) {
    static const double PILOT_SHARE = 0.01, LONGEST = 1e7;
    const Solution start = solution_new(landscape);
    History pilot = history_new(landscape->search->pool, 1, start.score.cost);
    climb(landscape, &pilot, PILOT_SHARE);
    landscape_load(landscape, &start);
    const double length = 1 + (double)pilot.steps / PILOT_SHARE / passes;
    return (int)(length < LONGEST ? length : LONGEST);
}

static void improve(Landscape *landscape) {
    /* ttbench has tuned values of `auto` for the name lahc. A copy under another name gets this one. */
    static const double USUAL_PASSES = 1000;
    const double *values = landscape->search->values;
    int length = (int)values[LENGTH];
    if (values[LENGTH] == OPTION_UNSET)
        length = length_for(landscape, values[PASSES] == OPTION_AUTO ? USUAL_PASSES : values[PASSES]);
    search_count(landscape->search, "history_length", length);
    History history = history_new(landscape->search->pool, length, landscape->current.score.cost);
    climb(landscape, &history, 1);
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
