#include "model/weekly/sheets/instance/durations.h"

#include "model/weekly/instance.h"

Durations durations_read(Pool *pool, const Source *conf, Diag *diag) {
    Durations durations = {.pool = pool};
    IniFile file = {0};
    if (conf->bytes)
        ini_read(pool, conf, &file, &(Diag){0});
    for (int i = 0; i < file.count; i++)
        if (text_equal(file.sections[i].kind, "durations"))
            durations.section = &file.sections[i];
    if (!durations.section)
        return durations;
    durations.periods = NEW(pool, int, durations.section->count);
    durations.is_used = NEW(pool, bool, durations.section->count);
    for (int i = 0; i < durations.section->count; i++)
        read_int(ini_field(&durations.section->entries[i]), 1, MOST_PERIODS, &durations.periods[i], diag);
    return durations;
}

int durations_find(Durations *durations, TextList words) {
    enum { MOST_SUGGESTED = 1000 };
    int periods = 0;
    Pool scratch = {0};
    for (int w = 0; durations->section && w < words.count; w++) {
        if (*words.items[w] && durations->seen.count < MOST_SUGGESTED)
            text_list_add_once(durations->pool, &durations->seen, words.items[w]);
        const char *word = text_fold(&scratch, words.items[w]);
        for (int i = 0; i < durations->section->count; i++) {
            if (!text_equal(text_fold(&scratch, durations->section->entries[i].key), word))
                continue;
            durations->is_used[i] = true;
            if (periods == 0)
                periods = durations->periods[i];
        }
    }
    pool_free(&scratch);
    return periods;
}

void durations_check_used(const Durations *durations, Diag *diag) {
    for (int i = 0; durations->section && i < durations->section->count; i++) {
        const IniEntry *entry = &durations->section->entries[i];
        if (!durations->is_used[i])
            diag_error(diag, entry->origin, "no event has the course, kind or room type '%s'%s", entry->key,
                       names_hint(durations->pool, entry->key, durations->seen));
    }
}
