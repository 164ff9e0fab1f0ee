/* The sheets of an .xlsx workbook, as the values that a spreadsheet stored in them. */
#pragma once

#include "support/files.h"

typedef struct {
    const char *name, *part; /* the part is its file in the archive */
    bool is_hidden;
} Sheet;

typedef struct {
    Source archive;
    Sheet *sheets;
    int sheet_count;
    TextList shared_texts;
} Workbook;

typedef struct {
    const char *path; /* for messages */
    TextList *rows;   /* row 1 first; a cell that is not there is "" */
    int count;        /* 0 if no cell holds anything */
} SheetCells;

bool is_workbook(const Source *source);
bool workbook_open(Pool *pool, const Source *source, Workbook *workbook, Diag *diag);
/* Merged cells repeat their value downwards, and a title merged across a row is left out. */
bool workbook_cells(Pool *pool, const Workbook *workbook, const Sheet *sheet, SheetCells *cells, Diag *diag);
/* UTF-8 in which each line is the row of that number. */
Source sheet_as_csv(Pool *pool, SheetCells cells);
