#include "model/weekly/sheets/meaning/repeated_columns.h"

typedef enum { FIRST_COUNTS, ONE_LIST, ONE_NAME } Combination;

typedef struct {
    Pool *pool;
    CsvTable *table;
    Diag *diag;
    NameIndex groups; /* by their loose names, into the next */
    TextList group_spellings;
    int column;
    IntList places; /* of its titles, from the left */
    int first;      /* the place of the one that the reader took */
} Combiner;

static Combination combination_of(DatasetFile role, int column, bool all_are_mapped) {
    for (int i = 0; role == COURSES_CSV && i < SHARED_COLUMN_COUNT; i++)
        if (SHARED_COLUMNS[i].of_course == column) {
            role = EVENTS_CSV;
            column = SHARED_COLUMNS[i].of_event;
        }
    if (role == UNAVAILABLE_CSV || role == AVAILABLE_CSV)
        return column == TIMES_GROUP && all_are_mapped ? ONE_NAME : FIRST_COUNTS;
    if (role == EVENTS_CSV && (column == EVENT_LECTURERS || column == EVENT_ROOMS))
        return ONE_LIST;
    if (role == LECTURERS_CSV && column >= LECTURER_DAYS_OFF)
        return ONE_LIST;
    if ((role == EVENTS_CSV && column == EVENT_GROUPS) ||
        (role == GROUPS_CSV && column == KEY_COLUMN && all_are_mapped))
        return ONE_NAME;
    const bool is_naming = column < OWN_COLUMNS || (role == EVENTS_CSV && column == EVENT_COURSE);
    if (is_naming && all_are_mapped)
        return ONE_NAME;
    return FIRST_COUNTS;
}

static const char *as_one_list(const Combiner *combiner, const CsvRow *row) {
    TextList items = {0};
    for (int i = 0; i < combiner->places.count; i++) {
        const char *cell = row->under_titles[combiner->places.items[i]];
        if (*cell)
            text_list_add_once(combiner->pool, &items, cell);
    }
    return text_join(combiner->pool, items, ";");
}

/* "1 A" as the sheet of groups spells it, such as "1A" or "1-A". NULL if that has no such group. */
static const char *declared_group(const Combiner *combiner, const char *name) {
    const int found = names_find(&combiner->groups, loose_name(combiner->pool, name));
    if (found >= 0)
        return combiner->group_spellings.items[found];
    return NULL;
}

/* "1" and "A;B" make "1 A;1 B". */
static const char *as_one_name(const Combiner *combiner, const CsvRow *row) {
    enum { MOST_NAMES = 1000 };
    Pool *pool = combiner->pool;
    TextList names = {0};
    for (int i = 0; i < combiner->places.count; i++) {
        const CsvTitle *title = &combiner->table->titles[combiner->places.items[i]];
        const TextList parts = text_split(pool, row->under_titles[combiner->places.items[i]], ";|");
        if (parts.count == 0 && *row->cells[combiner->column] && combiner->places.items[i] != combiner->first)
            diag_notice(combiner->diag, (Origin){combiner->table->path, row->line},
                        "the cell of '%s' is empty, so the name is only '%s'", title->text,
                        row->cells[combiner->column]);
        if ((int64_t)names.count * parts.count > MOST_NAMES) {
            diag_error(combiner->diag, (Origin){combiner->table->path, row->line},
                       "the row's cells make more than %d names", MOST_NAMES);
            return "";
        }
        TextList longer = {0};
        for (int n = 0; n < names.count; n++)
            for (int p = 0; p < parts.count; p++)
                text_list_add(pool, &longer, text_format(pool, "%s %s", names.items[n], parts.items[p]));
        if (parts.count > 0)
            names = names.count > 0 ? longer : parts;
    }
    for (int n = 0; n < names.count; n++)
        if (declared_group(combiner, names.items[n]))
            names.items[n] = declared_group(combiner, names.items[n]);
    return text_join(pool, names, ";");
}

