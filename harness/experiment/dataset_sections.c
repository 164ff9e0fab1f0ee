/* The [dataset NAME] sections: each gives one path, the paths that match a pattern, or generated datasets. */
#include "harness/experiment/sections.h"

#include "harness/experiment/keys.h"
#include "harness/experiment/published.h"
#include "model/fact.h"

#include <glob.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    Pool *pool;
    Experiment *experiment;
    Diag *diag;
    NameIndex names;
    DatasetSpec *datasets;
    int count;
} Reader;

static bool add(Reader *reader, DatasetSpec spec) {
    if (reader->count == MOST_DATASETS)
        return diag_error(reader->diag, spec.options.origin, "more datasets than the limit of %d",
                          MOST_DATASETS);
    if (names_find(&reader->names, spec.name) >= 0)
        return diag_error(reader->diag, spec.options.origin,
                          "two datasets are named '%s'; narrow the pattern, or give each its own section",
                          spec.name);
    names_add(reader->pool, &reader->names, spec.name, 0);
    *PUSH(reader->pool, reader->datasets, reader->count) = spec;
    return true;
}

/* Splits a path into a folder, taken literally, and the rest. The folder is the experiment file's, or
   a leading ${VARIABLE}; NULL if that is not set. */
static const char *split_root(Reader *reader, const char **path, const char **variable) {
    const char *end = NULL;
    if (strncmp(*path, "${", 2) == 0)
        end = strchr(*path, '}');
    if (!end)
        return reader->experiment->folder;
    *variable = text_copy(reader->pool, *path + 2, (size_t)(end - *path - 2));
    *path = end + 1 + strspn(end + 1, "/");
    text_list_add(reader->pool, &reader->experiment->variables, *variable);
    const char *value = getenv(*variable);
    if (value && *value)
        return value;
    return NULL;
}

static const char *glob_literal(Pool *pool, const char *text) {
    char *escaped = NEW(pool, char, 2 * strlen(text) + 1), *out = escaped;
    for (; *text; text++) {
        if (strchr("*?[\\", *text))
            *out++ = '\\';
        *out++ = *text;
    }
    return escaped;
}

/* The dataset's name with so many of its folders before it, and with its ending if `depth` is odd. */
static const char *longer_name(Pool *pool, const char *path, int depth) {
    const char *name = depth % 2 ? path_name(pool, path) : dataset_name(pool, path);
    for (int i = 0; i < depth / 2; i++) {
        path = path_folder(pool, path);
        name = path_join(pool, path_name(pool, path), name);
    }
    return name;
}

/* Files of one name are told apart by their endings or their folders. */
static TextList distinct_names(Pool *pool, TextList paths) {
    enum { DEEPEST = 32 };
    const TextList names = {NEW(pool, const char *, paths.count), paths.count};
    for (int depth = 0, left = paths.count; left > 0; depth++) {
        NameIndex seen = {0}, repeated = {0};
        for (int pass = 0; pass < 2; pass++)
            for (int i = 0; i < paths.count; i++) {
                const char *name = NULL;
                if (!names.items[i])
                    name = longer_name(pool, paths.items[i], depth);
                if (name && pass == 0) {
                    if (names_find(&seen, name) >= 0)
                        names_number(pool, &repeated, name);
                    names_number(pool, &seen, name);
                } else if (name && (names_find(&repeated, name) < 0 || depth == DEEPEST)) {
                    names.items[i] = name;
                    left--;
                }
            }
    }
    return names;
}

static TextList matching_paths(Pool *pool, const char *root, const char *pattern) {
    const char *whole = root;
    if (*pattern)
        whole = path_join(pool, root, pattern);
    TextList paths = dataset_members(pool, whole);
    glob_t found = {0};
    if (paths.count == 0 && !path_exists(whole))
        glob(path_join(pool, glob_literal(pool, root), pattern), 0, NULL, &found);
    for (size_t i = 0; i < found.gl_pathc && paths.count <= MOST_DATASETS; i++) {
        const TextList members = dataset_members(pool, found.gl_pathv[i]);
        for (int j = 0; j < members.count; j++)
            text_list_add(pool, &paths, members.items[j]);
        if (members.count == 0)
            text_list_add(pool, &paths, text_format(pool, "%s", found.gl_pathv[i]));
    }
    globfree(&found);
    return paths;
}

