/* The sheets of an .xlsx workbook, as the values that a spreadsheet stored in them. */
#pragma once

#include "support/archive.h"

typedef struct {
    const char *name, *part; /* the part is its file in the archive */
    bool is_hidden;
} WorkbookSheet;

typedef struct {
    const Archive *archive;
    WorkbookSheet *sheets;
    int sheet_count;
    TextList shared_texts;
    IntList date_styles; /* for each style, 1 if it shows a number as a date or a time */
    bool dates_from_1904;
} Workbook;

/* What a user may not expect of how a cell is read. */
typedef enum { CELL_PLAIN, CELL_DATE, CELL_FORMULA_WITHOUT_VALUE } CellNote;

typedef struct {
    int row, column;  /* from 0 */
    const char *text; /* never blank; it may hold line breaks */
    CellNote note;
} SheetCell;

typedef struct {
    const char *path; /* for messages */
    SheetCell *cells; /* only those with content, by row and then by column */
    int count;
    IntList hidden_rows, hidden_columns; /* of those with content */
} SheetCells;

bool is_workbook(const Archive *archive);
/* The archive must last as long. */
bool workbook_open(Pool *pool, const Archive *archive, Workbook *workbook, Diag *diag);
/* Merged cells repeat their value downwards, and a title merged across a row is left out. */
bool workbook_cells(Pool *pool, const Workbook *workbook, const WorkbookSheet *sheet, SheetCells *cells,
                    Diag *diag);
/* As in "AB12". */
const char *cell_address(Pool *pool, const SheetCell *cell);
