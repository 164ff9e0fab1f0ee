/* The cells of one sheet. Only those with content are kept. */
#include "support/plain.h"
#include "support/workbook/parts.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { MOST_ROWS = 1 << 20, MOST_COLUMNS = 1 << 14, MOST_CELLS = 1 << 24, LETTERS = 26 };

typedef struct {
    int row, column; /* from 0 */
} Address;

typedef struct {
    Address first, last;
} Merge;

typedef struct {
    Pool *pool;
    const Workbook *book;
    SheetCells cells;
    int64_t bytes; /* of all texts */
    Merge *merges;
    int merge_count;
    bool is_column_hidden[MOST_COLUMNS];
    /* The row and the cell in hand: */
    Pool scratch;
    Address at;
    bool is_row_hidden, is_date;
    const char *type, *formula, *value; /* the last two are NULL if it has none */
    TextList runs;
} Reader;

static Address read_address(Xml *xml, const char *text) {
    const char *digits = text;
    int column = 0;
    for (; isupper((unsigned char)*digits) && column <= MOST_COLUMNS; digits++)
        column = LETTERS * column + (*digits - 'A' + 1);
    const long row = strtol(digits, NULL, 10);
    if (column >= 1 && column <= MOST_COLUMNS && row >= 1 && row <= MOST_ROWS)
        return (Address){(int)row - 1, column - 1};
    xml_error(xml, "'%s' is no cell's address", text);
    return (Address){0, 0};
}

const char *cell_address(Pool *pool, const SheetCell *cell) {
    const char *letters = "";
    for (int left = cell->column + 1; left > 0; left = (left - 1) / LETTERS)
        letters = text_format(pool, "%c%s", 'A' + (left - 1) % LETTERS, letters);
    return text_format(pool, "%s%d", letters, cell->row + 1);
}

/* False if the sheet has become too large. */
static bool add_cell(Reader *reader, SheetCell cell) {
    *PUSH(reader->pool, reader->cells.cells, reader->cells.count) = cell;
    reader->bytes += (int64_t)strlen(cell.text);
    return reader->cells.count <= MOST_CELLS && reader->bytes <= LARGEST_FILE;
}

static bool is_hidden(Xml *xml) {
    return text_is_among(xml_attribute(xml, "hidden", "0"), " 1 true ");
}

static void open_columns(Xml *xml) {
    Reader *reader = xml_context(xml);
    if (!is_hidden(xml))
        return;
    const int last = min_int(xml_int(xml, "max", NULL, 1, INT32_MAX), MOST_COLUMNS);
    for (int column = xml_int(xml, "min", NULL, 1, INT32_MAX); column <= last; column++)
        reader->is_column_hidden[column - 1] = true;
}

static void open_row(Xml *xml) {
    Reader *reader = xml_context(xml);
    const int row =
        *xml_attribute(xml, "r", "") ? xml_int(xml, "r", NULL, 1, MOST_ROWS) - 1 : reader->at.row + 1;
    reader->at = (Address){row, -1};
    reader->is_row_hidden = is_hidden(xml);
}

static void open_cell(Xml *xml) {
    Reader *reader = xml_context(xml);
    const char *address = xml_attribute(xml, "r", "");
    const long style = strtol(xml_attribute(xml, "s", "0"), NULL, 10);
    const IntList dates = reader->book->date_styles;
    pool_free(&reader->scratch);
    if (*address)
        reader->at = read_address(xml, address);
    else
        reader->at = (Address){reader->at.row, reader->at.column + 1};
    if (reader->at.row >= MOST_ROWS || reader->at.column >= MOST_COLUMNS)
        xml_error(xml, "a cell lies beyond a sheet's last row or column");
    reader->type = text_format(&reader->scratch, "%s", xml_attribute(xml, "t", "n"));
    reader->is_date = style >= 0 && style < dates.count && dates.items[style];
    reader->formula = reader->value = NULL;
    reader->runs = (TextList){0};
}