static void add_pattern(Reader *reader, DatasetSpec spec, const char *pattern, Origin origin, bool optional) {
    Pool *pool = reader->pool;
    const char *variable = NULL, *root = split_root(reader, &pattern, &variable);
    if (!root) {
        if (!optional)
            diag_error(reader->diag, origin, "the environment variable %s is not set", variable);
        return;
    }
    if (*pattern)
        spec.path = path_join(pool, root, pattern);
    else
        spec.path = root;
    const TextList paths = matching_paths(pool, root, pattern);
    if ((paths.count == 0 && path_exists(spec.path)) ||
        (paths.count == 1 && text_equal(paths.items[0], spec.path))) {
        add(reader, spec);
        return;
    }
    if (paths.count == 0 && !(optional && path_exists(root)))
        diag_error(reader->diag, origin, "no such file or folder: '%s'", spec.path);
    if (!*spec.family)
        spec.family = spec.name;
    const TextList names = distinct_names(pool, paths);
    for (int i = 0; i < paths.count; i++) {
        spec.path = paths.items[i];
        spec.name = names.items[i];
        if (!add(reader, spec))
            break;
    }
}

/* A value that names nothing as it stands may be several paths or patterns. */
static void add_paths(Reader *reader, DatasetSpec spec, const IniEntry *entry, bool optional) {
    Pool *pool = reader->pool;
    const char *rest = entry->value, *variable = NULL, *root = split_root(reader, &rest, &variable);
    if (!strstr(rest, ", ") ||
        (root && (path_exists(path_join(pool, root, rest)) || matching_paths(pool, root, rest).count > 0))) {
        add_pattern(reader, spec, entry->value, entry->origin, optional);
        return;
    }
    const TextList patterns = text_split(pool, entry->value, ",");
    for (int i = 0; i < patterns.count; i++) {
        DatasetSpec part = spec;
        if (*spec.family)
            part.family = spec.family;
        else
            part.family = spec.name;
        part.name = dataset_name(pool, patterns.items[i]);
        add_pattern(reader, part, patterns.items[i], entry->origin, optional);
    }
}

static void add_generated(Reader *reader, DatasetSpec spec, const IniEntry *events, int instances) {
    const TextList sizes = text_split(reader->pool, events->value, ",");
    const char *name = spec.name;
    const int64_t first_seed = spec.size.seed;
    if (first_seed + instances - 1 > LARGEST_SEED)
        diag_error(reader->diag, spec.options.origin,
                   "the seeds would pass the largest one; choose a smaller seed");
    if (!*spec.family)
        spec.family = name;
    for (int i = 0; i < sizes.count; i++) {
        if (!read_int((Field){sizes.items[i], "events", events->origin}, 1, MOST_EVENTS, &spec.size.events,
                      reader->diag))
            continue;
        for (spec.size.seed = first_seed; spec.size.seed < first_seed + instances; spec.size.seed++) {
            if (instances > 1)
                spec.name =
                    text_format(reader->pool, "%s%d-%ld", name, spec.size.events, (long)spec.size.seed);
            else
                spec.name = text_format(reader->pool, "%s%d", name, spec.size.events);
            if (!add(reader, spec))
                return;
        }
    }
}

static void read_override(Reader *reader, const IniEntry *entry, DatasetSpec *spec) {
    const Experiment *experiment = reader->experiment;
    const char *dot = strrchr(entry->key, '.');
    const char *algorithm = text_copy(reader->pool, entry->key, (size_t)(dot - entry->key));
    if (text_list_find(experiment->faulty_algorithms, algorithm) >= 0)
        return;
    const int found =
        names_choose(NAMES_OF(reader->pool, experiment->algorithms, experiment->known_algorithm_count),
                     algorithm, "algorithm", entry->origin, reader->diag);
    if (found >= 0)
        read_setting(reader->pool, &experiment->algorithms[found], dot + 1, entry, &spec->settings,
                     reader->diag);
}

