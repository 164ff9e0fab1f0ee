#include "harness/experiment/experiment.h"

#include "harness/experiment/keys.h"
#include "harness/experiment/sections.h"
#include "support/cpus.h"
#include "support/plain.h"

#include <assert.h>
#include <string.h>
#include <strings.h>

/* A comma without a space is left to the reader of numbers, since "1,000" is no list. */
static void read_repetitions(Pool *pool, const IniEntry *entry, Experiment *experiment, Diag *diag) {
    Field field = ini_field(entry);
    TextList items = {0};
    if (strstr(field.text, ", "))
        items = text_split(pool, field.text, ",");
    if (items.count == 0)
        text_list_add(pool, &items, field.text);
    int *runs = NEW(pool, int, items.count);
    for (int i = 0; i < items.count; i++) {
        field.text = items.items[i];
        read_int(field, 1, MOST_RUNS, &runs[i], diag);
    }
    experiment->repetitions = (RunCounts){runs, items.count};
    if (items.count > 1 && items.count != experiment->time_limits.count)
        diag_error(diag, entry->origin,
                   "repetitions has %d numbers, but time_limit in [experiment] has %d; give one number, or "
                   "one for each limit",
                   items.count, experiment->time_limits.count);
}

int repetitions_at(const Experiment *experiment, double time_limit) {
    const RunCounts repetitions = experiment->repetitions;
    assert(repetitions.count == 1 || repetitions.count == experiment->time_limits.count);
    for (int i = 1; i < repetitions.count; i++)
        if (experiment->time_limits.seconds[i] == time_limit)
            return repetitions.runs[i];
    return repetitions.runs[0];
}

static const IniEntry *read_main_section(Pool *pool, const IniSection *section, Experiment *experiment,
                                         Diag *diag) {
    const IniEntry *algorithms = NULL, *cpu = NULL, *name = NULL, *formulation = NULL, *encoding = NULL;
    const IniEntry *repetitions = NULL;
    const Key keys[] = {
        {"name", KEY_ENTRY, .target = &name},
        {"algorithms", KEY_ENTRY, .target = &algorithms},
        {"repetitions", KEY_ENTRY, .target = &repetitions},
        {"seed", KEY_SEED, .target = &experiment->seed},
        {"paired", KEY_FLAG, .target = &experiment->paired},
        {"cpu", KEY_ENTRY, .target = &cpu},
        {"time_limit", KEY_TIME_LIMITS, .target = &experiment->time_limits},
        {"calibrate", KEY_FLAG, .target = &experiment->calibrates},
        {"calibrate_every", KEY_SECONDS, .target = &experiment->calibration_interval},
        {"curves", KEY_FLAG, .target = &experiment->keeps_curves},
        {"timeout", KEY_SECONDS, .target = &experiment->timeout},
        {"grace", KEY_SECONDS, .target = &experiment->grace},
        {"formulation", KEY_ENTRY, .target = &formulation},
        {"best_known", KEY_TEXT, .target = &experiment->best_known_path},
        {"encoding", KEY_ENTRY, .target = &encoding}, /* the INI reader has used it */
    };
    keys_read(pool, section, keys, COUNT(keys), diag);
    if (repetitions)
        read_repetitions(pool, repetitions, experiment, diag);
    if (name && check_file_name(name->value, "experiment's name", name->origin, diag))
        experiment->name = name->value;
    if (cpu && strcasecmp(cpu->value, "auto") != 0)
        read_int(ini_field(cpu), 0, MOST_CPUS - 1, &experiment->cpu, diag);
    if (formulation && problem_formulation(formulation->value, formulation->origin, diag))
        experiment->formulation = formulation->value;
    if (experiment->best_known_path)
        experiment->best_known_path = path_join(pool, experiment->folder, experiment->best_known_path);
    return algorithms;
}

/* The array is ours to shape, and on the report job the option would make many reports. */
static void drop_array_option(SlurmSpec *slurm, Origin origin, Diag *diag) {
    TextList *options = &slurm->options;
    const int count = options->count;
    options->count = 0;
    for (int i = 0; i < count; i++) {
        const char *word = options->items[i];
        const size_t length = strcspn(word, "=");
        const bool is_long = length >= strlen("--ar") && strncmp(word, "--array", length) == 0;
        if (!is_long && strncmp(word, "-a", 2) != 0) {
            options->items[options->count++] = word;
            continue;
        }
        bool value_follows = !word[2];
        if (is_long)
            value_follows = !word[length];
        if (value_follows && i + 1 < count)
            i++;
        const char *limit = strchr(options->items[i], '%');
        if (limit && slurm->max_running == 0)
            read_int((Field){limit + 1, "the limit in --array", origin}, 1, MOST_CONFIGURATIONS,
                     &slurm->max_running, diag);
        diag_notice(diag, origin,
                    "ttbench makes the array itself, so it takes only a %%N from this option; use the keys "
                    "`tasks` and `max_running`");
    }
}

