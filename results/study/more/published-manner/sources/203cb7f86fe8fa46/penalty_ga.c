/* The textbook genetic algorithm, in the manner of Corne, Ross and Fang (1994). A chromosome has a position
   for each event, the first population is random, and a clash adds a penalty to the cost. Each generation
   keeps its best member, and replaces the others with children of parents that won a tournament.

   It differs from theirs: a gene is a time and a room, and is drawn only among those available to its event;
   crossover is uniform; and mutation is blind.

   ttbench reports the best timetable without a clash that the landscape has held, and the first timetable is
   one. So the counter `legal_chromosomes` tells whether the GA found any of its own. */
#include "algorithms/facts.h"

#include <string.h>

enum { MOVES, POPULATION, CROSSOVER_RATE, MUTATIONS, TOURNAMENT };

static const Option OPTIONS[] = {
    [MOVES] = MOVES_OPTION,
    [POPULATION] = WHOLE_OPTION("population", "50", 2, 10000, "the number of chromosomes", TUNED(10, 200)),
    [CROSSOVER_RATE] = REAL_OPTION("crossover_rate", "0.8", 0, 1,
                                   "the share of children that have two parents", TUNED(0, 1)),
    [MUTATIONS] =
        WHOLE_OPTION("mutations", "1", 0, 10000, "the genes of a child that are drawn again", TUNED(1, 10)),
    [TOURNAMENT] = WHOLE_OPTION("tournament", "3", 1, 10000, "a parent is the best of so many", TUNED(2, 10)),
};

typedef struct {
    Landscape *landscape;
    Solution *members, *children;
    int size;
} Population;

/* A fixed event has no choice, and keeps its position. */
static void draw_gene(Landscape *landscape, Solution *chromosome, int event) {
    const IntList open = landscape_positions(landscape, event);
    if (open.count > 0)
        chromosome->positions[event] = open.items[landscape_draw(landscape, open.count)];
}

/* An event that would break a daily limit stays unplaced, which ranks the chromosome below all complete ones.
 */
static void score(Landscape *landscape, Solution *chromosome) {
    landscape_load(landscape, chromosome);
    chromosome->score = landscape->current.score;
    search_count(landscape->search, "chromosomes", 1);
    search_count(landscape->search, "legal_chromosomes",
                 landscape_clashes(landscape) == 0 && chromosome->score.unplaced == 0);
}

static void copy(const Landscape *landscape, Solution *to, const Solution *from) {
    memcpy(to->positions, from->positions, (size_t)landscape->events * sizeof *to->positions);
    to->score = from->score;
}

static const Solution *select_parent(const Population *population) {
    Landscape *landscape = population->landscape;
    const Solution *winner = &population->members[landscape_draw(landscape, population->size)];
    for (int round = 1; round < landscape->search->values[TOURNAMENT]; round++) {
        const Solution *rival = &population->members[landscape_draw(landscape, population->size)];
        if (score_compare(rival->score, winner->score) < 0)
            winner = rival;
    }
    return winner;
}

static void breed(const Population *population, Solution *child) {
    enum { PARTS = 1 << 20 };
    Landscape *landscape = population->landscape;
    const double *values = landscape->search->values;
    copy(landscape, child, select_parent(population));
    if (landscape_draw(landscape, PARTS) < values[CROSSOVER_RATE] * PARTS) {
        const Solution *father = select_parent(population);
        for (int event = 0; event < landscape->events; event++)
            if (father->positions[event] != child->positions[event] && landscape_draw(landscape, 2) == 0)
                child->positions[event] = father->positions[event];
    }
    for (int i = 0; i < values[MUTATIONS]; i++)
        draw_gene(landscape, child, landscape_draw(landscape, landscape->events));
    score(landscape, child);
}

static const Solution *fittest(const Population *population) {
    const Solution *best = population->members;
    for (int i = 1; i < population->size; i++)
        if (score_compare(population->members[i].score, best->score) < 0)
            best = &population->members[i];
    return best;
}

static void improve(Landscape *landscape) {
    Search *search = landscape->search;
    const int size = (int)search->values[POPULATION];
    Population population = {landscape, NEW(search->pool, Solution, size), NEW(search->pool, Solution, size),
                             size};
    for (int i = 0; i < size; i++) {
        if (!landscape_goes_on(landscape))
            return;
        population.members[i] = solution_new(landscape);
        population.children[i] = solution_new(landscape);
        for (int event = 0; event < landscape->events; event++)
            draw_gene(landscape, &population.members[i], event);
        score(landscape, &population.members[i]);
    }
    while (landscape_goes_on(landscape)) {
        copy(landscape, &population.children[0], fittest(&population));
        search_note(search, "fittest", (double)population.children[0].score.cost / 100);
        for (int i = 1; i < size && landscape_goes_on(landscape); i++)
            breed(&population, &population.children[i]);
        Solution *const parents = population.members;
        population.members = population.children;
        population.children = parents;
        search_count(search, "generations", 1);
    }
}

static void run(Search *search) {
    direct_search(search, (DirectMethod){.improve = improve, .moves = search->values[MOVES]});
}

const Algorithm PENALTY_GA_ALGORITHM = {.name = "penalty-ga",
                                        .summary = "textbook genetic algorithm with clashes as a penalty",
                                        .options = OPTIONS,
                                        .option_count = COUNT(OPTIONS),
                                        .run = run,
                                        .landscape = "relaxed"};
