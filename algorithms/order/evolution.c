/* The crossover is Davis's order crossover. */
#include "algorithms/order/evolution.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    int *order;
    Score score;
    int64_t born;
} Individual;

typedef struct {
    Search *search;
    Builder *builder;
    Schedule schedule;
    Individual *all; /* the population, then the children, then the mutants */
    int events, population, children, mutants;
    int *parents, parent_count;
    bool *inherited;
} Evolution;

static bool build(Evolution *evolution, Individual *individual) {
    Referee *referee = evolution->search->referee;
    schedule_copy(&evolution->schedule, &evolution->builder->base);
    const bool in_time =
        builder_finish(evolution->builder, &evolution->schedule, individual->order, evolution->events, NULL);
    individual->score = evolution->schedule.score;
    individual->born = referee->evaluations;
    referee->offer(referee, evolution->schedule.places, individual->score);
    return in_time;
}

/* The younger of equals ranks first, which lets the search drift over plateaus. */
static int compare_individuals(const void *a, const void *b) {
    const Individual *first = a, *second = b;
    const int by_score = score_compare(first->score, second->score);
    if (by_score != 0)
        return by_score;
    return COMPARE(second->born, first->born);
}

/* The child keeps a stretch of its mother in place, and the other events in its father's order. */
static void cross(Evolution *evolution, const int *mother, const int *father, int *child) {
    const int events = evolution->events;
    const int one = random_below(evolution->search->random, events);
    const int other = random_below(evolution->search->random, events);
    const int first = min_int(one, other), last = max_int(one, other);
    memset(evolution->inherited, 0, (size_t)events);
    for (int i = first; i <= last; i++) {
        child[i] = mother[i];
        evolution->inherited[mother[i]] = true;
    }
    int filled = last;
    for (int i = 1; i <= events; i++) {
        const int event = father[(last + i) % events];
        if (evolution->inherited[event])
            continue;
        filled++;
        child[filled % events] = event;
    }
    assert((filled + 1) % events == first);
}

static void mutate(const Evolution *evolution, const int *child, int *mutant) {
    const int events = evolution->events;
    const int one = random_below(evolution->search->random, events);
    const int other = (one + 1 + random_below(evolution->search->random, events - 1)) % events;
    memcpy(mutant, child, (size_t)events * sizeof *mutant);
    mutant[one] = child[other];
    mutant[other] = child[one];
}

static bool iterate(Evolution *evolution) {
    const gsl_rng *random = evolution->search->random;
    Individual *all = evolution->all;
    Individual *children = all + evolution->population;
    Individual *mutants = children + evolution->children;
    random_shuffle(random, evolution->parents, evolution->parent_count);
    for (int i = 0; i < evolution->children; i++)
        cross(evolution, all[evolution->parents[2 * i]].order, all[evolution->parents[2 * i + 1]].order,
              children[i].order);
    for (int i = 0; i < evolution->mutants; i++)
        mutate(evolution, children[random_below(random, evolution->children)].order, mutants[i].order);
    for (Individual *offspring = children; offspring < mutants + evolution->mutants; offspring++)
        if (!build(evolution, offspring))
            return false;
    qsort(all, (size_t)(mutants + evolution->mutants - all), sizeof *all, compare_individuals);
    return true;
}

void evolve_orders(Search *search, FitMethod method, bool is_literal) {
    const double *values = search->values;
    Pool *pool = search->pool;
    Evolution evolution = {.search = search,
                           .builder = builder_new(search, method, values[REPAIR] > 0),
                           .events = search->instance->event_count,
                           .population = (int)values[POPULATION],
                           .children = (int)values[PARENTS] / 2,
                           .mutants = (int)values[MUTANTS],
                           .parent_count = (int)values[PARENTS]};
    const int total = evolution.population + evolution.children + evolution.mutants;
    assert(evolution.parent_count <= evolution.population);
    evolution.schedule = schedule_clone(pool, &evolution.builder->base);
    if (is_literal && method >= FIRST_FIT) {
        evolution.builder->fitter.plain =
            evaluator_new(pool, search->instance, &(Timetable){.places = evolution.schedule.places});
        evolution.builder->events_per_poll = 1;
    }
    evolution.parents = order_of_file(pool, evolution.parent_count);
    evolution.inherited = NEW(pool, bool, evolution.events);
    evolution.all = NEW(pool, Individual, total);
    for (int i = 0; i < total; i++) {
        evolution.all[i].order = order_of_file(pool, evolution.events);
        if (i >= evolution.population)
            continue;
        random_shuffle(search->random, evolution.all[i].order, evolution.events);
        if (!build(&evolution, &evolution.all[i]))
            return;
    }
    qsort(evolution.all, (size_t)evolution.population, sizeof *evolution.all, compare_individuals);
    for (int64_t done = 0; search->referee->has_time_limit || done < (int64_t)values[ITERATIONS]; done++)
        if (!iterate(&evolution))
            return;
}

double evolution_evaluations(const double *values, int events) {
    (void)events;
    return values[POPULATION] + values[ITERATIONS] * (floor(values[PARENTS] / 2) + values[MUTANTS]);
}
