#include "harness/render/grid.h"

#include "support/number.h"

#include <math.h>
#include <string.h>

static const double DIGIT = 4.3, BOLDER = 1.15;

Cell *grid_cell(Pool *pool, Grid *grid, int row, int column) {
    while (grid->count <= row)
        (void)PUSH(pool, grid->rows, grid->count);
    Row *cells = &grid->rows[row];
    while (cells->count <= column)
        PUSH(pool, cells->cells, cells->count)->text = "";
    return &cells->cells[column];
}

void grid_span(Pool *pool, Grid *grid, int row, int column, int columns, const char *text) {
    if (columns > 0)
        *grid_cell(pool, grid, row, column) = (Cell){.text = text, .further_columns = columns - 1};
    for (int i = 1; i < columns; i++)
        *grid_cell(pool, grid, row, column + i) = (Cell){0};
}

void grid_heading(Pool *pool, Grid *grid, int column, const char *heading, const char *left,
                  const char *right) {
    grid_span(pool, grid, 0, column, 2, heading);
    *grid_cell(pool, grid, 1, column) = text_cell(left);
    *grid_cell(pool, grid, 1, column + 1) = text_cell(right);
}

void grid_square(Pool *pool, Grid *grid) {
    int columns = 1;
    for (int row = 0; row < grid->count; row++)
        columns = max_int(columns, grid->rows[row].count);
    for (int row = 0; row < grid->count; row++)
        grid_cell(pool, grid, row, columns - 1);
}

Cell text_cell(const char *text) {
    return (Cell){.text = text};
}

Cell number_cell(const char *text, bool bold) {
    return (Cell){.text = text, .is_number = true, .bold = bold};
}

int cell_decimals(const Cell *cell) {
    if (!cell->is_number || !*cell->text || cell->text[strspn(cell->text, "-<0123456789.")])
        return -1;
    const char *point = strchr(cell->text, '.');
    if (!point)
        return 0;
    return (int)strlen(point + 1);
}

/* Computer Modern, the widest of the usual fonts, rounded up. */
static double character_points(int32_t character) {
    if (character >= 0x2E80)
        return 6 * DIGIT; /* it shows as its code */
    if (character >= 0x80 || strchr("mw%+=<#", character) || (character >= 'A' && character <= 'Z'))
        return 6.8;
    if (strchr(" .,:;ijlft()[]|-", character))
        return 3;
    if (character > '9')
        return 4.4;
    return DIGIT;
}

double text_points(const char *text) {
    double points = 0;
    while (text && *text) {
        const int32_t character = text_next(&text);
        points += character_points(character);
    }
    return points;
}

static ColumnShape shape_of(const Grid *grid, int column) {
    ColumnShape shape = {0};
    for (int row = grid->header_rows; row < grid->count; row++) {
        const Cell *cell = &grid->rows[row].cells[column];
        shape.is_numeric |= cell->is_number;
        shape.has_verdicts |= cell->is_verdict;
        if (!grid->mixes_units)
            shape.decimals = max_int(shape.decimals, cell_decimals(cell));
        if (cell->suffix)
            shape.suffix_width = fmax(shape.suffix_width, text_points(cell->suffix) + 2);
    }
    for (int row = 0; row < grid->count; row++) {
        const Cell *cell = &grid->rows[row].cells[column];
        int decimals = -1;
        if (!grid->mixes_units)
            decimals = cell_decimals(cell);
        double width = text_points(cell->text);
        if (cell->bold)
            width *= BOLDER;
        if (cell->is_number)
            width += shape.suffix_width;
        const bool lacks_point = decimals == 0 && shape.decimals > 0;
        if (decimals >= 0)
            width += (shape.decimals - decimals + lacks_point) * DIGIT;
        if (cell->further_columns == 0)
            shape.width = fmax(shape.width, fmin(width, LONGEST_LINE) + COLUMN_PADDING);
    }
    return shape;
}

