/* ITC-2019: the landscape held to the plain evaluator on generated terms, which have every kind of rule. */
#include "algorithms/direct/landscapes/itc2019/survey.h"
#include "algorithms/direct/landscapes/makers.h"
#include "model/itc2019/problem.h"
#include "tests/unit/helpers.h"

static void ignore_offer(Referee *referee, const void *timetable, Score score) {
    (void)referee, (void)timetable, (void)score;
}

static Problem *generated(int classes, int seed, const char **planted) {
    GeneratedDataset made;
    assert_true(
        ITC2019_PROBLEM.generate(&pool, (DatasetSize){.events = classes, .seed = seed}, &made, &diag));
    *planted = made.planted;
    Problem *problem = problem_parse(&made.files, (DatasetOptions){0}, &diag);
    assert_non_null(problem);
    return problem;
}

static Verdict judged(Pool *scratch, const Problem *problem, const char *text) {
    const Source source = source_of(text);
    Verdict verdict;
    assert_true(problem->kind->judge(scratch, problem, &source, false, &verdict, &diag));
    return verdict;
}

static Cost plain_cost(Landscape *landscape) {
    Pool scratch = {0};
    const Problem *problem = landscape->search->problem;
    const Verdict verdict =
        judged(&scratch, problem,
               problem->kind->write(&scratch, problem, landscape->current.positions, (WriteOptions){0}));
    assert_null(verdict.first_fault);
    pool_free(&scratch);
    return verdict.score.cost;
}

static int moves_made, places_priced, times_surveyed, times_ruled_out;

/* A place that is only looked at must be priced neither too high nor too low, with any bound that allows it.
 */
static void expect_place_priced(SemesterState *state, int number) {
    Landscape *landscape = &state->landscape;
    const int own = positions_of(state)[number];
    semester_lift(landscape, number);
    semester_settle(landscape);
    Cost price = 0;
    const int other =
        state->broken == 0 ? find_free_place(state, number, -1, NO_WAY / 8, &price) : NO_POSITION;
    const Cost own_price = class_price_anyway(state, number, own);
    semester_put(landscape, number, own);
    semester_settle(landscape);
    if (other == NO_POSITION || other == own)
        return;
    const Cost before = plain_cost(landscape);
    semester_lift(landscape, number);
    assert_int_equal(class_price(state, number, other, price), price);
    assert_true(class_price(state, number, other, price - 1) > price - 1);
    semester_put(landscape, number, other);
    semester_settle(landscape);
    assert_int_equal(plain_cost(landscape) - before, price - own_price);
    places_priced++;
}

/* A survey may pass a time that proves illegal, but must not rule out a legal one, or overprice it. */
static void expect_survey_misses_nothing(SemesterState *state, int number) {
    Landscape *landscape = &state->landscape;
    const ClassState *entry = &state->classes[number];
    if (!entry->has_survey || entry->list_rules.count > 0)
        return;
    const int own = positions_of(state)[number];
    semester_lift(landscape, number);
    semester_settle(landscape);
    Survey survey;
    survey_times(state, number, NO_WAY / 8, &survey);
    for (int position = 0; position < entry->own->time_count * entry->own->room_count; position++) {
        const int time = position / entry->own->room_count;
        const bool is_usable = entry->usable_times[time / 64] >> time % 64 & 1;
        const bool is_free = survey.free.words[time / 64] >> time % 64 & 1;
        const Cost price = class_price_anyway(state, number, position);
        times_ruled_out += is_usable && !is_free;
        if (!is_usable || !landscape_price(landscape, &(Neighbour){&(Assignment){number, position}, 1, 0}))
            continue;
        assert_true(is_free);
        assert_true(survey.prices[time] <= price);
        times_surveyed++;
    }
    semester_put(landscape, number, own);
    semester_settle(landscape);
}

static void roam(const Problem *problem, int seed) {
    Search search = {.pool = &pool,
                     .problem = problem,
                     .random = random_open(seed),
                     .referee = &(Referee){.spent = never_spent, .offer = ignore_offer}};
    Landscape *landscape = landscape_maker_for(problem)->open(&search, &(DirectMethod){0}, 1000000).first;
    SemesterState *state = (SemesterState *)landscape;
    assert_int_equal(landscape->current.score.unplaced, 0);
    landscape_begin_stage(landscape, (Budget){.moves = 100000000, .end = 1});
    for (int step = 0; step < 150; step++) {
        const Cost before = landscape->current.score.cost;
        if (step % 5 == 0)
            landscape_shake(landscape, 1);
        else if (step % 5 == 1)
            expect_place_priced(state, state->movable.items[draw(state, state->movable.count)]);
        else if (step % 2 == 1)
            landscape_anneal(landscape, 2000, 4);
        else
            landscape_descend(landscape, (Neighbourhood)(step % NEIGHBOURHOOD_COUNT), 4);
        expect_survey_misses_nothing(state, state->movable.items[draw(state, state->movable.count)]);
        assert_int_equal(landscape->current.score.cost, plain_cost(landscape));
        assert_true(step % 5 < 2 || step % 2 == 1 || landscape->current.score.cost <= before);
        moves_made += landscape->current.score.cost != before;
    }
    gsl_rng_free(search.random);
}

