#include "model/weekly/sheets/history.h"

#include "model/weekly/sheets/instance/assemble.h"
#include "model/weekly/sheets/instance/dataset_conf.h"
#include "model/weekly/sheets/meaning/columns.h"

#include <string.h>

Edition edition_of(SheetRules rules) {
    static const int NUMBERS[] = {[SHEETS_OF_FORMAT_1] = 1,
                                  [SHEETS_OF_FORMAT_2] = 2,
                                  [SHEETS_OF_FORMAT_3] = 3,
                                  [SHEETS_OF_FORMAT_4] = 4,
                                  [SHEETS_OF_TODAY] = 5};
    const int number = NUMBERS[rules];
    return (Edition){.number = number,
                     .has_synonyms = number >= 2,
                     .knows_totals = number >= 2,
                     .splits_at_commas = number >= 2,
                     .fills_gaps = number >= 3,
                     .has_more_sheets = number >= 3,
                     .checks_cells = number >= 4,
                     .keeps_cells = number >= 5};
}

bool edition_ignores_course_counts(Edition edition, const CsvTable *events) {
    if (edition.keeps_cells)
        return false;
    Pool pool = {0};
    NameIndex seen = {0};
    bool has_repeat = false;
    for (int i = 0; i < events->count && !has_repeat; i++) {
        const CsvRow *row = &events->rows[i];
        if (!*row->cells[EVENT_COURSE])
            continue;
        const int known = (int)seen.count;
        const char *key = text_format(&pool, "%s\n%s", row->cells[EVENT_COURSE], row->cells[EVENT_GROUPS]);
        has_repeat = names_number(&pool, &seen, key) < known;
    }
    pool_free(&pool);
    return has_repeat;
}

bool edition_knows_column(Edition edition, DatasetFile file, int column) {
    static const struct {
        DatasetFile file;
        int first, last, since;
    } LATER_COLUMNS[] = {{EVENTS_CSV, ID_COLUMN, NAME_COLUMN, 2},
                         {EVENTS_CSV, EVENT_PER_WEEK, EVENT_ROOM_TYPE, 2},
                         {EVENTS_CSV, EVENT_KIND, EVENT_MIN_DAYS, 3},
                         {GROUPS_CSV, ID_COLUMN, NAME_COLUMN, 2},
                         {ROOMS_CSV, ID_COLUMN, NAME_COLUMN, 2},
                         {ROOMS_CSV, ROOM_TYPE, ROOM_TYPE, 2},
                         {COURSES_CSV, ID_COLUMN, NAME_COLUMN, 2},
                         {COURSES_CSV, COURSE_LECTURERS, COURSE_HOURS, 4},
                         {UNAVAILABLE_CSV, TIMES_LECTURER, TIMES_COURSE, 3},
                         {UNAVAILABLE_CSV, TIMES_IS_FREE, TIMES_IS_FREE, 3}};
    for (int i = 0; i < COUNT(LATER_COLUMNS); i++)
        if (LATER_COLUMNS[i].file == file && LATER_COLUMNS[i].first <= column &&
            column <= LATER_COLUMNS[i].last)
            return edition.number >= LATER_COLUMNS[i].since;
    return true;
}

FolderForm folder_form(Instance *instance, const DatasetFiles *files, const Formulation *formulation,
                       Edition edition) {
    const Source *sources = files->files;
    const ConfContents conf = dataset_conf_contents(&sources[DATASET_CONF]);
    if (!edition.has_more_sheets)
        return (FolderForm){true, NULL};
    if (files->has_other_sources || !conf.has_week)
        return (FolderForm){false, NULL};
    const bool has_later_sheets = sources[AVAILABLE_CSV].bytes || sources[LECTURERS_CSV].bytes;
    if ((formulation || conf.names_formulation) && !has_later_sheets)
        return (FolderForm){true, NULL}; /* the answer would not change the instance */
    Instance *trial = instance_new();
    trial->encoding = instance->encoding;
    Buffer errors;
    Diag heard = {.stream = buffer_open(&errors), .hides_notices = true};
    const bool is_accepted =
        sheets_assemble(trial, files, formulation, edition_of(SHEETS_OF_FORMAT_2), true, &heard);
    instance_free(trial);
    const char *said = buffer_close(&errors, &instance->pool);
    if (is_accepted)
        return (FolderForm){true, NULL};
    const char *end_of_place = strstr(said, ": error: ");
    return (FolderForm){false, end_of_place ? text_copy(&instance->pool, said, (size_t)(end_of_place - said))
                                            : NULL};
}
