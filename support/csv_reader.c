#include "support/csv_header.h"

#include "support/decode.h"

#include <string.h>

static void add_row(Pool *pool, CsvTable *table, TextList cells, int line, Diag *diag) {
    const Origin origin = {table->path, line};
    int filled = cells.count;
    while (filled > 0 && !*cells.items[filled - 1])
        filled--;
    if (filled == 0)
        return;
    if (filled > table->title_count || cells.count < table->title_count) {
        if (filled > table->title_count)
            diag_error(diag, origin,
                       "the row has %d cells but the header has %d; put a cell that holds the separator in "
                       "double quotes",
                       filled, table->title_count);
        else
            diag_error(diag, origin,
                       "the row has %d cells but the header has %d; it is cut off, or lacks the separators "
                       "of its empty cells",
                       cells.count, table->title_count);
        return;
    }
    const char **wanted = NEW(pool, const char *, table->column_count);
    for (int i = 0; i < table->column_count; i++)
        wanted[i] = "";
    const char **under_titles = NULL;
    for (int i = 0; i < table->title_count; i++) {
        if (table->titles[i].is_repeat && !under_titles)
            under_titles = memcpy(NEW(pool, const char *, table->title_count), cells.items,
                                  (size_t)table->title_count * sizeof *under_titles);
        if (table->titles[i].column != NO_COLUMN)
            wanted[table->titles[i].column] = cells.items[i];
        else if (!table->titles[i].is_repeat)
            continue;
        if (strchr(cells.items[i], '\n')) {
            diag_error(diag, origin, "the cell of '%s' holds a line break; remove it, or close its quote",
                       table->titles[i].text);
            return;
        }
    }
    *PUSH(pool, table->rows, table->count) = (CsvRow){line, wanted, under_titles};
}

bool csv_read(Pool *pool, const char *text, CsvTable *table, Diag *diag) {
    const int errors_before = diag->errors;
    const Header header = csv_take_header(pool, text, table, diag);
    if (diag->errors > errors_before || !header.body)
        return false;
    struct csv_parser parser;
    csv_start_parser(&parser, header.separator);
    RowCollector row = {.pool = pool};
    int row_line = header.line + header.line_count;
    text = header.body;
    for (int line = row_line; *text && !diag_full(diag) && table->count <= MOST_CSV_ROWS; line++) {
        if (!csv_feed_line(&parser, &text, &row)) {
            diag_error(diag, (Origin){table->path, row_line},
                       "a stray double quote; put the whole cell in quotes, and double each quote inside it");
            csv_free(&parser);
            csv_start_parser(&parser, header.separator);
        } else if (row.row_ended)
            add_row(pool, table, row.cells, row_line, diag);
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
    const char *text = NULL;
    if (file_read(pool, table->path, &source, diag))
        text = decode(pool, &source, (Encoding){0}, diag);
    return text && csv_read(pool, text, table, diag);
}

Field csv_field(const CsvTable *table, const CsvRow *row, int column) {
    return (Field){row->cells[column], table->columns[column].name, {table->path, row->line}};
}

const CsvTitle *csv_title_of(const CsvTable *table, int column) {
    for (int i = 0; i < table->title_count; i++)
        if (table->titles[i].column == column)
            return &table->titles[i];
    return NULL;
}

bool csv_has_title(Pool *pool, const CsvTable *table, const char *word) {
    for (int i = 0; i < table->title_count; i++)
        if (csv_is_title(pool, &(CsvColumn){.name = word}, table->titles[i].text))
            return true;
    return false;
}

void csv_drop_title(CsvTable *table, CsvTitle *title) {
    for (int i = 0; i < table->count; i++)
        table->rows[i].cells[title->column] = "";
    table->present[title->column] = false;
    title->column = NO_COLUMN;
}
