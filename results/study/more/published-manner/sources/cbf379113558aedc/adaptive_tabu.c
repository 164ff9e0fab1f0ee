/* Adaptive tabu search, in the manner of Lü and Hao (2010). Tabu searches over moves and swaps, and over
   Kempe chains, take turns until neither gains. Events that bear a high cost are then moved at random. The
   search goes deeper while its results stay close to the best, and the perturbation grows while they do not
   improve.

   It differs from theirs: an iteration takes the best move of a random sample, which grows over the run, and
   not of the whole neighbourhood; a Kempe move has one chain, and not two; the tenure does not depend on the
   cost; and the first timetable is ttbench's. */
#include "algorithms/facts.h"

#include <math.h>
#include <string.h>

enum { MOVES, TENURE, SAMPLE, DEPTH };
enum { LEAST_STRENGTH = 4, MOST_STRENGTH = 15 };

static const double FIRST_SHARE_OF_SAMPLE = 0.1;

static const Option OPTIONS[] = {
    [MOVES] = MOVES_OPTION,
    [TENURE] = WHOLE_OPTION("tenure", "10", 0, 1e6, "the most iterations for which a moved event is tabu",
                            TUNED(1, 50)),
    [SAMPLE] = WHOLE_OPTION("sample", "100", 1, 1e9, "the moves that are priced for the last iteration",
                            TUNED(10, 10000)),
    [DEPTH] = WHOLE_OPTION("depth", "100", 1, 1e9,
                           "at least so many iterations without a gain end a tabu search", TUNED(10, 10000)),
};

typedef struct {
    Landscape *landscape;
    int64_t iteration;
    int64_t *tabu_until; /* for each event */
    Cost *blame;
    Neighbour chosen, proposed; /* `chosen` has no assignments until the iteration has found a move */
    Solution result;            /* the best since the last perturbation */
} Tabu;

static Cost below_the_chosen(void *context, Cost current) {
    const Tabu *tabu = context;
    (void)current;
    if (tabu->chosen.count > 0)
        return tabu->chosen.price - 1;
    return INT64_MAX;
}

/* A tabu move is taken only if it gives the best result so far. */
static bool consider(void *context, const Neighbour *move) {
    Tabu *tabu = context;
    const bool aspires = tabu->landscape->current.score.cost + move->price < tabu->result.score.cost;
    for (int i = 0; i < move->count; i++)
        if (!aspires && tabu->tabu_until[move->assignments[i].event] >= tabu->iteration)
            return false;
    memcpy(tabu->chosen.assignments, move->assignments, (size_t)move->count * sizeof(Assignment));
    tabu->chosen.count = move->count;
    tabu->chosen.price = move->price;
    return false;
}

/* The chain that takes the event to another time, in its own room. */
static bool propose_chain(Tabu *tabu, int event) {
    Landscape *landscape = tabu->landscape;
    const IntList open = landscape_positions(landscape, event);
    if (open.count == 0)
        return false;
    Place place = landscape_place(landscape, event, open.items[landscape_draw(landscape, open.count)]);
    place.room = landscape_place(landscape, event, landscape->current.positions[event]).room;
    return landscape_propose(landscape, event, landscape_position_at(landscape, event, place),
                             &tabu->proposed);
}

static void sample_chains(Tabu *tabu, int64_t sample) {
    for (int64_t i = 0; i < sample; i++) {
        const int event = landscape_draw(tabu->landscape, tabu->landscape->events);
        if (propose_chain(tabu, event) && tabu->proposed.price <= below_the_chosen(tabu, 0))
            consider(tabu, &tabu->proposed);
    }
}

