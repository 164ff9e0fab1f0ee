#include "harness/tune/race.h"

#include "harness/execute/progress.h"
#include "harness/execute/supervisor.h"
#include "support/clock.h"
#include "support/process.h"

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

/* It prints `@run DATASET SEED SWITCHES` for each run and then `@go`, and reads a score for each. */
static const char DRIVER[] =
    "library(irace)\n"
    "scenario <- readScenario('scenario.txt')\n"
    "parameters <- readParameters('parameters.txt', digits = scenario$digits)\n"
    "answers <- file('stdin', 'r')\n"
    "switches <- function(values) buildCommandLine(values[parameters$names], parameters$switches)\n"
    "scenario$targetRunner <- function(experiment, scenario) stop('ttbench makes the runs')\n"
    "scenario$targetRunnerParallel <- function(experiments, ...) {\n"
    "  for (run in experiments)\n"
    "    cat('\\n@run', match(run$instance, scenario$instances), sprintf('%d', run$seed), "
    "switches(run$configuration), '\\n')\n"
    "  cat('\\n@go\\n')\n"
    "  flush(stdout())\n"
    "  lapply(as.numeric(readLines(answers, length(experiments))), function(cost) list(cost = cost, time = "
    "NA))\n"
    "}\n"
    "scenario <- checkScenario(scenario)\n"
    "best <- irace(scenario, parameters)\n"
    "cat('\\n@best', switches(best[1, ]), '\\n')\n";

/* Above the score of any timetable. */
static const double FAILED_SCORE = 1e30;

typedef struct {
    Pool *pool;
    const Scenario *scenario;
    Session batch; /* its plan has the runs that irace now waits for */
    RaceResult *result;
    int channel, scored;
    const char *last_failure;
    int64_t began, shown_at;
} Race;

bool irace_check_installed(Diag *diag) {
    Pool pool = {0};
    const char *words[] = {program_find(&pool, "Rscript", "."), "-e", "library(irace)"};
    const int nowhere = open("/dev/null", O_WRONLY | O_CLOEXEC);
    const bool found =
        words[0] &&
        process_succeeds(process_start((Launch){{words, COUNT(words)}, ".", nowhere, .errors = nowhere}));
    close(nowhere);
    pool_free(&pool);
    return found ||
           diag_error(diag, NOWHERE,
                      "[tuning] needs R with the package irace; on Debian: apt install r-cran-irace");
}

const char *parameters_with(Pool *pool, const Configuration *configuration, const char *pairs) {
    Parameters parameters;
    if (configuration_algorithm(configuration, &parameters)) {
        parameters_set_all(&parameters, pairs, NOWHERE, &(Diag){0});
        return parameters_text(pool, &parameters, false);
    }
    const TextList all = text_split(pool, configuration->parameters, " ");
    for (int i = 0; i < all.count; i++) {
        const char *name = text_copy(pool, all.items[i], strcspn(all.items[i], "=")),
                   *value = parameter_in(pool, pairs, name);
        if (value)
            all.items[i] = text_format(pool, "%s=%s", name, value);
    }
    return text_join(pool, all, " ");
}

static const char *pairs_of(Pool *pool, TextList words) {
    TextList pairs = {0};
    for (int i = 0; i < words.count; i++)
        if (strncmp(words.items[i], SET_SWITCH, strlen(SET_SWITCH)) == 0)
            text_list_add(pool, &pairs, words.items[i] + strlen(SET_SWITCH));
    return text_join(pool, pairs, " ");
}

static bool add_run(Race *race, TextList words) {
    const Plan *training = race->scenario->training;
    int dataset = 0;
    int64_t seed = 0;
    if (words.count < 3 ||
        !read_int((Field){words.items[1], "irace's dataset", NOWHERE}, 1, training->dataset_count, &dataset,
                  race->batch.diag) ||
        !read_int64((Field){words.items[2], "irace's seed", NOWHERE}, 0, LARGEST_SEED, &seed,
                    race->batch.diag))
        return false;
    Configuration run = *first_configuration(training, dataset - 1, race->scenario->spec->name);
    run.varied = pairs_of(race->pool, words);
    run.parameters = parameters_with(race->pool, &run, run.varied);
    run.seed_base = (uint64_t)seed;
    run.is_training = true;
    run.key = configuration_key(&training->datasets[run.dataset], &run, run.code, false);
    *PUSH(race->pool, race->batch.plan.configurations, race->batch.plan.configuration_count) = run;
    return true;
}

