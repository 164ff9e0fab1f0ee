#include "harness/render/table.h"

#include "support/csv_writer.h"
#include "support/number.h"

#include <inttypes.h>
#include <math.h>

enum { MOST_PRINTED_CELLS = 3000, LONGEST_NUMBER = 64, WIDEST_GRID = 112, CELL_PADDING = 2 };

Cell *grid_cell(Pool *pool, Grid *grid, int row, int column) {
    while (grid->count <= row)
        (void)PUSH(pool, grid->rows, grid->count);
    Row *cells = &grid->rows[row];
    while (cells->count <= column)
        PUSH(pool, cells->cells, cells->count)->text = "";
    return &cells->cells[column];
}

void grid_heading(Pool *pool, Grid *grid, int column, const char *heading, const char *left,
                  const char *right) {
    *grid_cell(pool, grid, 0, column) = (Cell){.text = heading, .further_columns = 1};
    *grid_cell(pool, grid, 0, column + 1) = (Cell){0};
    *grid_cell(pool, grid, 1, column) = text_cell(left);
    *grid_cell(pool, grid, 1, column + 1) = text_cell(right);
}

Cell text_cell(const char *text) {
    return (Cell){.text = text};
}

Cell number_cell(const char *text, bool bold) {
    return (Cell){.text = text, .is_number = true, .bold = bold};
}

bool table_has_room(Table *table, int cells) {
    const bool has_room = table->printed_cells + cells <= MOST_PRINTED_CELLS;
    table->printed_cells += has_room ? cells : 0;
    table->is_cut |= !has_room;
    return has_room;
}

static int block_width(const Grid *grid, int first, int count) {
    int width = 0, spanning = 0;
    for (int column = first; column < first + count; column++) {
        int widest = 0;
        for (int row = 0; row < grid->count; row++) {
            const Cell *cell = &grid->rows[row].cells[column];
            int *measure = cell->further_columns > 0 ? &spanning : &widest;
            if (cell->text)
                *measure = max_int(*measure, text_width(cell->text));
        }
        width += widest + CELL_PADDING;
    }
    return max_int(width, spanning + CELL_PADDING);
}

static Grid slice(Pool *pool, const Grid *grid, int first, int end) {
    Grid part = {.title = first == grid->stub_columns ? grid->title : NULL, .header_rows = grid->header_rows};
    for (int row = 0; row < grid->count; row++) {
        bool filled = row < grid->header_rows;
        for (int column = first; column < end; column++)
            filled |= grid->rows[row].cells[column].text && *grid->rows[row].cells[column].text;
        if (!filled)
            continue;
        const int target = part.count;
        grid_cell(pool, &part, target, 0);
        part.rows[target].starts_group = grid->rows[row].starts_group;
        for (int i = 0; i < grid->stub_columns + end - first; i++)
            *grid_cell(pool, &part, target, i) =
                grid->rows[row].cells[i < grid->stub_columns ? i : first + i - grid->stub_columns];
    }
    return part;
}

void table_add_grid(Table *table, Grid grid) {
    int columns = 0;
    for (int row = 0; row < grid.count; row++)
        columns = max_int(columns, grid.rows[row].count);
    if (columns == 0)
        return;
    for (int row = 0; row < grid.count; row++)
        grid_cell(table->pool, &grid, row, columns - 1);
    const int block = grid.block_columns > 0 ? grid.block_columns : columns - grid.stub_columns;
    for (int first = grid.stub_columns, end = first; first < columns; first = end) {
        int width = block_width(&grid, 0, grid.stub_columns);
        while (end < columns && ((width += block_width(&grid, end, block)) <= WIDEST_GRID || end == first))
            end += block;
        *PUSH(table->pool, table->grids, table->grid_count) = slice(table->pool, &grid, first, end);
    }
}

Table *table_new(Pool *pool, const char *name, const char *caption, const Column *columns, int column_count) {
    Table *table = NEW(pool, Table, 1);
    *table = (Table){
        .pool = pool, .name = name, .caption = caption, .columns = columns, .column_count = column_count};
    FILE *out = buffer_open(&table->csv);
    Grid grid = {.header_rows = 1};
    for (int i = 0, printed = 0; i < column_count; i++) {
        csv_put(out, columns[i].name, i + 1 < column_count ? ',' : '\n');
        if (columns[i].heading)
            *grid_cell(pool, &grid, 0, printed++) = text_cell(columns[i].heading);
    }
    table->mirrors = grid.count > 0;
    if (table->mirrors)
        *PUSH(pool, table->grids, table->grid_count) = grid;
    return table;
}

static bool is_printing(const Table *table) {
    return table->mirrors && !table->is_cut;
}

static void add(Table *table, const char *stored, Cell printed) {
    const int column = table->next_column;
    table->next_column = (column + 1) % table->column_count;
    const char end = table->next_column == 0 ? '\n' : ',';
    if (printed.is_number)
        fprintf(table->csv.stream, "%s%c", stored, end);
    else
        csv_put(table->csv.stream, stored, end);
    table->row_count += column == 0;
    if (column == 0 && is_printing(table) && table_has_room(table, table->grids[0].rows[0].count))
        (void)PUSH(table->pool, table->grids[0].rows, table->grids[0].count);
    if (!is_printing(table) || !table->columns[column].heading)
        return;
    Row *row = &table->grids[0].rows[table->grids[0].count - 1];
    printed.text = text_format(table->pool, "%s", printed.text);
    *PUSH(table->pool, row->cells, row->count) = printed;
}

void table_text(Table *table, const char *text) {
    add(table, text, text_cell(text));
}

void table_numeral(Table *table, const char *digits) {
    add(table, digits, number_cell(digits, false));
}

void table_int(Table *table, int64_t value) {
    char text[LONGEST_NUMBER];
    snprintf(text, sizeof text, "%" PRId64, value);
    table_numeral(table, text);
}

void table_number(Table *table, double value, int decimals) {
    char text[LONGEST_NUMBER] = "";
    if (isfinite(value))
        snprintf(text, sizeof text, "%.*f", decimals, fabs(value) < pow(10, -decimals) / 2 ? 0 : value);
    table_numeral(table, text);
}

static void add_rounded(Table *table, double value, const char *format,
                        const char *(*shorten)(Pool *pool, double value)) {
    char text[LONGEST_NUMBER] = "";
    if (isfinite(value))
        snprintf(text, sizeof text, format, value);
    add(table, text, number_cell(is_printing(table) ? shorten(table->pool, value) : "", false));
}

void table_seconds(Table *table, double seconds) {
    add_rounded(table, seconds, "%.6f", seconds_text);
}

void table_p_value(Table *table, double p) {
    add_rounded(table, p, "%.6g", p_value_text);
}

void table_embolden(Table *table, bool bold) {
    const Row *row = is_printing(table) ? &table->grids[0].rows[table->grids[0].count - 1] : NULL;
    if (row)
        row->cells[row->count - 1].bold = bold;
}

void table_start_group(Table *table, bool starts) {
    if (is_printing(table))
        table->grids[0].rows[table->grids[0].count - 1].starts_group = starts;
}

const char *seconds_text(Pool *pool, double seconds) {
    if (!isfinite(seconds))
        return "";
    /* Three digits, counted after rounding: 0.09999 is 0.100. */
    const int decimals = seconds > 0 ? 2 - (int)floor(log10(seconds / 0.9995)) : 0;
    return text_format(pool, "%.*f", max_int(0, min_int(6, decimals)), seconds);
}

const char *p_value_text(Pool *pool, double p) {
    return isnan(p) ? "" : p < 0.001 ? "<0.001" : text_format(pool, "%.3f", p);
}