static void notice_differences(const Combiner *combiner, const CsvRow *row) {
    const CsvTable *table = combiner->table;
    for (int i = 0; i < combiner->places.count; i++) {
        const char *cell = row->under_titles[combiner->places.items[i]];
        if (*cell && !text_equal(cell, row->under_titles[combiner->first]))
            diag_notice(combiner->diag, (Origin){table->path, row->line},
                        "'%s' under '%s' is not read, since '%s' is the column for `%s`", cell,
                        table->titles[combiner->places.items[i]].text, table->titles[combiner->first].text,
                        table->columns[combiner->column].name);
    }
}

static bool are_all_the_same(const Combiner *combiner) {
    for (int r = 0; r < combiner->table->count; r++)
        for (int i = 0; i < combiner->places.count; i++) {
            const char *const *cells = combiner->table->rows[r].under_titles;
            if (!text_equal(cells[combiner->places.items[i]], cells[combiner->first]))
                return false;
        }
    return true;
}

/* Then the other columns only describe them, as a class's title does its id. */
static bool first_names_declared_groups(const Combiner *combiner) {
    for (int r = 0; combiner->groups.count > 0 && r < combiner->table->count; r++)
        if (declared_group(combiner, combiner->table->rows[r].cells[combiner->column]))
            return true;
    return false;
}

static void combine(Combiner *combiner, DatasetFile role) {
    CsvTable *table = combiner->table;
    const Origin header = {table->path, table->header_line};
    TextList titles = {0};
    bool all_are_mapped = true;
    for (int i = 0; i < combiner->places.count; i++) {
        text_list_add(combiner->pool, &titles, table->titles[combiner->places.items[i]].text);
        all_are_mapped &= table->titles[combiner->places.items[i]].is_mapped;
    }
    const char *named = text_join(combiner->pool, titles, "' and '"),
               *meaning = table->columns[combiner->column].name;
    Combination combination = combination_of(role, combiner->column, all_are_mapped);
    if (combination == ONE_NAME && !all_are_mapped && first_names_declared_groups(combiner))
        combination = FIRST_COUNTS;
    if (are_all_the_same(combiner)) {
        diag_notice(combiner->diag, header, "the columns '%s' have the same cells, and count once", named);
        return;
    }
    if (combination == FIRST_COUNTS && all_are_mapped) {
        diag_error(combiner->diag, header, "the columns '%s' cannot both be `%s`; make one of them `ignored`",
                   named, meaning);
        return;
    }
    if (combination != FIRST_COUNTS && !all_are_mapped)
        diag_notice(combiner->diag, header, "the columns '%s' together give %s `%s`; " MAPPING_ADVICE, named,
                    combination == ONE_LIST ? "the list of" : "one name for", meaning);
    for (int i = 0; combination != FIRST_COUNTS && i < combiner->places.count; i++)
        table->titles[combiner->places.items[i]].is_combined = true;
    for (CsvRow *row = table->rows; row < table->rows + table->count; row++) {
        if (combination == FIRST_COUNTS)
            notice_differences(combiner, row);
        else
            row->cells[combiner->column] =
                combination == ONE_LIST ? as_one_list(combiner, row) : as_one_name(combiner, row);
    }
}

static void index_groups(Combiner *combiner, const CsvTable *groups) {
    for (int r = 0; r < groups->count; r++)
        for (int column = KEY_COLUMN; column < OWN_COLUMNS; column++) {
            const char *name = groups->rows[r].cells[column], *loose = loose_name(combiner->pool, name);
            if (*loose &&
                names_number(combiner->pool, &combiner->groups, loose) == combiner->group_spellings.count)
                text_list_add(combiner->pool, &combiner->group_spellings, name);
        }
}

void combine_repeated_columns(Pool *pool, CsvTable *table, DatasetFile role, const CsvTable *groups,
                              Diag *diag) {
    for (int first = 0; first < table->title_count; first++) {
        Combiner combiner = {pool, table, diag, .column = table->titles[first].column, .first = first};
        for (int place = 0; combiner.column != NO_COLUMN && place < table->title_count; place++)
            if (place == first ||
                (table->titles[place].is_repeat && table->titles[place].repeated == combiner.column))
                int_list_add(pool, &combiner.places, place);
        if (combiner.places.count < 2 || table->count == 0)
            continue;
        const char *meaning = table->columns[combiner.column].name;
        if (role != GROUPS_CSV && text_is_among(meaning, " group groups "))
            index_groups(&combiner, groups);
        combine(&combiner, role);
    }
}
