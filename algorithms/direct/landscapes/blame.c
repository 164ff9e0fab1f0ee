#include "algorithms/direct/landscapes/blame.h"

#include "algorithms/facts.h"
#include "algorithms/shared_options.h"

#include <assert.h>
#include <math.h>
#include <string.h>

void landscape_blame(Landscape *landscape, const char *term, Cost *of_each_event) {
    Search *search = landscape->search;
    const int number = term_find(search->problem, term);
    if (number == NO_SUCH_TERM)
        search->referee->fail(search->referee, unknown_term_message(search->pool, search->problem, term));
    memset(of_each_event, 0, (size_t)landscape->events * sizeof *of_each_event);
    if (number != TERM_OF_ANOTHER_PROBLEM)
        landscape->kind->blame(landscape, &(Blame){.term = number, .of_each_event = of_each_event});
}

int landscape_clashes(const Landscape *landscape) {
    if (landscape->clashes < INT32_MAX)
        return (int)landscape->clashes;
    return INT32_MAX;
}

void landscape_weigh_clashes(Landscape *landscape, Cost weight) {
    const Cost largest = 100 * (Cost)LARGEST_CLASH_WEIGHT;
    if (weight < 0)
        weight = 0;
    if (weight > largest)
        weight = largest;
    landscape->current.score.cost -= clash_cost(landscape, landscape->clashes);
    landscape->clash_weight = weight;
    landscape->current.score.cost += clash_cost(landscape, landscape->clashes);
}

void landscape_add_points(Landscape *landscape, double spent) {
    /* A few points are kept for the ends of the stages. On a large instance they thin out, so that they take
     * at most a hundredth of a time limit. */
    enum { MOST_TERMS = 32, SPACED_POINTS = MOST_CURVE_POINTS - 5, SEARCH_PER_POINT = 100 };
    const Search *search = landscape->search;
    Referee *referee = search->referee;
    const FactTable *table = problem_facts(search->problem);
    assert(table->term_count <= MOST_TERMS);
    const double began = referee->spent(referee);
    Cost costs[MOST_TERMS] = {0};
    landscape->kind->blame(landscape, &(Blame){.term = EVERY_TERM, .of_each_term = costs});
    referee->add_point(referee, "current", (double)landscape->current.score.cost / 100, false);
    for (int term = 0; term < table->term_count; term++)
        if (table->weight(search->problem->data, term) != 0)
            referee->add_point(referee, table->term_name(term), (double)costs[term] / 100, false);
    if (search->landscape == LANDSCAPE_RELAXED)
        referee->add_point(referee, CLASHES_TERM_NAME,
                           (double)clash_cost(landscape, landscape->clashes) / 100, false);
    const double took = referee->spent(referee) - began;
    landscape->next_point = spent + fmax(1.0 / SPACED_POINTS, SEARCH_PER_POINT * took);
}
