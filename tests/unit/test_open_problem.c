/* Blame, proposed moves, insertions and the relaxed landscape, held to the plain evaluators. */
#include "algorithms/direct/landscapes/relaxed/state.h"
#include "algorithms/direct/sample.h"
#include "model/weekly/incremental/priced_terms.h"
#include "tests/unit/landscapes.h"

/* How often each case arose, so that no property holds for want of cases. */
static int met[LANDSCAPE_COUNT], met_rarer[LANDSCAPE_COUNT];

static void expect_cases(void (*check)(Landscape *landscape), int least, int least_rarer) {
    memset(met, 0, sizeof met);
    memset(met_rarer, 0, sizeof met_rarer);
    for_each_weekly_landscape(check);
    for_each_semester(check);
    for (int i = 0; i < LANDSCAPE_COUNT; i++) {
        assert_in_range(met[i], least, INT32_MAX);
        assert_in_range(met_rarer[i], least_rarer, INT32_MAX);
    }
}

static Cost blamed(Landscape *landscape, const char *term) {
    Cost *shares = NEW(&pool, Cost, landscape->events), sum = 0;
    shares[0] = 1;
    landscape_blame(landscape, term, shares);
    for (int e = 0; e < landscape->events; e++) {
        assert_true(shares[e] >= 0);
        sum += shares[e];
    }
    return sum;
}

static void take_out(Landscape *landscape, int event) {
    landscape_make(landscape, &(Neighbour){&(Assignment){event, NO_POSITION}, 1, 0});
}

static void check_blame(Landscape *landscape) {
    const Problem *problem = landscape->search->problem;
    const FactTable *table = problem_facts(problem);
    for (int step = 0; step < 4; step++) {
        landscape_shake(landscape, 20);
        if (step == 3)
            take_out(landscape, landscape_draw(landscape, problem->events));
        const Cost cost = plain_cost(landscape);
        assert_int_equal(blamed(landscape, NULL), cost);
        Cost by_terms = blamed(landscape, "clashes");
        assert_int_equal(by_terms, landscape_clashes(landscape) * landscape->clash_weight);
        Cost *of_each_term = NEW(&pool, Cost, table->term_count);
        landscape->kind->blame(landscape, &(Blame){.term = EVERY_TERM, .of_each_term = of_each_term});
        for (int term = 0; term < table->term_count; term++) {
            assert_int_equal(blamed(landscape, table->term_name(term)), of_each_term[term]);
            by_terms += of_each_term[term];
        }
        assert_int_equal(by_terms, cost);
        assert_int_equal(blamed(landscape, problem->instance ? "distribution" : "room_capacity"), 0);
        met[name_of(landscape)] += cost > 0;
        met_rarer[name_of(landscape)] += landscape->current.score.unplaced > 0;
    }
}

TEST(the_shares_of_blame_add_up_to_the_cost) {
    expect_cases(check_blame, 16, 1);
}

static int any_position(Landscape *landscape, int event) {
    const IntList open = landscape_positions(landscape, event);
    return open.count > 0 ? open.items[landscape_draw(landscape, open.count)] : 0;
}

static void check_proposals(Landscape *landscape) {
    Neighbour move = {.assignments = NEW(&pool, Assignment, landscape->events)};
    const int outside[][2] = {
        {-1, 0}, {landscape->events, 0}, {0, -1}, {0, INT32_MAX}, {0, landscape->current.positions[0]}};
    for (int i = 0; i < COUNT(outside); i++)
        assert_false(landscape_propose(landscape, outside[i][0], outside[i][1], &move));
    const bool is_semester = name_of(landscape) == IN_SEMESTER;
    for (int step = 0; step < (is_semester ? 150 : 8); step++) {
        const int event = landscape_draw(landscape,
                                         step % 2 ? landscape->events : landscape->search->problem->events),
                  position = any_position(landscape, event);
        if (step % 4 == 3)
            landscape_shake(landscape, 2);
        const Solution before = solution_new(landscape);
        Neighbour alone = {&(Assignment){event, position}, 1, 0};
        const bool fits_alone = position != before.positions[event] && name_of(landscape) != IN_RELAXED &&
                                landscape_price(landscape, &alone);
        const bool is_found = landscape_propose(landscape, event, position, &move);
        expect_at(landscape, &before);
        if (fits_alone) {
            assert_int_equal(move.count, 1);
            assert_int_equal(move.price, alone.price);
        }
        if (!is_found)
            continue;
        expect_repeated_and_reversed(landscape, &move);
        assert_int_equal(landscape->current.positions[event], position);
        assert_true(landscape->current.score.unplaced <= before.score.unplaced);
        met[name_of(landscape)] += move.count > 1;
        met_rarer[name_of(landscape)] += move.count > 2;
    }
    landscape_check(landscape);
}

TEST(a_proposed_move_is_legal_and_costs_its_price) {
    expect_cases(check_proposals, 100, 20);
}

static bool is_same_time(Place one, Place other) {
    return one.day == other.day && one.period == other.period;
}