static void show_progress(Race *race) {
    enum { INTERVAL = 5000000 };
    const int runs = race->result->runs, budget = race->scenario->budget;
    if (wall_micros() - race->shown_at < INTERVAL)
        return;
    race->shown_at = wall_micros();
    fprintf(stderr, "Tuning %s: %d of %d runs, about %s left\n", race->scenario->spec->name, runs, budget,
            duration_text(race->pool,
                          seconds_of(race->shown_at - race->began) * max_int(budget - runs, 0) / runs));
}

/* irace may ask for one run twice, and it is made once. */
static int first_with_key(const Plan *plan, int number) {
    int first = 0;
    while (plan->configurations[first].key != plan->configurations[number].key)
        first++;
    return first;
}

static bool make_runs(Race *race, Pool *pool, Results *results) {
    Session *batch = &race->batch;
    RunList runs = {0};
    if (!results_load(pool, batch->folders.results, &batch->plan, results, batch->diag))
        return false;
    for (int c = 0; c < batch->plan.configuration_count; c++)
        if (first_with_key(&batch->plan, c) == c && session_needs(batch, results, (RunId){c, 1}))
            *PUSH(pool, runs.items, runs.count) = (RunId){c, 1};
    return runs.count == 0 ||
           (supervise_runs(batch, runs) &&
            results_load(pool, batch->folders.results, &batch->plan, results, batch->diag));
}

static bool answer(Race *race) {
    Plan *plan = &race->batch.plan;
    Pool pool = {0};
    Results results;
    const bool ok = make_runs(race, &pool, &results);
    for (int c = 0; ok && c < plan->configuration_count; c++) {
        const Record *record = results.records[first_with_key(plan, c)];
        const bool is_scored = status_scored(record->status);
        const char *line = text_format(
            &pool, "%.17g\n",
            is_scored
                ? score_as_number(record->score, plan->datasets[plan->configurations[c].dataset].cost_ceiling)
                : FAILED_SCORE);
        send(race->channel, line, strlen(line), MSG_NOSIGNAL);
        race->scored += is_scored;
        if (!is_scored)
            race->last_failure =
                text_format(race->pool, "%s: %s", STATUS_NAMES[record->status], record->detail);
    }
    race->result->runs += plan->configuration_count;
    plan->configurations = NULL;
    plan->configuration_count = 0;
    pool_free(&pool);
    show_progress(race);
    return ok;
}

static bool converse(Race *race, FILE *from_irace, FILE *log) {
    char *line = NULL;
    size_t capacity = 0;
    bool ok = true;
    while (ok && getline(&line, &capacity, from_irace) > 0) {
        const TextList words = *line == '@' ? text_split(race->pool, line, " \n") : (TextList){0};
        if (words.count == 0)
            fputs(*line == '\n' ? "" : line, log);
        else if (text_equal(words.items[0], "@run"))
            ok = add_run(race, words);
        else if (text_equal(words.items[0], "@go"))
            ok = answer(race);
        else if (text_equal(words.items[0], "@best"))
            race->result->chosen = pairs_of(race->pool, words);
    }
    free(line);
    return ok;
}

bool race_run(Pool *pool, const Session *training, const Scenario *scenario, const char *folder,
              RaceResult *result) {
    Diag *diag = training->diag;
    const char *log_path = path_join(pool, folder, "irace.log"),
               *words[] = {program_find(pool, "Rscript", "."), "race.R"};
    int ends[2];
    if (!file_write_text(path_join(pool, folder, "race.R"), DRIVER, diag))
        return false;
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
        return diag_errno(diag, NULL, "start irace");
    Race race = {
        pool, scenario, *training, result, ends[0], .began = wall_micros(), .shown_at = wall_micros()};
    race.batch.plan = (Plan){scenario->training->datasets, scenario->training->dataset_count, NULL, 0};
    *result = (RaceResult){0};
    const pid_t child = process_start(
        (Launch){{words, COUNT(words)}, folder, ends[1], ends[1], .own_group = true, .input = ends[1]});
    close(ends[1]);
    Buffer log;
    FILE *from_irace = fdopen(ends[0], "r");
    if (!from_irace)
        out_of_memory();
    bool ok = converse(&race, from_irace, buffer_open(&log));
    if (!ok && child > 0)
        kill(child, SIGKILL);
    fclose(from_irace);
    const bool ended_well = process_succeeds(child);
    ok &= file_write_buffer(log_path, &log, diag);
    if (ok && (!ended_well || !result->chosen))
        return diag_error(diag, IN_FILE(log_path), "irace failed to tune %s; this file has its messages",
                          scenario->spec->name);
    if (ok && race.scored == 0)
        return diag_error(
            diag, scenario->spec->origin,
            "every run of %s failed in tuning (%s); after mending the cause, add --retry-failed",
            scenario->spec->name, race.last_failure);
    return ok;
}
