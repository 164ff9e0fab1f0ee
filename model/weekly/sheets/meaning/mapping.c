#include "model/weekly/sheets/meaning/mapping.h"

#include "model/weekly/sheets/cells/sheet_set.h"

#include <string.h>
#include <strings.h>

const char *const ROLE_NAMES[DATASET_FILE_COUNT] = {"settings", "events",      "groups",    "rooms",
                                                    "courses",  "unavailable", "available", "lecturers"};

/* Released folders depend on these. For any other name there is the mapping. */
static const char *const SHEET_NAMES[DATASET_FILE_COUNT] = {
    [DATASET_CONF] = " dataset datasetconf conf config settings week ",
    [EVENTS_CSV] = " events event lessons lectures activities sessions meetings assignments ",
    [GROUPS_CSV] = " groups group classes sections batches cohorts studentgroups curricula ",
    [ROOMS_CSV] = " rooms room classrooms venues halls ",
    [COURSES_CSV] = " courses course subjects modules ",
    [UNAVAILABLE_CSV] = " unavailable unavailability unavailabilities absences ",
    [AVAILABLE_CSV] = " available availability availabilities ",
    [LECTURERS_CSV] =
        " lecturers lecturer teachers teacher instructors instructor professors tutors staff faculty "};

int role_meant_by(Pool *pool, const char *name) {
    const TextList words = text_split(pool, text_fold(pool, name), " _-.");
    TextList kept = {0};
    for (int i = 0; i < words.count; i++)
        if (!text_is_among(words.items[i],
                           " csv xlsx xlsm list data sheet table info details master all of "))
            text_list_add(pool, &kept, words.items[i]);
    if (kept.count == 2 && text_is_among(kept.items[0], SHEET_NAMES[LECTURERS_CSV]) &&
        strstr(kept.items[1], "availab"))
        kept = (TextList){kept.items + 1, 1};
    for (int role = 0; role < DATASET_FILE_COUNT; role++)
        if (text_is_among(text_join(pool, kept, ""), SHEET_NAMES[role]))
            return role;
    return NO_ROLE;
}

bool mapping_read_role(Pool *pool, const IniEntry *entry, int *role, Diag *diag) {
    *role = role_meant_by(pool, entry->value);
    if (*role != NO_ROLE || strcasecmp(entry->value, IGNORED_WORD) == 0)
        return true;
    TextList meanings = {0};
    for (int i = 0; i < DATASET_FILE_COUNT; i++)
        text_list_add(pool, &meanings, ROLE_NAMES[i]);
    text_list_add(pool, &meanings, IGNORED_WORD);
    return diag_error(diag, entry->origin, "a sheet cannot be '%s'%s", entry->value,
                      names_hint(pool, entry->value, meanings));
}

static bool read_meaning(Pool *pool, const IniEntry *entry, const CsvTable *table, int *column, Diag *diag) {
    TextList meanings = {0};
    for (*column = 0; *column < table->column_count; ++*column) {
        if (csv_is_title(pool, &table->columns[*column], entry->value))
            return true;
        text_list_add(pool, &meanings, table->columns[*column].name);
    }
    *column = NO_COLUMN;
    text_list_add(pool, &meanings, IGNORED_WORD);
    const char *meant = names_misspelled(entry->value, meanings);
    return strcasecmp(entry->value, IGNORED_WORD) == 0 ||
           diag_error(diag, entry->origin, "a column of this sheet cannot be '%s'; %sthe choices are %s",
                      entry->value, meant ? text_format(pool, "did you mean '%s'? All ", meant) : "",
                      text_join(pool, meanings, ", "));
}

bool mapping_read_columns(Pool *pool, const IniSection *section, CsvTable *table, Diag *diag) {
    static const char KEY[] = "column ";
    CsvMapping *mappings = NEW(pool, CsvMapping, section ? section->count : 0);
    bool ok = true;
    table->mappings = mappings;
    table->mapping_count = 0;
    for (int i = 0; section && i < section->count; i++) {
        const IniEntry *entry = &section->entries[i];
        if (text_equal(entry->key, "is"))
            continue;
        int column = NO_COLUMN;
        if (strncasecmp(entry->key, KEY, strlen(KEY)) != 0)
            ok = diag_error(diag, entry->origin,
                            "unknown key '%s'; a sheet has the keys `is` and `column TITLE`", entry->key);
        else if (read_meaning(pool, entry, table, &column, diag))
            mappings[table->mapping_count++] = (CsvMapping){entry->key + strlen(KEY), column, entry->origin};
        else
            ok = false;
    }
    return ok;
}

const IniSection *mapping_of_role(const IniFile *conf, DatasetFile role) {
    for (int i = 0; i < conf->count; i++)
        if (text_equal(conf->sections[i].kind, SHEET_SECTION) &&
            text_equal(conf->sections[i].name, ROLE_NAMES[role]))
            return &conf->sections[i];
    return NULL;
}