static void check_places(Landscape *landscape) {
    const int event = landscape_draw(landscape, landscape->search->problem->events);
    for (int position = 0; landscape_has_position(landscape, event, position); position += 1 + position / 8) {
        const Place place = landscape_place(landscape, event, position);
        int lowest = 0;
        while (!is_same_time(landscape_place(landscape, event, lowest), place) ||
               landscape_place(landscape, event, lowest).room != place.room)
            lowest++;
        assert_int_equal(landscape_position_at(landscape, event, place), lowest);
        met[name_of(landscape)]++;
    }
    const Place own = landscape_place(landscape, event, 0);
    const Place outside[] = {{-1, own.period, own.room}, {MOST_DAYS, own.period, own.room},
                             {own.day, -1, own.room},    {own.day, INT32_MAX, own.room},
                             {own.day, own.period, -2},  {own.day, own.period, INT32_MAX}};
    for (int i = 0; i < COUNT(outside); i++)
        assert_int_equal(landscape_position_at(landscape, event, outside[i]), NO_POSITION);
    assert_int_equal(landscape_position_at(landscape, landscape->events, own), NO_POSITION);
}

TEST(a_place_gives_its_lowest_position) {
    expect_cases(check_places, 20, 0);
}

static void check_insertions(Landscape *landscape) {
    const int event = landscape_draw(landscape, landscape->search->problem->events);
    const IntList open = landscape_positions(landscape, event);
    LandscapeInsertion *insertions = NEW(&pool, LandscapeInsertion, open.count);
    if (landscape->current.positions[event] != NO_POSITION)
        assert_int_equal(landscape_insertions(landscape, event, insertions), 0);
    take_out(landscape, event);
    const int count = landscape_insertions(landscape, event, insertions);
    int listed = 0;
    for (int i = 0; i < open.count && landscape->current.positions[event] == NO_POSITION; i++) {
        Neighbour move = {&(Assignment){event, open.items[i]}, 1, 0};
        if (!landscape_price(landscape, &move))
            continue;
        const Place place = landscape_place(landscape, event, open.items[i]);
        Cost least = INT64_MAX;
        for (const LandscapeInsertion *other = insertions; other < insertions + count; other++) {
            if (is_same_time(place, landscape_place(landscape, event, other->position)) &&
                other->price < least)
                least = other->price;
            if (other->position == open.items[i])
                assert_int_equal(other->price, move.price);
            listed += other->position == open.items[i];
        }
        /* In a semester, a dearer room may save travel. */
        assert_true(least <= (name_of(landscape) == IN_SEMESTER ? INT64_MAX - 1 : move.price));
    }
    assert_int_equal(listed, count);
    met[name_of(landscape)] += count;
}

TEST(insertions_are_the_cheapest_legal_positions_at_each_time) {
    expect_cases(check_insertions, 5, 0);
}

static bool share_an_item(IntList one, IntList other) {
    for (int i = 0; i < one.count; i++)
        for (int j = 0; j < other.count; j++)
            if (one.items[i] == other.items[j])
                return true;
    return false;
}

static bool conflict_by_definition(const Instance *instance, int one, int other) {
    const Event *first = &instance->events[one];
    const Event *second = &instance->events[other];
    const IntList only_second = {&other, 1};
    return share_an_item(first->attendees[GROUP], second->attendees[GROUP]) ||
           share_an_item(first->attendees[LECTURER], second->attendees[LECTURER]) ||
           share_an_item(first->predecessors, only_second) || share_an_item(first->successors, only_second);
}

static void check_conflicts(Landscape *landscape) {
    const Instance *instance = landscape->search->instance;
    const int events = landscape->search->problem->events;
    const int one = landscape_draw(landscape, events);
    assert_false(landscape_conflict(landscape, one, one));
    assert_false(landscape_conflict(landscape, one, -1));
    assert_false(landscape_conflict(landscape, landscape->events, one));
    for (int other = 0; other < events; other++) {
        const bool conflict = landscape_conflict(landscape, one, other);
        assert_int_equal(landscape_conflict(landscape, other, one), conflict);
        if (instance && other != one)
            assert_int_equal(conflict, conflict_by_definition(instance, one, other));
        met[name_of(landscape)] += !conflict;
        met_rarer[name_of(landscape)] += conflict;
    }
}

TEST(events_conflict_if_they_share_an_attendee_or_are_ordered) {
    expect_cases(check_conflicts, 100, 1);
}

static void check_sample(Landscape *landscape) {
    if (name_of(landscape) == IN_RELAXED)
        landscape_weigh_clashes(landscape, 100);
    landscape_shake(landscape, 30);
    const Solution before = solution_new(landscape);
    Neighbour space = sample_space(landscape);
    sample_make_best(landscape, 300, INT64_MIN, &space);
    const Cost change = plain_cost(landscape) - before.score.cost;
    if (space.count > 0)
        assert_int_equal(change, space.price);
    met[name_of(landscape)] += change < 0;
    landscape_load(landscape, &before);
    sample_make_best(landscape, 300, 1, &space);
    if (space.count > 0)
        assert_true(space.price >= 1 && plain_cost(landscape) == before.score.cost + space.price);
    met_rarer[name_of(landscape)] += space.count > 0;
}

