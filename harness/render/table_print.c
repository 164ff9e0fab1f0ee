#include "harness/render/table_print.h"

#include "harness/render/escape.h"
#include "support/number.h"

enum { LINES_PER_FLOAT = 52, ROWS_PER_TABULAR = 44, LINES_AROUND_TABULAR = 3 };

static int columns_of(const Grid *grid) {
    return grid->rows[0].count;
}

static bool is_numeric(const Grid *grid, int column) {
    for (int row = grid->header_rows; row < grid->count; row++)
        if (grid->rows[row].cells[column].is_number)
            return true;
    return false;
}

static void put_note(FILE *out, const Table *table, const char *before,
                     void (*put)(FILE *out, const char *text), const char *after) {
    if (!table->note && !table->is_cut)
        return;
    Pool pool = {0};
    fputs(before, out);
    put(out, table->note ? table->note : "");
    if (table->is_cut)
        put(out, text_format(&pool, " Not all of this table is shown; %s.csv has the whole.", table->name));
    fputs(after, out);
    pool_free(&pool);
}

/* Markdown has one header row and no spans, so a column's headings are joined. */
static void put_markdown_grid(FILE *out, const Grid *grid) {
    if (grid->title) {
        fputc('\n', out);
        put_markdown(out, grid->title);
        fputc('\n', out);
    }
    fputs("\n|", out);
    for (int column = 0; column < columns_of(grid); column++) {
        for (int row = 0; row < grid->header_rows; row++) {
            const Cell *cell = &grid->rows[row].cells[column];
            while (!cell->text)
                cell--;
            fputs(*cell->text ? " " : "", out);
            put_markdown(out, cell->text);
        }
        fputs(" |", out);
    }
    fputs("\n|", out);
    for (int column = 0; column < columns_of(grid); column++)
        fputs(is_numeric(grid, column) ? "--:|" : "---|", out);
    for (const Row *row = grid->rows + grid->header_rows; row < grid->rows + grid->count; row++) {
        fputs("\n|", out);
        for (const Cell *cell = row->cells; cell < row->cells + row->count; cell++) {
            const char *mark = cell->bold && *cell->text ? "**" : "";
            fprintf(out, " %s", mark);
            put_markdown(out, cell->text);
            fprintf(out, "%s |", mark);
        }
    }
    fputc('\n', out);
}

void table_put_markdown(FILE *out, const Table *table) {
    fputs("### ", out);
    put_markdown(out, table->caption);
    fputc('\n', out);
    for (int i = 0; i < table->grid_count; i++)
        put_markdown_grid(out, &table->grids[i]);
    put_note(out, table, "\n", put_markdown, "\n");
}

static void put_latex_row(FILE *out, const Row *row) {
    for (const Cell *cell = row->cells; cell < row->cells + row->count; cell++) {
        if (!cell->text)
            continue;
        fputs(cell > row->cells ? " & " : "", out);
        if (cell->further_columns > 0)
            fprintf(out, "\\multicolumn{%d}{c}{", cell->further_columns + 1);
        fputs(cell->bold ? "\\textbf{" : "", out);
        put_latex(out, cell->text);
        fprintf(out, "%s%s", cell->bold ? "}" : "", cell->further_columns > 0 ? "}" : "");
    }
    fputs(" \\\\\n", out);
    for (int i = 0; i < row->count; i++)
        if (row->cells[i].further_columns > 0)
            fprintf(out, "\\cmidrule(lr){%d-%d}\n", i + 1, i + 1 + row->cells[i].further_columns);
}

static void put_tabular(FILE *out, const Grid *grid, int first, int end) {
    if (grid->title) {
        put_latex(out, grid->title);
        fputs("\\par\\smallskip\n", out);
    }
    fputs("\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%\n\\begin{tabular}{", out);
    for (int column = 0; column < columns_of(grid); column++)
        fputc(is_numeric(grid, column) ? 'r' : 'l', out);
    fputs("}\n\\toprule\n", out);
    for (int row = 0; row < grid->header_rows; row++)
        put_latex_row(out, &grid->rows[row]);
    for (int row = first; row < end; row++) {
        fputs(row == first                   ? "\\midrule\n"
              : grid->rows[row].starts_group ? "\\addlinespace[2pt]\n"
                                             : "",
              out);
        put_latex_row(out, &grid->rows[row]);
    }
    fputs("\\bottomrule\n\\end{tabular}}\\par\\medskip\n", out);
}

static void open_float(FILE *out, const Table *table, bool continued) {
    fprintf(out,
            "%s\\begin{table}[!htbp]\n\\centering\\footnotesize\\setlength{\\tabcolsep}{4pt}\n%s\\caption{",
            continued ? "\\end{table}\n" : "", continued ? "\\addtocounter{table}{-1}\n" : "");
    put_latex(out, table->caption);
    fprintf(out, continued ? " (continued)}\\smallskip\n" : "}\\label{tab:%s}\\smallskip\n", table->name);
}

