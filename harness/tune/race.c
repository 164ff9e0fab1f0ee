#include "harness/tune/race.h"

#include "support/process.h"

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

/* It prints `@run DATASET SEED SWITCHES` for each run and then `@go`, and reads a score for each. From
   version 4 on, irace has the parameters inside the scenario. */
static const char DRIVER[] =
    "library(irace)\n"
    "is_3 <- packageVersion('irace') < '4'\n"
    "scenario <- readScenario('scenario.txt')\n"
    "parameters <- if (is_3) readParameters('parameters.txt', digits = scenario$digits) else "
    "scenario$parameters\n"
    "answers <- file('stdin', 'r')\n"
    "switches <- function(values) buildCommandLine(as.list(values)[parameters$names], parameters$switches)\n"
    "scenario$targetRunner <- function(experiment, scenario) stop('ttbench makes the runs')\n"
    "datasets <- basename(readLines('instances.txt'))\n"
    "scenario$targetRunnerParallel <- function(experiments, ...) {\n"
    "  for (run in experiments)\n"
    "    cat('\\n@run', match(basename(run$instance), datasets), sprintf('%d', run$seed), "
    "switches(run$configuration), '\\n')\n"
    "  cat('\\n@go\\n')\n"
    "  flush(stdout())\n"
    "  lapply(as.numeric(readLines(answers, length(experiments))), function(cost) list(cost = cost, time = "
    "NA))\n"
    "}\n"
    "best <- if (is_3) irace(checkScenario(scenario), parameters) else irace(scenario)\n"
    "for (row in seq_len(nrow(best))) cat('\\n@best', switches(best[row, ]), '\\n')\n";

typedef struct {
    TrainingRuns *runs;
    int channel;
    const char *winner;
} Race;

bool irace_check_installed(Diag *diag) {
    Pool pool = {0};
    const char *words[] = {program_find(&pool, "Rscript", "."), "-e",
                           "library(irace); stopifnot(packageVersion('irace') >= '3.5')"};
    const int nowhere = open("/dev/null", O_WRONLY | O_CLOEXEC);
    const bool found =
        words[0] &&
        process_succeeds(process_start((Launch){{words, COUNT(words)}, ".", nowhere, .errors = nowhere}));
    close(nowhere);
    pool_free(&pool);
    return found || diag_error(diag, NOWHERE,
                               "[tuning] needs R with the package irace, version 3.5 or 4; on Debian: apt "
                               "install r-cran-irace");
}

static const char *pairs_of(Pool *pool, TextList words) {
    TextList pairs = {0};
    for (int i = 0; i < words.count; i++)
        if (strncmp(words.items[i], SET_SWITCH, strlen(SET_SWITCH)) == 0)
            text_list_add(pool, &pairs, words.items[i] + strlen(SET_SWITCH));
    return text_join(pool, pairs, " ");
}

static bool add_run(TrainingRuns *runs, TextList words) {
    int dataset = 0;
    int64_t seed = 0;
    if (words.count < 3 ||
        !read_int((Field){words.items[1], "irace's dataset", NOWHERE}, 1,
                  runs->scenario->training->dataset_count, &dataset, runs->batch.diag) ||
        !read_int64((Field){words.items[2], "irace's seed", NOWHERE}, 0, LARGEST_SEED, &seed,
                    runs->batch.diag))
        return false;
    training_runs_add(runs, dataset - 1, pairs_of(runs->pool, words), seed);
    return true;
}

static bool answer(const Race *race) {
    const int count = race->runs->batch.plan.configuration_count;
    const double *scores = training_runs_make(race->runs);
    for (int i = 0; scores && i < count; i++) {
        const char *line = text_format(race->runs->pool, "%.17g\n", scores[i]);
        send(race->channel, line, strlen(line), MSG_NOSIGNAL);
    }
    return scores != NULL;
}

static bool is_defaults(const TrainingRuns *runs, const char *pairs) {
    const Scenario *scenario = runs->scenario;
    const Configuration *configuration = first_configuration(scenario->training, 0, scenario->spec->name);
    return text_equal(parameters_with(runs->pool, configuration, pairs),
                      parameters_with(runs->pool, configuration, ""));
}

/* They come best first. irace favours the survivor that has had most runs, which is often the defaults. These
   meet the winner afterwards in any case, so the winner is the best of the others. */
static void consider_survivor(Race *race, const char *pairs) {
    if (!race->winner || is_defaults(race->runs, race->winner))
        race->winner = pairs;
}

static bool converse(Race *race, FILE *from_irace, FILE *log) {
    char *line = NULL;
    size_t capacity = 0;
    bool ok = true;
    while (ok && getline(&line, &capacity, from_irace) > 0) {
        TextList words = (TextList){0};
        if (*line == '@')
            words = text_split(race->runs->pool, line, " \n");
        if (words.count == 0)
            fputs(*line == '\n' ? "" : line, log);
        else if (text_equal(words.items[0], "@run"))
            ok = add_run(race->runs, words);
        else if (text_equal(words.items[0], "@go"))
            ok = answer(race);
        else if (text_equal(words.items[0], "@best"))
            consider_survivor(race, pairs_of(race->runs->pool, words));
    }
    free(line);
    return ok;
}

const char *race_run(TrainingRuns *runs, const char *folder) {
    Pool *pool = runs->pool;
    Diag *diag = runs->batch.diag;
    const AlgorithmSpec *spec = runs->scenario->spec;
    const char *log_path = path_join(pool, folder, "irace.log"),
               *words[] = {program_find(pool, "Rscript", "."), "race.R"};
    int ends[2];
    if (!file_write_text(path_join(pool, folder, "race.R"), DRIVER, diag))
        return NULL;
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0) {
        diag_errno(diag, NULL, "start irace");
        return NULL;
    }
    Race race = {.runs = runs, .channel = ends[0]};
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
    if (ok && (!ended_well || !race.winner))
        ok = diag_error(diag, IN_FILE(log_path), "irace failed to tune %s; this file has its messages",
                        spec->name);
    if (ok && runs->failed == runs->count)
        ok = diag_error(diag, spec->origin,
                        "every run of %s failed in tuning (%s); after mending the cause, add --retry-failed",
                        spec->name, runs->last_failure);
    if (ok)
        return race.winner;
    return NULL;
}