/* An algorithm that is called `weight` keeps its keys. */
static bool is_weight(const Reader *reader, const IniEntry *entry) {
    if (strncmp(entry->key, WEIGHT_PREFIX, strlen(WEIGHT_PREFIX)) != 0)
        return false;
    for (int i = 0; i < reader->experiment->known_algorithm_count; i++) {
        const AlgorithmSpec *algorithm = &reader->experiment->algorithms[i];
        const char *parameter = strrchr(entry->key, '.') + 1;
        const bool has_parameter =
            settings_find(algorithm->settings, parameter) ||
            (algorithm->descriptor && algorithm_has_option(algorithm->descriptor, parameter));
        if (has_parameter &&
            text_equal(entry->key, text_format(reader->pool, "%s.%s", algorithm->name, parameter)))
            return false;
    }
    return true;
}

static void read_entries(Reader *reader, const IniSection *section, const Key *keys, int key_count,
                         DatasetSpec *spec) {
    Pool *pool = reader->pool;
    TextList weights = {0};
    Origin *origins = NEW(pool, Origin, section->count);
    for (int i = 0; i < section->count && !diag_full(reader->diag); i++) {
        const IniEntry *entry = &section->entries[i];
        if (!strchr(entry->key, '.')) {
            key_read(pool, entry, keys, key_count, reader->diag);
        } else if (!is_weight(reader, entry)) {
            read_override(reader, entry, spec);
        } else if (strpbrk(entry->key, " \t") || strpbrk(entry->value, " \t")) {
            diag_error(reader->diag, entry->origin,
                       "a weight is one number for one term, as in weight.room_stability = 3");
        } else {
            origins[weights.count] = entry->origin;
            text_list_add(pool, &weights,
                          text_format(pool, "%s=%s", entry->key + strlen(WEIGHT_PREFIX), entry->value));
        }
    }
    spec->options.weights = text_join(pool, weights, " ");
    spec->options.weight_origins = origins;
}

/* NULL after an error. */
static const char *start_path(Reader *reader, const IniEntry *entry) {
    const char *rest = entry->value, *variable = NULL, *root = split_root(reader, &rest, &variable);
    if (!root) {
        diag_error(reader->diag, entry->origin, "the environment variable %s is not set", variable);
        return NULL;
    }
    const char *path = root;
    if (*rest)
        path = path_join(reader->pool, root, rest);
    if (path_exists(path))
        return path;
    diag_error(reader->diag, entry->origin, "there is no file '%s'", path);
    return NULL;
}

