#include "harness/tune/tuning.h"

#include "harness/execute/progress.h"
#include "harness/plan/planner.h"
#include "support/hash.h"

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
    Experiment training = *experiment;
    double *limit = NEW(pool, double, 1);
    *limit = longest(experiment->time_limits, 0);
    for (int a = 0; experiment->time_limits.count == 0 && a < experiment->algorithm_count; a++)
        *limit = longest(experiment->algorithms[a].time_limits, *limit);
    for (int d = 0; experiment->time_limits.count == 0 && d < experiment->dataset_count; d++)
        *limit = longest(experiment->datasets[d].time_limits, *limit);
    training.datasets = experiment->tuning.datasets;
    training.dataset_count = experiment->tuning.dataset_count;
    training.repetitions = 1;
    training.best_known_path = NULL;
    training.layout = (Layout){0};
    for (int d = 0; d < training.dataset_count; d++)
        if (training.datasets[d].time_limits.count == 0)
            training.datasets[d].time_limits = (TimeLimits){limit, *limit > 0};
    return training;
}

static bool check_apart(const Tuning *tuning) {
    const Plan *training = &tuning->training.plan, *compared = &tuning->session->plan;
    bool ok = true;
    for (const PlanDataset *one = training->datasets; one < training->datasets + training->dataset_count;
         one++)
        for (const PlanDataset *other = compared->datasets;
             other < compared->datasets + compared->dataset_count; other++)
            if (one->fingerprint == other->fingerprint || one->hash == other->hash)
                ok = diag_error(tuning->session->diag, tuning->session->experiment.tuning.origin,
                                "the training dataset '%s' is the same instance as the compared dataset "
                                "'%s'; tune on other instances than those that judge the result",
                                one->name, other->name);
    return ok;
}

static const char *pairs_of_space(Pool *pool, Space space, bool with_ranges) {
    TextList pairs = {0};
    for (const Dimension *dimension = space.items; dimension < space.items + space.count; dimension++)
        text_list_add(pool, &pairs,
                      text_format(pool, "%s=%s", dimension->range.parameter,
                                  with_ranges ? dimension_range_text(pool, dimension) : dimension->start));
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
        code = hash_text(hash_text(code, configuration->code), configuration->parameters);
    }
    race->folder = text_format(pool, "%s/%s-" HASH_FORMAT, tuning->training.folders.results,
                               text_slug(pool, scenario->spec->name), asked);
    race->code = text_format(pool, HASH_FORMAT, code);
}

static void load_stored(Session *session, AlgorithmRace *race) {
    TunedList stored = {0};
    tuned_load(&session->pool, path_join(&session->pool, race->folder, "result.csv"), &stored, &(Diag){0});
    if (stored.count == 1 &&
        (session->options.reuses || text_equal(stored.items->fields[TUNED_CODE], race->code)))
        race->tuned = *stored.items;
}

/* Once all are decided, the values become settings of the experiment. */
static bool apply(Tuning *tuning) {
    Pool *pool = &tuning->session->pool;
    for (const AlgorithmRace *race = tuning->races; race < tuning->races + tuning->count; race++) {
        AlgorithmSpec *spec = (AlgorithmSpec *)race->scenario.spec;
        const char *chosen = race->tuned.fields[TUNED_CHOSEN];
        for (int i = 0; chosen && i < race->scenario.space.count; i++) {
            const char *parameter = race->scenario.space.items[i].range.parameter,
                       *value = parameter_in(pool, chosen, parameter);
            if (!value)
                continue;
            Setting *setting = settings_find(spec->settings, parameter);
            if (!setting)
                setting = PUSH(pool, spec->settings.items, spec->settings.count);
            *setting = (Setting){spec->name, parameter, text_split(pool, value, ","), spec->origin};
        }
    }
    return session_replan(tuning->session);
}

static void add_race(Tuning *tuning, const AlgorithmSpec *spec) {
    Session *session = tuning->session;
    const Experiment *experiment = &session->experiment;
    for (int i = 0; spec->descriptor && i < spec->range_count; i++)
        if (settings_find(spec->settings, spec->ranges[i].parameter))
            diag_notice(session->diag, spec->ranges[i].origin, "the file sets %s, so it stays fixed",
                        spec->ranges[i].parameter);
    AlgorithmRace race = {.scenario = {spec, &tuning->training.plan, "../",
                                       space_of(&session->pool, spec, &tuning->training.plan),
                                       experiment->tuning.budget, experiment->seed}};
    if (race.scenario.space.count == 0) {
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
        !check_apart(tuning))
        return false;
    for (int a = 0; a < experiment->algorithm_count; a++)
        add_race(tuning, &experiment->algorithms[a]);
    if (tuning_pending(tuning) > 0 && session->options.runs_here)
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

static Tuned describe(Pool *pool, const AlgorithmRace *race, RaceResult result) {
    const Scenario *scenario = &race->scenario;
    const Plan *training = scenario->training;
    const Configuration *configuration = first_configuration(training, 0, scenario->spec->name);
    TextList at_edge = {0};
    for (const Dimension *dimension = scenario->space.items;
         dimension < scenario->space.items + scenario->space.count; dimension++) {
        const char *value = parameter_in(pool, result.chosen, dimension->range.parameter);
        if (value && dimension_is_at_edge(dimension, value))
            text_list_add(pool, &at_edge, dimension->range.parameter);
    }
    return (Tuned){{scenario->spec->name, parameters_with(pool, configuration, result.chosen),
                    text_format(pool, "%d", result.runs), text_format(pool, "%d", scenario->budget),
                    text_format(pool, "%.15g", configuration->time_limit),
                    text_join(pool, NAMES_OF(pool, training->datasets, training->dataset_count), "; "),
                    result.chosen, pairs_of_space(pool, scenario->space, false),
                    pairs_of_space(pool, scenario->space, true), text_join(pool, at_edge, " "), race->code}};
}

static bool decide(Tuning *tuning, AlgorithmRace *race) {
    Session *session = tuning->session;
    load_stored(session, race); /* another shard may have been first */
    if (race->tuned.fields[TUNED_CHOSEN])
        return true;
    fprintf(stderr, "Tuning %s with %d runs on %d training datasets.\n", race->scenario.spec->name,
            race->scenario.budget, tuning->training.plan.dataset_count);
    RaceResult result;
    if (!scenario_write(&race->scenario, race->folder, session->diag) ||
        !race_run(&session->pool, &tuning->training, &race->scenario, race->folder, &result))
        return false;
    race->tuned = describe(&session->pool, race, result);
    fprintf(stderr, "Tuned %s in %d runs: %s\n", race->scenario.spec->name, result.runs, result.chosen);
    return tuned_save(path_join(&session->pool, race->folder, "result.csv"), (TunedList){&race->tuned, 1},
                      session->diag);
}

/* Shards take turns, so that all run with the same values. */
static bool decide_all(Tuning *tuning) {
    Session *session = tuning->session;
    const char *folder = tuning->training.folders.results;
    tuning->training.cpus = session->cpus;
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
    const Scenario scenario = {spec,   &session->plan,
                               "",     space_of(&session->pool, spec, &session->plan),
                               budget, session->experiment.seed};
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
