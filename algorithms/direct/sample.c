#include "algorithms/direct/sample.h"

#include <assert.h>
#include <string.h>

typedef struct {
    Neighbour *best;
    Cost least_price;
} Sample;

static Cost below_the_best(void *context, Cost current) {
    const Sample *sample = context;
    (void)current;
    if (sample->best->count == 0)
        return INT64_MAX;
    return sample->best->price - 1;
}

static bool note_and_refuse(void *context, const Neighbour *move) {
    const Sample *sample = context;
    Neighbour *best = sample->best;
    if (move->price < sample->least_price)
        return false;
    assert(best->count == 0 || move->price < best->price);
    memcpy(best->assignments, move->assignments, (size_t)move->count * sizeof(Assignment));
    best->count = move->count;
    best->price = move->price;
    return false;
}

Neighbour sample_space(const Landscape *landscape) {
    return (Neighbour){.assignments = NEW(landscape->search->pool, Assignment, landscape->events)};
}

void sample_make_best(Landscape *landscape, int64_t draws, Cost least_price, Neighbour *space) {
    assert(draws >= 1);
    Sample sample = {space, least_price};
    const Acceptance rule = {below_the_best, note_and_refuse, &sample};
    space->count = 0;
    if (draws > 1)
        landscape_walk(landscape, KEMPE_CHAINS, &rule, draws);
    if (space->count > 0)
        landscape_make(landscape, space);
    else
        landscape_shake(landscape, 1);
}
