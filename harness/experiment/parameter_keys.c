/* The keys that set an algorithm's parameters, wherever they stand. */
#include "harness/experiment/sections.h"

#include "harness/experiment/keys.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* A parameter as its section spells it, whatever the case of `name`. NULL if it has none. */
static const char *declared_name(const AlgorithmSpec *spec, const char *name) {
    for (int i = 0; i < spec->settings.count; i++)
        if (strcasecmp(spec->settings.items[i].parameter, name) == 0)
            return spec->settings.items[i].parameter;
    return NULL;
}

static void read_external_setting(Pool *pool, const char *algorithm, const char *parameter,
                                  const IniEntry *entry, Settings *settings, Diag *diag) {
    const Setting setting = {algorithm, parameter, text_split(pool, entry->value, ","),
                             .origin = entry->origin};
    if (!isalpha((unsigned char)*parameter) ||
        parameter[strspn(parameter, "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_")])
        diag_error(diag, entry->origin,
                   "a parameter's name is a letter followed by letters, digits and '_', not '%s'", parameter);
    if (setting.values.count == 0)
        diag_error(diag, entry->origin, "the key '%s' has no value", entry->key);
    for (int i = 0; i < setting.values.count; i++)
        check_plain_value(setting.values.items[i], entry->origin, diag);
    *PUSH(pool, settings->items, settings->count) = setting;
}

void read_setting(Pool *pool, const AlgorithmSpec *algorithm, const char *parameter, const IniEntry *entry,
                  Settings *settings, Diag *diag) {
    const Algorithm *descriptor = algorithm->descriptor;
    if (algorithm->shared && algorithm_has_option(algorithm->shared, parameter))
        descriptor = algorithm->shared;
    if (!descriptor) {
        const char *declared = declared_name(algorithm, parameter);
        if (declared)
            read_external_setting(pool, algorithm->name, declared, entry, settings, diag);
        else
            diag_error(diag, entry->origin,
                       "the %3$s algorithm '%1$s' has no parameter '%2$s'; declare it in its section as "
                       "parameter.%2$s",
                       algorithm->name, parameter, algorithm->source ? "Python" : "external");
        return;
    }
    Parameters parameters = algorithm_defaults(descriptor);
    const int index = names_choose(NAMES_OF(pool, parameters.options, parameters.count), parameter,
                                   "parameter", entry->origin, diag);
    if (index < 0)
        return;
    const Setting setting = {.algorithm = algorithm->name,
                             .parameter = parameters.options[index].name,
                             .values = text_split(pool, entry->value, ","),
                             .origin = entry->origin};
    if (setting.values.count == 0)
        diag_error(diag, entry->origin, "the key '%s' has no value", entry->key);
    for (int i = 0; i < setting.values.count; i++)
        if (!text_equal(parameter, "k") || !text_equal(setting.values.items[i], GRID_WORD))
            parameters_set(&parameters, (Field){setting.values.items[i], parameter, entry->origin}, diag);
    const char *rival = parameters.options[index].rival;
    for (int i = 0; rival && i < settings->count; i++)
        if (text_equal(settings->items[i].algorithm, algorithm->name) &&
            text_equal(settings->items[i].parameter, rival))
            diag_error(diag, entry->origin, "give %s or %s, not both", rival, parameter);
    *PUSH(pool, settings->items, settings->count) = setting;
}

/* What follows the prefix in the entry's key, or NULL. */
static const char *key_after(const IniEntry *entry, const char *prefix) {
    if (strncmp(entry->key, prefix, strlen(prefix)) != 0)
        return NULL;
    return entry->key + strlen(prefix);
}

bool read_declaration(Pool *pool, const IniEntry *entry, AlgorithmSpec *spec, Diag *diag) {
    const char *declared = key_after(entry, "parameter."), *tuned = key_after(entry, "tune.");
    const char *parameter = tuned;
    if (declared)
        parameter = declared;
    if (!parameter)
        return false;
    if (spec->shared && algorithm_has_option(spec->shared, parameter))
        diag_error(
            diag, entry->origin,
            "every direct algorithm has `%s`, which is set by a key of just that name and never tuned; "
            "give your own parameter another name",
            parameter);
    else if (declared)
        read_external_setting(pool, spec->name,
                              spec->shared ? entry->spelled + (declared - entry->key) : declared, entry,
                              &spec->settings, diag);
    else
        read_tuned_range(pool, spec, tuned, entry, diag);
    return true;
}

/* These came after the limit on parameters was set, and do not count towards it. */
static bool is_later_option(const Algorithm *shared, const char *name) {
    const Parameters parameters = algorithm_defaults(shared);
    const int index = parameters_find(&parameters, name);
    return index >= 0 && parameters.options[index].unlisted_at_default;
}

static int compare_settings(const void *a, const void *b) {
    return strcmp(((const Setting *)a)->parameter, ((const Setting *)b)->parameter);
}

void finish_declarations(AlgorithmSpec *spec, Diag *diag) {
    /* In one order, since it is part of a run's identity. Our own options stand before them. */
    int ours = 0;
    if (spec->shared)
        ours = spec->shared->option_count;
    if (spec->settings.count > ours)
        qsort(spec->settings.items + ours, (size_t)(spec->settings.count - ours), sizeof(Setting),
              compare_settings);
    for (TunedRange *range = spec->ranges; range && range < spec->ranges + spec->range_count; range++) {
        const char *declared = declared_name(spec, range->parameter);
        if (declared)
            range->parameter = declared;
        else
            diag_error(diag, range->origin,
                       "tuning starts from the program's own value; give it as parameter.%s",
                       range->parameter);
    }
    int count = 0;
    for (int i = 0; i < spec->settings.count; i++)
        count += !spec->shared || !is_later_option(spec->shared, spec->settings.items[i].parameter);
    if (count > MOST_EXTERNAL_PARAMETERS)
        diag_error(diag, spec->origin, "more parameters than the limit of %d", MOST_EXTERNAL_PARAMETERS);
}

void read_options(Pool *pool, const IniSection *section, AlgorithmSpec *spec, Diag *diag) {
    const IniEntry *read_already = NULL;
    const Key keys[] = {{spec->source ? "source" : "type", KEY_ENTRY, .target = &read_already},
                        {"label", KEY_TEXT, .target = &spec->label},
                        {"time_limit", KEY_TIME_LIMITS, .target = &spec->time_limits}};
    for (int i = 0; i < section->count; i++) {
        const IniEntry *entry = &section->entries[i];
        if (key_after(entry, "tune."))
            read_tuned_range(pool, spec, key_after(entry, "tune."), entry, diag);
        else if (!key_try(pool, entry, keys, COUNT(keys), diag))
            read_setting(pool, spec, entry->key, entry, &spec->settings, diag);
    }
}