TEST(every_move_is_legal_and_priced_as_the_plain_evaluator_does) {
    bool seen[RULE_TYPE_COUNT][2] = {{false}};
    for (int seed = 1; seed <= 8; seed++) {
        const char *planted = NULL;
        Problem *problem = generated(60 + 10 * seed, seed, &planted);
        assert_int_equal(judged(&pool, problem, planted).violations, 0);
        const Semester *semester = problem->data;
        for (int i = 0; i < semester->rule_count; i++)
            seen[semester->rules[i].type][semester->rules[i].is_required] = true;
        roam(problem, seed);
        problem_free(problem);
    }
    for (int type = 0; type < RULE_TYPE_COUNT; type++)
        assert_true(seen[type][false] && seen[type][true]);
    assert_true(moves_made > 200 && places_priced > 50);
    assert_true(times_surveyed > 1000 && times_ruled_out > 1000);
}

TEST(every_direct_algorithm_claims_the_true_cost) {
    const char *runs[][2] = {{"sa", ""},
                             {"direct-vns", ""},
                             {"direct-ga", "crossover=curricula"},
                             {"direct-ga", "crossover=days"},
                             {"direct-ma", "children=9 crossover=sets"},
                             {"direct-ma", "children=9 crossover=slots"}};
    for (int i = 0; i < COUNT(runs); i++) {
        const char *planted = NULL;
        Problem *problem = generated(90, 20 + i, &planted);
        const Algorithm *algorithm = algorithm_find(runs[i][0]);
        Parameters parameters = algorithm_defaults(algorithm);
        assert_true(parameters_set_all(&parameters, text_format(&pool, "moves=20000 %s", runs[i][1]), NOWHERE,
                                       &diag));
        assert_true(algorithm_prepare(algorithm, problem, &parameters, NOWHERE, &diag));
        const TimedRun run = run_timed(&pool, problem, algorithm, &parameters, 1, (Limits){0});
        const Verdict verdict =
            judged(&pool, problem, timed_run_text(&pool, problem, &run, (WriteOptions){0}).bytes);
        assert_int_equal(verdict.violations, 0);
        assert_int_equal(verdict.score.cost, run.claimed.cost);
        problem_free(problem);
    }
}

static Time random_time(gsl_rng *random, const Semester *semester) {
    const int start = random_below(random, semester->slots + 1),
              length = random_below(random, semester->slots / 4 + 3) - semester->slots / 16;
    uint32_t days = 0;
    for (int i = 0; i < 2; i++)
        days |= 1U << random_below(random, MOST_SEMESTER_DAYS);
    return (Time){1, days, (int16_t)start, (int16_t)(start + length)};
}

TEST(a_footprint_misses_no_clash_and_rules_out_most_others) {
    gsl_rng *random = random_open(1);
    int apart = 0, ruled_out = 0;
    for (int i = 0; i < 100000; i++) {
        const Semester semester = {.slots = 1 + random_below(random, i % 2 == 0 ? 40 : MOST_DAY_SLOTS)};
        const Time one = random_time(random, &semester), other = random_time(random, &semester);
        const int travel = random_below(random, semester.slots / 8 + 2);
        const bool are_near = time_footprint(&semester, one, travel) & time_footprint(&semester, other, 0);
        assert_true(are_near || are_apart(one, other, travel));
        apart += are_apart(one, other, travel);
        ruled_out += !are_near;
    }
    assert_true(2 * ruled_out > apart);
    gsl_rng_free(random);
}

/* In a day of 288 slots, the instants are 6 slots apart. */
TEST(a_room_is_busy_at_the_instants_of_its_bookings_in_the_busiest_week) {
    TimeOption in_second_week = {.time = {2, 1, 0, 12}};
    Room rooms[70] = {[3] = {.unavailable = &(Time){3, 1, 96, 108}, .unavailable_count = 1}};
    const Semester semester = {.weeks = 2,
                               .days = 3,
                               .slots = 288,
                               .rooms = rooms,
                               .room_count = COUNT(rooms),
                               .classes = &(Class){.times = &in_second_week},
                               .class_count = 1};
    BusyRooms busy = busy_rooms_new(&pool, &semester);
    const Time monday_and_wednesday = {2, 5, 100, 110};
    busy_rooms_mark(&busy, monday_and_wednesday, 66, true);
    busy_rooms_mark(&busy, (Time){1, 5, 100, 110}, 65, true);
    assert_int_equal(busy_rooms_at(&busy, (Time){2, 1, 102, 103}, 0), 1 << 3);
    assert_int_equal(busy_rooms_at(&busy, (Time){2, 1, 108, 200}, 0), 0);
    assert_int_equal(busy_rooms_at(&busy, (Time){1, 1, 102, 103}, 0), 0);
    assert_int_equal(busy_rooms_at(&busy, (Time){2, 6, 108, 200}, 1), 1 << 2);
    assert_int_equal(busy_rooms_at(&busy, (Time){2, 2, 0, 288}, 1), 0);
    assert_int_equal(busy_rooms_at(&busy, (Time){2, 4, 0, 100}, 1), 0);
    busy_rooms_mark(&busy, monday_and_wednesday, 66, false);
    assert_int_equal(busy_rooms_at(&busy, (Time){3, 7, 0, 288}, 1), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        RUN(every_move_is_legal_and_priced_as_the_plain_evaluator_does),
        RUN(a_footprint_misses_no_clash_and_rules_out_most_others),
        RUN(a_room_is_busy_at_the_instants_of_its_bookings_in_the_busiest_week),
        RUN(every_direct_algorithm_claims_the_true_cost),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
