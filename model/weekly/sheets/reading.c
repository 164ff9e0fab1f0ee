#include "model/weekly/sheets/reading.h"

#include "model/weekly/formats/readers.h"
#include "model/weekly/sheets/meaning/mapped_sheets.h"
#include "model/weekly/sheets/meaning/tables.h"
#include "support/plain.h"

#include <ctype.h>
#include <string.h>

typedef struct {
    Pool *pool;
    FILE *out;
    DatasetFiles files;
    SheetTables tables;
    const Instance *instance; /* NULL if the sheets do not give one */
    IniFile settings;         /* from dataset.conf, or from a sheet */
} Reading;

/* For a sheet that is not read, only the titles. */
static CsvTable table_of(const Reading *reading, const Sheet *sheet) {
    if (sheet->role > DATASET_CONF)
        return reading->tables.of[sheet->role];
    Diag silent = {0};
    CsvTable table = dataset_table(reading->pool, EVENTS_CSV, edition_of(SHEETS_OF_TODAY));
    const char *text = NULL;
    if (sheet->role == NO_ROLE && sheet->text.bytes)
        text = decode(reading->pool, &sheet->text, (Encoding){0}, &silent);
    if (text)
        csv_read_header(reading->pool, text, &table, &silent);
    for (int i = 0; i < table.title_count; i++)
        table.titles[i] = (CsvTitle){.text = table.titles[i].text, .column = NO_COLUMN};
    return table;
}

static const char *meaning_of(const CsvTable *table, const CsvTitle *title) {
    if (title->is_repeat && title->is_combined)
        return table->columns[title->repeated].name;
    if (title->column == NO_COLUMN)
        return IGNORED_WORD;
    return table->columns[title->column].name;
}

static const char *why_of(const CsvTitle *title) {
    if (title->is_mapped)
        return "the mapping";
    if (title->column == NO_COLUMN && !title->is_combined)
        return "not read";
    return "its name";
}

static void put_table(const Reading *reading) {
    enum { COLUMNS = 4 };
    Pool *pool = reading->pool;
    const SheetSet *set = reading->files.sheets;
    TextList cells = text_split(pool, "sheet|column|read as|why", "|");
    for (const Sheet *sheet = set->items + set->count; sheet-- > set->items;) {
        const CsvTable table = table_of(reading, sheet);
        const char *const own[COLUMNS] = {
            sheet->full_name, "", sheet->role == NO_ROLE ? IGNORED_WORD : ROLE_NAMES[sheet->role],
            sheet->role == NO_ROLE ? text_format(pool, "not read: %s", sheet->why) : sheet->why};
        for (int i = 0; i < COLUMNS; i++)
            text_list_add(pool, &cells, own[i]);
        for (const CsvTitle *title = table.titles; title && title < table.titles + table.title_count;
             title++) {
            const char *const row[COLUMNS] = {"", title->text, meaning_of(&table, title), why_of(title)};
            for (int i = 0; i < COLUMNS; i++)
                text_list_add(pool, &cells, row[i]);
        }
    }
    int widths[COLUMNS] = {0};
    for (int i = 0; i < cells.count; i++)
        widths[i % COLUMNS] = max_int(widths[i % COLUMNS], text_width(cells.items[i]));
    for (int i = 0; i < cells.count; i++)
        if (i % COLUMNS == COLUMNS - 1)
            fprintf(reading->out, "%s\n", cells.items[i]);
        else
            fprintf(reading->out, "%s%*s", cells.items[i],
                    widths[i % COLUMNS] + 2 - text_width(cells.items[i]), "");
}

/* What follows `column` in a key: the title or, where that would find no column or another one, its place. */
static const char *title_for_key(Pool *pool, const CsvTable *table, int place) {
    char *key = text_format(pool, "%s", table->titles[place].text);
    for (char *at = key; *at; at++)
        if (strchr("=:", *at) || iscntrl((unsigned char)*at))
            *at = ' ';
    const char *loose = loose_name(pool, key);
    bool is_clear = *loose != '\0';
    for (int i = 0; i < place; i++)
        is_clear &= !text_equal(loose_name(pool, table->titles[i].text), loose);
    if (is_clear)
        return text_trim(pool, key, strlen(key));
    return text_format(pool, "%d", place + 1);
}

static bool lacks(const CsvTable *table, int column) {
    for (int i = column; i <= column + table->columns[column].stand_ins; i++)
        if (table->present[i])
            return false;
    return table->columns[column].required;
}

