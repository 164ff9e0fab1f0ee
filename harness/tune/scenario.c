#include "harness/tune/scenario.h"

#include <math.h>

/* irace's own rule: each round must let the survivors and one newcomer reach their first test. */
static int least_budget(int parameters, int rounds) {
    const int survivors = (int)(2 + log2(parameters)), first_test = 5;
    return (survivors + 1) * rounds * (first_test + rounds);
}

/* As many as irace would take, if the budget allows. */
static int rounds_of(const Scenario *scenario) {
    int rounds = (int)(2 + log2(scenario->space.count));
    while (rounds > 1 && least_budget(scenario->space.count, rounds) > scenario->budget)
        rounds--;
    return rounds;
}

bool scenario_check(const Scenario *scenario, Origin origin, Diag *diag) {
    const int count = scenario->space.count, least = least_budget(count, 1);
    return scenario->budget >= least ||
           diag_error(diag, origin, "irace needs a %s of at least %d runs to tune %d parameter%s of %s",
                      origin.path ? "budget" : "--budget", least, count, count == 1 ? "" : "s",
                      scenario->spec->name);
}

static const char *quoted_list(Pool *pool, TextList values) {
    return text_format(pool, "(\"%s\")", text_join(pool, values, "\", \""));
}

const char *scenario_parameters(Pool *pool, const Scenario *scenario) {
    Buffer buffer;
    FILE *out = buffer_open(&buffer);
    fputs("# name         switch                   type and range\n", out);
    for (const Dimension *dimension = scenario->space.items;
         dimension < scenario->space.items + scenario->space.count; dimension++) {
        const TunedRange *range = &dimension->range;
        fprintf(out, "%-14s %-24s ", range->parameter,
                text_format(pool, "\"" SET_SWITCH "%s=\"", range->parameter));
        if (range->choices.count > 0)
            fprintf(out, "c %s", quoted_list(pool, range->choices));
        else
            fprintf(out, "%c%s (%.15g, %.15g)", range->is_whole ? 'i' : 'r',
                    range->is_logarithmic ? ",log" : "", range->least, range->most);
        if (dimension->depends_on)
            fprintf(out, " | %s %%in%% c%s", dimension->depends_on,
                    quoted_list(pool, dimension->active_with));
        fputc('\n', out);
    }
    return buffer_close(&buffer, pool);
}

static const char *defaults_file(Pool *pool, Space space) {
    TextList names = {0}, values = {0};
    for (int i = 0; i < space.count; i++) {
        text_list_add(pool, &names, space.items[i].range.parameter);
        text_list_add(pool, &values,
                      dimension_starts_active(space, &space.items[i]) ? space.items[i].start : "NA");
    }
    return text_format(pool, "%s\n%s\n", text_join(pool, names, " "), text_join(pool, values, " "));
}

static const char *forbidden_file(Pool *pool, Space space) {
    const char *rules = "";
    for (int i = 0; i < space.count; i++)
        if (space.items[i].at_most)
            rules = text_format(pool, "%s%s > %s\n", rules, space.items[i].range.parameter,
                                space.items[i].at_most);
    return rules;
}

/* irace rounds to so many decimals, and the smallest end of a range must survive that. */
static int digits_of(Space space) {
    int digits = 4;
    for (int i = 0; i < space.count; i++) {
        const TunedRange *range = &space.items[i].range;
        const double finest = range->is_logarithmic ? range->least : (range->most - range->least) / 10;
        if (range->choices.count == 0)
            digits = max_int(digits, 1 - (int)floor(log10(finest)));
    }
    return min_int(digits, 15);
}

static const char *runner(Pool *pool, const Scenario *scenario) {
    const PlanDataset *dataset = scenario->training->datasets;
    const double limit = first_configuration(scenario->training, 0, scenario->spec->name)->time_limit;
    const char *flags = limit > 0 ? text_format(pool, " --time-limit %.15g", limit) : "";
    bool share_formulation = true;
    for (int d = 1; d < scenario->training->dataset_count; d++)
        share_formulation &= text_equal(dataset[d].formulation, dataset->formulation);
    if (share_formulation)
        flags = text_format(pool, "%s --formulation %s", flags, dataset->formulation);
    if (*dataset->encoding)
        flags = text_format(pool, "%s --encoding %s", flags, text_shell_word(pool, dataset->encoding));
    for (int i = 0; i < scenario->spec->settings.count; i++) {
        const Setting *setting = &scenario->spec->settings.items[i];
        flags = text_format(
            pool, "%s --set %s", flags,
            text_shell_word(pool, text_format(pool, "%s=%s", setting->parameter, setting->values.items[0])));
    }
    return text_format(
        pool,
        "#!/bin/sh\n# irace calls: target-runner CONFIGURATION INSTANCE_NUMBER SEED INSTANCE SWITCH...\n"
        "cd \"$(dirname \"$0\")\" || exit 2\nseed=$3\ninstance=$4\nshift 4\n"
        "exec %s solve \"$instance\" --score --algorithm %s --seed \"$seed\"%s \"$@\"\n",
        text_shell_word(pool, path_absolute(pool, "/proc/self/exe")),
        text_shell_word(pool, scenario->spec->source ? scenario->spec->source->path
                                                     : algorithm_type(scenario->spec)),
        flags);
}

bool scenario_write(const Scenario *scenario, const char *folder, Diag *diag) {
    Pool pool = {0};
    const char *instances = "", *forbidden = forbidden_file(&pool, scenario->space);
    for (int d = 0; d < scenario->training->dataset_count; d++)
        instances = text_format(&pool, "%s%s%s\n", instances, scenario->datasets_from,
                                scenario->training->datasets[d].copy);
    const char *settings =
        text_format(&pool,
                    "parameterFile = \"parameters.txt\"\nconfigurationsFile = \"defaults.txt\"\n%s"
                    "targetRunner = \"./target-runner\"\ntrainInstancesDir = \"\"\ntrainInstancesFile = "
                    "\"instances.txt\"\n"
                    "maxExperiments = %d\nnbIterations = %d\ndigits = %d\nseed = %ld\n",
                    *forbidden ? "forbiddenFile = \"forbidden.txt\"\n" : "", scenario->budget,
                    rounds_of(scenario), digits_of(scenario->space), (long)(scenario->seed % INT32_MAX));
    const char *const files[][2] = {{"instances.txt", instances},
                                    {"parameters.txt", scenario_parameters(&pool, scenario)},
                                    {"defaults.txt", defaults_file(&pool, scenario->space)},
                                    {"forbidden.txt", forbidden},
                                    {"scenario.txt", settings}};
    bool ok = folder_make(folder, diag) &&
              (is_external(scenario->spec) ||
               file_write_script(path_join(&pool, folder, "target-runner"), runner(&pool, scenario), diag));
    for (int i = 0; ok && i < COUNT(files); i++)
        ok = !*files[i][1] || file_write_text(path_join(&pool, folder, files[i][0]), files[i][1], diag);
    pool_free(&pool);
    return ok;
}