TEST(a_sample_makes_its_cheapest_move_above_the_least_price) {
    expect_cases(check_sample, 4, 4);
}

/* The bounds that sift a walk's moves rest on this count. */
static void check_added_clashes(RelaxedState *relaxed) {
    Landscape *landscape = &relaxed->whole.landscape;
    const int one = landscape_draw(landscape, landscape->events),
              other = (one + 1 + landscape_draw(landscape, 3)) % landscape->events;
    Assignment assignments[] = {{one, any_position(landscape, one)}, {other, any_position(landscape, other)}};
    if (landscape_draw(landscape, 2))
        assignments[1].position = landscape->current.positions[one];
    Neighbour move = {assignments, 1 + landscape_draw(landscape, 2), 0};
    if (landscape->current.score.unplaced > 0 || !landscape_price(landscape, &move))
        return;
    Change change;
    whole_list_change(&relaxed->whole, assignments, move.count, &change);
    const int64_t expected = relaxed->clashes.of_attendees + clashes_added(&relaxed->clashes, &change);
    assert_true(landscape_make(landscape, &move));
    assert_int_equal(relaxed->clashes.of_attendees, expected);
}

static void check_relaxed(Landscape *landscape) {
    if (name_of(landscape) != IN_RELAXED) {
        landscape_weigh_clashes(landscape, 500);
        assert_int_equal(landscape_clashes(landscape), 0);
        assert_int_equal(landscape->current.score.cost, plain_cost(landscape));
        return;
    }
    Solution random = solution_new(landscape);
    for (int e = 0; e < landscape->events; e++)
        random.positions[e] = e == 0 ? INT32_MAX : any_position(landscape, e);
    landscape_load(landscape, &random);
    assert_int_equal(landscape->current.positions[0], NO_POSITION);
    landscape->kind->repair(landscape, landscape->events);
    landscape->kind->settle(landscape);
    for (int step = 0; step < 6; step++) {
        landscape_weigh_clashes(landscape, step == 0 ? -5 : 1000 * step);
        assert_int_equal(landscape->clash_weight, 1000 * step);
        assert_int_equal(landscape->current.score.cost, plain_cost(landscape));
        met[IN_RELAXED] += landscape_clashes(landscape) > 1;
        for (int i = 0; i < 4; i++)
            check_added_clashes((RelaxedState *)landscape);
        const int clashes = landscape_clashes(landscape);
        landscape_anneal(landscape, 100, 300);
        met_rarer[IN_RELAXED] += clashes > 0 && landscape_clashes(landscape) == 0;
    }
    landscape_load(landscape, &landscape->best);
    assert_int_equal(landscape_clashes(landscape), 0);
    assert_int_equal(landscape->best.score.cost, plain_cost(landscape));
    landscape_check(landscape);
}

TEST(the_relaxed_landscape_counts_clashes_and_cost_as_the_plain_evaluator_does) {
    met[IN_RELAXED] = met_rarer[IN_RELAXED] = 0;
    for_each_weekly_landscape(check_relaxed);
    assert_in_range(met[IN_RELAXED], 300, INT32_MAX);
    assert_in_range(met_rarer[IN_RELAXED], 100, INT32_MAX);
}

/* A term without arithmetic of its own in the engine takes this way. */
static void check_plain_day_costs(const Instance *instance, int seed) {
    const Engine *engine = engine_new(&pool, instance);
    const DayRule plain = {
        .has_cost = true, .instance = instance, .plain_terms = terms_of_busy_periods(GROUP)};
    uint64_t random = (uint64_t)seed;
    for (int i = 0; i < 20; i++) {
        const Periods busy = random_step(&random) & periods_from(0, instance->periods) & ~instance->breaks;
        assert_int_equal(day_cost_computed(&plain, busy), day_cost_computed(&engine->rules[GROUP], busy));
    }
}

TEST(a_term_is_priced_by_its_plain_definition_or_refused) {
    for_each_instance(check_plain_day_costs);
    assert_true(check_terms_are_priced(ALL_TERMS, TERMS_OF_THE_ENGINE, &diag));
    assert_true(check_terms_are_priced(TERM_BIT(LONG_RUNS) | TERM_BIT(LECTURER_GAPS), 0, &diag));
    assert_false(check_terms_are_priced(ALL_TERMS, ALL_TERMS & ~TERM_BIT(ROOM_STABILITY), &diag));
    expect_message("no search can price the term room_stability");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        RUN(the_shares_of_blame_add_up_to_the_cost),
        RUN(a_proposed_move_is_legal_and_costs_its_price),
        RUN(a_place_gives_its_lowest_position),
        RUN(insertions_are_the_cheapest_legal_positions_at_each_time),
        RUN(events_conflict_if_they_share_an_attendee_or_are_ordered),
        RUN(a_sample_makes_its_cheapest_move_above_the_least_price),
        RUN(the_relaxed_landscape_counts_clashes_and_cost_as_the_plain_evaluator_does),
        RUN(a_term_is_priced_by_its_plain_definition_or_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