/* A line for each required column that the sheet lacks, and the titles that could be it. */
static void put_missing_columns(const Reading *reading, const CsvTable *table, const char *margin) {
    TextList unread = {0};
    for (int i = 0; i < table->title_count; i++)
        if (table->titles[i].column == NO_COLUMN && !table->titles[i].is_repeat)
            text_list_add_once(reading->pool, &unread, title_for_key(reading->pool, table, i));
    for (int column = 0; column < table->column_count; column++)
        if (lacks(table, column))
            fprintf(reading->out, "%scolumn TITLE = %s    ; missing; %s%s\n", margin,
                    table->columns[column].name,
                    unread.count > 0 ? "TITLE is one of: " : "no column is left that could be it",
                    text_join(reading->pool, unread, ", "));
}

static bool lacks_any(const CsvTable *table) {
    for (int column = 0; table->present && column < table->column_count; column++)
        if (lacks(table, column))
            return true;
    return false;
}

/* How many of the columns of that role the sheet has. */
static int likeness(const Reading *reading, const Sheet *sheet, DatasetFile role) {
    CsvTable table = dataset_table(reading->pool, role, edition_of(SHEETS_OF_TODAY));
    const char *text = NULL;
    if (sheet->text.bytes)
        text = decode(reading->pool, &sheet->text, (Encoding){0}, &(Diag){0});
    if (!text)
        return 0;
    csv_read_header(reading->pool, text, &table, &(Diag){0});
    int count = 0;
    for (int column = OWN_COLUMNS; column < table.column_count; column++)
        count += table.present[column];
    return count;
}

/* The sheets that are not read and, for the events, those that have several of their columns; the likeliest
 * first. */
static TextList candidates_for(const Reading *reading, DatasetFile role) {
    enum { SEVERAL_COLUMNS = 3 };
    const SheetSet *set = reading->files.sheets;
    int *likenesses = NEW(reading->pool, int, set->count), most = 0;
    for (int i = 0; i < set->count; i++) {
        likenesses[i] = likeness(reading, &set->items[i], role);
        most = max_int(most, likenesses[i]);
    }
    TextList names = {0};
    for (int wanted = most; wanted >= 0; wanted--)
        for (int i = set->count; i-- > 0;) {
            const bool could_be =
                set->items[i].role == NO_ROLE || (role == EVENTS_CSV && wanted >= SEVERAL_COLUMNS);
            if (likenesses[i] == wanted && could_be)
                text_list_add(reading->pool, &names, mapped_name(set, &set->items[i]));
        }
    return names;
}

static void put_missing_sheets(const Reading *reading, const char *margin) {
    const CsvTable *events = &reading->tables.of[EVENTS_CSV];
    const bool is_missing[DATASET_FILE_COUNT] = {[EVENTS_CSV] = !reading->files.files[EVENTS_CSV].bytes,
                                                 [ROOMS_CSV] =
                                                     !reading->files.files[ROOMS_CSV].bytes &&
                                                     !(events->present && events->present[EVENT_ROOMS])};
    for (DatasetFile role = 0; role < DATASET_FILE_COUNT; role++) {
        if (!is_missing[role])
            continue;
        const TextList names = candidates_for(reading, role);
        fprintf(reading->out, "\n%s[sheet NAME]    ; missing; %s%s\n%sis = %s\n", margin,
                names.count > 0 ? "NAME is one of: " : "no sheet is left that could be it",
                text_join(reading->pool, names, ", "), margin, ROLE_NAMES[role]);
    }
}

static void put_mending(const Reading *reading) {
    const SheetSet *set = reading->files.sheets;
    fputs("\nThe dataset cannot be read. Where a sheet or a column is missing, lines like these in "
          "dataset.conf "
          "mend it:\n",
          reading->out);
    put_missing_sheets(reading, "");
    for (const Sheet *sheet = set->items + set->count; sheet-- > set->items;)
        if (sheet->role > DATASET_CONF && lacks_any(&reading->tables.of[sheet->role])) {
            ini_put_header(reading->out, SHEET_SECTION, mapped_name(set, sheet));
            put_missing_columns(reading, &reading->tables.of[sheet->role], "");
        }
}

static bool is_given(const Reading *reading, const char *key) {
    for (int i = 0; i < reading->settings.count; i++)
        if (ini_find(&reading->settings.sections[i], key))
            return true;
    return false;
}