static void close_formula(Xml *xml, const char *content) {
    Reader *reader = xml_context(xml);
    reader->formula = text_format(&reader->scratch, "=%s", content);
}

static void close_value(Xml *xml, const char *content) {
    Reader *reader = xml_context(xml);
    if (*content || text_equal(reader->type, "str"))
        reader->value = text_format(&reader->scratch, "%s", content);
}

static void close_run(Xml *xml, const char *content) {
    Reader *reader = xml_context(xml);
    text_list_add(&reader->scratch, &reader->runs, text_format(&reader->scratch, "%s", content));
}

/* A date is stored as days since 1900 or 1904. A small whole number in a date's style stays the number. */
static const char *number_text(const Reader *reader, double number) {
    enum {
        SHOWN_DIGITS = 15,
        FIRST_DATE = 10000,
        LAST_DATE = 100000,
        DAY = 86400,
        UNIX_FROM_1900 = 25569,
        UNIX_FROM_1904 = 24107
    };
    const bool is_time = number > 0 && number < 1;
    if (!reader->is_date || !(is_time || (number >= FIRST_DATE && number < LAST_DATE)))
        return text_format(reader->pool, "%.*g", SHOWN_DIGITS, number);
    const time_t seconds =
        (time_t)llround((number - (reader->book->dates_from_1904 ? UNIX_FROM_1904 : UNIX_FROM_1900)) * DAY);
    struct tm parts;
    gmtime_r(&seconds, &parts);
    if (is_time)
        return text_format(reader->pool, "%d:%02d", parts.tm_hour, parts.tm_min);
    return text_format(reader->pool, "%d-%02d-%02d", 1900 + parts.tm_year, 1 + parts.tm_mon, parts.tm_mday);
}

/* Some programs store a text both inline and as the value. */
static SheetCell read_cell(Xml *xml, Reader *reader) {
    SheetCell cell = {reader->at.row, reader->at.column, "", CELL_PLAIN};
    char *end = NULL;
    const double number = strtod(text_or(reader->value, ""), &end);
    const bool is_number = reader->value && *reader->value && !*end;
    if (reader->runs.count > 0) {
        cell.text = text_of_runs(reader->pool, reader->runs);
    } else if (reader->formula && !reader->value) {
        cell.text = text_format(reader->pool, "%s", reader->formula);
        cell.note = CELL_FORMULA_WITHOUT_VALUE;
    } else if (reader->value && text_equal(reader->type, "s")) {
        if (is_number && number >= 0 && number < reader->book->shared_texts.count)
            cell.text = reader->book->shared_texts.items[(int)number];
        else
            xml_error(xml, "the workbook has no text number '%s'", reader->value);
    } else if (is_number && text_equal(reader->type, "n")) {
        cell.text = number_text(reader, number);
        if (reader->is_date)
            cell.note = CELL_DATE;
        else
            cell.note = CELL_PLAIN;
    } else if (reader->value) {
        cell.text = text_of_runs(reader->pool, (TextList){&reader->value, 1});
        if (text_equal(reader->type, "d"))
            cell.note = CELL_DATE;
        else
            cell.note = CELL_PLAIN;
    }
    return cell;
}

static void close_cell(Xml *xml, const char *content) {
    Reader *reader = xml_context(xml);
    (void)content;
    const SheetCell cell = read_cell(xml, reader);
    if (!cell.text[strspn(cell.text, " ")])
        return;
    if (!add_cell(reader, cell))
        xml_error(xml, "the sheet is larger than the limit of %d cells or %d MB", MOST_CELLS,
                  LARGEST_FILE >> 20);
    IntList *rows = &reader->cells.hidden_rows;
    if (reader->is_row_hidden && (rows->count == 0 || rows->items[rows->count - 1] != cell.row))
        int_list_add(reader->pool, rows, cell.row);
    if (reader->is_column_hidden[cell.column])
        int_list_add(reader->pool, &reader->cells.hidden_columns, cell.column);
    reader->is_column_hidden[cell.column] = false; /* so that it is listed once */
}

