#include "harness/tune/tuning.h"

#include "harness/execute/progress.h"
#include "harness/plan/planner.h"
#include "harness/tune/confirmation.h"
#include "harness/tune/training_checks.h"
#include "support/hash.h"
#include "support/plain.h"

#include <fcntl.h>
#include <math.h>
#include <string.h>
#include <unistd.h>

static double longest(TimeLimits limits, double so_far) {
    for (int i = 0; i < limits.count; i++)
        so_far = fmax(so_far, limits.seconds[i]);
    return so_far;
}

/* The same algorithms on the training datasets, with one time limit for all. */
static Experiment training_experiment(Pool *pool, const Experiment *experiment) {
    static const int once = 1;
    Experiment training = *experiment;
    double *limit = NEW(pool, double, 1);
    *limit = longest(experiment->time_limits, 0);
    for (int a = 0; experiment->time_limits.count == 0 && a < experiment->algorithm_count; a++)
        *limit = longest(experiment->algorithms[a].time_limits, *limit);
    for (int d = 0; experiment->time_limits.count == 0 && d < experiment->dataset_count; d++)
        *limit = longest(experiment->datasets[d].time_limits, *limit);
    training.datasets = experiment->tuning.datasets;
    training.dataset_count = experiment->tuning.dataset_count;
    training.repetitions = (RunCounts){&once, 1};
    training.keeps_curves = false;
    training.best_known_path = NULL;
    training.layout = (Layout){0};
    for (int d = 0; d < training.dataset_count; d++)
        if (training.datasets[d].time_limits.count == 0)
            training.datasets[d].time_limits = (TimeLimits){limit, *limit > 0};
    return training;
}

static const char *pairs_of_space(Pool *pool, Space space, bool with_ranges) {
    TextList pairs = {0};
    for (const Dimension *dimension = space.items; dimension < space.items + space.count; dimension++)
        text_list_add(pool, &pairs,
                      text_format(pool, "%s=%s", dimension->range.parameter,
                                  with_ranges ? dimension_range_text(pool, dimension) : dimension->usual));
    return text_join(pool, pairs, " ");
}

/* The folder is named by what the experiment asks, and `code` holds the rest. */
static void identify(Pool *pool, const Tuning *tuning, AlgorithmRace *race) {
    const Scenario *scenario = &race->scenario;
    uint64_t asked = hash_text(0, text_format(pool, "%d %" PRId64 " %s", scenario->budget, scenario->seed,
                                              scenario_parameters(pool, scenario))),
             code = 0;
    for (int i = 0; i < scenario->spec->settings.count; i++) {
        const Setting *setting = &scenario->spec->settings.items[i];
        asked = hash_text(hash_text(asked, setting->parameter), setting->values.items[0]);
    }
    for (int d = 0; d < scenario->training->dataset_count; d++) {
        const Configuration *configuration = first_configuration(scenario->training, d, scenario->spec->name);
        asked = hash_text(asked,
                          text_format(pool, HASH_FORMAT " %s %g", scenario->training->datasets[d].fingerprint,
                                      configuration->type, configuration->time_limit));
        if (scenario->training->datasets[d].start_hash)
            asked = hash_bytes(asked, &scenario->training->datasets[d].start_hash, sizeof(uint64_t));
        if (configuration->is_calibrated)
            asked = hash_text(asked, "calibrated");
        code = hash_text(hash_text(code, configuration->code), configuration->parameters);
    }
    race->folder = text_format(pool, "%s/%s-" HASH_FORMAT, tuning->training.folders.results,
                               text_slug(pool, scenario->spec->name), asked);
    race->code = text_format(pool, HASH_FORMAT, code);
}

static void load_stored(Session *session, AlgorithmRace *race) {
    TunedList stored = {0};
    tuned_load(&session->pool, path_join(&session->pool, race->folder, "result.csv"), &stored, &(Diag){0});
    const bool retries = session->options.retries_failed && !session->options.keeps_races;
    if (stored.count != 1 || (retries && tuned_failures(stored.items) > 0))
        return;
    if (session->options.reuses || text_equal(stored.items->fields[TUNED_CODE], race->code))
        race->tuned = *stored.items;
}

/* Once all are decided, the values become settings of the experiment. */
static bool apply(Tuning *tuning) {
    Pool *pool = &tuning->session->pool;
    for (const AlgorithmRace *race = tuning->races; race < tuning->races + tuning->count; race++) {
        AlgorithmSpec *spec = (AlgorithmSpec *)race->scenario.spec;
        const char *chosen = race->tuned.fields[TUNED_CHOSEN];
        if (!chosen || tuned_keeps_defaults(&race->tuned))
            continue;
        for (int i = 0; i < race->scenario.space.count; i++) {
            const char *parameter = race->scenario.space.items[i].range.parameter,
                       *value = parameter_in(pool, chosen, parameter);
            if (!value)
                continue;
            Setting *setting = settings_find(spec->settings, parameter);
            if (!setting)
                setting = PUSH(pool, spec->settings.items, spec->settings.count);
            *setting = (Setting){spec->name, parameter, text_split(pool, value, ","), .origin = spec->origin};
        }
    }
    return session_replan(tuning->session);
}

