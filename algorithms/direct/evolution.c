#include "algorithms/direct/evolution.h"

#include "algorithms/moves.h"

enum { INHERITING_ROUNDS = 4 };

typedef struct {
    Landscape *landscape;
    Solution *members;
    int count;
    int *inherited;
    Solution aligned;
} Population;

/* The better of two. */
static const Solution *select_parent(const Population *population) {
    const Solution *one = &population->members[landscape_draw(population->landscape, population->count)],
                   *other = &population->members[landscape_draw(population->landscape, population->count)];
    return score_compare(one->score, other->score) <= 0 ? one : other;
}

/* The child takes from its father the day, slot or curriculum of a random event in which the parents differ.
 */
static void cross(Population *population, const Solution *father, Relation relation) {
    Landscape *landscape = population->landscape;
    const int *positions = father->positions;
    int event = landscape_draw(landscape, landscape->events);
    for (int tried = 1; tried < landscape->events && positions[event] == landscape->current.positions[event];
         tried++)
        event = (event + 1) % landscape->events;
    const IntList inherited =
        landscape->kind->relatives(landscape, father, event, relation, population->inherited);
    landscape_inherit(landscape, father, inherited, INHERITING_ROUNDS);
}

/* After Galinier and Hao (1999): the child takes half of its father's slots as sets, whatever their numbers.
   Each goes where the mother has most of its events, which keeps her order of slots. */
static void cross_sets(Population *population, const Solution *father) {
    Landscape *landscape = population->landscape;
    landscape->kind->align(landscape, father, &population->aligned);
    const uint64_t taken = random_step(&landscape->random);
    IntList inherited = {population->inherited, 0};
    for (int event = 0; event < landscape->events; event++)
        if (taken >> (unsigned)population->aligned.positions[event] % 64 & 1)
            inherited.items[inherited.count++] = event;
    landscape_inherit(landscape, &population->aligned, inherited, 0);
}

/* Leaves the child as the landscape's timetable. One that repair could not complete is a mutant instead. */
static void breed(Population *population) {
    enum { PARTS = 1 << 20 };
    Landscape *landscape = population->landscape;
    const double *values = landscape->search->values;
    const Solution *mother = select_parent(population), *father = select_parent(population);
    landscape_load(landscape, mother);
    const Relation relation = (Relation)values[CROSSOVER];
    if (relation != NOT_RELATED && father != mother &&
        landscape_draw(landscape, PARTS) < values[CROSSOVER_RATE] * PARTS) {
        if (relation != SAME_SET)
            cross(population, father, relation);
        else if (landscape->kind->align)
            cross_sets(population, father);
        else
            cross(population, father, SAME_SLOT);
        if (landscape->current.score.unplaced <= mother->score.unplaced)
            return;
        landscape_load(landscape, mother);
    }
    landscape_shake(landscape, (int)values[MUTATIONS]);
}

/* The child competes with its nearest relative if that is too near, and else with the worst. The spacing
   shrinks to nothing as the budget runs out. */
static void replace(Population *population) {
    Landscape *landscape = population->landscape;
    double least = landscape->search->values[SPACING] * (1 - landscape->progress) * landscape->events;
    Solution *worst = population->members, *nearest = NULL;
    for (Solution *member = population->members; member < population->members + population->count; member++)
        if (score_compare(member->score, worst->score) > 0)
            worst = member;
    if (score_compare(landscape->current.score, worst->score) > 0)
        return;
    for (Solution *member = population->members; member < population->members + population->count; member++) {
        const int distance = solution_distance(landscape, member, &landscape->current);
        if (distance <= least) {
            least = distance;
            nearest = member;
        }
    }
    Solution *competitor = nearest ? nearest : worst;
    if (score_compare(landscape->current.score, competitor->score) <= 0)
        landscape_save(landscape, competitor);
}

void evolve_timetables(Landscape *landscape, const LocalSearch *local_search) {
    Pool *pool = landscape->search->pool;
    const int size = (int)landscape->search->values[POPULATION];
    Population population = {.landscape = landscape,
                             .members = NEW(pool, Solution, size),
                             .inherited = NEW(pool, int, landscape->events),
                             .aligned = solution_new(landscape)};
    int64_t children = 0;
    while (landscape_goes_on(landscape)) {
        children += population.count == size;
        if (population.count < size)
            landscape_shake(landscape, population.count > 0 ? landscape->events / 4 : 0);
        else
            breed(&population);
        if (local_search)
            local_search->apply(landscape, local_search->context);
        if (population.count < size)
            population.members[population.count++] = solution_new(landscape);
        else
            replace(&population);
    }
    search_count(landscape->search, "children", children);
    search_count(landscape->search, "generations", children / size);
}
