#include "model/weekly/sheets/instance/dataset_conf.h"

#include "model/weekly/sheets/instance/week.h"
#include "model/weekly/sheets/meaning/mapping.h"
#include "model/weekly/terms.h"

#include <string.h>

enum { WEEK, RULES, WEIGHTS, FILES, DURATIONS };

typedef struct {
    const char *name;
    int section;
    int *number; /* NULL for text */
    int least, most;
    const IniEntry *given;
} Key;

static void read_key(Pool *pool, Key *keys, int count, int section, const char *const *section_names,
                     const IniEntry *entry, Diag *diag) {
    const int found = names_choose(NAMES_OF(pool, keys, count), entry->key, "key", entry->origin, diag);
    if (found < 0)
        return;
    Key *key = &keys[found];
    key->given = entry;
    /* The encoding is of no one section, so any takes it. */
    if (key->section != section && key->section != FILES)
        diag_error(diag, entry->origin, "the key '%s' belongs in the section [%s]", key->name,
                   section_names[key->section]);
    else if (key->number)
        read_int(ini_field(entry), key->least, key->most, key->number, diag);
}

static void read_weights(const IniSection *section, Formulation *formulation, Pool *pool, Diag *diag) {
    for (int i = 0; section && i < section->count; i++) {
        const IniEntry *entry = &section->entries[i];
        const int term = names_choose(term_names(pool), entry->key, "cost term", entry->origin, diag);
        if (term >= 0)
            read_hundredths(ini_field(entry), LARGEST_WEIGHT, &formulation->weights[term], diag);
    }
}

static void read_week(Instance *instance, const IniEntry *breaks, const IniEntry *first_day, Diag *diag) {
    if (breaks && *breaks->value && instance->periods > 0 &&
        read_periods(instance, ini_field(breaks), &instance->breaks, diag) &&
        periods_count(instance->breaks) == instance->periods)
        diag_error(diag, breaks->origin, "the breaks leave no period for teaching");
    if (first_day && weekday_named(first_day->value) < 0)
        diag_error(diag, first_day->origin, "first_day must be a weekday's name, such as Sunday, not '%s'",
                   first_day->value);
    else if (first_day)
        instance->first_weekday = weekday_named(first_day->value);
}

/* Returns the section [weights], which is read last, or NULL. */
static const IniSection *read_sections(Pool *pool, const IniFile *file, Key *keys, int count, Diag *diag) {
    static const char *const sections[] = {"week", "rules", "weights", "files", "durations", "sheet NAME"};
    const IniSection *weights = NULL;
    for (int s = 0; s < file->count; s++) {
        const IniSection *section = &file->sections[s];
        if (text_equal(section->kind, SHEET_SECTION))
            continue;
        const char *header = section->kind;
        if (*section->name)
            header = text_format(pool, "%s %s", section->kind, section->name);
        const int kind =
            names_choose(NAMES_OF(pool, sections, COUNT(sections)), header, "section", section->origin, diag);
        if (kind == WEIGHTS)
            weights = section;
        for (int i = 0; kind >= 0 && kind != WEIGHTS && kind != DURATIONS && i < section->count; i++)
            read_key(pool, keys, count, kind, sections, &section->entries[i], diag);
    }
    return weights;
}

bool dataset_conf_read(Instance *instance, const Source *source, const Formulation *formulation, Diag *diag) {
    enum { DAYS, PERIODS, FORMULATION, ENCODING, BREAKS, FIRST_DAY, MIN_DAILY };
    int late_from = MOST_PERIODS + 1;
    Key keys[] = {
        {.name = "days", .section = WEEK, .number = &instance->days, .least = 1, .most = MOST_DAYS},
        {.name = "periods", .section = WEEK, .number = &instance->periods, .least = 1, .most = MOST_PERIODS},
        {.name = "formulation", .section = RULES},
        {.name = "encoding", .section = FILES},
        {.name = "breaks", .section = WEEK},
        {.name = "first_day", .section = WEEK},
        {.name = "min_daily",
         .section = RULES,
         .number = &instance->min_daily,
         .least = 0,
         .most = MOST_PERIODS},
        {.name = "max_daily",
         .section = RULES,
         .number = &instance->max_daily,
         .least = 0,
         .most = MOST_PERIODS},
        {.name = "late_from", .section = RULES, .number = &late_from, .least = 1, .most = MOST_PERIODS + 1},
        {.name = "group_daily_limit",
         .section = RULES,
         .number = &instance->daily_limits[GROUP],
         .least = 1,
         .most = MOST_PERIODS},
        {.name = "lecturer_daily_limit",
         .section = RULES,
         .number = &instance->daily_limits[LECTURER],
         .least = 1,
         .most = MOST_PERIODS},
    };
    const int errors_before = diag->errors;
    Pool pool = {0};
    IniFile file = {0};
    const bool parsed = ini_read(&pool, source, &file, diag);
    const IniSection *weights = read_sections(&pool, &file, keys, COUNT(keys), diag);
    for (int i = DAYS; parsed && dataset_conf_contents(source).has_week && i <= PERIODS; i++)
        if (!keys[i].given)
            diag_error(diag, IN_FILE(source->path), "the section [week] lacks the key '%s'", keys[i].name);
    if (keys[MIN_DAILY].given && instance->min_daily > instance->max_daily)
        diag_error(diag, keys[MIN_DAILY].given->origin, "min_daily is above max_daily");
    instance->late_from = late_from - 1;
    read_week(instance, keys[BREAKS].given, keys[FIRST_DAY].given, diag);
    if (keys[ENCODING].given && !instance->encoding)
        instance->encoding = text_format(&instance->pool, "%s", keys[ENCODING].given->value);
    const IniEntry *named = keys[FORMULATION].given;
    const Formulation *own = formulation_find(named ? named->value : instance->formulation.name,
                                              named ? named->origin : NOWHERE, diag);
    if (own)
        instance->formulation = *(formulation ? formulation : own);
    read_weights(weights, &instance->formulation, &pool, diag);
    pool_free(&pool);
    return diag->errors == errors_before;
}

ConfContents dataset_conf_contents(const Source *source) {
    Pool pool = {0};
    IniFile file = {0};
    if (source->bytes)
        ini_read(&pool, source, &file, &(Diag){0});
    ConfContents contents = {false, false};
    for (int i = 0; i < file.count; i++) {
        contents.has_week |= text_equal(file.sections[i].kind, "week");
        contents.names_formulation |= ini_find(&file.sections[i], "formulation") != NULL;
    }
    pool_free(&pool);
    return contents;
}