static void iterate(Tabu *tabu, Neighbourhood neighbourhood) {
    Landscape *landscape = tabu->landscape;
    const double *values = landscape->search->values;
    const int64_t sample =
        (int64_t)ceil(values[SAMPLE] * pow(FIRST_SHARE_OF_SAMPLE, 1 - landscape->progress));
    tabu->iteration++;
    tabu->chosen.count = 0;
    if (neighbourhood == SWAPS)
        landscape_walk(landscape, SWAPS, &(Acceptance){below_the_chosen, consider, tabu}, sample);
    else
        sample_chains(tabu, sample);
    landscape_make(landscape, &tabu->chosen);
    for (int i = 0; i < tabu->chosen.count; i++)
        tabu->tabu_until[tabu->chosen.assignments[i].event] =
            tabu->iteration + landscape_draw(landscape, (int)values[TENURE] + 1);
}

/* True if it has improved the result. */
static bool search_by_tabu(Tabu *tabu, Neighbourhood neighbourhood, double depth) {
    Landscape *landscape = tabu->landscape;
    const Score before = tabu->result.score;
    for (int64_t in_vain = 0; (double)in_vain < depth && landscape_goes_on(landscape); in_vain++) {
        iterate(tabu, neighbourhood);
        if (score_compare(landscape->current.score, tabu->result.score) < 0)
            in_vain = 0;
        if (score_compare(landscape->current.score, tabu->result.score) <= 0)
            landscape_save(landscape, &tabu->result);
    }
    landscape_load(landscape, &tabu->result);
    return score_compare(tabu->result.score, before) < 0;
}

/* Each moved event is the one that bears most among a few. */
static void perturb(Tabu *tabu, int strength) {
    enum { COMPARED = 30 };
    Landscape *landscape = tabu->landscape;
    landscape_blame(landscape, NULL, tabu->blame);
    for (int moved = 0; moved < strength; moved++) {
        int worst = landscape_draw(landscape, landscape->events);
        for (int i = 1; i < COMPARED; i++) {
            const int event = landscape_draw(landscape, landscape->events);
            if (tabu->blame[event] > tabu->blame[worst])
                worst = event;
        }
        if (propose_chain(tabu, worst))
            landscape_make(landscape, &tabu->proposed);
    }
}

static void improve(Landscape *landscape) {
    static const double DEEPENING = 1.6, STRENGTHENING = 0.3;
    Search *search = landscape->search;
    Tabu tabu = {landscape,
                 .tabu_until = NEW(search->pool, int64_t, landscape->events),
                 .blame = NEW(search->pool, Cost, landscape->events),
                 .chosen.assignments = NEW(search->pool, Assignment, landscape->events),
                 .proposed.assignments = NEW(search->pool, Assignment, landscape->events),
                 .result = solution_new(landscape)};
    Solution incumbent = solution_new(landscape);
    double depth = search->values[DEPTH];
    for (int failures = 0; landscape_goes_on(landscape); failures++) {
        landscape_save(landscape, &tabu.result);
        for (bool has_gained = true; has_gained;) {
            has_gained = search_by_tabu(&tabu, SWAPS, depth);
            has_gained |= search_by_tabu(&tabu, KEMPE_CHAINS, depth);
        }
        const bool is_close = tabu.result.score.cost <= incumbent.score.cost + 2 * landscape->unit;
        if (is_close)
            depth = DEEPENING * depth;
        else
            depth = search->values[DEPTH];
        if (score_compare(tabu.result.score, incumbent.score) < 0) {
            landscape_save(landscape, &incumbent);
            failures = 0;
        }
        search_note(search, "depth", depth);
        search_count(search, "perturbations", 1);
        landscape_load(landscape, &incumbent);
        perturb(&tabu, min_int(LEAST_STRENGTH + (int)(STRENGTHENING * failures), MOST_STRENGTH));
    }
}

static void run(Search *search) {
    direct_search(search, (DirectMethod){.improve = improve, .moves = search->values[MOVES]});
}

const Algorithm ADAPTIVE_TABU_ALGORITHM = {.name = "adaptive-tabu",
                                           .summary = "adaptive tabu search",
                                           .options = OPTIONS,
                                           .option_count = COUNT(OPTIONS),
                                           .run = run,
                                           .any_problem = true,
                                           .landscape = "places"};
