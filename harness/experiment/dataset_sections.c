#include "harness/experiment/dataset_sections.h"

#include "harness/experiment/algorithm_sections.h"
#include "harness/experiment/keys.h"
#include "harness/experiment/published.h"

#include <glob.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    Pool *pool;
    Experiment *experiment;
    Diag *diag;
    NameIndex names;
} Reader;

static bool add(Reader *reader, DatasetSpec spec) {
    Experiment *experiment = reader->experiment;
    if (experiment->dataset_count == MOST_DATASETS)
        return diag_error(reader->diag, spec.options.origin, "more datasets than the limit of %d",
                          MOST_DATASETS);
    if (names_find(&reader->names, spec.name) >= 0)
        return diag_error(reader->diag, spec.options.origin,
                          "two datasets are named '%s'; narrow the pattern, or give each its own section",
                          spec.name);
    names_add(reader->pool, &reader->names, spec.name, 0);
    *PUSH(reader->pool, experiment->datasets, experiment->dataset_count) = spec;
    return true;
}

/* Splits a path into a folder, taken literally, and the rest. The folder is the experiment file's, or
   a leading ${VARIABLE}; NULL if that is not set. */
static const char *split_root(Reader *reader, const char **path, const char **variable) {
    const char *end = strncmp(*path, "${", 2) == 0 ? strchr(*path, '}') : NULL;
    if (!end)
        return reader->experiment->folder;
    *variable = text_copy(reader->pool, *path + 2, (size_t)(end - *path - 2));
    *path = end + 1 + strspn(end + 1, "/");
    const char *value = getenv(*variable);
    return value && *value ? value : NULL;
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

static void add_paths(Reader *reader, DatasetSpec spec, const IniEntry *entry, bool optional) {
    Pool *pool = reader->pool;
    const char *rest = entry->value, *variable = NULL, *root = split_root(reader, &rest, &variable);
    if (!root) {
        if (!optional)
            diag_error(reader->diag, entry->origin, "the environment variable %s is not set", variable);
        return;
    }
    spec.path = *rest ? path_join(pool, root, rest) : root;
    if (path_exists(spec.path)) {
        add(reader, spec);
        return;
    }
    glob_t found = {0};
    if (glob(path_join(pool, glob_literal(pool, root), rest), 0, NULL, &found) != 0)
        diag_error(reader->diag, entry->origin, "no such file or folder: '%s'", spec.path);
    if (!*spec.family)
        spec.family = spec.name;
    for (size_t i = 0; i < found.gl_pathc; i++) {
        spec.path = text_format(pool, "%s", found.gl_pathv[i]);
        spec.name = dataset_name(pool, spec.path);
        if (!add(reader, spec))
            break;
    }
    globfree(&found);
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
            spec.name = instances > 1 ? text_format(reader->pool, "%s%d-%ld", name, spec.size.events,
                                                    (long)spec.size.seed)
                                      : text_format(reader->pool, "%s%d", name, spec.size.events);
            if (!add(reader, spec))
                return;
        }
    }
}

static void read_override(Reader *reader, const IniEntry *entry, DatasetSpec *spec) {
    const Experiment *experiment = reader->experiment;
    const char *dot = strrchr(entry->key, '.');
    const int found =
        names_choose(NAMES_OF(reader->pool, experiment->algorithms, experiment->known_algorithm_count),
                     text_copy(reader->pool, entry->key, (size_t)(dot - entry->key)), "algorithm",
                     entry->origin, reader->diag);
    if (found >= 0)
        read_setting(reader->pool, &experiment->algorithms[found], dot + 1, entry, &spec->settings,
                     reader->diag);
}

static void read_section(Reader *reader, const IniSection *section) {
    DatasetSpec spec = {.name = section->name,
                        .family = "",
                        .size.seed = 1,
                        .best_known = NO_BEST_KNOWN,
                        .options = {reader->experiment->formulation, NULL, section->origin}};
    const IniEntry *path = NULL, *events = NULL, *best_known = NULL;
    int instances = 1;
    bool optional = false;
    const Key keys[] = {
        {.name = "path", .type = KEY_ENTRY, .target = &path},
        {.name = "optional", .type = KEY_FLAG, .target = &optional},
        {.name = "events", .type = KEY_ENTRY, .target = &events},
        {.name = "instances", .type = KEY_INT, .target = &instances, .least = 1, .most = MOST_DATASETS},
        {.name = "seed", .type = KEY_SEED, .target = &spec.size.seed},
        {.name = "family", .type = KEY_TEXT, .target = &spec.family},
        {.name = "formulation", .type = KEY_TEXT, .target = &spec.options.formulation},
        {.name = "encoding", .type = KEY_TEXT, .target = &spec.options.encoding},
        {.name = "best_known", .type = KEY_ENTRY, .target = &best_known},
        {.name = "time_limit", .type = KEY_SECONDS, .target = &spec.time_limit},
    };
    const int errors_before = reader->diag->errors;
    for (int i = 0; i < section->count && !diag_full(reader->diag); i++)
        if (strchr(section->entries[i].key, '.'))
            read_override(reader, &section->entries[i], &spec);
        else
            key_read(reader->pool, &section->entries[i], keys, COUNT(keys), reader->diag);
    if (best_known)
        read_hundredths(ini_field(best_known), LARGEST_BEST_KNOWN, &spec.best_known, reader->diag);
    if (path && !events && !ini_find(section, "instances") && !ini_find(section, "seed"))
        add_paths(reader, spec, path, optional);
    else if (events && !path)
        add_generated(reader, spec, events, instances);
    else if (reader->diag->errors == errors_before)
        diag_error(
            reader->diag, section->origin,
            "a dataset needs either `path`, or `events` (with `instances` and `seed`) to be generated");
}

void read_dataset_sections(Pool *pool, Experiment *experiment, Diag *diag) {
    Reader reader = {.pool = pool, .experiment = experiment, .diag = diag, .names = {0}};
    const int errors_before = diag->errors;
    for (int i = 0; i < experiment->file.count && !diag_full(diag); i++)
        if (text_equal(experiment->file.sections[i].kind, "dataset"))
            read_section(&reader, &experiment->file.sections[i]);
    if (experiment->dataset_count == 0 && diag->errors == errors_before)
        diag_error(diag, IN_FILE(experiment->path),
                   "no dataset to run on; add a section [dataset NAME] with a `path`");
}
