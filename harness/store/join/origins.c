/* Where a part's configurations come from. A join stores that, so that it can be joined again. */
#include "harness/store/join/union.h"

#include "support/hash.h"
#include "support/plain.h"

#include <string.h>

/* That of its runs, which a stored plan does not say; "" if it has none of its own. */
static const char *code_of(const Part *part, int number) {
    const char *code = "";
    for (int r = 0; r < part->plan.configurations[number].repetitions; r++) {
        const Record *record = &part->results.records[number][r];
        if (record->status != STATUS_MISSING && !record->is_reused)
            code = filled_or(record->code, record->build);
    }
    return code;
}

/* A hash of the algorithm's section, apart from its grids and from what does not change its results. */
static uint64_t hash_settings(const Part *part, const char *algorithm) {
    uint64_t hash = 0;
    for (int s = 0; s < part->experiment.count; s++) {
        const IniSection *section = &part->experiment.sections[s];
        if (!text_equal(section->kind, "algorithm") || !text_equal(section->name, algorithm))
            continue;
        for (const IniEntry *entry = section->entries; entry && entry < section->entries + section->count;
             entry++)
            if (!text_is_among(entry->key, " label here directory time_limit ") &&
                (text_equal(entry->key, "command") || !strchr(entry->value, ',')))
                hash += hash_text(hash_text(0, entry->key), entry->value);
    }
    return hash;
}

/* Returns, for each algorithm that has runs, its first configuration that has any. */
static NameIndex note_codes(Pool *pool, Part *part) {
    NameIndex first_with_runs = {0};
    for (int c = 0; c < part->plan.configuration_count; c++) {
        Configuration *row = &part->plan.configurations[c];
        row->code = code_of(part, c);
        if (*row->code && names_find(&first_with_runs, row->algorithm) < 0)
            names_add(pool, &first_with_runs, row->algorithm, c);
    }
    return first_with_runs;
}

void describe_origins(Pool *pool, Part *part) {
    Plan *plan = &part->plan;
    uint64_t id = 0;
    for (int c = 0; c < plan->configuration_count; c++)
        id += plan->configurations[c].key;
    const char *folder = path_name(pool, path_absolute(pool, part->folder));
    const NameIndex first_with_runs = note_codes(pool, part);
    for (int c = 0; c < plan->configuration_count; c++) {
        Configuration *row = &plan->configurations[c];
        if (*row->origin.folder)
            continue;
        /* A configuration without runs has the same file as the algorithm's others. */
        int witness = c;
        if (!*row->code)
            witness = names_find(&first_with_runs, row->algorithm);
        /* After the plus comes the hash of a user's file or program. */
        const char *users_code = NULL;
        if (witness >= 0)
            users_code = strchr(plan->configurations[witness].code, '+');
        row->origin = (ConfigurationOrigin){
            .folder = text_format(pool, HASH_FORMAT " %s", id, folder),
            .algorithm = row->algorithm,
            .label = row->label,
            .settings = text_format(pool, HASH_FORMAT,
                                    hash_text(hash_settings(part, row->algorithm), text_or(users_code, "")))};
    }
}
