/* A printed rectangle of cells: building it, measuring it, and cutting it to a width. */
#pragma once

#include "support/text.h"

typedef struct {
    const char *text;
    const char *suffix; /* follows a number without moving it from under its neighbours; may be NULL */
    bool is_number, bold, is_verdict; /* a verdict stays in view on a narrow screen */
    int further_columns;              /* that it spans; they follow it as cells with NULL text */
} Cell;

typedef struct {
    Cell *cells;
    int count;
    bool starts_group, follows_rule;
} Row;

typedef struct {
    const char *title; /* may be NULL */
    Row *rows;
    int count, header_rows;
    int stub_columns;     /* if it is too wide, these repeat in each part */
    int block_columns;    /* and it is cut only after a multiple of so many others, and never inside a heading
                             over two */
    int appendix_columns; /* the last so many begin a part of their own, if the grid must be cut */
    bool mixes_units;     /* so its numbers line up at the right, and not at the point */
} Grid;

typedef struct {
    Grid *items;
    int count;
} Grids;

/* Lengths are estimates in points, for type of 8 points. */
typedef struct {
    double width, suffix_width;
    int decimals; /* the most that any number has */
    bool is_numeric, has_verdicts;
} ColumnShape;

enum { LONGEST_LINE = 160, COLUMN_PADDING = 6 }; /* points: longer text wraps */
#define MINUS_SIGN "\u2212"

/* The grid grows to have this cell. The pointer lasts until it grows again. */
Cell *grid_cell(Pool *pool, Grid *grid, int row, int column);
void grid_span(Pool *pool, Grid *grid, int row, int column, int columns, const char *text);
/* Two header rows: a heading over two columns, and theirs. */
void grid_heading(Pool *pool, Grid *grid, int column, const char *heading, const char *left,
                  const char *right);
/* Makes all rows equally long. */
void grid_square(Pool *pool, Grid *grid);
Cell text_cell(const char *text);
Cell number_cell(const char *text, bool bold);

/* The digits after the point; -1 if the cell holds no number. */
int cell_decimals(const Cell *cell);
/* The text's estimated width. */
double text_points(const char *text);
ColumnShape *grid_shapes(Pool *pool, const Grid *grid);
double grid_width(const Grid *grid);
/* Each grid in as few parts as fit the width, and these about equally wide. */
Grids grids_cut(Pool *pool, Grids grids, double width);

static inline int grid_columns(const Grid *grid) {
    return grid->rows[0].count;
}
