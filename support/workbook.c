/* The parts and elements are those of ECMA-376, part 1. */
#include "support/workbook.h"

#include "support/archive.h"
#include "support/csv_writer.h"
#include "support/xml.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_ROWS = 1 << 20, MOST_COLUMNS = 1 << 14, MOST_CELLS = 1 << 24, MOST_SHEETS = 1000, LETTERS = 26 };

#define MAIN_PART "xl/workbook.xml"

typedef struct {
    int row, column; /* from 0 */
} Address;

typedef struct {
    Pool *pool;
    Diag *diag;
    Workbook *book;
    const char *texts_part;
    TextList runs; /* of the text in hand */
    const TextList *shared_texts;
    SheetCells cells;
    int width;
    int64_t work; /* cells merged, and bytes of text */
    Address at;
    const char *type, *formula;
    bool has_value, told_of_formula;
} Reader;

static bool read_part(Reader *reader, const Source *archive, const char *part, const XmlElement *elements,
                      int count) {
    Pool scratch = {0};
    Source source;
    const char *text = archive_member(&scratch, archive, part, &source, reader->diag)
                           ? xml_decode(&scratch, &source, NULL, reader->diag)
                           : NULL;
    const bool ok = text && xml_read(text, source.path, &(XmlForm){"a workbook", elements, count, true},
                                     reader, reader->diag);
    pool_free(&scratch);
    return ok;
}

static const char *kept_attribute(Xml *xml, const char *name, const char *fallback) {
    const Reader *reader = xml_context(xml);
    return text_format(reader->pool, "%s", xml_attribute(xml, name, fallback));
}

/* Until the relationships are read, a sheet's part is the id of one. */
static void open_sheet(Xml *xml) {
    const Reader *reader = xml_context(xml);
    if (reader->book->sheet_count == MOST_SHEETS)
        xml_error(xml, "more sheets than the limit of %d", MOST_SHEETS);
    *PUSH(reader->pool, reader->book->sheets, reader->book->sheet_count) =
        (Sheet){kept_attribute(xml, "name", NULL), kept_attribute(xml, "id", NULL),
                !text_equal(xml_attribute(xml, "state", "visible"), "visible")};
}

static void open_relationship(Xml *xml) {
    Reader *reader = xml_context(xml);
    const char *target = kept_attribute(xml, "Target", NULL), *id = xml_attribute(xml, "Id", NULL);
    const char *part = *target == '/' ? target + 1 : text_format(reader->pool, "xl/%s", target);
    if (text_has_suffix(xml_attribute(xml, "Type", ""), "/sharedStrings"))
        reader->texts_part = part;
    for (int i = 0; i < reader->book->sheet_count; i++)
        if (text_equal(reader->book->sheets[i].part, id))
            reader->book->sheets[i].part = part;
}

static void close_run(Xml *xml, const char *content) {
    Reader *reader = xml_context(xml);
    text_list_add(reader->pool, &reader->runs, text_format(reader->pool, "%s", content));
    reader->has_value |= *content || text_equal(reader->type, "str");
}

/* A cell's lines become the items of a list. */
static const char *take_text(Reader *reader) {
    char *text = text_join(reader->pool, reader->runs, "");
    reader->runs.count = 0;
    for (char *at = text; (at = strstr(at, "_x000D_"));)
        memset(at, '\n', strlen("_x000D_"));
    return strpbrk(text, "\r\n") ? text_join(reader->pool, text_split(reader->pool, text, "\r\n"), "; ")
                                 : text;
}

static void close_shared_text(Xml *xml, const char *content) {
    Reader *reader = xml_context(xml);
    (void)content;
    text_list_add(reader->pool, &reader->book->shared_texts, take_text(reader));
}

bool is_workbook(const Source *source) {
    Pool pool = {0};
    TextList names;
    const bool found = strncmp(source->bytes, "PK", 2) == 0 &&
                       archive_list(&pool, source, &names, &(Diag){0}) &&
                       text_list_find(names, MAIN_PART) >= 0;
    pool_free(&pool);
    return found;
}

bool workbook_open(Pool *pool, const Source *source, Workbook *workbook, Diag *diag) {
    static const XmlElement SHEETS[] = {{"", "workbook", NULL, NULL},
                                        {"workbook", "sheets", NULL, NULL},
                                        {"sheets", "sheet", open_sheet, NULL}};
    static const XmlElement RELATIONSHIPS[] = {{"", "Relationships", NULL, NULL},
                                               {"Relationships", "Relationship", open_relationship, NULL}};
    static const XmlElement TEXTS[] = {{"", "sst", NULL, NULL},
                                       {"sst", "si", NULL, close_shared_text},
                                       {"si", "t", NULL, close_run},
                                       {"si", "r", NULL, NULL},
                                       {"r", "t", NULL, close_run}};
    *workbook = (Workbook){.archive = *source};
    Reader reader = {pool, diag, workbook, .type = ""};
    return read_part(&reader, source, MAIN_PART, SHEETS, COUNT(SHEETS)) &&
           read_part(&reader, source, "xl/_rels/workbook.xml.rels", RELATIONSHIPS, COUNT(RELATIONSHIPS)) &&
           (!reader.texts_part || read_part(&reader, source, reader.texts_part, TEXTS, COUNT(TEXTS)));
}

/* As in "AB12". */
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

