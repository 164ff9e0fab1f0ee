/* Post-enrolment instances. In school.tim student 0 attends events 0 to 3, student 1 events 0 and 4, and
   student 2 event 3. Event 2 needs room 1, event 4 cannot take the last slot, and event 0 precedes event 1.
 */
#include "model/weekly/evaluator.h"
#include "model/weekly/formats/timetable_file.h"
#include "model/weekly/violations.h"
#include "tests/unit/helpers.h"

static int violations_after(const char *old, const char *replacement) {
    const Instance *instance = unedited("school.tim", NULL);
    const Timetable timetable =
        timetable_of(instance, replaced(fixture_text("school.sln"), old, replacement));
    return (int)violations_find(instance, &timetable, NULL, NULL);
}

TEST(each_term) {
    const Instance *instance = unedited("school.tim", NULL);
    const Timetable timetable = timetable_of(instance, fixture_text("school.sln"));
    const Evaluation found = evaluate(instance, &timetable);
    assert_string_equal(instance->formulation.name, "PE");
    assert_int_equal(violations_find(instance, &timetable, NULL, NULL), 0);
    assert_int_equal(found.terms[LAST_PERIOD], 200); /* students 0 and 2 */
    assert_int_equal(found.terms[LONG_RUNS], 200);   /* four in a row for student 0 */
    assert_int_equal(found.terms[SINGLE_DAYS], 300); /* two of student 1, one of student 2 */
    assert_int_equal(found.score.cost, 700);
    assert_string_equal(timetable_text(&pool, instance, &timetable, false), fixture_text("school.sln"));
}

TEST(each_hard_constraint) {
    assert_int_equal(violations_after("6 0", "4 0"), 1);  /* precedence */
    assert_int_equal(violations_after("7 1", "7 0"), 1);  /* a feature */
    assert_int_equal(violations_after("8 0", "8 1"), 1);  /* seats */
    assert_int_equal(violations_after("9 0", "44 0"), 1); /* availability */
    assert_int_equal(violations_after("9 0", "5 1"), 1);  /* a student */
    assert_int_equal(violations_after("9 0", "6 0"), 1);  /* a room */
}

static Score score_of(const Instance *instance, const char *solution) {
    const Timetable timetable = timetable_of(instance, solution);
    return evaluate(instance, &timetable).score;
}

TEST(only_the_layout_of_2007_ranks_by_distance) {
    const char *three_students = "5 0 -1 -1 -1 -1 8 0 -1 -1", *four_students = "-1 -1 6 0 7 1 -1 -1 9 0",
               *text = fixture_text("school.tim");
    const Instance *later = unedited("school.tim", NULL),
                   *earlier =
                       parsed(&(DatasetFiles){.files = {source_of(text_copy(
                                                  &pool, text, (size_t)(strstr(text, "1 1 1 1 1") - text)))}},
                              NULL);
    assert_int_equal(score_of(later, four_students).distance, 4);
    assert_true(score_compare(score_of(later, three_students), score_of(later, four_students)) < 0);
    assert_true(score_compare(score_of(earlier, three_students), score_of(earlier, four_students)) > 0);
}

TEST(mistakes_say_where) {
    const char *cases[][3] = {
        {"0 0 0 1 0", "0 0 0 2 0", "file:5: error: in the matrix of students and events"},
        {"-1 0 0 0 0\n0 0 0 0 0\n", "", "ends inside the matrix of precedence"},
        {"-1 0 0 0 0", "-1 0 0 0 0 0", "goes on after its last matrix"},
        {"-1 0 0 0 0", "-1 1 0 0 0", "before itself"},
        {"3 1\n", "1 1\n", "no room has the features and the 2 seats"}};
    for (int i = 0; i < COUNT(cases); i++) {
        assert_null(edited("school.tim", 0, cases[i][0], cases[i][1]));
        expect_message(cases[i][2]);
    }
    const char *solutions[] = {"5 0 6 0", "5 0 6 0 7 1 8 0 45 0", "5 0 6 0 7 1 8 0 9 0 1 1"};
    for (int i = 0; i < COUNT(solutions); i++) {
        const Source source = source_of(solutions[i]);
        assert_false(timetable_parse(&pool, unedited("school.tim", NULL), &source, &(Timetable){0}, &diag));
        expect_message("file:1: error");
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        RUN(each_term),
        RUN(each_hard_constraint),
        RUN(only_the_layout_of_2007_ranks_by_distance),
        RUN(mistakes_say_where),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
