#include "harness/plan/planner.h"

#include "algorithms/shared_options.h"
#include "harness/experiment/published.h"
#include "harness/experiment/sections.h"
#include "harness/plan/command.h"
#include "harness/plan/datasets.h"
#include "harness/version.h"
#include "support/hash.h"
#include "support/plain.h"

#include <assert.h>
#include <math.h>
#include <string.h>

typedef struct {
    Pool *pool;
    const Experiment *experiment;
    Plan *plan;
    Diag *diag;
    NameIndex keys;
    NameIndex notices;  /* those that were given */
    uint64_t *programs; /* for each algorithm: the hash of an external one's files */
    double runs;        /* of the configurations so far */
    bool too_large;
    const Problem *problem; /* of the dataset in hand */
} Planner;

/* Whether so many more configurations fit. */
static bool check_plan_size(Planner *planner, double configurations, int repetitions) {
    const double total = planner->plan->configuration_count + configurations;
    const double runs = planner->runs + configurations * repetitions;
    if (total <= MOST_CONFIGURATIONS && runs <= MOST_RUNS)
        return true;
    planner->too_large = true;
    return diag_error(planner->diag, IN_FILE(planner->experiment->path),
                      "the experiment has at least %.0f configurations and %.0f runs, but the limits are %d "
                      "and %d; shrink a grid or split the experiment",
                      total, runs, MOST_CONFIGURATIONS, MOST_RUNS);
}

/* What of our own code an algorithm's runs go through, and then the hash of the user's. */
static const char *code_of(const Planner *planner, const AlgorithmSpec *spec, uint64_t users_hash) {
    CodeUse use = CODE_OF_BUILT_IN;
    if (spec->source)
        use = CODE_OF_USERS_FILE;
    else if (!spec->descriptor)
        use = CODE_OF_EXTERNAL;
    const char *id = BUILD_ID;
    for (const CodeId *code = CODE_IDS; code->problem; code++) {
        if (code->use != use || code->problem != planner->problem->kind)
            continue;
        if (use != CODE_OF_BUILT_IN || text_equal(code->algorithm->name, spec->descriptor->name))
            id = code->id;
    }
    if (use == CODE_OF_BUILT_IN)
        return id;
    return text_format(planner->pool, "%s+" HASH_FORMAT, id, users_hash);
}

/* The seed leaves out the code and the dataset's bytes, so that a new release or a file saved again gives the
   same timetables. The key leaves out nothing. */
static void seed_configuration(const Planner *planner, Configuration *configuration, const char *decisive) {
    const Experiment *experiment = planner->experiment;
    configuration->seed_base =
        hash_text(0, text_format(planner->pool, "%" PRId64 "\n%s\n%s\n%s", experiment->seed,
                                 planner->plan->datasets[configuration->dataset].name,
                                 configuration->algorithm, text_if(!experiment->paired, decisive)));
}

/* Returns its key. */
static uint64_t add_configuration(Planner *planner, Configuration configuration) {
    Plan *plan = planner->plan;
    assert(configuration.dataset == plan->dataset_count - 1 && "configurations are grouped by dataset");
    PlanDataset *dataset = &plan->datasets[configuration.dataset];
    configuration.key = configuration_key(dataset, &configuration, configuration.code, false);
    const char *key = text_format(planner->pool, HASH_FORMAT, configuration.key);
    if (names_find(&planner->keys, key) < 0) { /* a value may be listed twice */
        names_add(planner->pool, &planner->keys, key, 0);
        *PUSH(planner->pool, plan->configurations, plan->configuration_count) = configuration;
        dataset->configuration_count++;
        planner->runs += configuration.repetitions;
    }
    return configuration.key;
}

/* With the same seeds, so that it can be held to the same timetables. */
static void add_literal_timing(Planner *planner, const DatasetSpec *dataset, Configuration timing,
                               Parameters parameters) {
    const int evaluator = parameters_find(&parameters, "evaluator");
    if (dataset->literal_runs == 0 || evaluator < 0 || timing.time_limit > 0 ||
        text_equal(parameter_text(planner->pool, &parameters, evaluator), "literal"))
        return;
    parameters_set(&parameters, (Field){"literal", "evaluator", NOWHERE}, planner->diag);
    timing.timed_key = timing.key;
    timing.algorithm = text_format(planner->pool, "%s (literal)", timing.algorithm);
    timing.label = text_format(planner->pool, "%s (literal)", timing.label);
    timing.parameters = parameters_text(planner->pool, &parameters, false);
    timing.repetitions = min_int(timing.repetitions, dataset->literal_runs);
    timing.most_builds = dataset->literal_builds;
    add_configuration(planner, timing);
}

static void notice_once(Planner *planner, Origin origin, const char *message) {
    const int said = (int)planner->notices.count;
    if (names_number(planner->pool, &planner->notices, message) == said)
        diag_notice(planner->diag, origin, "%s", message);
}

