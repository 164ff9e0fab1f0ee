#include "harness/tune/scenario.h"
#include "support/plain.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_DIGITS = 15 }; /* that irace takes */

/* irace's own rule: each round must let the survivors and one newcomer reach their first test. */
static int least_budget(int parameters, int rounds) {
    const int survivors = (int)(2 + log2(parameters)), first_test = 5;
    return (survivors + 1) * rounds * (first_test + rounds);
}

/* What irace may spend: all but the confirmation's fifth, if the budget allows. */
static int race_budget(const Scenario *scenario) {
    enum { CONFIRMING_ONE_IN = 5 };
    if (!scenario->is_confirmed)
        return scenario->budget;
    return max_int(scenario->budget - scenario->budget / CONFIRMING_ONE_IN,
                   least_budget(scenario->space.count, 1));
}

/* As many as irace would take, if the budget allows. */
static int rounds_of(const Scenario *scenario) {
    int rounds = (int)(2 + log2(scenario->space.count));
    while (rounds > 1 && least_budget(scenario->space.count, rounds) > race_budget(scenario))
        rounds--;
    return rounds;
}

/* Above MOST_DIGITS if no number of decimals gives it exactly. */
static int decimals_of(double number) {
    char text[400];
    int decimals = 0;
    for (; decimals <= MOST_DIGITS; decimals++) {
        snprintf(text, sizeof text, "%.*f", decimals, number);
        if (strtod(text, NULL) == number)
            break;
    }
    return decimals;
}

static bool check_range(const TunedRange *range, Origin origin, Diag *diag) {
    if (range->origin.path)
        origin = range->origin;
    for (int i = 0; i < range->choices.count; i++)
        if (text_is_among(range->choices.items[i], " NA <NA> "))
            return diag_error(diag, origin, "R takes the value '%s' of %s for a missing one; rename it",
                              range->choices.items[i], range->parameter);
    return range->choices.count > 0 ||
           max_int(decimals_of(range->least), decimals_of(range->most)) <= MOST_DIGITS ||
           diag_error(diag, origin,
                      "irace rounds to at most %d decimals, and the ends of the range of %s have more",
                      MOST_DIGITS, range->parameter);
}

bool scenario_check(const Scenario *scenario, Origin origin, Diag *diag) {
    for (int i = 0; i < scenario->space.count; i++)
        if (!check_range(&scenario->space.items[i].range, origin, diag))
            return false;
    const int count = scenario->space.count, least = least_budget(count, 1);
    return scenario->budget >= least ||
           diag_error(diag, origin, "irace needs a %s of at least %d runs to tune %d parameter%s of %s",
                      origin.path ? "budget" : "--budget", least, count, plural(count), scenario->spec->name);
}

/* irace reads a parameter's name as a variable of R. The switch keeps the true name. */
static const char *name_for_r(Pool *pool, const char *parameter) {
    static const char RESERVED[] =
        " if else repeat while function for next break in TRUE FALSE NULL Inf NaN NA "
        "NA_integer_ NA_real_ NA_character_ NA_complex_ ";
    char *name = text_format(pool, text_is_among(parameter, RESERVED) ? "%s.value" : "%s", parameter);
    for (char *dash = name; (dash = strchr(dash, '-'));)
        *dash = '.';
    return name;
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
        fprintf(out, "%-14s %-24s ", name_for_r(pool, range->parameter),
                text_format(pool, "\"" SET_SWITCH "%s=\"", range->parameter));
        if (range->choices.count > 0)
            fprintf(out, "c %s", quoted_list(pool, range->choices));
        else
            fprintf(out, "%c%s (%.15g, %.15g)", range->is_whole ? 'i' : 'r',
                    text_if(range->is_logarithmic, ",log"), range->least, range->most);
        if (dimension->depends_on)
            fprintf(out, " | %s %%in%% c%s", name_for_r(pool, dimension->depends_on),
                    quoted_list(pool, dimension->active_with));
        fputc('\n', out);
    }
    return buffer_close(&buffer, pool);
}

static const char *defaults_file(Pool *pool, Space space) {
    TextList names = {0}, values = {0};
    for (int i = 0; i < space.count; i++) {
        text_list_add(pool, &names, name_for_r(pool, space.items[i].range.parameter));
        text_list_add(pool, &values,
                      dimension_starts_active(space, &space.items[i]) ? space.items[i].start : "NA");
    }
    return text_format(pool, "%s\n%s\n", text_join(pool, names, " "), text_join(pool, values, " "));
}