static void put_cell(Xml *xml, Address at, const char *text) {
    Reader *reader = xml_context(xml);
    SheetCells *cells = &reader->cells;
    reader->width = max_int(reader->width, at.column + 1);
    reader->work += 1 + (int64_t)strlen(text);
    if ((int64_t)reader->width * max_int(cells->count, at.row + 1) > MOST_CELLS ||
        reader->work > LARGEST_FILE) {
        xml_error(xml, "the sheet is larger than the limit of %d cells or %d MB", MOST_CELLS,
                  LARGEST_FILE >> 20);
        return;
    }
    while (cells->count <= at.row)
        (void)PUSH(reader->pool, cells->rows, cells->count);
    while (cells->rows[at.row].count <= at.column)
        text_list_add(reader->pool, &cells->rows[at.row], "");
    cells->rows[at.row].items[at.column] = text;
}

static void open_row(Xml *xml) {
    Reader *reader = xml_context(xml);
    const int row =
        *xml_attribute(xml, "r", "") ? xml_int(xml, "r", NULL, 1, MOST_ROWS) - 1 : reader->at.row + 1;
    reader->at = (Address){row, -1};
}

static void open_cell(Xml *xml) {
    Reader *reader = xml_context(xml);
    const char *address = xml_attribute(xml, "r", "");
    reader->at = *address ? read_address(xml, address) : (Address){reader->at.row, reader->at.column + 1};
    reader->type = kept_attribute(xml, "t", "n");
    reader->formula = NULL;
    reader->has_value = false;
}

static void close_formula(Xml *xml, const char *content) {
    Reader *reader = xml_context(xml);
    reader->formula = text_format(reader->pool, "=%s", content);
}

static void close_cell(Xml *xml, const char *content) {
    enum { SHOWN_DIGITS = 15 };
    Reader *reader = xml_context(xml);
    const char *text = take_text(reader);
    char *end = NULL;
    const double number = strtod(text, &end);
    (void)content;
    if (reader->formula && !reader->has_value) {
        text = reader->formula;
        if (!reader->told_of_formula)
            diag_notice(reader->diag, (Origin){reader->cells.path, reader->at.row + 1},
                        "the formula %s has no stored value; open the workbook in a spreadsheet and save it",
                        text);
        reader->told_of_formula = true;
    } else if (*text && text_equal(reader->type, "s")) {
        if (*end || !(number >= 0 && number < reader->shared_texts->count))
            xml_error(xml, "the workbook has no text number '%s'", text);
        else
            text = reader->shared_texts->items[(int)number];
    } else if (*text && !*end && text_equal(reader->type, "n"))
        text = text_format(reader->pool, "%.*g", SHOWN_DIGITS, number);
    if (text[strspn(text, " ")])
        put_cell(xml, reader->at, text);
}

static void open_merge(Xml *xml) {
    Reader *reader = xml_context(xml);
    const char *range = xml_attribute(xml, "ref", NULL), *colon = strchr(range, ':');
    const Address first = read_address(xml, range), last = colon ? read_address(xml, colon + 1) : first;
    if (first.row >= reader->cells.count || first.column >= reader->cells.rows[first.row].count)
        return;
    TextList *row = &reader->cells.rows[first.row];
    const char *value = row->items[first.column];
    int filled = 0;
    for (int column = 0; column < row->count; column++)
        filled += *row->items[column] != '\0';
    reader->work += row->count;
    if (last.column > first.column && filled == 1)
        row->items[first.column] = "";
    if (last.column > first.column)
        return;
    for (int below = first.row + 1; below <= last.row && below < reader->cells.count && !xml_failed(xml);
         below++)
        put_cell(xml, (Address){below, first.column}, value);
}

bool workbook_cells(Pool *pool, const Workbook *workbook, const Sheet *sheet, SheetCells *cells, Diag *diag) {
    static const XmlElement CELLS[] = {{"", "worksheet", NULL, NULL},
                                       {"worksheet", "sheetData", NULL, NULL},
                                       {"sheetData", "row", open_row, NULL},
                                       {"row", "c", open_cell, close_cell},
                                       {"c", "f", NULL, close_formula},
                                       {"c", "v", NULL, close_run},
                                       {"c", "is", NULL, NULL},
                                       {"is", "t", NULL, close_run},
                                       {"is", "r", NULL, NULL},
                                       {"r", "t", NULL, close_run},
                                       {"worksheet", "mergeCells", NULL, NULL},
                                       {"mergeCells", "mergeCell", open_merge, NULL}};
    Reader reader = {pool, diag, .shared_texts = &workbook->shared_texts, .at.row = -1,
                     .cells.path = text_format(pool, "%s[%s]", workbook->archive.path, sheet->name)};
    const bool ok = read_part(&reader, &workbook->archive, sheet->part, CELLS, COUNT(CELLS));
    *cells = reader.cells;
    bool is_empty = true;
    for (int row = 0; row < cells->count; row++)
        for (int column = 0; column < cells->rows[row].count; column++)
            is_empty &= !*cells->rows[row].items[column];
    if (is_empty)
        cells->count = 0;
    return ok;
}

Source sheet_as_csv(Pool *pool, SheetCells cells) {
    int width = 1;
    for (int row = 0; row < cells.count; row++)
        width = max_int(width, cells.rows[row].count);
    Buffer buffer;
    FILE *out = buffer_open(&buffer);
    for (const TextList *row = cells.rows; row && row < cells.rows + cells.count; row++) {
        if (row->count == 0)
            fputc('\n', out);
        for (int column = 0; row->count > 0 && column < width; column++)
            csv_put(out, column < row->count ? row->items[column] : "", column + 1 < width ? ',' : '\n');
    }
    const char *bytes = buffer_close(&buffer, pool);
    return (Source){cells.path, bytes, buffer.size};
}
