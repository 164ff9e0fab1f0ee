#include "harness/render/table_print.h"

#include "harness/render/escape.h"
#include "harness/render/html.h"
#include "support/number.h"
#include "support/plain.h"

enum { WIDEST_ON_SCREEN = 620 }; /* in the points of grid.h */

static void put_cell_text(FILE *out, const Cell *cell, void (*put)(FILE *out, const char *text)) {
    const bool negative = cell_decimals(cell) >= 0 && *cell->text == '-';
    fputs(negative ? MINUS_SIGN : "", out);
    put(out, cell->text + negative);
}

static void put_markdown_row(FILE *out, const Row *row) {
    fputs("\n|", out);
    for (const Cell *cell = row->cells; cell < row->cells + row->count; cell++) {
        if (cell->text && *cell->text) {
            fputs(cell->bold ? " **" : " ", out);
            put_cell_text(out, cell, put_markdown_cell);
            fputs(text_if(cell->bold, "**"), out);
        }
        if (cell->suffix) {
            fputc(' ', out);
            put_markdown_cell(out, cell->suffix);
        }
        fputs(" |", out);
    }
}

/* Markdown has one header row and no spans: further headings go below the rule, and a span leaves empty
 * cells. */
static void put_markdown_grid(Pool *pool, FILE *out, const Grid *grid) {
    const ColumnShape *shapes = grid_shapes(pool, grid);
    if (grid->title) {
        fputc('\n', out);
        put_markdown(out, grid->title);
        fputc('\n', out);
    }
    put_markdown_row(out, grid->rows);
    fputs("\n|", out);
    for (int column = 0; column < grid_columns(grid); column++)
        fputs(shapes[column].is_numeric ? "--:|" : "---|", out);
    for (int row = 1; row < grid->count; row++)
        put_markdown_row(out, &grid->rows[row]);
    fputc('\n', out);
}

void table_put_markdown(FILE *out, const Table *table) {
    Pool pool = {0};
    const Grids parts = grids_cut(&pool, table->grids, 3 * WIDEST_ON_SCREEN);
    const char *note = table_footnote(&pool, table);
    fputs("### ", out);
    put_markdown(out, table->caption);
    fputc('\n', out);
    for (int i = 0; i < parts.count; i++)
        put_markdown_grid(&pool, out, &parts.items[i]);
    if (note) {
        fputc('\n', out);
        put_markdown(out, note);
        fputc('\n', out);
    }
    pool_free(&pool);
}

/* Spaces as wide as a point and a digit line the decimals up. */
static void put_html_padding(FILE *out, const Cell *cell, const ColumnShape *shape) {
    const int decimals = cell_decimals(cell);
    fputs(text_if(decimals == 0 && shape->decimals > 0, "&puncsp;"), out);
    for (int i = decimals; i >= 0 && i < shape->decimals; i++)
        fputs("&numsp;", out);
    if (!cell->is_number || shape->suffix_width == 0)
        return;
    fprintf(out, "<span class=suffix style=\"width: %.1fem\">", shape->suffix_width / 7.5);
    html_wrap(out, "", text_or(cell->suffix, ""), "</span>");
}

static void put_html_row(FILE *out, const Row *row, const char *tag, const ColumnShape *shapes) {
    if (row->follows_rule)
        fputs("<tr class=ruled>", out);
    else
        fputs(row->starts_group ? "<tr class=group>" : "<tr>", out);
    for (int i = 0; i < row->count; i++) {
        const Cell *cell = &row->cells[i];
        if (!cell->text)
            continue;
        if (cell->further_columns > 0)
            fprintf(out, "<%s colspan=%d>", tag, cell->further_columns + 1);
        else if (shapes[i].has_verdicts)
            fprintf(out, "<%s class=verdict>", tag);
        else if (shapes[i].is_numeric)
            fprintf(out, "<%s class=number>", tag);
        else
            fprintf(out, "<%s%s>", tag, text_if(text_points(cell->text) > LONGEST_LINE, " class=long"));
        fputs(text_if(cell->bold, "<b>"), out);
        put_cell_text(out, cell, put_html);
        fputs(text_if(cell->bold, "</b>"), out);
        put_html_padding(out, cell, &shapes[i]);
        fprintf(out, "</%s>", tag);
    }
    fputs("</tr>\n", out);
}

void table_put_html(FILE *out, const Table *table) {
    Pool pool = {0};
    const Grids parts = grids_cut(&pool, table->grids, WIDEST_ON_SCREEN);
    const char *note = table_footnote(&pool, table);
    fprintf(out, "<section class=table id=\"%s\"><h3>", table->name);
    put_html(out, table->caption);
    fprintf(out,
            " <span class=links><a href=\"%1$s.csv\">CSV</a> <a href=\"%1$s.tex\">LaTeX</a> <a "
            "href=\"%1$s.md\">Markdown</a></span></h3>\n",
            table->name);
    for (const Grid *grid = parts.items; grid && grid < parts.items + parts.count; grid++) {
        const ColumnShape *shapes = grid_shapes(&pool, grid);
        if (grid->title)
            html_wrap(out, "<p class=title>", grid->title, "</p>");
        fputs("<div class=scroll><table><thead>\n", out);
        for (int row = 0; row < grid->count; row++) {
            fputs(text_if(row == grid->header_rows, "</thead><tbody>\n"), out);
            put_html_row(out, &grid->rows[row], row < grid->header_rows ? "th" : "td", shapes);
        }
        fputs("</table></div>\n", out);
    }
    if (note)
        html_wrap(out, "<p class=note>", note, "</p>");
    fputs("</section>\n", out);
    pool_free(&pool);
}

void table_put_plain(FILE *out, const Table *table) {
    Pool pool = {0};
    const Grid *grid = table->grids.items;
    const ColumnShape *shapes = grid_shapes(&pool, grid);
    int *widths = NEW(&pool, int, grid_columns(grid));
    for (int row = 0; row < grid->count; row++)
        for (int i = 0; i < grid_columns(grid); i++)
            widths[i] = max_int(widths[i], text_width(grid->rows[row].cells[i].text));
    for (int row = 0; row < grid->count; row++)
        for (int i = 0; i < grid_columns(grid); i++) {
            const char *text = grid->rows[row].cells[i].text;
            const bool right = shapes[i].is_numeric, last = i + 1 == grid_columns(grid);
            const int padding = widths[i] - text_width(text);
            if (right)
                fprintf(out, "%*s", padding, "");
            fputs(text, out);
            if (!right && !last)
                fprintf(out, "%*s", padding, "");
            if (last)
                fputc('\n', out);
            else
                fputs("  ", out);
        }
    pool_free(&pool);
}