static const char *forbidden_file(Pool *pool, Space space) {
    const char *rules = "";
    for (int i = 0; i < space.count; i++)
        if (space.items[i].at_most)
            rules = text_format(pool, "%s%s > %s\n", rules, name_for_r(pool, space.items[i].range.parameter),
                                name_for_r(pool, space.items[i].at_most));
    return rules;
}

/* irace rounds to so many decimals, and the ends of each range and its start must survive that. */
static int digits_of(Space space) {
    int digits = 4;
    for (int i = 0; i < space.count; i++) {
        const TunedRange *range = &space.items[i].range;
        double finest = range->least;
        if (!range->is_logarithmic)
            finest = (range->most - range->least) / 10;
        if (range->choices.count > 0)
            continue;
        digits = max_int(digits, 1 - (int)floor(log10(finest)));
        const double exact[] = {range->least, range->most, strtod(space.items[i].start, NULL)};
        for (int j = 0; j < COUNT(exact); j++)
            digits = max_int(digits, decimals_of(exact[j]));
    }
    return min_int(digits, MOST_DIGITS);
}

/* A scenario is R code, so one file can serve irace 3.5 and 4, which moved two settings into the parameters.
 */
static const char *scenario_file(Pool *pool, const Scenario *scenario, bool has_forbidden) {
    return text_format(
        pool,
        "parameterFile = \"parameters.txt\"\nconfigurationsFile = \"defaults.txt\"\n"
        "targetRunner = \"./target-runner\"\ntrainInstancesDir = \"\"\ntrainInstancesFile = "
        "\"instances.txt\"\n"
        "maxExperiments = %1$d\nnbIterations = %2$d\nseed = %3$ld\n"
        "if (utils::packageVersion(\"irace\") < \"4\") {\n  digits = %4$d\n%5$s} else {\n"
        "  parameters = irace::readParameters(text = c(readLines(parameterFile)%6$s), digits = %4$d)\n"
        "  parameterFile = \"\"\n}\n",
        race_budget(scenario), rounds_of(scenario), (long)(scenario->seed % INT32_MAX),
        digits_of(scenario->space), text_if(has_forbidden, "  forbiddenFile = \"forbidden.txt\"\n"),
        text_if(has_forbidden, ", \"[forbidden]\", readLines(\"forbidden.txt\")"));
}

static const char *runner(Pool *pool, const Scenario *scenario) {
    const PlanDataset *dataset = scenario->training->datasets;
    const double limit = first_configuration(scenario->training, 0, scenario->spec->name)->time_limit;
    const char *flags = "";
    if (limit > 0)
        flags = text_format(pool, " --time-limit %.15g", limit);
    bool share_formulation = true;
    for (int d = 1; d < scenario->training->dataset_count; d++)
        share_formulation &= text_equal(dataset[d].formulation, dataset->formulation);
    if (share_formulation)
        flags = text_format(pool, "%s --formulation %s", flags, dataset->formulation);
    if (*dataset->encoding)
        flags = text_format(pool, "%s --encoding %s", flags, text_shell_word(pool, dataset->encoding));
    if (*dataset->weights)
        flags = text_format(pool, "%s --weight %s", flags, text_shell_word(pool, dataset->weights));
    if (dataset->start_hash)
        flags =
            text_format(pool, "%s --start %s%s", flags, scenario->datasets_from, start_copy(pool, dataset));
    for (int i = 0; i < scenario->spec->settings.count; i++) {
        const Setting *setting = &scenario->spec->settings.items[i];
        if (setting->is_unlisted)
            continue;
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
    const char *const files[][2] = {{"instances.txt", instances},
                                    {"parameters.txt", scenario_parameters(&pool, scenario)},
                                    {"defaults.txt", defaults_file(&pool, scenario->space)},
                                    {"forbidden.txt", forbidden},
                                    {"scenario.txt", scenario_file(&pool, scenario, *forbidden)}};
    bool ok = folder_make(folder, diag) &&
              (is_external(scenario->spec) ||
               file_write_script(path_join(&pool, folder, "target-runner"), runner(&pool, scenario), diag));
    for (int i = 0; ok && i < COUNT(files); i++)
        ok = !*files[i][1] || file_write_text(path_join(&pool, folder, files[i][0]), files[i][1], diag);
    pool_free(&pool);
    return ok;
}
