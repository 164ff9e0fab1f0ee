/* Adaptive large neighbourhood search, in the manner of Kiefer, Hartl and Schnell (2017). Each iteration
   takes some events out, and puts each back at its cheapest position. A way of removal is chosen more often
   the more it has gained lately. Results are accepted as in annealing.

   It differs from theirs: events are related by being in each other's way; it has one way of repair, which
   chooses times and rooms together; it keeps no incomplete timetable; and it never reheats. */
#include "algorithms/facts.h"

#include <math.h>

enum { MOVES, REMOVED, THRESHOLD };
enum { MOST_REMOVED = 64, LONGEST_CHAIN = 8, ITERATIONS_PER_BLAME = 1000 };
typedef enum { AT_RANDOM, BY_BLAME, BY_RELATEDNESS, BY_COURSE, WAY_COUNT } Way;

static const Option OPTIONS[] = {
    [MOVES] = MOVES_OPTION,
    [REMOVED] = WHOLE_OPTION("removed", "6", 2, MOST_REMOVED,
                             "up to how many events are chosen for one removal", TUNED(2, 20)),
    [THRESHOLD] =
        REAL_OPTION("threshold", "2", 0, 1000,
                    "the first temperature, in typical worsenings of a random move", TUNED(0.1, 20)),
};

typedef struct {
    Landscape *landscape;
    IntList courses;        /* of each event */
    IntLists course_events; /* of each course */
    Cost *blame;
    LandscapeInsertion *insertions;
    Neighbour chain;
    double weights[WAY_COUNT], temperature;
    Assignment before[MOST_REMOVED]; /* the removed events, and where they were */
    int count;
} Lns;

static double uniform(Landscape *landscape) {
    return (landscape_draw(landscape, 1 << 30) + 0.5) / (1 << 30);
}

static Way choose_way(const Lns *lns) {
    double left = 0;
    for (Way way = 0; way < WAY_COUNT; way++)
        left += lns->weights[way];
    left *= uniform(lns->landscape);
    Way way = 0;
    while (way + 1 < WAY_COUNT && left > lns->weights[way])
        left -= lns->weights[way++];
    return way;
}

static void add_event(Lns *lns, int event) {
    if (lns->count == MOST_REMOVED || landscape_positions(lns->landscape, event).count == 0)
        return;
    for (int i = 0; i < lns->count; i++)
        if (lns->before[i].event == event)
            return;
    lns->before[lns->count++] = (Assignment){event, lns->landscape->current.positions[event]};
}

/* Adds those that would be in the way of a chosen event at another time. */
static void add_related(Lns *lns) {
    Landscape *landscape = lns->landscape;
    const Assignment chosen = lns->before[landscape_draw(landscape, lns->count)];
    const IntList open = landscape_positions(landscape, chosen.event);
    Place place = landscape_place(landscape, chosen.event, open.items[landscape_draw(landscape, open.count)]);
    place.room = landscape_place(landscape, chosen.event, chosen.position).room;
    landscape_propose(landscape, chosen.event, landscape_position_at(landscape, chosen.event, place),
                      &lns->chain);
    if (lns->chain.count > LONGEST_CHAIN)
        return;
    for (int i = 0; i < lns->chain.count; i++)
        add_event(lns, lns->chain.assignments[i].event);
}

static void choose_events(Lns *lns, Way way, int wanted) {
    enum { PATIENCE = 20 };
    Landscape *landscape = lns->landscape;
    int first = landscape_draw(landscape, landscape->events);
    if (way == BY_BLAME)
        for (int tries = 0; lns->blame[first] == 0 && tries < PATIENCE; tries++)
            first = landscape_draw(landscape, landscape->events);
    lns->count = 0;
    add_event(lns, first);
    const IntList lectures = lns->course_events.items[lns->courses.items[first]];
    if (way == BY_COURSE)
        for (int i = 0; i < lectures.count; i++)
            add_event(lns, lectures.items[i]);
    if (lns->count == 0)
        return;
    for (int tries = 0; lns->count < wanted && tries < PATIENCE; tries++)
        if (way == AT_RANDOM)
            add_event(lns, landscape_draw(landscape, landscape->events));
        else
            add_related(lns);
}

