/* Tabu search (Glover, 1989). Each iteration makes the best move of a random sample, even if it is worse. An
   event that has moved is tabu for a few iterations, unless moving it gives a new best timetable. */
#include "algorithms/moves.h"

#include <math.h>
#include <string.h>

enum { MOVES, TENURE, FIRST_SAMPLE, LAST_SAMPLE };

static const Option OPTIONS[] = {
    [MOVES] = MOVES_OPTION,
    [TENURE] = WHOLE_OPTION("tenure", "auto", 0, 1e6,
                            "the most iterations for which a moved event is tabu; 0 for no list",
                            TUNED_DEFAULT(1, 50)),
    [FIRST_SAMPLE] = WHOLE_OPTION("first_sample", "auto", 1, 1e9, "the moves drawn for the first iteration",
                                  TUNED_DEFAULT(2, 2000)),
    [LAST_SAMPLE] = WHOLE_OPTION("last_sample", "auto", 1, 1e9, "the moves drawn for the last iteration",
                                 TUNED_DEFAULT(10, 20000)),
};

typedef struct {
    const Landscape *landscape;
    int64_t iteration;
    int64_t *tabu_until; /* for each event */
    Neighbour best;      /* of this iteration's sample; it has no assignments until one is found */
} Tabu;

/* A move that is no better than the best so far need not be priced to the end. */
static Cost allowance(void *context, Cost current) {
    const Tabu *tabu = context;
    (void)current;
    if (tabu->best.count > 0)
        return tabu->best.price - 1;
    return INT64_MAX;
}

static bool is_tabu(const Tabu *tabu, const Neighbour *move) {
    if (tabu->landscape->current.score.cost + move->price < tabu->landscape->best.score.cost)
        return false;
    for (int i = 0; i < move->count; i++)
        if (tabu->tabu_until[move->assignments[i].event] >= tabu->iteration)
            return true;
    return false;
}

static bool note_and_refuse(void *context, const Neighbour *move) {
    Tabu *tabu = context;
    if (!is_tabu(tabu, move)) {
        memcpy(tabu->best.assignments, move->assignments, (size_t)move->count * sizeof(Assignment));
        tabu->best.count = move->count;
        tabu->best.price = move->price;
    }
    return false;
}

/* ttbench has tuned values of `auto` for the name tabu. A copy under another name gets the usual ones. */
static double value_or(const Search *search, int option, double usual) {
    if (search->values[option] == OPTION_AUTO)
        return usual;
    return search->values[option];
}

static void improve(Landscape *landscape) {
    Search *search = landscape->search;
    const int tenure = (int)value_or(search, TENURE, 2);
    const double first_sample = value_or(search, FIRST_SAMPLE, 50);
    const double last_sample = value_or(search, LAST_SAMPLE, 200);
    Tabu tabu = {.landscape = landscape,
                 .tabu_until = NEW(search->pool, int64_t, landscape->events),
                 .best.assignments = NEW(search->pool, Assignment, landscape->events)};
    const Acceptance rule = {.allowance = allowance, .accepts = note_and_refuse, .context = &tabu};
    while (landscape_goes_on(landscape)) {
        const double sample = first_sample * pow(last_sample / first_sample, landscape->progress);
        tabu.iteration++;
        tabu.best.count = 0;
        landscape_walk(landscape, KEMPE_CHAINS, &rule, (int64_t)sample);
        landscape_make(landscape, &tabu.best);
        if (tenure == 0)
            continue;
        for (int i = 0; i < tabu.best.count; i++)
            tabu.tabu_until[tabu.best.assignments[i].event] =
                tabu.iteration + 1 + landscape_draw(landscape, tenure);
    }
    search_count(search, "iterations", tabu.iteration);
}

static void run(Search *search) {
    direct_search(search, (DirectMethod){.improve = improve, .moves = search->values[MOVES]});
}

const Algorithm TABU_ALGORITHM = {.name = "tabu",
                                  .summary = "tabu search",
                                  .options = OPTIONS,
                                  .option_count = COUNT(OPTIONS),
                                  .run = run,
                                  .any_problem = true};
