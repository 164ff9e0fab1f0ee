#include "harness/render/table.h"

#include "support/csv_writer.h"
#include "support/number.h"
#include "support/plain.h"

#include <inttypes.h>
#include <math.h>

enum { MOST_PRINTED_CELLS = 3000, LONGEST_NUMBER = 64, MOST_STUB_COLUMNS = 3 };

bool table_reserve_cells(Table *table, int cells) {
    const bool fits = table->printed_cells + cells <= MOST_PRINTED_CELLS;
    if (fits)
        table->printed_cells += cells;
    table->is_cut |= !fits;
    return fits;
}

void table_add_grid(Table *table, Grid grid) {
    grid_square(table->pool, &grid);
    if (grid.count > 0)
        *PUSH(table->pool, table->grids.items, table->grids.count) = grid;
}

const char *table_footnote(Pool *pool, const Table *table) {
    if (!table->is_cut)
        return table->note;
    return text_format(pool, "%s Not all of this table is shown; %s.csv has the whole.",
                       text_or(table->note, ""), table->name);
}

Table *table_new(Pool *pool, const char *name, const char *caption, const Column *columns, int column_count) {
    Table *table = NEW(pool, Table, 1);
    *table = (Table){
        .pool = pool, .name = name, .caption = caption, .columns = columns, .column_count = column_count};
    FILE *out = buffer_open(&table->csv);
    Grid grid = {.header_rows = 1, .stub_columns = 1};
    for (int i = 0, printed = 0; i < column_count; i++) {
        csv_put(out, columns[i].name, i + 1 < column_count ? ',' : '\n');
        if (columns[i].heading)
            *grid_cell(pool, &grid, 0, printed++) = text_cell(columns[i].heading);
    }
    table->mirrors = grid.count > 0;
    table_add_grid(table, grid);
    return table;
}

static bool is_printing(const Table *table) {
    return table->mirrors && !table->is_cut;
}

static void add(Table *table, const char *stored, Cell printed) {
    const int column = table->next_column;
    table->next_column = (column + 1) % table->column_count;
    char end = ',';
    if (table->next_column == 0)
        end = '\n';
    if (printed.is_number)
        fprintf(table->csv.stream, "%s%c", stored, end);
    else
        csv_put(table->csv.stream, stored, end);
    table->row_count += column == 0;
    if (column == 0 && is_printing(table) && table_reserve_cells(table, table->grids.items->rows[0].count))
        (void)PUSH(table->pool, table->grids.items->rows, table->grids.items->count);
    if (!is_printing(table) || !table->columns[column].heading)
        return;
    Row *row = &table->grids.items->rows[table->grids.items->count - 1];
    printed.text = text_format(table->pool, "%s", printed.text);
    *PUSH(table->pool, row->cells, row->count) = printed;
    /* The names at the left say what a row is about. */
    if (!printed.is_number && row->count == table->grids.items->stub_columns + 1 &&
        row->count <= MOST_STUB_COLUMNS && row->count < grid_columns(table->grids.items) &&
        !row->cells[0].is_number)
        table->grids.items->stub_columns++;
}

void table_text(Table *table, const char *text) {
    add(table, text, text_cell(text));
}

void table_verdict(Table *table, const char *text) {
    add(table, text, (Cell){text, .is_verdict = true});
}

void table_name(Table *table, const char *name, const char *label) {
    add(table, name, text_cell(label));
}

void table_numeral(Table *table, const char *digits) {
    add(table, digits, number_cell(digits, false));
}

void table_int(Table *table, int64_t value) {
    char text[LONGEST_NUMBER];
    snprintf(text, sizeof text, "%" PRId64, value);
    table_numeral(table, text);
}

static void format_number(char *text, double value, int decimals) {
    if (isfinite(value))
        snprintf(text, LONGEST_NUMBER, "%.*f", decimals, fabs(value) < pow(10, -decimals) / 2 ? 0 : value);
}

const char *number_text(Pool *pool, double value, int decimals) {
    char *text = NEW(pool, char, LONGEST_NUMBER);
    format_number(text, value, decimals);
    return text;
}

void table_number(Table *table, double value, int decimals) {
    char text[LONGEST_NUMBER] = "";
    format_number(text, value, decimals);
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
    const Row *row = NULL;
    if (is_printing(table))
        row = &table->grids.items->rows[table->grids.items->count - 1];
    if (row)
        row->cells[row->count - 1].bold = bold;
}

void table_start_group(Table *table, bool starts) {
    if (is_printing(table))
        table->grids.items->rows[table->grids.items->count - 1].starts_group = starts;
}

const char *seconds_text(Pool *pool, double seconds) {
    if (!isfinite(seconds))
        return "";
    /* Three digits, counted after rounding: 0.09999 is 0.100. */
    int decimals = 0;
    if (seconds > 0)
        decimals = 2 - (int)floor(log10(seconds / 0.9995));
    return text_format(pool, "%.*f", max_int(0, min_int(6, decimals)), seconds);
}

const char *p_value_text(Pool *pool, double p) {
    if (isnan(p))
        return "";
    if (p < 0.001)
        return "<0.001";
    return text_format(pool, "%.3f", p);
}