static void add_race(Tuning *tuning, const AlgorithmSpec *spec) {
    Session *session = tuning->session;
    const Experiment *experiment = &session->experiment;
    AlgorithmRace race = {.scenario = {spec, &tuning->training.plan, "../",
                                       space_of(&session->pool, spec, &tuning->training.plan),
                                       experiment->tuning.budget, experiment->seed, .is_confirmed = true}};
    notice_fixed_values(session, spec, race.scenario.space);
    if (race.scenario.space.count == 0) {
        if (!text_equal(algorithm_type(spec), BASELINE_TYPE))
            diag_notice(session->diag, spec->origin, "%s has nothing to tune, and runs as it is", spec->name);
        return;
    }
    scenario_check(&race.scenario, experiment->tuning.origin, session->diag);
    identify(&session->pool, tuning, &race);
    if (!session->options.fresh)
        load_stored(session, &race);
    *PUSH(&session->pool, tuning->races, tuning->count) = race;
}

bool tuning_plan(Tuning *tuning, Session *session) {
    const Experiment *experiment = &session->experiment;
    Session *training = &tuning->training;
    *tuning = (Tuning){.session = session};
    for (int a = 0; experiment->tuning.dataset_count == 0 && a < experiment->algorithm_count; a++)
        if (experiment->algorithms[a].range_count > 0)
            diag_notice(session->diag, experiment->algorithms[a].ranges->origin,
                        "nothing is tuned without a section [tuning]");
    if (experiment->tuning.dataset_count == 0)
        return true;
    *training = (Session){.options = session->options,
                          .experiment = training_experiment(&session->pool, experiment),
                          .folders.results = path_join(&session->pool, session->folders.results, "tuning"),
                          .is_silent = true,
                          .diag = session->diag};
    if (!plan_make(&session->pool, &session->pool, &training->experiment, &training->plan, session->diag) ||
        !check_training(&training->plan, session))
        return false;
    for (int a = 0; a < experiment->algorithm_count; a++)
        add_race(tuning, &experiment->algorithms[a]);
    if (tuning_pending(tuning) > 0 && session->options.runs_here && !session->options.keeps_races)
        irace_check_installed(session->diag);
    return session->diag->errors == 0 && (tuning_pending(tuning) == tuning->count || apply(tuning));
}

int tuning_pending(const Tuning *tuning) {
    int pending = 0;
    for (int i = 0; i < tuning->count; i++)
        pending += !tuning->races[i].tuned.fields[TUNED_CHOSEN];
    return pending;
}

double tuning_forecast(const Tuning *tuning) {
    double total = 0;
    for (int i = 0; i < tuning->count; i++) {
        const Scenario *scenario = &tuning->races[i].scenario;
        if (tuning->races[i].tuned.fields[TUNED_CHOSEN])
            continue;
        const double seconds = scenario->budget * scenario->training->configurations->time_limit;
        printf("tuning %s, %d runs: %s\n", scenario->spec->name, scenario->budget,
               seconds > 0 ? duration_text(&tuning->session->pool, seconds) : "time unknown");
        total += seconds;
    }
    return total;
}

static const char *mean_text(Pool *pool, double mean, int runs) {
    if (runs == 0)
        return "";
    if (isnan(mean))
        return "failed";
    return text_format(pool, "%.2f", mean);
}

