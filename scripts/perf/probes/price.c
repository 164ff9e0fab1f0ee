/* Prices moves of one event, and makes none. */
#include "algorithms/moves.h"

enum { BATCH = 1000 };

static void improve(Landscape *landscape) {
    while (landscape_goes_on(landscape)) {
        int priced = 0;
        for (int i = 0; i < BATCH; i++) {
            const int event = landscape_draw(landscape, landscape->events);
            const IntList positions = landscape_positions(landscape, event);
            if (positions.count == 0)
                continue;
            Assignment assignment = {event, positions.items[landscape_draw(landscape, positions.count)]};
            landscape_price(landscape, &(Neighbour){.assignments = &assignment, .count = 1});
            priced++;
        }
        search_count(landscape->search, "priced", priced);
    }
}

static void run(Search *search) {
    direct_search(search, (DirectMethod){.improve = improve, .moves = search->values[0]});
}

static const Option OPTIONS[] = {MOVES_OPTION};

const Algorithm PRICE_ALGORITHM = {.name = "price",
                                   .summary = "prices moves",
                                   .options = OPTIONS,
                                   .option_count = COUNT(OPTIONS),
                                   .run = run,
                                   .any_problem = true};
