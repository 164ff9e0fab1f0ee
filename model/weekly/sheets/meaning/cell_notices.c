#include "model/weekly/sheets/meaning/cell_notices.h"

#include "model/weekly/sheets/cells/sheet_text.h"

#include <string.h>

static void empty_errors(CsvTable *table, Diag *diag) {
    static const char ERRORS[] = " #REF! #N/A #NAME? #VALUE! #DIV/0! #NULL! #NUM! #SPILL! #CALC! #ERROR! ";
    for (const CsvRow *row = table->rows; row && row < table->rows + table->count; row++)
        for (const CsvTitle *title = table->titles; title < table->titles + table->title_count; title++) {
            if (title->column == NO_COLUMN || *row->cells[title->column] != '#' ||
                !text_is_among(row->cells[title->column], ERRORS))
                continue;
            diag_notice(
                diag, (Origin){table->path, row->line},
                "the cell of '%s' shows the spreadsheet's error %s, and is read as empty; mend its formula",
                title->text, row->cells[title->column]);
            row->cells[title->column] = "";
        }
}

static bool is_read(const CsvTable *table, int column) {
    return column < table->title_count && table->titles[column].column != NO_COLUMN;
}

static void notice_cell(Pool *pool, const CsvTable *table, const SheetCell *cell, Diag *diag) {
    const Origin origin = {table->path, cell->row + 1};
    if (cell->note == CELL_FORMULA_WITHOUT_VALUE)
        diag_notice(diag, origin,
                    "the formula %s has no stored value; open the workbook in a spreadsheet and save it",
                    cell->text);
    else if (cell->note == CELL_DATE)
        diag_notice(diag, origin,
                    "the cell %s holds a date or a time, and is read as %s; if the spreadsheet made one of "
                    "what was typed, "
                    "format the cell as text and type it again",
                    cell_address(pool, cell), cell->text);
    else if (strchr(cell->text, '\n'))
        diag_notice(diag, origin,
                    "the cell %s has a line break, and is read as the list '%s'; write one name on one line",
                    cell_address(pool, cell), text_join(pool, text_split(pool, cell->text, "\n"), "; "));
}

static void notice_workbook_cells(Pool *pool, const Sheet *sheet, const CsvTable *table, Diag *diag) {
    const SheetCells *cells = &sheet->cells;
    const int width = sheet_width(sheet);
    for (const SheetCell *cell = cells->cells; cell < cells->cells + cells->count; cell++) {
        if (cell->column >= width)
            diag_notice(diag, (Origin){table->path, cell->row + 1},
                        "the cell %s lies far from all others, and is left out", cell_address(pool, cell));
        else if (cell->row >= table->header_line && is_read(table, cell->column))
            notice_cell(pool, table, cell, diag);
    }
    if (cells->hidden_rows.count > 0)
        diag_notice(diag, (Origin){table->path, cells->hidden_rows.items[0] + 1},
                    "this row is hidden or filtered out (%d in all), and is read like any other; delete a "
                    "row that should not count",
                    cells->hidden_rows.count);
    for (int i = 0; i < cells->hidden_columns.count; i++)
        if (is_read(table, cells->hidden_columns.items[i]))
            diag_notice(diag, (Origin){table->path, table->header_line},
                        "the column '%s' is hidden, and is read like any other",
                        table->titles[cells->hidden_columns.items[i]].text);
    if (sheet->part->is_hidden)
        diag_notice(diag, IN_FILE(table->path), "this sheet is hidden, and is read like any other");
}

void notice_cells(Pool *pool, const SheetSet *set, DatasetFile role, CsvTable *table, Diag *diag) {
    empty_errors(table, diag);
    for (int i = 0; set && i < set->count; i++)
        if (set->items[i].role == (int)role && set->items[i].part)
            notice_workbook_cells(pool, &set->items[i], table, diag);
}