static Tuned describe(const AlgorithmRace *race, const TrainingRuns *runs, const char *winner,
                      Confirmation confirmation) {
    Pool *pool = runs->pool;
    const Scenario *scenario = &race->scenario;
    const Plan *training = scenario->training;
    const Configuration *configuration = first_configuration(training, 0, scenario->spec->name);
    const char *defaults = pairs_of_space(pool, scenario->space, false),
               *changes = confirmation.keeps_defaults ? "" : winner;
    TextList at_edge = {0}, formulations = {0};
    for (const Dimension *dimension = scenario->space.items;
         dimension < scenario->space.items + scenario->space.count; dimension++) {
        const char *value = parameter_in(pool, changes, dimension->range.parameter);
        if (value && dimension_is_at_edge(dimension, value))
            text_list_add(pool, &at_edge, dimension->range.parameter);
    }
    for (int d = 0; d < training->dataset_count; d++)
        text_list_add_once(pool, &formulations, training->datasets[d].formulation);
    return (Tuned){{
        [TUNED_ALGORITHM] = scenario->spec->name,
        [TUNED_PARAMETERS] = parameters_with(pool, configuration, changes),
        [TUNED_RUNS] = text_format(pool, "%d", runs->count),
        [TUNED_BUDGET] = text_format(pool, "%d", scenario->budget),
        [TUNED_TIME_LIMIT] = text_format(pool, "%.15g", configuration->time_limit),
        [TUNED_TRAINING] = text_join(pool, NAMES_OF(pool, training->datasets, training->dataset_count), "; "),
        [TUNED_CHOSEN] = confirmation.keeps_defaults ? defaults : winner,
        [TUNED_STARTS] = defaults,
        [TUNED_RANGES] = pairs_of_space(pool, scenario->space, true),
        [TUNED_AT_EDGE] = text_join(pool, at_edge, " "),
        [TUNED_CODE] = race->code,
        [TUNED_WINNER] = winner,
        [TUNED_CONFIRMING_RUNS] = text_format(pool, "%d", confirmation.runs),
        [TUNED_WINNER_MEAN] = mean_text(pool, confirmation.winner_mean, confirmation.runs),
        [TUNED_DEFAULTS_MEAN] = mean_text(pool, confirmation.defaults_mean, confirmation.runs),
        [TUNED_KEPT] = confirmation.keeps_defaults ? "defaults" : "winner",
        [TUNED_FAILED_RUNS] = text_format(pool, "%d", runs->failed),
        [TUNED_FORMULATIONS] = text_join(pool, formulations, " "),
    }};
}

static bool decide(Tuning *tuning, AlgorithmRace *race) {
    Session *session = tuning->session;
    load_stored(session, race); /* another shard may have been first */
    if (race->tuned.fields[TUNED_CHOSEN])
        return true;
    fprintf(stderr, "Tuning %s with %d runs on %d training datasets.\n", race->scenario.spec->name,
            race->scenario.budget, tuning->training.plan.dataset_count);
    if (!scenario_write(&race->scenario, race->folder, session->diag))
        return false;
    TrainingRuns runs = training_runs_begin(&session->pool, &tuning->training, &race->scenario);
    const char *winner = race_run(&runs, race->folder);
    Confirmation confirmation;
    if (!winner || !confirm_winner(&runs, winner, &confirmation))
        return false;
    race->tuned = describe(race, &runs, winner, confirmation);
    fprintf(stderr, "Tuned %s in %d runs: %s%s\n", race->scenario.spec->name, runs.count,
            race->tuned.fields[TUNED_CHOSEN], text_if(confirmation.keeps_defaults, " (the defaults stay)"));
    return tuned_save(path_join(&session->pool, race->folder, "result.csv"), (TunedList){&race->tuned, 1},
                      session->diag);
}

/* Shards take turns, so that all run with the same values. */
static bool decide_all(Tuning *tuning) {
    Session *session = tuning->session;
    const char *folder = tuning->training.folders.results;
    if (!session_measure_speeds(session))
        return false;
    tuning->training.cpus = session->cpus;
    tuning->training.speeds = session->speeds;
    if (!folder_make(path_join(&session->pool, folder, "records"), session->diag))
        return false;
    const int lock =
        open(path_join(&session->pool, folder, ".lock"), O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0666);
    if (lockf(lock, F_LOCK, 0) != 0)
        diag_notice(session->diag, IN_FILE(folder),
                    "cannot lock the folder, so shards that start together may each tune; start one with "
                    "--tune-only first");
    bool ok = folder_store_datasets(folder, &tuning->training.plan, session->diag);
    for (int i = 0; ok && i < tuning->count; i++)
        ok = decide(tuning, &tuning->races[i]);
    close(lock);
    return ok;
}

bool tuning_run(Tuning *tuning) {
    Session *session = tuning->session;
    if (tuning_pending(tuning) > 0 && !(decide_all(tuning) && apply(tuning) && session_open(session)))
        return false;
    TunedList all = {0};
    for (int i = 0; i < tuning->count; i++)
        *PUSH(&session->pool, all.items, all.count) = tuning->races[i].tuned;
    return tuned_save(path_join(&session->pool, session->folders.results, TUNED_FILE), all, session->diag);
}

bool tuning_export(Session *session, int budget, const char *folder) {
    const AlgorithmSpec *spec = session->experiment.algorithms;
    const Scenario scenario = {spec,
                               &session->plan,
                               "",
                               space_of(&session->pool, spec, &session->plan),
                               budget,
                               session->experiment.seed,
                               .is_confirmed = false};
    const char *path = path_join(&session->pool, folder, "scenario.txt");
    if (path_exists(path))
        return diag_error(
            session->diag, IN_FILE(path),
            "the folder already holds a scenario, which may have been edited; choose a new folder");
    if (scenario.space.count == 0)
        return diag_error(session->diag, NOWHERE,
                          "%s has no parameter left for irace to tune; fix fewer with --set", spec->name);
    return scenario_check(&scenario, NOWHERE, session->diag) &&
           folder_store_datasets(folder, &session->plan, session->diag) &&
           scenario_write(&scenario, folder, session->diag);
}
