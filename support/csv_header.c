#include "support/csv_header.h"

#include "support/csv_writer.h"
#include "support/names.h"
#include "support/plain.h"

#include <assert.h>
#include <ctype.h>
#include <string.h>
#include <strings.h>

enum { HEADER_SEARCH_LINES = 50, MOST_HEADER_LINES = 40, MOST_COLUMNS = 20000 };

static void collect_cell(void *bytes, size_t size, void *context) {
    RowCollector *row = context;
    const char *cell = "";
    if (size > 0)
        cell = text_trim(row->pool, bytes, size);
    if (row->cells.count <= MOST_COLUMNS)
        text_list_add(row->pool, &row->cells, cell + (*cell == '\'' && csv_needs_guard(cell)));
}

static void end_row(int terminator, void *context) {
    (void)terminator;
    ((RowCollector *)context)->row_ended = true;
}

/* libcsv would take a tab for padding too. */
static int is_padding(unsigned char byte) {
    return byte == ' ';
}

void csv_start_parser(struct csv_parser *parser, char separator) {
    csv_init(parser, CSV_STRICT | CSV_STRICT_FINI);
    csv_set_delim(parser, (unsigned char)separator);
    csv_set_space_func(parser, is_padding);
    csv_set_blk_size(parser, 1 << 16);
}

bool csv_feed_line(struct csv_parser *parser, const char **text, RowCollector *row) {
    const char *line = *text;
    const size_t length = strcspn(line, "\n");
    *text += length + (line[length] == '\n');
    return csv_parse(parser, line, length, collect_cell, end_row, row) == length &&
           csv_parse(parser, "\n", 1, collect_cell, end_row, row) == 1;
}

/* "Room type", "room_type" and "RoomType (optional)" are one title. */
static const char *bare_title(Pool *pool, const char *title) {
    char *bare = text_fold(pool, title), *out = bare;
    for (const char *at = bare; *at && *at != '('; at++)
        if ((unsigned char)*at >= 0x80 || isalnum((unsigned char)*at))
            *out++ = *at;
    *out = '\0';
    return bare;
}

/* `word` ends at a space. */
static bool spells(const char *word, const char *bare) {
    for (; *word && *word != ' ' && *word != '('; word++)
        if (*word != '_' && *word != *bare++)
            return false;
    return !*bare || (*word == '(' && text_equal(bare, "s"));
}

static bool has_bare_title(const CsvColumn *column, const char *bare) {
    if (spells(column->name, bare))
        return true;
    for (const char *word = column->synonyms; word; word = strchr(word, ' '))
        if (spells(word += *word == ' ', bare))
            return true;
    return false;
}

bool csv_is_title(Pool *pool, const CsvColumn *column, const char *title) {
    return has_bare_title(column, bare_title(pool, title));
}

const char *loose_name(Pool *pool, const char *name) {
    char *loose = text_fold(pool, name), *out = loose;
    for (const char *at = loose; *at; at++)
        if ((unsigned char)*at >= 0x80 || isalnum((unsigned char)*at))
            *out++ = *at;
    *out = '\0';
    return loose;
}

static bool is_known(const CsvTable *table, int column) {
    return !table->is_unknown || !table->is_unknown[column];
}

static int column_for(Pool *pool, const CsvTable *table, const char *title) {
    char *name = text_fold(pool, title);
    for (char *at = name; (at = strpbrk(at, " -"));)
        *at = '_';
    const char *bare = bare_title(pool, title);
    for (int i = 0; i < table->column_count; i++)
        if (is_known(table, i) && (table->exact_titles ? text_equal(table->columns[i].name, name)
                                                       : has_bare_title(&table->columns[i], bare)))
            return i;
    return NO_COLUMN;
}

/* The place of the title that the mapping names, or -1. */
static int find_title(Pool *pool, TextList titles, const CsvMapping *mapping, bool by_place) {
    const char *wanted = loose_name(pool, mapping->title);
    for (int i = 0; *wanted && i < titles.count; i++)
        if (text_equal(loose_name(pool, titles.items[i]), wanted))
            return i;
    int place = 0;
    if (by_place && read_int((Field){mapping->title, "", NOWHERE}, 1, titles.count, &place, &(Diag){0}))
        return place - 1;
    return -1;
}

