#include "tests/unit/helpers.h"

#include "model/weekly/formats/timetable_file.h"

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
    return *PUSH(&pool, instances, instance_count) = instance_parse(
               files, (DatasetOptions){.formulation = formulation, .encoding = NULL, .origin = NOWHERE},
               &diag);
}

DatasetFiles fixture(const char *name) {
    DatasetFiles files;
    assert_true(dataset_read(&pool, path_join(&pool, "tests/fixtures", name), &files, &diag));
    return files;
}

const char *fixture_text(const char *name) {
    Source source;
    assert_true(file_read(&pool, path_join(&pool, "tests/fixtures", name), &source, &diag));
    return source.bytes;
}

Timetable timetable_of(const Instance *instance, const char *text) {
    const Source source = source_of(text);
    Timetable timetable;
    assert_true(timetable_parse(&pool, instance, &source, &timetable, &diag));
    return timetable;
}

Instance *edited(const char *name, DatasetFile file, const char *old, const char *replacement) {
    DatasetFiles files = fixture(name);
    files.files[file] = source_of(replaced(files.files[file].bytes, old, replacement));
    return parsed(&files, NULL);
}

Instance *unedited(const char *name, const char *formulation) {
    const DatasetFiles files = fixture(name);
    return parsed(&files, formulation);
}

const Problem *problem_of(const Instance *instance) {
    Problem *problem = NEW(&pool, Problem, 1);
    *problem = weekly_problem((Instance *)instance);
    return problem;
}

TimedRun run_algorithm(const Instance *instance, const char *name, const char *settings, int64_t seed) {
    const Algorithm *algorithm = algorithm_find(name);
    Parameters parameters = algorithm_defaults(algorithm);
    assert_true(parameters_set_all(&parameters, settings, NOWHERE, &diag));
    algorithm_fill_defaults(algorithm, problem_of(instance), &parameters);
    return run_timed(&pool, problem_of(instance), algorithm, &parameters, seed, (Limits){0});
}

double never_spent(Referee *referee) {
    (void)referee;
    return 0;
}