/* The first event avoids its former position, or most repairs would only undo the removal. */
static bool put_back(const Lns *lns, int index) {
    static const double NOISE = 0.3; /* in temperatures */
    const Assignment former = lns->before[index];
    const int count = landscape_insertions(lns->landscape, former.event, lns->insertions);
    Assignment cheapest = former;
    double least = INFINITY;
    for (int i = 0; i < count; i++) {
        const double price =
            (double)lns->insertions[i].price + NOISE * lns->temperature * uniform(lns->landscape);
        if (price < least && (index > 0 || lns->insertions[i].position != former.position)) {
            cheapest.position = lns->insertions[i].position;
            least = price;
        }
    }
    return count > 0 && landscape_make(lns->landscape, &(Neighbour){.assignments = &cheapest, .count = 1});
}

static void destroy_and_repair(Lns *lns) {
    static const double LEARNING_RATE = 0.001, LEAST_WEIGHT = 0.001;
    Landscape *landscape = lns->landscape;
    const Way way = choose_way(lns);
    choose_events(lns, way, 2 + landscape_draw(landscape, (int)landscape->search->values[REMOVED] - 1));
    Assignment out[MOST_REMOVED];
    for (int i = 0; i < lns->count; i++)
        out[i] = (Assignment){lns->before[i].event, NO_POSITION};
    const Score before = landscape->current.score;
    Score allowed = before;
    allowed.cost -= (Cost)(lns->temperature * log(uniform(landscape)));
    if (!landscape_make(landscape, &(Neighbour){.assignments = out, .count = lns->count}))
        return;
    for (int i = 0; i < lns->count; i++)
        if (!put_back(lns, i))
            break;
    const bool has_gained = score_compare(landscape->current.score, before) < 0;
    lns->weights[way] += LEARNING_RATE * (LEAST_WEIGHT + has_gained - lns->weights[way]);
    const bool is_accepted = score_compare(landscape->current.score, allowed) <= 0;
    if (is_accepted) {
        search_count(landscape->search, "repairs.accepted", 1);
        return;
    }
    landscape_make(landscape, &(Neighbour){.assignments = lns->before, .count = lns->count});
    search_count(landscape->search, "repairs.rejected", 1);
}

static void improve(Landscape *landscape) {
    static const double LAST_HEAT = 0.2; /* times the smallest difference of cost */
    Search *search = landscape->search;
    int most_positions = 0;
    for (int event = 0; event < landscape->events; event++)
        most_positions = max_int(most_positions, landscape_positions(landscape, event).count);
    Lns lns = {landscape,
               fact_numbers(search, "event.course"),
               fact_lists(search, "course.events"),
               NEW(search->pool, Cost, landscape->events),
               NEW(search->pool, LandscapeInsertion, most_positions),
               .chain.assignments = NEW(search->pool, Assignment, landscape->events),
               .weights = {1, 1, 1, 1}};
    const double first = search->values[THRESHOLD] * landscape_typical_worsening(landscape),
                 last = LAST_HEAT * (double)landscape->unit;
    for (int64_t iteration = 0; landscape_goes_on(landscape); iteration++) {
        if (iteration % ITERATIONS_PER_BLAME == 0)
            landscape_blame(landscape, NULL, lns.blame);
        lns.temperature = pow(first, 1 - landscape->progress) * pow(last, landscape->progress);
        search_note(search, "temperature", lns.temperature / 100);
        destroy_and_repair(&lns);
    }
}

static void run(Search *search) {
    direct_search(search, (DirectMethod){.improve = improve, .moves = search->values[MOVES]});
}

const Algorithm DESTROY_REPAIR_ALGORITHM = {.name = "destroy-repair",
                                            .summary = "adaptive large neighbourhood search",
                                            .options = OPTIONS,
                                            .option_count = COUNT(OPTIONS),
                                            .run = run,
                                            .any_problem = true};