/* The names of the varied parameters that have no effect. Each is said once. */
static const char *find_inactive(Planner *planner, const Configuration *configuration,
                                 const Parameters *parameters, Origin origin) {
    Pool *pool = planner->pool;
    TextList names = {0};
    if (!*configuration->varied)
        return "";
    for (int i = 0; i < parameters->count; i++) {
        const Option *option = &parameters->options[i];
        /* The baseline's finish has the whole budget, on any instance. */
        if (!parameter_in(pool, configuration->varied, option->name) ||
            (option->is_finish && text_equal(configuration->type, BASELINE_TYPE)))
            continue;
        const char *reason =
            option_inactivity(pool, parameters, i, planner->problem, configuration->time_limit > 0);
        if (!reason)
            continue;
        text_list_add(pool, &names, option->name);
        notice_once(
            planner, origin,
            text_format(pool,
                        "%s of %s has no effect %s, so the grid's values of it differ there only by chance",
                        option->name, configuration->algorithm, reason));
    }
    return text_join(pool, names, " ");
}

/* `pairs` are the point's settings. False after an error. */
static bool add_described(Planner *planner, const Algorithm *algorithm, const DatasetSpec *timed,
                          Configuration configuration, const char *pairs, Origin origin) {
    Parameters parameters = algorithm_defaults(algorithm);
    parameters_set_all(&parameters, pairs, origin, planner->diag);
    seed_configuration(planner, &configuration, parameters_text(planner->pool, &parameters, true));
    configuration.asked = parameters_text(planner->pool, &parameters, false);
    if (!algorithm_prepare(algorithm, planner->problem, &parameters, origin, planner->diag))
        return false;
    configuration.parameters = parameters_text(planner->pool, &parameters, false);
    configuration.inactive = find_inactive(planner, &configuration, &parameters, origin);
    if (algorithm->structures)
        configuration.structures = algorithm->structures(parameters.values, planner->problem->events);
    configuration.deterministic = configuration.time_limit == 0 && algorithm->ignores_seed &&
                                  algorithm->ignores_seed(parameters.values);
    configuration.key = add_configuration(planner, configuration);
    if (timed)
        add_literal_timing(planner, timed, configuration, parameters);
    return true;
}

/* A built-in algorithm's values are spelled in one way. */
static const char *pair_of(Pool *pool, const Algorithm *algorithm, const char *parameter, const char *value) {
    if (algorithm) {
        Parameters parameters = algorithm_defaults(algorithm);
        parameters_set(&parameters, (Field){value, parameter, NOWHERE}, &(Diag){0});
        value = parameter_text(pool, &parameters, parameters_find(&parameters, parameter));
    }
    return text_format(pool, "%s=%s", parameter, value);
}

/* For Python and for an external program. False after an error. */
static bool add_undescribed(Planner *planner, const AlgorithmSpec *spec, Configuration configuration,
                            TextList pairs, Origin origin) {
    Pool *pool = planner->pool;
    Parameters shared = (Parameters){0};
    if (spec->shared)
        shared = algorithm_defaults(spec->shared);
    const Parameters defaults = shared;
    TextList listed = {0};
    for (int i = 0; i < pairs.count; i++) {
        const int index =
            parameters_find(&shared, text_copy(pool, pairs.items[i], strcspn(pairs.items[i], "=")));
        if (index >= 0)
            parameters_set_all(&shared, pairs.items[i], origin, planner->diag);
        const bool is_unlisted = index >= 0 && shared.options[index].unlisted_at_default &&
                                 shared.values[index] == defaults.values[index];
        if (!is_unlisted)
            text_list_add(pool, &listed, pairs.items[i]);
    }
    if (!shared_options_prepare(&shared, planner->problem, origin, planner->diag))
        return false;
    const char *given = text_join(pool, listed, " ");
    if (*given)
        configuration.parameters = given;
    else
        configuration.parameters = spec->program.command;
    seed_configuration(planner, &configuration, given);
    add_configuration(planner, configuration);
    return true;
}

static void add_grid(Planner *planner, const AlgorithmSpec *spec, const DatasetSpec *dataset,
                     Configuration configuration) {
    Pool *pool = planner->pool;
    const char *varied_limit = configuration.varied;
    const Settings settings = merge_settings(pool, spec, dataset, planner->problem->events);
    Origin origin = dataset->options.origin;
    if (settings.count > 0)
        origin = settings.items[0].origin;
    double points = 1;
    for (int i = 0; i < settings.count; i++)
        points *= settings.items[i].values.count;
    if (!check_plan_size(planner, points, configuration.repetitions))
        return;
    for (int point = 0; point < (int)points; point++) {
        TextList pairs = {0}, varied = {0};
        for (int i = 0, stride = (int)points; i < settings.count; i++) {
            const TextList values = settings.items[i].values;
            stride /= values.count;
            text_list_add(pool, &pairs,
                          pair_of(pool, spec->descriptor, settings.items[i].parameter,
                                  values.items[point / stride % values.count]));
            if (values.count > 1)
                text_list_add(pool, &varied, pairs.items[i]);
        }
        text_list_add_once(pool, &varied, varied_limit);
        configuration.varied = text_join(pool, varied, " ");
        const DatasetSpec *timed = NULL; /* only the grid's first point is timed literally */
        if (point == 0)
            timed = dataset;
        bool is_added;
        if (spec->descriptor)
            is_added = add_described(planner, spec->descriptor, timed, configuration,
                                     text_join(pool, pairs, " "), origin);
        else
            is_added = add_undescribed(planner, spec, configuration, pairs, origin);
        if (!is_added)
            return;
    }
}