/* By the mappings, and else by their names. */
static CsvTitle *read_titles(Pool *pool, const CsvTable *table, TextList texts, bool by_place) {
    CsvTitle *titles = NEW(pool, CsvTitle, texts.count);
    for (int i = 0; i < texts.count; i++)
        titles[i] = (CsvTitle){.text = texts.items[i], .column = column_for(pool, table, texts.items[i])};
    for (const CsvMapping *mapping = table->mappings;
         mapping && mapping < table->mappings + table->mapping_count; mapping++) {
        const int place = find_title(pool, texts, mapping, by_place);
        const bool is_read = mapping->column != NO_COLUMN && is_known(table, mapping->column);
        assert(place < texts.count);
        if (place >= 0)
            titles[place] = (CsvTitle){.text = texts.items[place],
                                       .column = is_read ? mapping->column : NO_COLUMN,
                                       .is_mapped = true};
    }
    return titles;
}

static bool is_missing(const CsvTable *table, const bool *seen, int column) {
    for (int i = column; i <= column + table->columns[column].stand_ins && i < table->column_count; i++)
        if (seen[i])
            return false;
    return table->columns[column].required;
}

static Header try_header(Pool *pool, const CsvTable *table, const char *text, int line, char separator) {
    struct csv_parser parser;
    RowCollector row = {.pool = pool};
    csv_start_parser(&parser, separator);
    bool is_sound = csv_feed_line(&parser, &text, &row);
    int line_count = 1;
    for (; is_sound && parser.quoted && !row.row_ended && *text && line_count < MOST_HEADER_LINES;
         line_count++)
        is_sound = csv_feed_line(&parser, &text, &row);
    const bool whole = is_sound && row.row_ended;
    csv_free(&parser);
    for (int i = 0; line_count > 1 && i < row.cells.count; i++)
        row.cells.items[i] = text_join(pool, text_split(pool, row.cells.items[i], "\n"), " ");
    Header header = {.body = text,
                     .line = line,
                     .line_count = line_count,
                     .separator = separator,
                     .titles = whole ? row.cells : (TextList){0}};
    /* Any line has a third cell, so a mapping by place does not show that this one is the header. */
    const CsvTitle *by_name = read_titles(pool, table, header.titles, false),
                   *titles =
                       table->mapping_count > 0 ? read_titles(pool, table, header.titles, true) : by_name;
    bool *seen = NEW(pool, bool, table->column_count), *named = NEW(pool, bool, table->column_count);
    for (int i = 0; i < header.titles.count; i++) {
        if (titles[i].column != NO_COLUMN)
            seen[titles[i].column] = true;
        if (by_name[i].column != NO_COLUMN)
            named[by_name[i].column] = true;
    }
    for (int i = 0; i < table->column_count; i++) {
        header.known += named[i];
        header.missing += is_missing(table, seen, i);
    }
    return header;
}

static int count_filled(TextList cells) {
    int filled = 0;
    for (int i = 0; i < cells.count; i++)
        filled += *cells.items[i] != '\0';
    return filled;
}

/* The line and separator that show most of the table's columns; the first among equals. If none shows any,
   the first of the fullest lines, so that a message can name its titles. */
static Header find_header(Pool *pool, const CsvTable *table, const char *text) {
    char separators[] = ",;\t|";
    Header best = {.missing = table->column_count};
    for (int line = 1, tried = 0; *text && tried < HEADER_SEARCH_LINES; line++) {
        const char *declared = text + (*text == '"');
        if (line == 1 && strncasecmp(declared, "sep=", 4) == 0 && declared[4] > '\0' && declared[4] != '\n') {
            separators[0] = declared[4];
            separators[1] = '\0';
        }
        for (const char *separator = separators; *text != '\n' && *separator; separator++) {
            const Header header = try_header(pool, table, text, line, *separator);
            if (header.known > best.known ||
                (best.known == 0 && count_filled(header.titles) > count_filled(best.titles)))
                best = header;
        }
        if (best.known > 1 && best.missing == 0)
            break;
        tried += *text != '\n';
        text += strcspn(text, "\n");
        text += *text == '\n';
    }
    return best;
}

bool csv_has_header(const char *text, const CsvTable *table) {
    Pool pool = {0};
    const bool found = find_header(&pool, table, text).missing == 0;
    pool_free(&pool);
    return found;
}

static TextList known_names(Pool *pool, const CsvTable *table) {
    TextList names = {0};
    for (int i = 0; i < table->column_count; i++)
        if (is_known(table, i))
            text_list_add(pool, &names, table->columns[i].name);
    return names;
}