void table_put_latex(FILE *out, const Table *table) {
    open_float(out, table, false);
    int lines = 0;
    for (const Grid *grid = table->grids; grid && grid < table->grids + table->grid_count; grid++)
        for (int first = grid->header_rows; first < grid->count; first += ROWS_PER_TABULAR) {
            const int end = min_int(first + ROWS_PER_TABULAR, grid->count),
                      needed = end - first + grid->header_rows + LINES_AROUND_TABULAR;
            if (lines + needed > LINES_PER_FLOAT) {
                open_float(out, table, true);
                lines = 0;
            }
            lines += needed;
            put_tabular(out, grid, first, end);
        }
    put_note(out, table, "\\parbox{\\linewidth}{\\raggedright ", put_latex, "}\n");
    fputs("\\end{table}\n", out);
}

void put_latex_document(FILE *out, TextList names) {
    fputs("% All the tables: pdflatex "
          "tables.tex\n\\documentclass[a4paper]{article}\n\\usepackage[margin=2cm]{geometry}\n"
          "% T2A is needed only for names in "
          "Cyrillic.\n\\IfFileExists{t2aenc.def}{\\usepackage[T2A,T1]{fontenc}}{\\usepackage[T1]{fontenc}}\n"
          "\\IfFileExists{lmodern.sty}{\\usepackage{lmodern}}{}\n\\usepackage{booktabs,graphicx}"
          "\n\\extrafloats{400}\n\\begin{document}\n",
          out);
    for (int i = 0; i < names.count; i++)
        fprintf(out, "\\input{%s}\n", names.items[i]);
    fputs("\\end{document}\n", out);
}

static void put_html_row(FILE *out, const Row *row, const char *tag, const bool *numeric) {
    fputs(row->starts_group ? "<tr class=group>" : "<tr>", out);
    for (int i = 0; i < row->count; i++) {
        const Cell *cell = &row->cells[i];
        if (!cell->text)
            continue;
        fprintf(out,
                cell->further_columns > 0 ? "<%s colspan=%d>"
                : numeric[i]              ? "<%s class=number>"
                                          : "<%s>",
                tag, cell->further_columns + 1);
        fputs(cell->bold ? "<b>" : "", out);
        put_html(out, cell->text);
        fprintf(out, "%s</%s>", cell->bold ? "</b>" : "", tag);
    }
    fputs("</tr>\n", out);
}

void table_put_html(FILE *out, const Table *table) {
    Pool pool = {0};
    fprintf(out, "<section class=table id=\"%s\"><h3>", table->name);
    put_html(out, table->caption);
    fprintf(out,
            " <span class=links><a href=\"%1$s.csv\">CSV</a> <a href=\"%1$s.tex\">LaTeX</a> <a "
            "href=\"%1$s.md\">Markdown</a></span></h3>\n<div class=scroll>\n",
            table->name);
    for (const Grid *grid = table->grids; grid && grid < table->grids + table->grid_count; grid++) {
        bool *numeric = NEW(&pool, bool, columns_of(grid));
        for (int column = 0; column < columns_of(grid); column++)
            numeric[column] = is_numeric(grid, column);
        fputs(grid->title ? "<table><caption>" : "<table>", out);
        put_html(out, grid->title ? grid->title : "");
        fputs(grid->title ? "</caption><thead>\n" : "<thead>\n", out);
        for (int row = 0; row < grid->count; row++) {
            fputs(row == grid->header_rows ? "</thead><tbody>\n" : "", out);
            put_html_row(out, &grid->rows[row], row < grid->header_rows ? "th" : "td", numeric);
        }
        fputs("</table>\n", out);
    }
    fputs("</div>", out);
    put_note(out, table, "<p class=note>", put_html, "</p>");
    fputs("</section>\n", out);
    pool_free(&pool);
}

void table_put_plain(FILE *out, const Table *table) {
    Pool pool = {0};
    const Grid *grid = &table->grids[0];
    int *widths = NEW(&pool, int, columns_of(grid));
    for (int row = 0; row < grid->count; row++)
        for (int i = 0; i < columns_of(grid); i++)
            widths[i] = max_int(widths[i], text_width(grid->rows[row].cells[i].text));
    for (int row = 0; row < grid->count; row++)
        for (int i = 0; i < columns_of(grid); i++) {
            const char *text = grid->rows[row].cells[i].text;
            const bool right = is_numeric(grid, i), last = i + 1 == columns_of(grid);
            const int padding = widths[i] - text_width(text);
            fprintf(out, "%*s%s%*s%s", right ? padding : 0, "", text, right || last ? 0 : padding, "",
                    last ? "\n" : "  ");
        }
    pool_free(&pool);
}