static void put_inferences(const Reading *reading) {
    const Instance *instance = reading->instance;
    fprintf(reading->out, "\nweek: %d days of %d periods (%s)\nformulation: %s (%s)\n", instance->days,
            instance->periods, is_given(reading, "days") ? "given" : "inferred", instance->formulation.name,
            is_given(reading, "formulation") ? "given" : "not given in the dataset");
}

/* Those of dataset.conf, and what was inferred. A sheet of settings goes on being read, and is not copied. */
static void put_settings(const Reading *reading) {
    const SheetSet *set = reading->files.sheets;
    const Instance *instance = reading->instance;
    for (int i = 0; i < set->count; i++)
        if (set->items[i].role == DATASET_CONF)
            return;
    bool needs_formulation = instance && !is_given(reading, "formulation");
    if (instance && !is_given(reading, "days"))
        fprintf(reading->out, "\n[week]\ndays = %d\nperiods = %d\n", instance->days, instance->periods);
    for (const IniSection *section = reading->settings.sections;
         section && section < reading->settings.sections + reading->settings.count; section++) {
        if (text_equal(section->kind, SHEET_SECTION))
            continue;
        ini_put_header(reading->out, section->kind, section->name);
        for (int i = 0; i < section->count; i++)
            ini_put(reading->out, section->entries[i].key, section->entries[i].value);
        if (needs_formulation && text_equal(section->kind, "rules")) {
            ini_put(reading->out, "formulation", instance->formulation.name);
            needs_formulation = false;
        }
    }
    if (needs_formulation)
        fprintf(reading->out, "\n[rules]\nformulation = %s\n", instance->formulation.name);
}

static void put_conf(const Reading *reading) {
    const SheetSet *set = reading->files.sheets;
    fputs("; How the sheets are read. Edit it, and save it as dataset.conf beside them.\n", reading->out);
    put_settings(reading);
    for (const Sheet *sheet = set->items + set->count; sheet-- > set->items;) {
        const CsvTable table = table_of(reading, sheet);
        if (sheet->role == NO_ROLE && text_equal(sheet->why, "it is a timetable"))
            continue;
        ini_put_header(reading->out, SHEET_SECTION, mapped_name(set, sheet));
        ini_put(reading->out, "is", sheet->role == NO_ROLE ? IGNORED_WORD : ROLE_NAMES[sheet->role]);
        for (int i = 0; i < table.title_count; i++)
            fprintf(reading->out, "%scolumn %s = %s\n", text_if(sheet->role == NO_ROLE, "; "),
                    title_for_key(reading->pool, &table, i), meaning_of(&table, &table.titles[i]));
        if (sheet->role != NO_ROLE && lacks_any(&table))
            put_missing_columns(reading, &table, "; ");
    }
    put_missing_sheets(reading, "; ");
}

static void put_reading(const Reading *reading, const char *messages) {
    put_table(reading);
    if (reading->instance)
        put_inferences(reading);
    else
        put_mending(reading);
    if (*messages && reading->instance)
        fprintf(reading->out, "\n%s", messages);
}

void reading_put(FILE *out, const char *path, DatasetOptions options, bool as_conf, Diag *diag) {
    Pool pool = {0};
    Buffer buffer;
    Diag heard = {.stream = buffer_open(&buffer), .shows_all = true};
    Reading reading = {.pool = &pool, .out = out};
    Instance *instance = NULL;
    if (dataset_read(&pool, path, &reading.files, &heard) && reading.files.sheets)
        instance = instance_parse(&reading.files, options, &heard);
    const char *messages = buffer_close(&buffer, &pool);
    reading.instance = instance;
    diag->errors += heard.errors;
    if (!instance && diag->stream)
        fputs(messages, diag->stream);
    if (reading.files.sheets && reading.files.sheets->count > 0) {
        Diag silent = {0};
        if (reading.files.files[DATASET_CONF].bytes)
            ini_read(&pool, &reading.files.files[DATASET_CONF], &reading.settings, &silent);
        reading.tables =
            sheet_tables_read(&pool, &reading.files, instance ? instance->encoding : options.encoding,
                              edition_of(SHEETS_OF_TODAY), &silent, &silent);
        if (as_conf)
            put_conf(&reading);
        else
            put_reading(&reading, messages);
    } else if (heard.errors == 0) {
        diag_error(diag, IN_FILE(path), "--reading is for a faculty's sheets, and this dataset has none");
    }
    instance_free(instance);
    pool_free(&pool);
}
