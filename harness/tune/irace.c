#include "harness/tune/irace.h"

#include <math.h>

static bool is_fixed(Pool *pool, const IraceScenario *scenario, const char *name) {
    return name && scenario->settings && parameter_in(pool, scenario->settings, name);
}

/* A bound from another option holds for every sample, so that none can fail. Returns false if the range
 * leaves nothing to choose. */
static bool put_parameter(Pool *pool, FILE *out, const IraceScenario *scenario, const Parameters *fixed,
                          int index) {
    const Option *option = &fixed->options[index];
    const char *start =
        text_format(pool, "%-14s %-24s", option->name, text_format(pool, "\"--set=%s=\"", option->name));
    if (option->type == OPTION_FLAG || option->type == OPTION_CHOICE) {
        fprintf(out, "%s c (%s)\n", start,
                option->choices ? text_join(pool, text_split(pool, option->choices, " "), ", ") : "no, yes");
        return true;
    }
    double least = option->tuned_least;
    for (int i = 0; i < fixed->count; i++)
        if (parameters_find(fixed, fixed->options[i].at_most) == index &&
            is_fixed(pool, scenario, fixed->options[i].name) && fixed->values[i] > least)
            least = fixed->values[i];
    const bool has_fixed_bound = is_fixed(pool, scenario, option->at_most);
    const double most = has_fixed_bound              ? fixed->values[parameters_find(fixed, option->at_most)]
                        : option->tuned_most > least ? option->tuned_most
                                                     : 2 * least;
    /* irace refuses a range with equal ends, but takes a category with one value. */
    if (most <= least)
        fprintf(out, "%s c (%.15g)\n", start, most);
    else
        fprintf(out, "%s %s (%.15g, %s)\n", start,
                option->type == OPTION_WHOLE ? "i"
                : least > 0                  ? "r,log"
                                             : "r",
                least,
                option->at_most && !has_fixed_bound ? text_format(pool, "\"%s\"", option->at_most)
                                                    : text_format(pool, "%.15g", most));
    return most > least;
}

/* irace's own rule: each of its rounds must let the survivors and one newcomer reach their first test. */
static int least_budget(int parameters) {
    const int rounds = (int)(2 + log2(parameters)), first_test = 5;
    return (rounds + 1) * rounds * (first_test + rounds);
}

static const char *parameters_file(Pool *pool, const IraceScenario *scenario, const Parameters *fixed,
                                   Diag *diag) {
    Buffer buffer;
    FILE *out = buffer_open(&buffer);
    int unfixed = 0;
    fputs("# name         switch                   type and range\n", out);
    for (int i = 0; i < fixed->count; i++)
        if (fixed->options[i].tuned && !is_fixed(pool, scenario, fixed->options[i].name) &&
            !is_fixed(pool, scenario, fixed->options[i].rival))
            unfixed += put_parameter(pool, out, scenario, fixed, i);
    if (unfixed == 0)
        diag_error(diag, NOWHERE, "%s has no parameter left for irace to tune; fix fewer with --set",
                   scenario->algorithm->name);
    else if (scenario->budget < least_budget(unfixed))
        diag_error(diag, NOWHERE, "irace needs a --budget of at least %d runs to tune %d parameter%s",
                   least_budget(unfixed), unfixed, unfixed == 1 ? "" : "s");
    return buffer_close(&buffer, pool);
}

static const char *runner(Pool *pool, const IraceScenario *scenario) {
    const char *const given[][2] = {{"formulation", scenario->options.formulation},
                                    {"encoding", scenario->options.encoding},
                                    {"set", scenario->settings}};
    const char *flags = "";
    for (int i = 0; i < COUNT(given); i++)
        if (given[i][1])
            flags = text_format(pool, "%s --%s %s", flags, given[i][0], text_shell_word(pool, given[i][1]));
    return text_format(
        pool,
        "#!/bin/sh\n# irace calls: target-runner CONFIGURATION INSTANCE_NUMBER SEED INSTANCE SWITCH...\n"
        "cd \"$(dirname \"$0\")\" || exit 2\nseed=$3\ninstance=$4\nshift 4\n"
        "exec %s solve \"$instance\" --score --algorithm %s --seed \"$seed\" --time-limit %.15g%s \"$@\"\n",
        text_shell_word(pool, path_absolute(pool, "/proc/self/exe")), scenario->algorithm->name,
        scenario->time_limit, flags);
}

/* irace does not quote paths, so it gets copies under plain relative names. */
static const char *copy_datasets(Pool *pool, const IraceScenario *scenario, const Parameters *fixed,
                                 Diag *diag) {
    DatasetFiles *files = NEW(pool, DatasetFiles, scenario->datasets.count);
    for (int i = 0; i < scenario->datasets.count; i++) {
        const char *path = scenario->datasets.items[i];
        Problem *problem = dataset_read(pool, path, &files[i], diag)
                               ? problem_parse(&files[i], scenario->options, diag)
                               : NULL;
        if (problem && problem->kind->check_solvable(problem, diag) && scenario->algorithm->check)
            scenario->algorithm->check(fixed->values, problem->events, IN_FILE(path), diag);
        problem_free(problem);
    }
    TextList names = {0};
    for (int i = 0; diag->errors == 0 && i < scenario->datasets.count; i++) {
        text_list_add(pool, &names,
                      text_format(pool, "instances/%d-%s%s", i + 1,
                                  text_slug(pool, dataset_name(pool, scenario->datasets.items[i])),
                                  files[i].is_folder ? "" : ".ectt"));
        dataset_write(path_join(pool, scenario->folder, names.items[i]), &files[i], diag);
    }
    return diag->errors == 0 ? text_format(pool, "%s\n", text_join(pool, names, "\n")) : NULL;
}

bool irace_write(const IraceScenario *scenario, Diag *diag) {
    Pool pool = {0};
    const char *folder = scenario->folder, *path = path_join(&pool, folder, "scenario.txt");
    Parameters fixed = algorithm_defaults(scenario->algorithm);
    if (scenario->settings)
        parameters_set_all(&fixed, scenario->settings, NOWHERE, diag);
    if (path_exists(path))
        diag_error(diag, IN_FILE(path),
                   "the folder already holds a scenario, which may have been edited; choose a new folder");
    const char *parameters = parameters_file(&pool, scenario, &fixed, diag),
               *instances = copy_datasets(&pool, scenario, &fixed, diag);
    const bool ok =
        instances && file_write_text(path_join(&pool, folder, "instances.txt"), instances, diag) &&
        file_write_text(path_join(&pool, folder, "parameters.txt"), parameters, diag) &&
        file_write_script(path_join(&pool, folder, "target-runner"), runner(&pool, scenario), diag) &&
        file_write_text(
            path,
            text_format(&pool,
                        "parameterFile = \"parameters.txt\"\ntargetRunner = "
                        "\"./target-runner\"\ntrainInstancesDir = \"\"\n"
                        "trainInstancesFile = \"instances.txt\"\nmaxExperiments = %d\nseed = %ld\n",
                        scenario->budget, (long)(scenario->seed % INT32_MAX)),
            diag);
    pool_free(&pool);
    return ok;
}