static void read_slurm_section(Pool *pool, const IniSection *section, SlurmSpec *slurm, Diag *diag) {
    const IniEntry *options = NULL;
    const Key keys[] = {{"partition", KEY_TEXT, .target = &slurm->partition},
                        {"time", KEY_TEXT, .target = &slurm->time},
                        {"memory", KEY_TEXT, .target = &slurm->memory},
                        INT_KEY("tasks", &slurm->tasks, 1, MOST_CONFIGURATIONS),
                        INT_KEY("max_running", &slurm->max_running, 1, MOST_CONFIGURATIONS),
                        {"options", KEY_ENTRY, .target = &options}};
    keys_read(pool, section, keys, COUNT(keys), diag);
    if (options && !text_words(pool, options->raw, &slurm->options))
        diag_error(diag, options->origin, "a quote in the options is never closed");
    if (options)
        drop_array_option(slurm, options->origin, diag);
}

static void check_header(Pool *pool, const IniSection *section, Diag *diag) {
    enum { FIRST_NAMED = 4 };
    static const char *const kinds[] = {"experiment", "report",  "slurm", "tuning",
                                        "algorithm",  "dataset", "table", "figure"};
    const int kind =
        names_choose(NAMES_OF(pool, kinds, COUNT(kinds)), section->kind, "section", section->origin, diag);
    if (kind >= 0 && (kind >= FIRST_NAMED) != (*section->name != '\0'))
        diag_error(diag, section->origin, "write this section as [%s%s]", section->kind,
                   text_if(kind >= FIRST_NAMED, " NAME"));
}

/* Not an error: people drop a dataset or an algorithm for a while, and leave its tables in the file. */
static void notice_unknown(Pool *pool, const ItemSpec *spec, TextList names, const char *what, TextList known,
                           Diag *diag) {
    for (int i = 0; i < names.count; i++)
        if (text_list_find(known, names.items[i]) < 0)
            diag_notice(diag, spec->origin, "%s goes without the unknown %s '%s'%s", spec->name, what,
                        names.items[i], names_hint(pool, names.items[i], known));
}

static void check_layout_names(Pool *pool, const Experiment *experiment, Diag *diag) {
    const Layout *layout = &experiment->layout;
    const TextList algorithms = NAMES_OF(pool, experiment->algorithms, experiment->algorithm_count);
    TextList datasets = {0}, families = {0};
    for (const DatasetSpec *spec = experiment->datasets;
         spec < experiment->datasets + experiment->dataset_count; spec++) {
        text_list_add(pool, &datasets, spec->name);
        if (*spec->family && text_list_find(families, spec->family) < 0) {
            text_list_add(pool, &families, spec->family);
            text_list_add(pool, &datasets, spec->family);
        }
    }
    for (int i = 0; i < layout->item_count; i++) {
        const ItemSpec *spec = &layout->items[i];
        notice_unknown(pool, spec, spec->selection.datasets, "dataset", datasets, diag);
        notice_unknown(pool, spec, spec->selection.algorithms, "algorithm", algorithms, diag);
    }
    notice_unknown(pool, &(ItemSpec){.name = "[report]", .origin = IN_FILE(experiment->path)},
                   layout->faculties, "family", families, diag);
    /* With a space, it names one point of a grid. */
    if (layout->control && text_list_find(algorithms, layout->control) < 0 &&
        text_list_find(algorithms, text_copy(pool, layout->control, strcspn(layout->control, " "))) < 0)
        diag_error(diag, IN_FILE(experiment->path),
                   "the control '%s' in [report] is no algorithm of the experiment%s", layout->control,
                   names_hint(pool, layout->control, algorithms));

    const char *swept[] = {layout->sweep, layout->holdout};
    for (int i = 0; i < COUNT(swept); i++) {
        int found = -1;
        if (swept[i])
            found = text_list_find(algorithms, swept[i]);
        const Algorithm *algorithm = found < 0 ? NULL : experiment->algorithms[found].descriptor;
        if (swept[i] && !(algorithm && algorithm->structures && experiment->paired))
            diag_error(diag, IN_FILE(experiment->path),
                       "sweep and holdout in [report] need `paired = yes` and an algorithm of the experiment "
                       "that has a k, not '%s'",
                       swept[i]);
    }
}

bool experiment_parse(Pool *pool, const Source *source, Experiment *experiment, Diag *diag) {
    static const int usual_repetitions = 10;
    const int errors_before = diag->errors;
    const char *path = text_or(source->path, "unnamed"); /* `tune` writes its own, in memory */
    *experiment = (Experiment){.path = source->path,
                               .folder = path_folder(pool, path),
                               .name = dataset_name(pool, path),
                               .repetitions = {&usual_repetitions, 1},
                               .cpu = ANY_CPU,
                               .seed = 1,
                               .calibration_interval = USUAL_CALIBRATION_INTERVAL,
                               .grace = 2};
    const IniFile *file = &experiment->file;
    if (!ini_read(pool, source, &experiment->file, diag))
        return false;
    const IniEntry *algorithms = NULL;
    for (int i = 0; i < file->count; i++) {
        const IniSection *section = &file->sections[i];
        check_header(pool, section, diag);
        if (text_equal(section->kind, "experiment"))
            algorithms = read_main_section(pool, section, experiment, diag);
        if (text_equal(section->kind, "slurm"))
            read_slurm_section(pool, section, &experiment->slurm, diag);
    }
    read_algorithm_sections(pool, algorithms, experiment, diag);
    read_dataset_sections(pool, experiment, diag);
    experiment->layout = layout_read(pool, file, experiment->folder, diag);
    if (diag->errors == errors_before)
        check_layout_names(pool, experiment, diag);
    return diag->errors == errors_before;
}
