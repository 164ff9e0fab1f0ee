/* One table structure for CSV, Markdown, LaTeX and HTML. The CSV has every row; the printed forms have
   as many as a reader can use. */
#pragma once

#include "harness/render/grid.h"

typedef struct {
    const char *name;    /* in the CSV */
    const char *heading; /* in print; NULL leaves the column out there */
} Column;

typedef struct {
    Pool *pool;
    const char *name, *caption, *note;
    const Column *columns;
    int column_count, next_column, row_count;
    Buffer csv;
    Grids grids; /* the first mirrors the CSV, if any column has a heading */
    int printed_cells;
    bool mirrors, is_cut;
} Table;

Table *table_new(Pool *pool, const char *name, const char *caption, const Column *columns, int column_count);
/* Each adds the next cell; a row ends with its last column. NAN gives an empty cell. */
void table_text(Table *table, const char *text);
void table_verdict(Table *table, const char *text);
void table_numeral(Table *table, const char *digits);
void table_int(Table *table, int64_t value);
void table_number(Table *table, double value, int decimals);
void table_seconds(Table *table, double seconds);
void table_p_value(Table *table, double p);
/* A name in the CSV, and its label in print. */
void table_name(Table *table, const char *name, const char *label);
/* These two apply to the cell or row last added. */
void table_embolden(Table *table, bool bold);
void table_start_group(Table *table, bool starts);

/* For a printed layout of its own. False, and the table counts as cut, if so many more cells are too many. */
bool table_reserve_cells(Table *table, int cells);
void table_add_grid(Table *table, Grid grid);
/* The note, with a word on any rows that are left out; NULL if there is neither. */
const char *table_footnote(Pool *pool, const Table *table);
/* "" for NAN. */
const char *number_text(Pool *pool, double value, int decimals);
/* Three significant digits, without an exponent. */
const char *seconds_text(Pool *pool, double seconds);
const char *p_value_text(Pool *pool, double p);
