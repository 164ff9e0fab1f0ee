/* What each algorithm promises beyond the shared properties. */
#include "model/weekly/evaluator.h"
#include "model/weekly/formats/timetable_file.h"
#include "model/weekly/problem.h"
#include "tests/unit/helpers.h"

static const Instance *tiny(const char *events, const char *closed) {
    const DatasetFiles files = {.is_folder = true,
                                .files = {source_of("[week]\ndays=1\nperiods=3\n"),
                                          source_of(events),
                                          source_of("group,students\nG,5\n"),
                                          source_of("room,capacity\nbig,50\nfirst,10\nsecond,10\ntiny,4\n"),
                                          {0},
                                          source_of(closed)}};
    return parsed(&files, NULL);
}

static const Instance *generated(DatasetSize size) {
    GeneratedDataset faculty;
    assert_true(generate_faculty(&pool, size, &faculty, &diag));
    return parsed(&faculty.files, NULL);
}

TEST(ties_go_to_the_earliest_slot_the_fewest_seats_and_the_last_rotation) {
    const Instance *instance =
        tiny("event,lecturers,groups,students\na,A,,5\nb,B,,5\nc,C,,5\nd,D,,5\ne,E,,5\n", "");
    const TimedRun run = run_algorithm(instance, "vns", "k=2", 1);
    assert_string_equal(timed_run_trace(&pool, &run, 0),
                        "structure,rotation,first_event,unplaced,cost,chosen\n1,0,1,0,0,0\n1,1,2,0,0,0\n1,2,"
                        "3,0,0,1\n2,0,4,0,0,0\n2,1,5,0,0,1\n");
    assert_string_equal(
        timetable_text(&pool, instance, &(Timetable){.places = run.timetable}, true),
        "event,day,period,room\na,1,1,second\nb,1,1,big\nc,1,1,first\nd,1,2,second\ne,1,2,first\n");
}

TEST(repair_moves_an_event_to_make_room) {
    /* b can only be in period 1, and every rotation puts a there first. */
    const Instance *instance = tiny("event,lecturers,groups\na,A,G\nx,X,\nb,B,G\ny,Y,\n",
                                    "kind,name,day,period\nlecturer,B,1,2\nlecturer,B,1,3\n");
    assert_int_equal(run_algorithm(instance, "vns", "k=2", 1).claimed.unplaced, 1);
    assert_int_equal(run_algorithm(instance, "vns", "k=2 repair=yes", 1).claimed.unplaced, 0);
}

TEST(repair_completes_crowded_faculties_that_one_pass_cannot) {
    int unplaced = 0;
    for (int seed = 1; seed <= 4; seed++) {
        const Instance *instance =
            generated((DatasetSize){.events = 130, .groups = 12, .lecturers = 14, .rooms = 12, .seed = seed});
        unplaced += run_algorithm(instance, "ma", "population=2 parents=2 iterations=0", 1).claimed.unplaced;
        assert_int_equal(run_algorithm(instance, "ma", "population=2 parents=2 iterations=0 repair=yes", 1)
                             .claimed.unplaced,
                         0);
        assert_int_equal(run_algorithm(instance, "sa", "moves=200000", 1).claimed.unplaced, 0);
    }
    assert_true(unplaced > 0);
}

TEST(evolution_builds_what_table_1_says_and_improves) {
    const Instance *instance = generated((DatasetSize){.events = 90, .seed = 1});
    const TimedRun ma = run_algorithm(instance, "ma", "", 1),
                   ga = run_algorithm(instance, "ga", "parents=8 mutants=2", 1);
    assert_int_equal(ma.evaluations, 582);
    assert_int_equal(ga.evaluations, 332);
    assert_true(ma.claimed.cost < run_algorithm(instance, "ma", "iterations=0", 1).claimed.cost);
    assert_true(ma.claimed.cost != run_algorithm(instance, "ma", "", 2).claimed.cost);
    assert_true(run_algorithm(instance, "sa", "moves=500000", 1).claimed.cost < ma.claimed.cost);
}

TEST(annealing_keeps_to_its_moves_and_stops_at_zero) {
    assert_int_equal(
        run_algorithm(generated((DatasetSize){.events = 90, .seed = 1}), "sa", "moves=5001", 1).evaluations,
        5001);
    const TimedRun run =
        run_algorithm(tiny("event,lecturers,groups\na,A,G\nb,B,G\n",
                           "kind,name,day,period\nlecturer,B,1,1\nlecturer,B,1,2\nlecturer,A,1,3\n"),
                      "sa", "moves=1e12", 1);
    assert_int_equal(run.claimed.cost, 0);
    assert_true(run.evaluations < 1000000);
}

TEST(each_direct_algorithm_beats_its_form_in_the_paper) {
    const Instance *instance = generated((DatasetSize){.events = 90, .seed = 2});
    const char *families[] = {"ga", "ma", "vns"};
    for (int i = 0; i < COUNT(families); i++) {
        const TimedRun direct =
            run_algorithm(instance, text_format(&pool, "direct-%s", families[i]), "moves=500000", 1);
        assert_int_equal(direct.claimed.unplaced, 0);
        assert_true(direct.claimed.cost < run_algorithm(instance, families[i], "", 1).claimed.cost);
    }
}

TEST(first_fit_can_prefer_a_room_with_the_seats) {
    const Instance *instance = edited("campus.ectt", 0, "2 2 45", "2 2 35");
    const TimedRun blind = run_algorithm(instance, "ga", "population=2 parents=2 iterations=0", 1),
                   seated = run_algorithm(instance, "ga",
                                          "population=2 parents=2 iterations=0 prefer_seats=yes", 1);

    assert_int_equal(evaluate(instance, &(Timetable){.places = seated.timetable}).terms[ROOM_CAPACITY], 0);
    assert_true(evaluate(instance, &(Timetable){.places = blind.timetable}).terms[ROOM_CAPACITY] > 0);
}

