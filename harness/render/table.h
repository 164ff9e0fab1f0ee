/* One table structure for CSV, Markdown, LaTeX and HTML. The CSV has every row; the printed forms have
   as many as a reader can use. */
#ifndef HARNESS_RENDER_TABLE_H
#define HARNESS_RENDER_TABLE_H

#include "support/text.h"

typedef struct {
    const char *text;
    bool is_number, bold;
    int further_columns; /* that it spans; they follow it as cells with NULL text */
} Cell;

typedef struct {
    Cell *cells;
    int count;
    bool starts_group;
} Row;

/* A printed rectangle of cells. */
typedef struct {
    const char *title; /* may be NULL */
    Row *rows;
    int count, header_rows;
    int stub_columns, block_columns; /* if it is too wide, it is cut between blocks, and the stub repeats */
} Grid;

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
    Grid *grids; /* the first mirrors the CSV, if any column has a heading */
    int grid_count, printed_cells;
    bool mirrors, is_cut;
} Table;

Table *table_new(Pool *pool, const char *name, const char *caption, const Column *columns, int column_count);
/* Each adds the next cell; a row ends with its last column. NAN gives an empty cell. */
void table_text(Table *table, const char *text);
void table_numeral(Table *table, const char *digits);
void table_int(Table *table, int64_t value);
void table_number(Table *table, double value, int decimals);
void table_seconds(Table *table, double seconds);
void table_p_value(Table *table, double p);
/* These two apply to the cell or row last added. */
void table_embolden(Table *table, bool bold);
void table_start_group(Table *table, bool starts);

/* For a printed layout of its own. False, and the table counts as cut, if so many more cells are too many. */
bool table_has_room(Table *table, int cells);
void table_add_grid(Table *table, Grid grid);
Cell *grid_cell(Pool *pool, Grid *grid, int row, int column);
/* Two header rows: a heading over two columns, and theirs. */
void grid_heading(Pool *pool, Grid *grid, int column, const char *heading, const char *left,
                  const char *right);
Cell text_cell(const char *text);
Cell number_cell(const char *text, bool bold);
/* Three significant digits, without an exponent. */
const char *seconds_text(Pool *pool, double seconds);
const char *p_value_text(Pool *pool, double p);

#endif