ColumnShape *grid_shapes(Pool *pool, const Grid *grid) {
    ColumnShape *shapes = NEW(pool, ColumnShape, grid_columns(grid));
    for (int column = 0; column < grid_columns(grid); column++)
        shapes[column] = shape_of(grid, column);
    for (const Row *row = grid->rows; row < grid->rows + grid->count; row++)
        for (int column = 0; column < row->count; column++) {
            const int last = column + row->cells[column].further_columns;
            double lack = 0;
            if (last > column)
                lack = fmin(text_points(row->cells[column].text), LONGEST_LINE) + COLUMN_PADDING;
            for (int i = column; i <= last; i++)
                lack -= shapes[i].width;
            shapes[last].width += fmax(lack, 0);
        }
    return shapes;
}

static double width_between(const ColumnShape *shapes, int first, int end) {
    double width = 0;
    for (int column = first; column < end; column++)
        width += shapes[column].width;
    return width;
}

double grid_width(const Grid *grid) {
    Pool pool = {0};
    const double width = width_between(grid_shapes(&pool, grid), 0, grid_columns(grid));
    pool_free(&pool);
    return width;
}

/* A span that is cut goes on in the next part. */
static Cell cell_in_part(const Row *row, int column, int first, int end) {
    int owner = column;
    while (column == first && !row->cells[owner].text)
        owner--;
    Cell cell = row->cells[owner];
    cell.further_columns = min_int(cell.further_columns - (column - owner), end - 1 - column);
    return cell;
}

static Grid part_of(Pool *pool, const Grid *grid, int first, int end) {
    Grid part = {.title = grid->title, .header_rows = grid->header_rows, .mixes_units = grid->mixes_units};
    for (const Row *row = grid->rows; row < grid->rows + grid->count; row++) {
        bool filled = row < grid->rows + grid->header_rows;
        for (int column = first; column < end; column++)
            filled |= row->cells[column].text && *row->cells[column].text;
        if (!filled)
            continue;
        const int target = part.count;
        for (int i = 0; i < grid->stub_columns; i++)
            *grid_cell(pool, &part, target, i) = row->cells[i];
        for (int i = 0; i < end - first; i++)
            *grid_cell(pool, &part, target, grid->stub_columns + i) =
                cell_in_part(row, first + i, first, end);
        if (target < part.count) {
            part.rows[target].starts_group = row->starts_group;
            part.rows[target].follows_rule = row->follows_rule;
        }
    }
    return part;
}

static bool may_cut_before(const Grid *grid, int column) {
    return column == grid_columns(grid) ||
           ((column - grid->stub_columns) % max_int(grid->block_columns, 1) == 0 &&
            grid->rows[0].cells[column - 1].further_columns != 1);
}

static IntList cuts_for(Pool *pool, const Grid *grid, const ColumnShape *shapes, double room) {
    IntList ends = {0};
    for (int first = grid->stub_columns; first < grid_columns(grid); first = ends.items[ends.count - 1]) {
        int end = 0;
        for (int next = first + 1;
             next <= grid_columns(grid) && (end == 0 || width_between(shapes, first, next) <= room); next++)
            if (may_cut_before(grid, next))
                end = next;
        const int appendix = grid_columns(grid) - grid->appendix_columns;
        const bool fits_whole = ends.count == 0 && end == grid_columns(grid);
        if (!fits_whole && first < appendix && appendix < end)
            end = appendix;
        int_list_add(pool, &ends, end);
    }
    return ends;
}

Grids grids_cut(Pool *pool, Grids grids, double width) {
    enum { NARROWER = 10 };
    Grids parts = {0};
    for (const Grid *grid = grids.items; grid && grid < grids.items + grids.count; grid++) {
        const ColumnShape *shapes = grid_shapes(pool, grid);
        double room = width - width_between(shapes, 0, grid->stub_columns);
        IntList ends = cuts_for(pool, grid, shapes, room);
        while (ends.count > 1 && (room -= NARROWER) > 0 &&
               cuts_for(pool, grid, shapes, room).count == ends.count)
            ends = cuts_for(pool, grid, shapes, room);
        for (int i = 0; i < ends.count; i++)
            *PUSH(pool, parts.items, parts.count) =
                part_of(pool, grid, i > 0 ? ends.items[i - 1] : grid->stub_columns, ends.items[i]);
    }
    return parts;
}