TEST(a_cap_on_builds_stops_both_evaluators_at_the_same_timetable) {
    const Instance *instance = generated((DatasetSize){.events = 18, .seed = 1});
    const Algorithm *vns = algorithm_find("vns");
    for (int builds = 1; builds <= 18; builds++) {
        TimedRun trials[2];
        for (int literal = 0; literal < 2; literal++) {
            Parameters parameters = algorithm_defaults(vns);
            parameters_set_all(&parameters, literal ? "k=6 evaluator=literal" : "k=6", NOWHERE, &diag);
            trials[literal] =
                run_timed(&pool, problem_of(instance), vns, &parameters, 1, (Limits){.evaluations = builds});
            assert_int_equal(trials[literal].evaluations, builds);
        }
        assert_memory_equal(trials[0].timetable, trials[1].timetable, 18 * sizeof(Place));
    }
}

/* Every room is full in every slot of a planted timetable, which many curricula and absences hide. */
static const Instance *packed(int seed) {
    enum { ROOMS = 6, SLOTS = 20, CURRICULA = 40 };
    gsl_rng *random = random_open(seed);
    const char *groups = "group,students\n", *rooms = "room,capacity\n",
               *events = "event,lecturers,groups,students\n", *closed = "kind,name,day,period\n";
    for (int i = 0; i < CURRICULA; i++)
        groups = text_format(&pool, "%sq%d,1\n", groups, i);
    for (int i = 0; i < ROOMS; i++)
        rooms = text_format(&pool, "%sr%d,1\n", rooms, i);
    for (int slot = 0; slot < SLOTS; slot++) {
        TextList members[3 * ROOMS] = {{0}};
        for (int i = 0; i < CURRICULA; i++)
            text_list_add(&pool, &members[random_below(random, COUNT(members))],
                          text_format(&pool, "q%d", i));
        for (int room = 0, event = slot * ROOMS; room < ROOMS; room++, event++) {
            events = text_format(&pool, "%se%d,t%d,%s,1\n", events, event, event,
                                 text_join(&pool, members[room], ";"));
            for (int other = 0; other < SLOTS; other++)
                if (other != slot && random_below(random, 3) == 0)
                    closed = text_format(&pool, "%slecturer,t%d,%d,%d\n", closed, event, 1 + other / 4,
                                         1 + other % 4);
        }
    }
    gsl_rng_free(random);
    return parsed(&(DatasetFiles){.is_folder = true,
                                  .files = {source_of("[week]\ndays=5\nperiods=4\n"),
                                            source_of(events),
                                            source_of(groups),
                                            source_of(rooms),
                                            {0},
                                            source_of(closed)}},
                  "UD2");
}

TEST(the_direct_algorithms_complete_a_packed_week) {
    const char *names[] = {"sa", "direct-ga", "direct-ma", "direct-vns"};
    for (int i = 0; i < COUNT(names); i++) {
        const Instance *instance = packed(i);
        assert_true(run_algorithm(instance, "ga", "iterations=0", 1).claimed.unplaced > 0);
        assert_int_equal(run_algorithm(instance, names[i], "moves=200000", 1).claimed.unplaced, 0);
    }
}

TEST(every_option_table_is_sound) {
    for (int i = 0; i < algorithm_count(); i++) {
        const Parameters defaults = algorithm_defaults(algorithm_at(i));
        Parameters again = defaults;
        assert_true(defaults.count <= MOST_OPTIONS);
        assert_true(parameters_set_all(&again, parameters_text(&pool, &defaults, false), NOWHERE, &diag));
        assert_memory_equal(again.values, defaults.values, sizeof again.values);
        for (const Option *option = defaults.options; option < defaults.options + defaults.count; option++) {
            assert_int_equal(option->fallback == NULL,
                             defaults.values[option - defaults.options] == OPTION_UNSET);
            assert_true(!option->tuned ||
                        (option->least <= option->tuned_least && option->tuned_most <= option->most));
        }
    }
}

TEST(a_ratio_gives_its_number_of_structures) {
    const Algorithm *vns = algorithm_find("vns");
    Parameters parameters = algorithm_defaults(vns);
    assert_true(vns->structures(parameters.values, 130) < vns->structures(parameters.values, 2080));
    assert_int_equal(vns->structures(parameters.values, 4), 2);
    parameters_set_all(&parameters, "ratio=0.1", NOWHERE, &diag);
    assert_int_equal(vns->structures(parameters.values, 130), 10);
    assert_int_equal(vns->structures(parameters.values, 18), 9);
    assert_false(parameters_set_all(&parameters, "ratio=0.1 k=3", NOWHERE, &diag));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        RUN(ties_go_to_the_earliest_slot_the_fewest_seats_and_the_last_rotation),
        RUN(repair_moves_an_event_to_make_room),
        RUN(repair_completes_crowded_faculties_that_one_pass_cannot),
        RUN(evolution_builds_what_table_1_says_and_improves),
        RUN(annealing_keeps_to_its_moves_and_stops_at_zero),
        RUN(each_direct_algorithm_beats_its_form_in_the_paper),
        RUN(first_fit_can_prefer_a_room_with_the_seats),
        RUN(a_cap_on_builds_stops_both_evaluators_at_the_same_timetable),
        RUN(the_direct_algorithms_complete_a_packed_week),
        RUN(every_option_table_is_sound),
        RUN(a_ratio_gives_its_number_of_structures),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