static void read_section(Reader *reader, const IniSection *section) {
    DatasetSpec spec = {.name = section->name,
                        .family = "",
                        .size.seed = 1,
                        .best_known = NO_BEST_KNOWN,
                        .options = {.formulation = reader->experiment->formulation,
                                    .encoding = NULL,
                                    .origin = section->origin}};
    const IniEntry *path = NULL, *events = NULL, *best_known = NULL, *problem = NULL, *start = NULL;
    int instances = 1;
    bool optional = false;
    const Key keys[] = {
        {"path", KEY_ENTRY, .target = &path},
        {"optional", KEY_FLAG, .target = &optional},
        {"events", KEY_ENTRY, .target = &events},
        {"problem", KEY_ENTRY, .target = &problem},
        INT_KEY("instances", &instances, 1, MOST_DATASETS),
        {"seed", KEY_SEED, .target = &spec.size.seed},
        INT_KEY("students", &spec.size.students, 1, MOST_STUDENTS_IN_ALL),
        INT_KEY("groups", &spec.size.groups, 1, MOST_RESOURCES),
        INT_KEY("lecturers", &spec.size.lecturers, 1, MOST_RESOURCES),
        INT_KEY("rooms", &spec.size.rooms, 1, MOST_RESOURCES),
        {"label", KEY_TEXT, .target = &spec.label},
        INT_KEY("literal_runs", &spec.literal_runs, 0, MOST_RUNS),
        INT_KEY("literal_builds", &spec.literal_builds, 0, NO_LIMIT),
        {"family", KEY_TEXT, .target = &spec.family},
        {"formulation", KEY_TEXT, .target = &spec.options.formulation},
        {"encoding", KEY_TEXT, .target = &spec.options.encoding},
        {"start", KEY_ENTRY, .target = &start},
        {"best_known", KEY_ENTRY, .target = &best_known},
        {"time_limit", KEY_TIME_LIMITS, .target = &spec.time_limits},
    };
    const int errors_before = reader->diag->errors, first = reader->count;
    read_entries(reader, section, keys, COUNT(keys), &spec);
    if (start)
        spec.options.start = start_path(reader, start);
    spec.problem = problem_kind_find(problem ? problem->value : NULL, section->origin, reader->diag);
    if (best_known)
        read_hundredths(ini_field(best_known), LARGEST_BEST_KNOWN, &spec.best_known, reader->diag);
    if (path && !events && !ini_find(section, "instances") && !ini_find(section, "seed") &&
        spec.size.students + spec.size.groups + spec.size.lecturers + spec.size.rooms == 0)
        add_paths(reader, spec, path, optional);
    else if (events && !path)
        add_generated(reader, spec, events, instances);
    else if (reader->diag->errors == errors_before)
        diag_error(reader->diag, section->origin,
                   "a dataset needs either `path`, or `events` (with its counts, `instances` and `seed`) to "
                   "be generated");
    if (spec.label && reader->count > first + 1)
        diag_error(reader->diag, section->origin,
                   "a label names one dataset, and this section gives several");
}

/* It takes the keys of a dataset too. */
static void read_tuning_section(Reader *reader, const IniSection *section) {
    TuningSpec *tuning = &reader->experiment->tuning;
    const Key budget = INT_KEY("budget", &tuning->budget, 1, MOST_RUNS);
    IniSection rest = {.name = "training",
                       .origin = section->origin,
                       .entries = NEW(reader->pool, IniEntry, section->count)};
    for (int i = 0; i < section->count; i++)
        if (!key_try(reader->pool, &section->entries[i], &budget, 1, reader->diag))
            rest.entries[rest.count++] = section->entries[i];
    if (!ini_find(section, "budget"))
        diag_error(reader->diag, section->origin, "[tuning] needs a `budget`: the runs for each algorithm");
    if (ini_find(&rest, "path"))
        rest.name = dataset_name(reader->pool, ini_find(&rest, "path")->value);
    read_section(reader, &rest);
    if (reader->count > 0 && reader->datasets->time_limits.count > 1)
        diag_error(reader->diag, section->origin, "[tuning] takes one time_limit, not a list");
    *tuning = (TuningSpec){reader->datasets, reader->count, tuning->budget, section->origin};
}

void read_dataset_sections(Pool *pool, Experiment *experiment, Diag *diag) {
    Reader reader = {.pool = pool, .experiment = experiment, .diag = diag}, training = reader;
    const int errors_before = diag->errors;
    for (int i = 0; i < experiment->file.count && !diag_full(diag); i++) {
        const IniSection *section = &experiment->file.sections[i];
        if (text_equal(section->kind, "dataset"))
            read_section(&reader, section);
        if (text_equal(section->kind, "tuning"))
            read_tuning_section(&training, section);
    }
    experiment->datasets = reader.datasets;
    experiment->dataset_count = reader.count;
    if (reader.count == 0 && diag->errors == errors_before)
        diag_error(diag, IN_FILE(experiment->path),
                   "no dataset to run on; add a section [dataset NAME] with a `path`");
}
