#include "harness/store/resolved.h"

#include "harness/experiment/sections.h"
#include "model/fact.h"
#include "support/plain.h"

static void put_seconds(FILE *out, const char *key, double seconds) {
    if (seconds > 0)
        fprintf(out, "%s = %.15g\n", key, seconds);
}

static void put_time_limits(FILE *out, TimeLimits limits) {
    for (int i = 0; i < limits.count; i++)
        fprintf(out, "%s%.15g%s", text_if(i == 0, "time_limit = "), limits.seconds[i],
                i + 1 < limits.count ? ", " : "\n");
}

static void put_repetitions(Pool *pool, FILE *out, RunCounts repetitions) {
    TextList numbers = {0};
    for (int i = 0; i < repetitions.count; i++)
        text_list_add(pool, &numbers, text_format(pool, "%d", repetitions.runs[i]));
    ini_put(out, "repetitions", text_join(pool, numbers, ", "));
}

static void put_algorithm(Pool *pool, FILE *out, const AlgorithmSpec *spec) {
    ini_put_header(out, "algorithm", spec->name);
    if (spec->source)
        ini_put(out, "source", algorithm_source_copy(pool, spec->source));
    else
        ini_put(out, "type", algorithm_type(spec));
    put_time_limits(out, spec->time_limits);
    if (spec->label)
        ini_put(out, "label", spec->label);
    if (is_external(spec)) {
        fprintf(out, "command = %s\nexit_codes =%s\n", spec->program.command,
                exit_codes_text(pool, &spec->program));
        ini_put(out, "directory", spec->program.directory ? spec->program.directory : PRIVATE_WORD);
        ini_put(out, "here", spec->program.here);
    }
    for (int i = 0; !spec->descriptor && i < spec->settings.count; i++) {
        const Setting *setting = &spec->settings.items[i];
        const bool is_own = !spec->shared || !algorithm_has_option(spec->shared, setting->parameter);
        if (setting->is_unlisted)
            continue;
        ini_put(out, text_format(pool, "%s%s", text_if(is_own, "parameter."), setting->parameter),
                text_join(pool, setting->values, ", "));
    }
    for (int i = 0; spec->descriptor && i < spec->descriptor->option_count; i++) {
        const Option *option = &spec->descriptor->options[i];
        const Setting *setting = settings_find(spec->settings, option->name);
        const bool is_unlisted = option->is_shared && option->unlisted_at_default;
        if (setting)
            ini_put(out, option->name, text_join(pool, setting->values, ", "));
        else if (option->fallback && !is_unlisted && !settings_find(spec->settings, option->rival))
            ini_put(out, option->name, option->fallback);
    }
}

static void put_dataset(Pool *pool, FILE *out, const DatasetSpec *spec, const PlanDataset *dataset,
                        TextList algorithms) {
    ini_put_header(out, "dataset", dataset->name);
    ini_put(out, "path", dataset->copy);
    ini_put(out, "formulation", dataset->formulation);
    if (*dataset->family)
        ini_put(out, "family", dataset->family);
    if (*dataset->encoding)
        ini_put(out, "encoding", dataset->encoding);
    if (dataset->start_hash)
        ini_put(out, "start", start_copy(pool, dataset));
    const TextList weights = text_split(pool, dataset->weights, " =");
    for (int i = 0; i + 1 < weights.count; i += 2)
        ini_put(out, text_format(pool, WEIGHT_PREFIX "%s", weights.items[i]), weights.items[i + 1]);
    if (dataset->best_known != NO_BEST_KNOWN)
        ini_put(out, "best_known", cost_text(dataset->best_known, dataset->decimals).text);
    put_time_limits(out, spec->time_limits);
    if (spec->label)
        ini_put(out, "label", spec->label);
    if (spec->literal_runs > 0)
        fprintf(out, "literal_runs = %d\nliteral_builds = %d\n", spec->literal_runs, spec->literal_builds);
    for (int i = 0; i < spec->settings.count; i++) {
        const Setting *setting = &spec->settings.items[i];
        if (text_list_find(algorithms, setting->algorithm) >= 0)
            ini_put(out, text_format(pool, "%s.%s", setting->algorithm, setting->parameter),
                    text_join(pool, setting->values, ", "));
    }
}

char *resolved_experiment(Pool *pool, const Experiment *experiment, const Plan *plan) {
    const TextList algorithms = NAMES_OF(pool, experiment->algorithms, experiment->algorithm_count);
    Buffer buffer;
    FILE *out = buffer_open(&buffer);
    fputs("; The experiment as it ran, on this folder's copies of the datasets.\n[experiment]\n", out);
    ini_put(out, "name", experiment->name);
    ini_put(out, "algorithms", text_join(pool, algorithms, ", "));
    put_repetitions(pool, out, experiment->repetitions);
    fprintf(out, "seed = %ld\npaired = %s\n", (long)experiment->seed, yes_or_no(experiment->paired));
    ini_put(out, "cpu", experiment->cpu == ANY_CPU ? "auto" : text_format(pool, "%d", experiment->cpu));
    put_time_limits(out, experiment->time_limits);
    if (experiment->calibrates)
        ini_put(out, "calibrate", "yes");
    if (experiment->calibration_interval != USUAL_CALIBRATION_INTERVAL)
        put_seconds(out, "calibrate_every", experiment->calibration_interval);
    if (experiment->keeps_curves)
        ini_put(out, "curves", "yes");
    put_seconds(out, "timeout", experiment->timeout);
    put_seconds(out, "grace", experiment->grace);
    for (int i = 0; i < experiment->algorithm_count; i++)
        put_algorithm(pool, out, &experiment->algorithms[i]);
    for (int i = 0; i < plan->dataset_count; i++)
        put_dataset(pool, out, &experiment->datasets[i], &plan->datasets[i], algorithms);
    for (int i = 0; i < experiment->file.count; i++) {
        const IniSection *section = &experiment->file.sections[i];
        if (!layout_owns(section))
            continue;
        ini_put_header(out, section->kind, section->name);
        for (int j = 0; j < section->count; j++) {
            IniEntry entry = section->entries[j];
            if (text_equal(entry.key, "published"))
                entry.value = PUBLISHED_COPY;
            if (text_equal(entry.key, "literature"))
                entry.value = LITERATURE_COPY;
            ini_put(out, entry.key, entry.value);
        }
    }
    return buffer_close(&buffer, pool);
}
