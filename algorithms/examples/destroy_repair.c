/* Large neighbourhood search (Shaw, 1998; Ropke and Pisinger, 2006). Each iteration takes some related events
   out, and puts them back by regret: first the one that would lose most by missing its best position. The
   result is accepted if it is worse by at most a threshold, which falls over the run. */
#include "algorithms/moves.h"

enum { MOVES, REMOVED, THRESHOLD };
enum { MOST_REMOVED = 64, MOST_POSITIONS_PRICED = 64 };

static const Option OPTIONS[] = {
    [MOVES] = MOVES_OPTION,
    [REMOVED] = WHOLE_OPTION("removed", "6", 2, MOST_REMOVED, "the most events that are taken out at once",
                             TUNED(2, 20)),
    [THRESHOLD] = REAL_OPTION("threshold", "2", 0, 1000, "at first, in typical worsenings of a random move",
                              TUNED(0.1, 20)),
};

#define NO_PRICE (INT64_MAX / 2)

typedef struct {
    Assignment best;
    Cost price, second_price;
} Choice;

static bool is_among(const Assignment *assignments, int count, int event) {
    for (int i = 0; i < count; i++)
        if (assignments[i].event == event)
            return true;
    return false;
}

/* Each event is in conflict with an earlier one, if such an event is found soon. Lists where they are now. */
static int choose_related(Landscape *landscape, Assignment *chosen, int wanted) {
    enum { PATIENCE = 100 };
    int count = 0;
    for (int in_vain = 0; count < wanted && in_vain < 2 * PATIENCE; in_vain++) {
        const int event = landscape_draw(landscape, landscape->events);
        const bool is_related =
            count == 0 || in_vain > PATIENCE ||
            landscape_conflict(landscape, chosen[landscape_draw(landscape, count)].event, event);
        if (is_related && !is_among(chosen, count, event) &&
            landscape_positions(landscape, event).count > 0) {
            chosen[count++] = (Assignment){event, landscape->current.positions[event]};
            in_vain = 0;
        }
    }
    return count;
}

static void consider(Landscape *landscape, Choice *choice, int position) {
    Neighbour move = {.assignments = &(Assignment){choice->best.event, position}, .count = 1};
    if (position == choice->best.position || !landscape_price(landscape, &move))
        return;
    if (move.price < choice->price) {
        choice->second_price = choice->price;
        choice->price = move.price;
        choice->best.position = position;
    } else if (move.price < choice->second_price) {
        choice->second_price = move.price;
    }
}

/* Of many positions only a sample is priced. The former one comes last, so that a tie changes something. */
static Choice choose_position(Landscape *landscape, Assignment former) {
    const IntList positions = landscape_positions(landscape, former.event);
    const int first = landscape_draw(landscape, positions.count),
              step = 1 + positions.count / MOST_POSITIONS_PRICED;
    Choice choice = {{former.event, NO_POSITION}, NO_PRICE, NO_PRICE};
    for (int i = 0; i < positions.count; i += step)
        if (positions.items[(first + i) % positions.count] != former.position)
            consider(landscape, &choice, positions.items[(first + i) % positions.count]);
    consider(landscape, &choice, former.position);
    return choice;
}

/* Stops at the first event that has no legal position. */
static void insert_by_regret(Landscape *landscape, const Assignment *removed, int count) {
    for (int round = 0; round < count; round++) {
        Choice urgent = {.price = 1, .second_price = 0};
        for (int i = 0; i < count; i++) {
            if (landscape->current.positions[removed[i].event] != NO_POSITION)
                continue;
            const Choice choice = choose_position(landscape, removed[i]);
            if (choice.price == NO_PRICE)
                return;
            if (choice.second_price - choice.price > urgent.second_price - urgent.price)
                urgent = choice;
        }
        landscape_make(landscape, &(Neighbour){.assignments = &urgent.best, .count = 1});
    }
}

static void improve(Landscape *landscape) {
    const double *values = landscape->search->values;
    const double threshold = values[THRESHOLD] * landscape_typical_worsening(landscape);
    while (landscape_goes_on(landscape)) {
        Assignment before[MOST_REMOVED], out[MOST_REMOVED];
        const int count =
            choose_related(landscape, before, 2 + landscape_draw(landscape, (int)values[REMOVED] - 1));
        for (int i = 0; i < count; i++)
            out[i] = (Assignment){before[i].event, NO_POSITION};
        Score allowed = landscape->current.score;
        allowed.cost += (Cost)(threshold * (1 - landscape->progress));
        if (!landscape_make(landscape, &(Neighbour){.assignments = out, .count = count}))
            continue;
        insert_by_regret(landscape, before, count);
        const bool is_accepted = score_compare(landscape->current.score, allowed) <= 0;
        if (!is_accepted)
            landscape_make(landscape, &(Neighbour){.assignments = before, .count = count});
        search_count(landscape->search, is_accepted ? "repairs.accepted" : "repairs.rejected", 1);
    }
}

static void run(Search *search) {
    direct_search(search, (DirectMethod){.improve = improve, .moves = search->values[MOVES]});
}

const Algorithm DESTROY_REPAIR_ALGORITHM = {.name = "destroy-repair",
                                            .summary = "large neighbourhood search with repair by regret",
                                            .options = OPTIONS,
                                            .option_count = COUNT(OPTIONS),
                                            .run = run,
                                            .any_problem = true};
