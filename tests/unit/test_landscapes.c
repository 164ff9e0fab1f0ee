/* The neighbourhoods that the direct algorithms share, held to the plain evaluator. */
#include "algorithms/direct/neighbourhoods/place_landscape.h"
#include "algorithms/direct/neighbourhoods/slot_landscape.h"
#include "model/evaluator.h"
#include "tests/unit/random_instances.h"

static int changes_by_kind[2];

static void ignore_offer(Referee *referee, const Place *places, Score score) {
    (void)referee, (void)places, (void)score;
}

/* Among slots, the cost leaves out the terms that depend on which rooms the matching takes. */
static void expect_priced(Landscape *landscape, const Solution *solution) {
    const Instance *instance = landscape->search->instance;
    const Timetable timetable = {.places = landscape->places};
    const Score full = landscape->kind->timetable(landscape, solution, timetable.places);
    expect_legal_and_scored(instance, &timetable, full);
    const Evaluation plain = evaluate(instance, &timetable);
    const Cost of_rooms =
        plain.terms[ROOM_STABILITY] + plain.terms[TRAVEL_DISTANCE] + plain.terms[DOUBLE_LECTURES];
    assert_int_equal(solution->score.unplaced, full.unplaced);
    assert_int_equal(solution->score.distance, full.distance);
    assert_int_equal(solution->score.cost, full.cost - (landscape->moves_rooms ? 0 : of_rooms));
}

static void take_step(Landscape *landscape, int step, Solution *stored) {
    const Cost before = landscape->current.score.cost;
    int events[] = {landscape_draw(landscape, landscape->events),
                    landscape_draw(landscape, landscape->events)};
    if (step % 40 == 9)
        landscape_save(landscape, stored);
    else if (step % 40 == 29)
        landscape_inherit(landscape, stored, (IntList){.items = events, .count = COUNT(events)}, step % 3);
    else if (step % 40 == 39) {
        landscape_load(landscape, stored);
        assert_int_equal(score_compare(landscape->current.score, stored->score), 0);
    } else if (step % 4 == 0)
        landscape_shake(landscape, 1);
    else if (step % 4 == 1)
        landscape->kind->walk(landscape, KEMPE_CHAINS, 300, 1);
    else {
        landscape->kind->walk(landscape, (Neighbourhood)(step % NEIGHBOURHOOD_COUNT), 0, 5);
        assert_true(landscape->current.score.cost <= before);
    }
    changes_by_kind[landscape->moves_rooms] += landscape->current.score.cost != before;
}

static void roam(Landscape *landscape) {
    landscape_begin_stage(landscape, (Budget){.moves = 1000000, .end = 1});
    landscape->kind->repair(landscape, 500);
    landscape->kind->settle(landscape);
    Solution stored = solution_new(landscape);
    for (int step = 0; step < 240; step++) {
        take_step(landscape, step, &stored);
        expect_priced(landscape, &landscape->current);
    }
    expect_priced(landscape, &landscape->best);
}

static void check_moves(const Instance *instance, int seed) {
    Search search = {.pool = &pool,
                     .instance = instance,
                     .random = random_open(seed),
                     .referee = &(Referee){.spent = never_spent, .offer = ignore_offer}};
    Builder *builder = builder_new(&search, BEST_FIT, true);
    engine_tabulate(&pool, builder->engine);
    Landscape *slots = slot_landscape_new(&search, &builder->base, seed % 2);
    if (slots)
        roam(slots);
    roam(
        place_landscape_new(&search, builder, builder->base.places, (MoveMix){.kempe = 0.4, .courses = 0.2}));
    gsl_rng_free(search.random);
}

TEST(every_move_is_legal_and_priced_as_the_plain_evaluator_does) {
    for_each_instance(check_moves);
    assert_true(changes_by_kind[false] > 1000 && changes_by_kind[true] > 1000);
}

static void check_portable(const Instance *instance, int seed) {
    const char *runs[][2] = {{"sa", ""},
                             {"direct-ga", "crossover=slots"},
                             {"direct-ma", "children=12"},
                             {"direct-vns", "variant=descent"},
                             {"direct-vns", "variant=reduced"},
                             {"direct-vns", "variant=basic"},
                             {"direct-vns", "variant=general"}};
    const char *const *run = runs[seed % COUNT(runs)];
    const Trial vectors = run_algorithm(instance, run[0], text_format(&pool, "moves=5000 %s", run[1]), seed),
                portable = run_algorithm(instance, run[0],
                                         text_format(&pool, "moves=5000 vectors=no %s", run[1]), seed);
    expect_legal_and_scored(instance, &portable.timetable, portable.claimed);
    assert_memory_equal(vectors.timetable.places, portable.timetable.places,
                        (size_t)instance->event_count * sizeof(Place));
    assert_true(vectors.evaluations <= 5000);
}

TEST(the_portable_path_gives_the_same_timetable) {
    for_each_instance(check_portable);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        RUN(every_move_is_legal_and_priced_as_the_plain_evaluator_does),
        RUN(the_portable_path_gives_the_same_timetable),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