/* A title that merely resembles a column's name may mean anything, so only a slip gets a guess. */
static void notice_unknown(Pool *pool, const CsvTable *table, const char *title, Diag *diag) {
    const Origin origin = {table->path, table->header_line};
    const char *meant = names_misspelled(title, known_names(pool, table));
    if (meant)
        diag_notice(diag, origin, "ignoring the unknown column '%s'; did you mean '%s'?", title, meant);
    else if (*title)
        diag_notice(diag, origin, "ignoring the unknown column '%s'; the choices are %s%s", title,
                    text_join(pool, known_names(pool, table), ", "), text_or(table->unknown_advice, ""));
    else
        diag_notice(diag, origin, "ignoring the unknown column ''");
}

static void check_mappings(Pool *pool, const CsvTable *table, TextList titles, Diag *diag) {
    int *named_on = NEW(pool, int, titles.count);
    for (const CsvMapping *mapping = table->mappings;
         mapping && mapping < table->mappings + table->mapping_count; mapping++) {
        const int place = find_title(pool, titles, mapping, true);
        assert(place < titles.count);
        if (place < 0)
            diag_error(diag, mapping->origin, "%s has no column '%s'%s", table->path, mapping->title,
                       names_hint(pool, mapping->title, titles));
        else if (named_on[place] > 0)
            diag_error(diag, mapping->origin, "the column '%s' is already given on line %d",
                       titles.items[place], named_on[place]);
        else
            named_on[place] = mapping->origin.line;
    }
}

/* Of two titles with one meaning, the one that the user named wins. */
static void settle_repeats(Pool *pool, CsvTable *table, Diag *diag) {
    const Origin origin = {table->path, table->header_line};
    const CsvTitle **owners = NEW(pool, const CsvTitle *, table->column_count);
    for (int pass = 0; pass < 2; pass++)
        for (CsvTitle *title = table->titles; title < table->titles + table->title_count; title++) {
            if (title->column == NO_COLUMN || title->is_mapped != (pass == 0))
                continue;
            const CsvTitle *owner = owners[title->column];
            if (!owner) {
                owners[title->column] = title;
                table->present[title->column] = true;
                continue;
            }
            const bool both_by_name = !owner->is_mapped && !table->columns[title->column].may_repeat;
            if (both_by_name || (title->is_mapped && !table->keeps_repeats))
                diag_error(
                    diag, origin,
                    "the column '%s' appears twice, as '%s' and as '%s'; remove or rename one%s",
                    table->columns[title->column].name, owner->text, title->text,
                    text_if(
                        table->keeps_repeats,
                        ", or say in dataset.conf what each is, since a mapping may give both one meaning"));
            else if (!table->keeps_repeats)
                diag_notice(diag, origin, "ignoring the column '%s', since '%s' is read for it", title->text,
                            owner->text);
            else
                title->is_repeat = true;
            title->repeated = title->column;
            title->column = NO_COLUMN;
        }
}

Header csv_take_header(Pool *pool, const char *text, CsvTable *table, Diag *diag) {
    Header header = find_header(pool, table, text);
    while (header.titles.count > 0 && !*header.titles.items[header.titles.count - 1])
        header.titles.count--;
    table->titles = read_titles(pool, table, header.titles, true);
    table->title_count = header.titles.count;
    table->header_line = max_int(header.line, 1);
    table->present = NEW(pool, bool, table->column_count);
    check_mappings(pool, table, header.titles, diag);
    for (int i = 0; header.known > 0 && i < table->title_count; i++)
        if (table->titles[i].column == NO_COLUMN && !table->titles[i].is_mapped)
            notice_unknown(pool, table, table->titles[i].text, diag);
    settle_repeats(pool, table, diag);
    TextList absent = {0};
    for (int i = 0; i < table->column_count; i++)
        if (is_missing(table, table->present, i))
            text_list_add(pool, &absent, table->columns[i].name);
    if (absent.count > 0)
        diag_error(diag, (Origin){table->path, table->header_line}, "no header row with the column%s %s",
                   text_if(absent.count > 1, "s"), text_join(pool, absent, ", "));
    return header;
}

bool csv_read_header(Pool *pool, const char *text, CsvTable *table, Diag *diag) {
    const int errors_before = diag->errors;
    csv_take_header(pool, text, table, diag);
    return diag->errors == errors_before;
}
