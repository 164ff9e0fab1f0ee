#include "support/csv_reader.h"

#include "support/csv_writer.h"
#include "support/decode.h"
#include "support/names.h"

#include <csv.h>
#include <ctype.h>
#include <string.h>
#include <strings.h>

enum { HEADER_SEARCH_LINES = 50, MOST_COLUMNS = 20000 };

typedef struct {
    const char *body; /* the text after the header's line */
    int line, known, missing;
    char separator;
    TextList titles;
} Header;

typedef struct {
    Pool *pool;
    TextList cells;
    bool row_ended;
} RowCollector;

static void collect_cell(void *bytes, size_t size, void *context) {
    RowCollector *row = context;
    const char *cell = size > 0 ? text_trim(row->pool, bytes, size) : "";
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

static void start_parser(struct csv_parser *parser, char separator) {
    csv_init(parser, CSV_STRICT | CSV_STRICT_FINI);
    csv_set_delim(parser, (unsigned char)separator);
    csv_set_space_func(parser, is_padding);
    csv_set_blk_size(parser, 1 << 16);
}

/* Feeds one line, so that every row knows where it began. */
static bool feed_line(struct csv_parser *parser, const char **text, RowCollector *row) {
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

static int column_for(Pool *pool, const CsvTable *table, const char *title) {
    char *name = text_fold(pool, title);
    for (char *at = name; (at = strpbrk(at, " -"));)
        *at = '_';
    const char *bare = bare_title(pool, title);
    for (int i = 0; i < table->column_count; i++)
        if (table->exact_titles ? text_equal(table->columns[i].name, name)
                                : has_bare_title(&table->columns[i], bare))
            return i;
    return -1;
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
    start_parser(&parser, separator);
    const bool whole = feed_line(&parser, &text, &row) && row.row_ended;
    csv_free(&parser);
    Header header = {.body = text,
                     .line = line,
                     .known = 0,
                     .missing = 0,
                     .separator = separator,
                     .titles = whole ? row.cells : (TextList){0}};
    bool *seen = NEW(pool, bool, table->column_count);
    for (int i = 0; i < header.titles.count; i++) {
        const int column = column_for(pool, table, header.titles.items[i]);
        if (column >= 0)
            seen[column] = true;
    }
    for (int i = 0; i < table->column_count; i++) {
        header.known += seen[i];
        header.missing += is_missing(table, seen, i);
    }
    return header;
}

/* The line and separator that show most of the table's columns; the first among equals. */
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
            if (header.known > best.known)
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

/* A title that merely resembles a column's name may mean anything, so only a slip gets a guess. */
static const char *title_hint(Pool *pool, const char *title, TextList all) {
    const char *meant = names_misspelled(title, all);
    if (meant)
        return text_format(pool, "; did you mean '%s'?", meant);
    TextList known = {0};
    for (int i = 0; i < all.count; i++)
        if (*all.items[i] != '\n')
            text_list_add(pool, &known, all.items[i]);
    return *title ? text_format(pool, "; the choices are %s", text_join(pool, known, ", ")) : "";
}

/* For each title its column, or -1. Drops the empty titles at the end. */
static int *map_titles(Pool *pool, CsvTable *table, Header *header, Diag *diag) {
    const Origin origin = {table->path, max_int(header->line, 1)};
    TextList *titles = &header->titles, absent = {0},
             all = NAMES_OF(pool, table->columns, table->column_count);
    while (titles->count > 0 && !*titles->items[titles->count - 1])
        titles->count--;
    int *columns = NEW(pool, int, titles->count), *titled_by = NEW(pool, int, table->column_count);
    bool *seen = table->present = NEW(pool, bool, table->column_count);
    for (int i = 0; i < titles->count; i++) {
        columns[i] = column_for(pool, table, titles->items[i]);
        if (columns[i] < 0)
            diag_notice(diag, origin, "ignoring the unknown column '%s'%s", titles->items[i],
                        title_hint(pool, titles->items[i], all));
        else if (seen[columns[i]] && table->columns[columns[i]].may_repeat) {
            diag_notice(diag, origin, "ignoring the column '%s', since '%s' says the same", titles->items[i],
                        titles->items[titled_by[columns[i]]]);
            columns[i] = -1;
        } else if (seen[columns[i]])
            diag_error(
                diag, origin, "the column '%s' appears twice, as '%s' and as '%s'; remove or rename one",
                table->columns[columns[i]].name, titles->items[titled_by[columns[i]]], titles->items[i]);
        else {
            seen[columns[i]] = true;
            titled_by[columns[i]] = i;
        }
    }
    for (int i = 0; i < table->column_count; i++)
        if (is_missing(table, seen, i))
            text_list_add(pool, &absent, table->columns[i].name);
    if (absent.count > 0)
        diag_error(diag, origin, "no header row with the column%s %s", absent.count > 1 ? "s" : "",
                   text_join(pool, absent, ", "));
    return columns;
}

static void add_row(Pool *pool, CsvTable *table, const Header *header, const int *columns, TextList cells,
                    int line, Diag *diag) {
    const Origin origin = {table->path, line};
    int filled = cells.count;
    while (filled > 0 && !*cells.items[filled - 1])
        filled--;
    if (filled == 0)
        return;
    if (filled > header->titles.count || cells.count < header->titles.count) {
        diag_error(diag, origin, "the row has %d cells but the header has %d; %s",
                   filled > header->titles.count ? filled : cells.count, header->titles.count,
                   filled > header->titles.count
                       ? "put a cell that holds the separator in double quotes"
                       : "it is cut off, or lacks the separators of its empty cells");
        return;
    }
    const char **wanted = NEW(pool, const char *, table->column_count);
    for (int i = 0; i < table->column_count; i++)
        wanted[i] = "";
    for (int i = 0; i < header->titles.count; i++) {
        if (columns[i] < 0)
            continue;
        wanted[columns[i]] = cells.items[i];
        if (strchr(cells.items[i], '\n')) {
            diag_error(diag, origin, "the cell of '%s' holds a line break; remove it, or close its quote",
                       header->titles.items[i]);
            return;
        }
    }
    *PUSH(pool, table->rows, table->count) = (CsvRow){line, wanted};
}

bool csv_read(Pool *pool, const char *text, CsvTable *table, Diag *diag) {
    const int errors_before = diag->errors;
    Header header = find_header(pool, table, text);
    const int *columns = map_titles(pool, table, &header, diag);
    if (diag->errors > errors_before || !header.body)
        return false;
    struct csv_parser parser;
    start_parser(&parser, header.separator);
    RowCollector row = {.pool = pool};
    int row_line = header.line + 1;
    text = header.body;
    for (int line = row_line; *text && !diag_full(diag) && table->count <= MOST_CSV_ROWS; line++) {
        if (!feed_line(&parser, &text, &row)) {
            diag_error(diag, (Origin){table->path, row_line},
                       "a stray double quote; put the whole cell in quotes, and double each quote inside it");
            csv_free(&parser);
            start_parser(&parser, header.separator);
        } else if (row.row_ended)
            add_row(pool, table, &header, columns, row.cells, row_line, diag);
        else if (parser.quoted)
            continue;
        row.cells.count = 0;
        row.row_ended = false;
        row_line = line + 1;
    }
    if (table->count > MOST_CSV_ROWS)
        diag_error(diag, IN_FILE(table->path), "more rows than the limit of %d", MOST_CSV_ROWS);
    else if (csv_fini(&parser, NULL, NULL, NULL) != 0)
        diag_error(diag, (Origin){table->path, row_line}, "a double quote is opened here and never closed");
    csv_free(&parser);
    return diag->errors == errors_before;
}

bool csv_read_file(Pool *pool, CsvTable *table, Diag *diag) {
    Source source;
    const char *text =
        file_read(pool, table->path, &source, diag) ? decode(pool, &source, (Encoding){0}, diag) : NULL;
    return text && csv_read(pool, text, table, diag);
}

Field csv_field(const CsvTable *table, const CsvRow *row, int column) {
    return (Field){row->cells[column], table->columns[column].name, {table->path, row->line}};
}
