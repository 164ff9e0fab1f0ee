#include "harness/experiment/keys.h"

#include "support/names.h"
#include "support/random.h"

#include <string.h>

enum { LONGEST_FILE_NAME = 200 };

/* "0,5" has always been half a second, so two limits without a point need a space after their comma. */
static void read_time_limits(Pool *pool, Field field, TimeLimits *limits, Diag *diag) {
    const char *comma = strchr(field.text, ',');
    const bool is_one = !comma || (comma == strrchr(field.text, ',') && !strpbrk(field.text, " ."));
    const TextList items = is_one ? (TextList){&field.text, 1} : text_split(pool, field.text, ",");
    *limits = (TimeLimits){0};
    for (int i = 0; i < items.count; i++)
        read_seconds((Field){items.items[i], field.what, field.origin},
                     PUSH(pool, limits->seconds, limits->count), diag);
    if (is_one && comma && limits->seconds[0] > 0)
        diag_notice(diag, field.origin, "'%s' is one limit of %g s; for two, put a space after the comma",
                    field.text, limits->seconds[0]);
}

bool key_try(Pool *pool, const IniEntry *entry, const Key *keys, int count, Diag *diag) {
    const Key *key = keys;
    while (key < keys + count && !text_equal(key->name, entry->key))
        key++;
    if (key == keys + count)
        return false;
    const Field field = ini_field(entry);
    if (!*entry->value) {
        diag_error(diag, entry->origin, "the key '%s' has no value", entry->key);
        return true;
    }
    switch (key->type) {
    case KEY_TEXT:
        *(const char **)key->target = entry->value;
        break;
    case KEY_ENTRY:
        *(const IniEntry **)key->target = entry;
        break;
    case KEY_LIST:
        *(TextList *)key->target = text_split(pool, entry->value, ",");
        break;
    case KEY_INT:
        read_int(field, key->least, key->most, key->target, diag);
        break;
    case KEY_SEED:
        read_int64(field, 0, LARGEST_SEED, key->target, diag);
        break;
    case KEY_SECONDS:
        read_seconds(field, key->target, diag);
        break;
    case KEY_TIME_LIMITS:
        read_time_limits(pool, field, key->target, diag);
        break;
    case KEY_FLAG:
        read_flag(field, key->target, diag);
        break;
    }
    return true;
}

void key_read(Pool *pool, const IniEntry *entry, const Key *keys, int count, Diag *diag) {
    if (!key_try(pool, entry, keys, count, diag))
        names_choose(NAMES_OF(pool, keys, count), entry->key, "key", entry->origin, diag);
}

void keys_read(Pool *pool, const IniSection *section, const Key *keys, int count, Diag *diag) {
    for (int i = 0; i < section->count; i++)
        key_read(pool, &section->entries[i], keys, count, diag);
}

bool check_file_name(const char *name, const char *what, Origin origin, Diag *diag) {
    if (*name && *name != '.' && !strchr(name, '/') && strlen(name) <= LONGEST_FILE_NAME)
        return true;
    return diag_error(diag, origin,
                      "the %s '%s' names a file, so it needs 1 to %d bytes, no '/', and no leading '.'", what,
                      name, LONGEST_FILE_NAME);
}