static void notice_what_is_ignored(Planner *planner, const AlgorithmSpec *spec, const DatasetSpec *dataset) {
    const bool is_direct = spec->shared || (spec->descriptor && algorithm_is_direct(spec->descriptor));
    if (planner->problem->start && !is_direct)
        notice_once(
            planner, dataset->options.origin,
            text_format(planner->pool, "%s takes no start; only the direct algorithms do", spec->name));
    if (*planner->problem->other_weights && is_external(spec))
        notice_once(
            planner, dataset->options.origin,
            text_format(planner->pool,
                        "%s is judged by the other weights, but its copy of the dataset does not have them",
                        spec->name));
}

static void add_algorithm(Planner *planner, int number, const DatasetSpec *dataset) {
    const Experiment *experiment = planner->experiment;
    const AlgorithmSpec *spec = &experiment->algorithms[number];
    TimeLimits limits = spec->time_limits;
    if (dataset->time_limits.count > 0)
        limits = dataset->time_limits;
    if (limits.count == 0)
        limits = experiment->time_limits;
    notice_what_is_ignored(planner, spec, dataset);
    uint64_t users_hash = planner->programs[number];
    if (spec->source)
        users_hash = spec->source->hash;
    for (int i = 0; i < max_int(limits.count, 1) && !planner->too_large; i++) {
        double limit = 0;
        if (limits.count > 0)
            limit = limits.seconds[i];
        Configuration configuration = {
            .dataset = planner->plan->dataset_count - 1,
            .algorithm = spec->name,
            .label = text_or(spec->label, spec->name),
            .type = algorithm_type(spec),
            .descriptor = spec->descriptor,
            .source = spec->source,
            .varied = text_format_if(planner->pool, limits.count > 1, TIME_LIMIT_KEY "=%.15g", limit),
            .inactive = "",
            .own_names = spec->own_names,
            .keeps_curves = experiment->keeps_curves && !is_external(spec),
            .repetitions = repetitions_at(experiment, limit),
            .is_calibrated = experiment->calibrates,
            .time_limit = limit,
            .code = code_of(planner, spec, users_hash)};
        if (is_external(spec)) {
            command_check_time_limit(spec, configuration.time_limit, planner->diag);
            configuration.program = &spec->program;
            configuration.program_hash = planner->programs[number];
        }
        add_grid(planner, spec, dataset, configuration);
    }
}

static void add_dataset(Planner *planner, DatasetPlanner *datasets, const DatasetSpec *spec) {
    PlanDataset dataset;
    Problem *problem = dataset_planner_load(datasets, spec, &dataset);
    if (!problem)
        return;
    dataset.first_configuration = planner->plan->configuration_count;
    *PUSH(planner->pool, planner->plan->datasets, planner->plan->dataset_count) = dataset;
    planner->problem = problem;
    for (int a = 0; a < planner->experiment->algorithm_count && !planner->too_large; a++)
        add_algorithm(planner, a, spec);
    problem_free(problem);
}

bool plan_make(Pool *pool, Pool *files_pool, const Experiment *experiment, Plan *plan, Diag *diag) {
    const int errors_before = diag->errors;
    *plan = (Plan){0};
    Planner planner = {.pool = pool,
                       .experiment = experiment,
                       .plan = plan,
                       .diag = diag,
                       .programs = NEW(pool, uint64_t, experiment->algorithm_count)};
    DatasetPlanner datasets = dataset_planner_new(pool, files_pool, experiment, diag);
    if (experiment->layout.literature)
        literature_load(pool, experiment->layout.literature, &(Literature){0}, diag);
    if (experiment->layout.published)
        published_outcomes_load(pool, experiment->layout.published, &(Outcomes){0}, diag);
    for (int a = 0; a < experiment->algorithm_count; a++)
        if (is_external(&experiment->algorithms[a]))
            command_inspect(&experiment->algorithms[a], &planner.programs[a], diag);
    check_plan_size(&planner, (double)experiment->dataset_count * experiment->algorithm_count,
                    experiment->repetitions.runs[0]);
    for (int d = 0; d < experiment->dataset_count && !planner.too_large && !diag_full(diag); d++)
        add_dataset(&planner, &datasets, &experiment->datasets[d]);
    dataset_planner_end(&datasets);
    return diag->errors == errors_before;
}
