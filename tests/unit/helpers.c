#include "tests/unit/helpers.h"

#include "model/solvable.h"

Pool pool;
Diag diag;
static Buffer messages;
static Instance **instances;
static int instance_count;

int open_test(void **state) {
    (void)state;
    diag = (Diag){.stream = buffer_open(&messages)};
    return 0;
}

int close_test(void **state) {
    (void)state;
    buffer_close(&messages, &pool);
    while (instance_count > 0)
        instance_free(instances[--instance_count]);
    instances = NULL;
    pool_free(&pool);
    return 0;
}

void expect_message(const char *part) {
    const char *text = buffer_close(&messages, &pool);
    diag = (Diag){.stream = buffer_open(&messages)};
    if (!strstr(text, part))
        fail_msg("expected \"%s\" in \"%s\"", part, text);
}

Source source_of(const char *text) {
    return (Source){"file", text, strlen(text)};
}

const char *replaced(const char *text, const char *old, const char *replacement) {
    const char *at = strstr(text, old);
    assert_non_null(at);
    return at ? text_format(&pool, "%.*s%s%s", (int)(at - text), text, replacement, at + strlen(old)) : text;
}

Instance *parsed(const DatasetFiles *files, const char *formulation) {
    return *PUSH(&pool, instances, instance_count) = dataset_parse(
               files, (DatasetOptions){.formulation = formulation, .encoding = NULL, .origin = NOWHERE},
               &diag);
}

DatasetFiles fixture(const char *name) {
    DatasetFiles files;
    assert_true(dataset_read(&pool, path_join(&pool, "tests/fixtures", name), &files, &diag));
    return files;
}

enum { GROUPS = 5, LECTURERS = 5, ROOMS = 4, COURSES = 6 };

static const char *some_of(gsl_rng *random, char letter, int count, int most) {
    TextList names = {0};
    for (int first = random_below(random, count), i = random_below(random, most + 1); i > 0; i--)
        text_list_add(&pool, &names, text_format(&pool, "%c%d", letter, (first + i) % count));
    return text_join(&pool, names, ";");
}

static const char *random_events(gsl_rng *random, int days, int periods) {
    const char *text =
        "event,course,duration,lecturers,groups,rooms,day,period\nall,C0,1,L0;L1;L2;L3;L4,,,,\n";
    const int longest = min_int(periods, 1 + random_below(random, 5));
    for (int e = 0, count = 6 + random_below(random, 25); e < count; e++) {
        const int duration = 1 + random_below(random, longest), course = random_below(random, COURSES);
        const char *lecturers = some_of(random, 'L', LECTURERS, 2), *groups = some_of(random, 'G', GROUPS, 3),
                   *place = text_format(&pool, "%s,,", some_of(random, 'R', ROOMS, 2));
        const int day = 1 + random_below(random, days),
                  period = 1 + random_below(random, periods - duration + 1),
                  copies = 1 + random_below(random, 2);
        for (int copy = 0; copy < (e < 2 ? 1 : copies); copy++)
            text =
                text_format(&pool, "%sE%d-%d,C%d,%d,%s,%s,%s\n", text, e, copy, course, duration, lecturers,
                            groups, e < 2 ? text_format(&pool, "R0,%d,%d", day, period) : place);
    }
    return text;
}

static DatasetFiles random_files(gsl_rng *random, const char *weights) {
    static const int PERIODS[] = {4, 6, 9, 12, 16, 17, 33, 64};
    const int days = 2 + random_below(random, 5), periods = PERIODS[random_below(random, COUNT(PERIODS))],
              late = 1 + random_below(random, periods);
    /* Some groups are so large that their costs do not fit a vector's lane. */
    const int scale = random_below(random, 4) == 0 ? 300 : 1, limited = random_below(random, 2);
    const char *groups = "group,students\n", *rooms = "room,capacity,building\n",
               *courses = "course,min_days,double_lectures\n",
               *closed = "kind,name,day,period\nlecturer,L1,1,\n";
    for (int i = 0; i < GROUPS; i++)
        groups = text_format(&pool, "%sG%d,%d\n", groups, i, scale * random_below(random, 15));
    for (int i = 0; i < ROOMS; i++)
        rooms = text_format(&pool, "%sR%d,%d,B%d\n", rooms, i,
                            scale * (i == 0 ? 50 : 20 + 10 * random_below(random, 3)), i % 2);
    for (int i = 0; i < COURSES; i++)
        courses = text_format(&pool, "%sC%d,%d,%d\n", courses, i, random_below(random, 4), i % 2);
    for (int kind = 0; kind < KIND_COUNT; kind++) {
        const int day = 1 + random_below(random, days), period = 1 + random_below(random, periods);
        closed = text_format(&pool, "%s%s,%c2,%d,%d\n", closed, KIND_NAMES[kind], "LGRC"[kind], day, period);
    }
    const char *conf = text_format(
        &pool,
        "[week]\ndays=%d\nperiods=%d\n[rules]\nmin_daily=2\nmax_daily=4\nlate_from=%d\n%s[weights]\n%s", days,
        periods, late, limited ? "group_daily_limit=6\nlecturer_daily_limit=5\n" : "", weights);
    return (DatasetFiles){true,
                          {source_of(conf), source_of(random_events(random, days, periods)),
                           source_of(groups), source_of(rooms), source_of(courses), source_of(closed)}};
}

Instance *random_instance(int seed, const char *formulation, const char *weights) {
    gsl_rng *random = random_open(seed);
    Instance *instance = NULL;
    do {
        const DatasetFiles files = random_files(random, weights);
        instance = parsed(&files, formulation);
        assert_non_null(instance);
        for (int course = 0; course < COURSES; course++)
            instance_mark_unsuitable(instance, course, 1 + random_below(random, ROOMS - 1));
    } while (!instance_check_solvable(instance, &(Diag){0}));
    gsl_rng_free(random);
    return instance;
}

Trial run_algorithm(const Instance *instance, const char *name, const char *settings, int64_t seed) {
    const Algorithm *algorithm = algorithm_find(name);
    Parameters parameters = algorithm_defaults(algorithm);
    assert_true(parameters_set_all(&parameters, settings, NOWHERE, &diag));
    return trial_run(&pool, instance, algorithm, &parameters, seed, (Limits){0});
}