static void open_merge(Xml *xml) {
    Reader *reader = xml_context(xml);
    const char *range = xml_attribute(xml, "ref", NULL), *colon = strchr(range, ':');
    const Address first = read_address(xml, range);
    *PUSH(reader->pool, reader->merges, reader->merge_count) =
        (Merge){first, colon ? read_address(xml, colon + 1) : first};
}

static int compare_cells(const void *a, const void *b) {
    const SheetCell *one = a, *other = b;
    if (one->row != other->row)
        return COMPARE(one->row, other->row);
    return COMPARE(one->column, other->column);
}

/* Drops the cells that were emptied and, of several at one address, all but the last. */
static void sort_cells(SheetCells *sheet) {
    if (sheet->count > 0)
        qsort(sheet->cells, (size_t)sheet->count, sizeof(SheetCell), compare_cells);
    int kept = 0;
    for (int i = 0; i < sheet->count; i++) {
        if (kept > 0 && compare_cells(&sheet->cells[kept - 1], &sheet->cells[i]) == 0)
            kept--;
        if (*sheet->cells[i].text)
            sheet->cells[kept++] = sheet->cells[i];
    }
    sheet->count = kept;
}

/* `stored` is the number of cells that the file has, which are sorted. False if the sheet becomes too large.
 */
static bool apply_merge(Reader *reader, Merge merge, int stored) {
    SheetCell *cells = reader->cells.cells,
              *first = bsearch(&(SheetCell){.row = merge.first.row, .column = merge.first.column}, cells,
                               (size_t)stored, sizeof(SheetCell), compare_cells);
    if (!first)
        return true;
    if (merge.last.column > merge.first.column) {
        const bool is_alone = (first == cells || first[-1].row != first->row) &&
                              (first == cells + stored - 1 || first[1].row != first->row);
        if (is_alone)
            first->text = "";
        return true;
    }
    SheetCell copy = *first;
    const int last_row = min_int(merge.last.row, cells[stored - 1].row);
    while (++copy.row <= last_row)
        if (!add_cell(reader, copy))
            return false;
    return true;
}

bool workbook_cells(Pool *pool, const Workbook *workbook, const WorkbookSheet *sheet, SheetCells *cells,
                    Diag *diag) {
    static const XmlElement CELLS[] = {{"", "worksheet", NULL, NULL},
                                       {"worksheet", "cols", NULL, NULL},
                                       {"cols", "col", open_columns, NULL},
                                       {"worksheet", "sheetData", NULL, NULL},
                                       {"sheetData", "row", open_row, NULL},
                                       {"row", "c", open_cell, close_cell},
                                       {"c", "f", NULL, close_formula},
                                       {"c", "v", NULL, close_value},
                                       {"c", "is", NULL, NULL},
                                       {"is", "t", NULL, close_run},
                                       {"is", "r", NULL, NULL},
                                       {"r", "t", NULL, close_run},
                                       {"worksheet", "mergeCells", NULL, NULL},
                                       {"mergeCells", "mergeCell", open_merge, NULL}};
    Reader reader = {.pool = pool,
                     .book = workbook,
                     .at.row = -1,
                     .cells.path = text_format(pool, "%s[%s]", workbook->archive->source.path, sheet->name)};
    bool ok = part_read(workbook->archive, sheet->part, CELLS, COUNT(CELLS), &reader, diag);
    pool_free(&reader.scratch);
    sort_cells(&reader.cells);
    for (int i = 0, stored = reader.cells.count; ok && stored > 0 && i < reader.merge_count; i++)
        ok = apply_merge(&reader, reader.merges[i], stored) ||
             diag_error(diag, IN_FILE(reader.cells.path),
                        "with its merged cells, the sheet is larger than the limit of %d cells or %d MB",
                        MOST_CELLS, LARGEST_FILE >> 20);
    sort_cells(&reader.cells);
    *cells = reader.cells;
    return ok;
}
