#include "harness/execute/python/binding.h"

#include <math.h>

Binding binding_new(Landscape *landscape, double time_limit) {
    uint64_t *first = NEW(landscape->search->pool, uint64_t, landscape->events + 1);
    for (int event = 0; event < landscape->events; event++)
        first[event + 1] = first[event] + (uint64_t)landscape->kind->position_count(landscape, event);
    /* Students' requests, which come after the events, are too many to be paired. */
    const uint64_t events = (uint64_t)landscape->search->problem->events;
    return (Binding){.landscape = landscape,
                     .time_limit = time_limit,
                     .first_candidate = first,
                     .candidates = first[landscape->events] + events * (events - 1) / 2};
}

int binding_events(const Binding *binding) {
    return binding->landscape->events;
}

const int *binding_positions(const Binding *binding) {
    return binding->landscape->current.positions;
}

Cost binding_unit(const Binding *binding) {
    return binding->landscape->unit;
}

Cost binding_cost(const Binding *binding) {
    return binding->landscape->current.score.cost;
}

double binding_seconds(const Binding *binding) {
    const Budget *budget = &binding->landscape->budget;
    if (budget->moves != INT64_MAX)
        return -1;
    return fmax(0, budget->end - budget_spent(budget, binding->landscape->search->referee)) *
           binding->time_limit;
}

bool binding_goes_on(Binding *binding) {
    return landscape_goes_on(binding->landscape);
}

void binding_count(Binding *binding, const char *name, int64_t amount) {
    search_count(binding->landscape->search, name, amount);
}

void binding_load(Binding *binding, int *positions) {
    landscape_load(binding->landscape, &(Solution){.positions = positions});
}

void binding_shake(Binding *binding, int moves) {
    landscape_shake(binding->landscape, moves);
}

bool binding_descend(Binding *binding) {
    return landscape_descend(binding->landscape, KEMPE_CHAINS, binding->landscape->size);
}

void binding_anneal(Binding *binding, double temperature, int64_t moves) {
    landscape_anneal(binding->landscape, temperature, moves);
}

/* An algorithm that keeps its own clock never asks whether it goes on, but its moves end with the budget, and
 * its curve needs points too. */
static void poll_now_and_then(Binding *binding) {
    enum { CALLS_PER_POLL = 32 };
    if (++binding->calls_since_poll < CALLS_PER_POLL)
        return;
    binding->calls_since_poll = 0;
    landscape_has_budget(binding->landscape);
}

Cost binding_price(Binding *binding, Assignment *assignments, int count) {
    poll_now_and_then(binding);
    Neighbour move = {assignments, count, 0};
    if (landscape_price(binding->landscape, &move))
        return move.price;
    return ILLEGAL_PRICE;
}

int binding_propose(Binding *binding, int event, int position, Assignment *assignments, Cost *price) {
    poll_now_and_then(binding);
    Neighbour move = {.assignments = assignments};
    landscape_propose(binding->landscape, event, position, &move);
    *price = move.price;
    return move.count;
}

bool binding_make(Binding *binding, Assignment *assignments, int count) {
    poll_now_and_then(binding);
    return landscape_make(binding->landscape, &(Neighbour){assignments, count, 0});
}

/* The event whose positions hold this candidate. */
static int event_of(const Binding *binding, uint64_t candidate) {
    int low = 0, high = binding->landscape->events;
    while (high - low > 1) {
        const int middle = (low + high) / 2;
        if (binding->first_candidate[middle] <= candidate)
            low = middle;
        else
            high = middle;
    }
    return low;
}

/* Fills in the candidate's assignments and returns their number; 0 if it would not move placed events. */
static int assignments_of(const Binding *binding, uint64_t candidate, Assignment *assignments) {
    const Landscape *landscape = binding->landscape;
    const uint64_t singles = binding->first_candidate[landscape->events];
    int count = 1;
    if (candidate < singles) {
        const int event = event_of(binding, candidate);
        assignments[0] = (Assignment){event, (int)(candidate - binding->first_candidate[event])};
    } else {
        /* Around a circle, each event is paired with those in the half that follows it. */
        const uint64_t events = (uint64_t)landscape->search->problem->events, pair = candidate - singles;
        const int one = (int)(pair % events), other = (int)((pair + 1 + pair / events) % events);
        assignments[0] = (Assignment){one, landscape_position_like(landscape, one, other)};
        assignments[count++] = (Assignment){other, landscape_position_like(landscape, other, one)};
    }
    for (int i = 0; i < count; i++) {
        const int position = landscape->current.positions[assignments[i].event];
        if (position == NO_POSITION || assignments[i].position == NO_POSITION ||
            assignments[i].position == position)
            return 0;
    }
    return count;
}

/* For each key, another permutation of the numbers with so many bits. */
static uint64_t shuffled(uint64_t number, uint64_t key, int bits) {
    enum { ROUNDS = 4 };
    const uint64_t mask = (UINT64_C(1) << bits) - 1;
    for (int round = 0; round < ROUNDS; round++) {
        const uint64_t mixer = random_step(&key);
        number = ((number + (mixer >> 32)) * (mixer | 1)) & mask;
        number ^= number >> (bits + 1) / 2;
    }
    return number;
}

int binding_next_move(Binding *binding, MoveCursor *cursor, DrawnMove *move) {
    MoveCursor fresh = {.is_shuffled = true};
    if (!cursor)
        cursor = &fresh;
    if (cursor->is_shuffled && cursor->step == 0)
        cursor->key = random_step(&binding->landscape->random);
    const int bits = 64 - __builtin_clzll(binding->candidates | 1);
    while (cursor->step < UINT64_C(1) << bits && binding->landscape->progress < 1) {
        const uint64_t step = cursor->step++,
                       candidate = cursor->is_shuffled ? shuffled(step, cursor->key, bits) : step;
        int count = 0;
        if (candidate < binding->candidates)
            count = assignments_of(binding, candidate, move->assignments);
        if (count == 0)
            continue;
        move->price = binding_price(binding, move->assignments, count);
        if (move->price != ILLEGAL_PRICE)
            return count;
    }
    return 0;
}
