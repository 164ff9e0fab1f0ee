#include "algorithms/direct/evolution.h"

#include "algorithms/direct/broods.h"
#include "algorithms/direct/sample.h"

#include <assert.h>

enum { INHERITING_ROUNDS = 4 };

typedef struct {
    Landscape *landscape;
    Solution *members;
    int count, brood;
    /* Scratch space: */
    int *inherited;
    Solution aligned;
    Neighbour last_move;
} Population;

/* The better of two. */
static const Solution *select_parent(const Population *population) {
    assert(population->count > 0);
    const Solution *one = &population->members[landscape_draw(population->landscape, population->count)];
    const Solution *other = &population->members[landscape_draw(population->landscape, population->count)];
    if (score_compare(one->score, other->score) <= 0)
        return one;
    return other;
}

/* A random event in which the current timetable differs from this one, if there is any. */
static int draw_difference(Landscape *landscape, const Solution *other) {
    int event = landscape_draw(landscape, landscape->events);
    for (int tried = 1; tried < landscape->events; tried++) {
        if (other->positions[event] != landscape->current.positions[event])
            break;
        event = (event + 1) % landscape->events;
    }
    return event;
}

/* The child takes from its father the day, slot or curriculum of an event in which the parents differ. */
static void cross_relatives(Population *population, const Solution *father, Relation relation) {
    Landscape *landscape = population->landscape;
    const int event = draw_difference(landscape, father);
    const IntList inherited =
        landscape->kind->relatives(landscape, father, event, relation, population->inherited);
    assert(inherited.count <= landscape->events);
    landscape_inherit(landscape, father, inherited, INHERITING_ROUNDS);
}

/* After Galinier and Hao (1999): the child takes half of its father's slots as sets, whatever their numbers.
   Each goes where the mother has most of its events, which keeps her order of slots. */
static void cross_sets(Population *population, const Solution *father) {
    Landscape *landscape = population->landscape;
    landscape->kind->align(landscape, father, &population->aligned);
    const uint64_t taken_slots = random_step(&landscape->random);
    IntList inherited = {population->inherited, 0};
    for (int event = 0; event < landscape->events; event++) {
        const unsigned bit = (unsigned)population->aligned.positions[event] % 64;
        if (taken_slots >> bit & 1)
            inherited.items[inherited.count++] = event;
    }
    landscape_inherit(landscape, &population->aligned, inherited, 0);
}

/* The mother is the landscape's timetable. */
static void cross(Population *population, const Solution *father, Relation relation) {
    assert(relation != NOT_RELATED);
    if (relation != SAME_SET)
        cross_relatives(population, father, relation);
    else if (population->landscape->kind->align)
        cross_sets(population, father);
    else
        cross_relatives(population, father, SAME_SLOT);
}

static void mutate(Population *population) {
    Landscape *landscape = population->landscape;
    const int mutations = (int)landscape->search->values[MUTATIONS];
    if (population->brood == 1) {
        landscape_shake(landscape, mutations);
        return;
    }
    landscape_shake(landscape, mutations - 1);
    sample_make_best(landscape, population->brood, INT64_MIN, &population->last_move);
}

static bool happens_at_rate(Landscape *landscape, double rate) {
    enum { PARTS = 1 << 20 };
    return landscape_draw(landscape, PARTS) < rate * PARTS;
}

/* Leaves the child as the landscape's timetable. One that repair could not complete is a mutant instead. */
static void breed(Population *population) {
    Landscape *landscape = population->landscape;
    const double *values = landscape->search->values;
    const Solution *mother = select_parent(population);
    const Solution *father = select_parent(population);
    landscape_load(landscape, mother);
    const Relation relation = (Relation)values[CROSSOVER];
    const bool can_cross = relation != NOT_RELATED && father != mother;
    if (can_cross && happens_at_rate(landscape, values[CROSSOVER_RATE])) {
        cross(population, father, relation);
        if (landscape->current.score.unplaced <= mother->score.unplaced)
            return;
        landscape_load(landscape, mother);
    }
    mutate(population);
}

static Solution *worst_member(const Population *population) {
    Solution *worst = &population->members[0];
    for (int i = 1; i < population->count; i++)
        if (score_compare(population->members[i].score, worst->score) > 0)
            worst = &population->members[i];
    return worst;
}

/* The member nearest to the child, or NULL if all keep their distance. The spacing shrinks to nothing as the
   budget runs out. */
static Solution *member_too_near(const Population *population) {
    const Landscape *landscape = population->landscape;
    double least = landscape->search->values[SPACING] * (1 - landscape->progress) * landscape->events;
    Solution *nearest = NULL;
    for (int i = 0; i < population->count; i++) {
        const int distance = solution_distance(landscape, &population->members[i], &landscape->current);
        if (distance <= least) {
            least = distance;
            nearest = &population->members[i];
        }
    }
    return nearest;
}

/* The child competes with its nearest relative if that is too near, and else with the worst. */
static void replace(Population *population) {
    const Landscape *landscape = population->landscape;
    Solution *worst = worst_member(population);
    if (score_compare(landscape->current.score, worst->score) > 0)
        return;
    Solution *competitor = member_too_near(population);
    if (!competitor)
        competitor = worst;
    if (score_compare(landscape->current.score, competitor->score) <= 0)
        landscape_save(landscape, competitor);
}

static void improve_child(Landscape *landscape, const LocalSearch *local_search) {
    if (local_search)
        local_search->apply(landscape, local_search->context);
}

/* The first founder comes from the first timetable, and each other one from a shake of the one before. */
static void add_founder(Population *population, const LocalSearch *local_search) {
    Landscape *landscape = population->landscape;
    if (population->count > 0)
        landscape_shake(landscape, landscape->events / 4);
    improve_child(landscape, local_search);
    population->members[population->count++] = solution_new(landscape);
}

void evolve_in_broods(Landscape *landscape, const LocalSearch *local_search, int brood) {
    Pool *pool = landscape->search->pool;
    const int size = (int)landscape->search->values[POPULATION];
    assert(brood >= 1);
    Population population = {.landscape = landscape,
                             .members = NEW(pool, Solution, size),
                             .brood = brood,
                             .inherited = NEW(pool, int, landscape->events),
                             .aligned = solution_new(landscape),
                             .last_move = sample_space(landscape)};
    int64_t children = 0;
    while (landscape_goes_on(landscape)) {
        if (population.count < size) {
            add_founder(&population, local_search);
            continue;
        }
        breed(&population);
        improve_child(landscape, local_search);
        replace(&population);
        children++;
    }
    search_count(landscape->search, "children", children);
    search_count(landscape->search, "generations", children / size);
}

void evolve_timetables(Landscape *landscape, const LocalSearch *local_search) {
    evolve_in_broods(landscape, local_search, 1);
}
