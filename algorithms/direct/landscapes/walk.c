/* Walking under a rule of acceptance. Annealing, descent and shaking are three such rules. */
#include "algorithms/direct/landscapes/walk.h"

#include "algorithms/direct/landscapes/blame.h"

#include <assert.h>
#include <math.h>

enum { SHAKE_ATTEMPTS = 50, SAMPLES = 300 };

static Cost allow_anything(void *context, Cost current) {
    (void)context, (void)current;
    return LARGEST_ALLOWANCE;
}

const Walk ANY_MOVE = {{.allowance = allow_anything}, KEMPE_CHAINS, 1, LARGEST_ALLOWANCE};

static Cost allow_no_worsening(void *context, Cost current) {
    (void)context, (void)current;
    return 0;
}

typedef struct {
    Landscape *landscape;
    float temperature;
} Metropolis;

static Cost allow_by_temperature(void *context, Cost current) {
    (void)current;
    const Metropolis *metropolis = context;
    return (Cost)landscape_allowance(metropolis->landscape, metropolis->temperature);
}

/* One round, between two looks at the budget. Returns the number of moves tried. */
static int walk_round(Landscape *landscape, Walk walk, int64_t wanted) {
    assert(wanted > 0);
    walk.moves = landscape_take_moves(landscape, wanted);
    landscape->is_walking = true;
    landscape->kind->walk(landscape, &walk);
    landscape->is_walking = false;
    return walk.moves;
}

static void walk_on(Landscape *landscape, Walk walk, int64_t moves) {
    assert(!landscape->is_walking && "a rule of acceptance may not change the timetable");
    while (moves > 0 && landscape_has_budget(landscape))
        moves -= walk_round(landscape, walk, moves);
}

void landscape_walk(Landscape *landscape, Neighbourhood neighbourhood, const Acceptance *rule,
                    int64_t moves) {
    Walk walk = {.rule = *rule, .neighbourhood = neighbourhood, .ceiling = LARGEST_ALLOWANCE};
    if (!walk.rule.allowance)
        walk.rule.allowance = allow_anything;
    walk_on(landscape, walk, moves);
}

void landscape_anneal(Landscape *landscape, double temperature, int64_t moves) {
    /* A worsening of more than so many temperatures would be taken once in 20,000 times. */
    static const float MOST_TEMPERATURES = 10;
    static const double HOTTEST = 1e15;
    Metropolis metropolis = {landscape, (float)fmin(fmax(temperature, 0), HOTTEST)};
    walk_on(landscape,
            (Walk){.rule = {.allowance = allow_by_temperature, .context = &metropolis},
                   .neighbourhood = KEMPE_CHAINS,
                   .ceiling = (Cost)(MOST_TEMPERATURES * metropolis.temperature)},
            moves);
}

bool landscape_descend(Landscape *landscape, Neighbourhood neighbourhood, int64_t patience) {
    assert(!landscape->is_walking && "a rule of acceptance may not change the timetable");
    const Walk walk = {.rule.allowance = allow_no_worsening, .neighbourhood = neighbourhood, .ceiling = 0};
    const Cost first = landscape->current.score.cost;
    for (int64_t in_vain = 0; in_vain < patience && landscape_has_budget(landscape);) {
        const Cost before = landscape->current.score.cost;
        in_vain += walk_round(landscape, walk, patience / 4 + 1);
        if (landscape->current.score.cost < before)
            in_vain = 0;
    }
    return landscape->current.score.cost < first;
}

void landscape_shake(Landscape *landscape, int moves) {
    assert(!landscape->is_walking && "a rule of acceptance may not change the timetable");
    int64_t attempts = (int64_t)SHAKE_ATTEMPTS * moves;
    while (moves > 0 && attempts > 0) {
        if (landscape_take_moves(landscape, 1) == 0)
            return;
        if (landscape->kind->shake(landscape))
            moves--;
        attempts--;
    }
}

static Cost cost_without_clashes(const Landscape *landscape) {
    return landscape->current.score.cost - clash_cost(landscape, landscape->clashes);
}

double landscape_typical_worsening(Landscape *landscape) {
    const Solution start = solution_new(landscape);
    const Cost before = cost_without_clashes(landscape);
    double logarithms = log((double)landscape->unit), count = 1;
    for (int i = 0; i < SAMPLES && landscape_has_budget(landscape); i++) {
        landscape_shake(landscape, 1);
        if (cost_without_clashes(landscape) > before) {
            logarithms += log((double)(cost_without_clashes(landscape) - before));
            count++;
        }
        landscape_load(landscape, &start);
    }
    return exp(logarithms / count);
}
