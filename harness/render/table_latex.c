#include "harness/render/table_latex.h"

#include "harness/render/escape.h"
#include "support/number.h"
#include "support/plain.h"

#include <math.h>

/* In points: a column of IEEEtran, the text of llncs and elsarticle, and both columns of a journal. */
enum { COLUMN_WIDTH = 240, NARROW_PAGE = 345, WIDE_PAGE = 500 };
enum { LINES_ON_NARROW_PAGE = 53, LINES_ON_WIDE_PAGE = 64, LINES_AROUND_TABULAR = 3, LEAST_ROWS = 10 };

/* The floats of one table, as they are being written. */
typedef struct {
    Pool *pool;
    FILE *out;
    const Table *table;
    const char *environment, *experiment;
    int lines_left, lines_per_float;
} Floats;

static void put_number(FILE *out, const Cell *cell, const ColumnShape *shape) {
    const int decimals = cell_decimals(cell);
    const bool negative = decimals >= 0 && *cell->text == '-';
    fprintf(out, "%s%s", text_if(negative, "$-$"), text_if(cell->bold, "\\textbf{"));
    put_latex(out, cell->text + negative);
    fputs(text_if(cell->bold, "}"), out);
    if (decimals >= 0 && decimals < shape->decimals)
        fprintf(out, "\\phantom{%s%0*d}", text_if(decimals == 0, "."), shape->decimals - decimals, 0);
    if (shape->suffix_width == 0)
        return;
    fprintf(out, "\\makebox[%.0fpt][l]{\\,", shape->suffix_width);
    put_latex(out, text_or(cell->suffix, ""));
    fputc('}', out);
}

/* Points across which its text may run. */
static double room_for(const Cell *cell, const ColumnShape *shapes) {
    double room = -COLUMN_PADDING;
    for (int i = 0; i <= cell->further_columns; i++)
        room += shapes[i].width;
    return fmax(room, LONGEST_LINE);
}

static void put_text(FILE *out, const Cell *cell, const ColumnShape *shapes) {
    const bool wraps = text_points(cell->text) > room_for(cell, shapes) + 1;
    if (wraps)
        fprintf(out, "\\parbox[t]{%.0fpt}{\\raggedright ", room_for(cell, shapes));
    fputs(text_if(cell->bold, "\\textbf{"), out);
    put_latex(out, cell->text);
    fprintf(out, "%s%s", text_if(cell->bold, "}"), text_if(wraps, "\\strut}"));
}

static void put_row(FILE *out, const Row *row, const ColumnShape *shapes, bool underlines_spans) {
    for (int i = 0; i < row->count; i++) {
        const Cell *cell = &row->cells[i];
        if (!cell->text)
            continue;
        fputs(text_if(i > 0, " & "), out);
        if (cell->further_columns > 0)
            fprintf(out, "\\multicolumn{%d}{c}{", cell->further_columns + 1);
        if (cell->is_number)
            put_number(out, cell, &shapes[i]);
        else
            put_text(out, cell, &shapes[i]);
        fputs(text_if(cell->further_columns > 0, "}"), out);
    }
    fputs(" \\\\\n", out);
    for (int i = 0; underlines_spans && i < row->count; i++)
        if (row->cells[i].further_columns > 0)
            fprintf(out, "\\cmidrule(lr){%d-%d}\n", i + 1, i + 1 + row->cells[i].further_columns);
}

/* The box shrinks only what no cut could make fit, such as names that fill the page. */
static void put_tabular(FILE *out, const Grid *grid, const ColumnShape *shapes, int first, int end) {
    if (grid->title) {
        put_latex(out, grid->title);
        fputs("\\par\\smallskip\n", out);
    }
    fputs("\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%\n\\begin{tabular}{@{}",
          out);
    for (int column = 0; column < grid_columns(grid); column++)
        fputc(shapes[column].is_numeric ? 'r' : 'l', out);
    fputs("@{}}\n\\toprule\n", out);
    for (int row = 0; row < grid->header_rows; row++)
        put_row(out, &grid->rows[row], shapes, row + 1 < grid->header_rows);
    for (int row = first; row < end; row++) {
        if (row == first || grid->rows[row].follows_rule)
            fputs("\\midrule\n", out);
        else if (grid->rows[row].starts_group)
            fputs("\\addlinespace[2pt]\n", out);
        put_row(out, &grid->rows[row], shapes, false);
    }
    fputs("\\bottomrule\n\\end{tabular}}\\par\\medskip\n", out);
}

static void open_float(Floats *floats, bool continued) {
    FILE *out = floats->out;
    if (continued)
        fprintf(out, "\\end{%s}\n", floats->environment);
    fprintf(out, "\\begin{%s}[!htbp]\n%s\\caption{", floats->environment,
            text_if(continued, "\\addtocounter{table}{-1}\n"));
    put_latex(out, floats->table->caption);
    if (continued)
        fputs(" (continued)}\n", out);
    else
        fprintf(
            out,
            "}\\label{tab:%1$s:%2$s}\n\\ifcsname ttbench:%2$s\\endcsname\\else\\expandafter\\gdef\\csname "
            "ttbench:%2$s\\endcsname{}\\label{tab:%2$s}\\fi\n",
            floats->experiment, floats->table->name);
    fputs("\\smallskip\\centering\\fontsize{8}{9.5}\\selectfont\\setlength{\\tabcolsep}{3pt}\n", out);
    floats->lines_left = floats->lines_per_float;
}

static double lines_of(const Row *row) {
    double lines = 1;
    for (int i = 0; i < row->count; i++)
        if (row->cells[i].further_columns == 0)
            lines = fmax(lines, ceil(text_points(row->cells[i].text) / LONGEST_LINE));
    return lines + (row->starts_group || row->follows_rule ? 0.3 : 0);
}

static void put_grid(Floats *floats, const Grid *grid) {
    const ColumnShape *shapes = grid_shapes(floats->pool, grid);
    for (int first = grid->header_rows, end = first; first < grid->count; first = end) {
        double lines = grid->header_rows + LINES_AROUND_TABULAR + (grid->title != NULL);
        while (end < grid->count &&
               (end < first + LEAST_ROWS || lines + lines_of(&grid->rows[end]) <= floats->lines_per_float))
            lines += lines_of(&grid->rows[end++]);
        if (lines > floats->lines_left && floats->lines_left < floats->lines_per_float)
            open_float(floats, true);
        floats->lines_left -= (int)ceil(lines);
        put_tabular(floats->out, grid, shapes, first, end);
    }
}

static const char *floats_for(Pool *pool, const Table *table, const char *experiment, int width, int lines) {
    const Grids parts = grids_cut(pool, table->grids, width);
    const char *note = table_footnote(pool, table);
    bool fits_column = true;
    for (int i = 0; i < parts.count; i++)
        fits_column &= grid_width(&parts.items[i]) <= COLUMN_WIDTH;
    const double prose =
        (1.8 * text_points(table->caption) + text_points(note)) / (fits_column ? COLUMN_WIDTH : width);
    Buffer buffer;
    Floats floats = {.pool = pool,
                     .out = buffer_open(&buffer),
                     .table = table,
                     .experiment = experiment,
                     .environment = fits_column ? "table" : "table*",
                     .lines_per_float = max_int(lines - 2 - (int)prose, LEAST_ROWS)};
    open_float(&floats, false);
    for (int i = 0; i < parts.count; i++)
        put_grid(&floats, &parts.items[i]);
    if (note) {
        fputs("\\parbox{\\linewidth}{\\raggedright ", floats.out);
        put_latex(floats.out, note);
        fputs("}\n", floats.out);
    }
    fprintf(floats.out, "\\end{%s}\n", floats.environment);
    return buffer_close(&buffer, pool);
}

static void put_needs(FILE *out, const char *text, const char *packages) {
    bool is_plain = true;
    for (; *text; text++)
        is_plain &= (unsigned char)*text < 0x80;
    fprintf(out, "%% Needs \\usepackage{%s}%s\n", packages,
            text_if(!is_plain, " and \\usepackage[T1]{fontenc}, with [T2A,T1] for Cyrillic"));
}

void figure_put_latex(FILE *out, const Figure *figure, const FigureFormat *format, const char *experiment) {
    const char *environment = "figure";
    if (format->width > WIDE_FIGURE)
        environment = "figure*";
    put_needs(out, figure->caption, "graphicx");
    fprintf(out,
            "\\begin{%1$s}[!tbp]\n\\centering\n\\IfFileExists{plots/%2$s/"
            "%3$s.pdf}{\\def\\ttbenchfolder{plots/%2$s/}}{\\def\\ttbenchfolder{}}%%\n"
            "\\includegraphics[width=\\linewidth,height=0.85\\textheight,keepaspectratio]{\\ttbenchfolder "
            "%3$s.pdf}\n\\caption{",
            environment, experiment, figure->name);
    put_latex(out, figure->caption);
    fprintf(out, "}\\label{fig:%s:%s}\n\\end{%s}\n", experiment, figure->name, environment);
}

void table_put_latex(FILE *out, const Table *table, const char *experiment) {
    Pool pool = {0};
    const char *wide = floats_for(&pool, table, experiment, WIDE_PAGE, LINES_ON_WIDE_PAGE),
               *narrow = floats_for(&pool, table, experiment, NARROW_PAGE, LINES_ON_NARROW_PAGE);
    put_needs(out, wide, "booktabs,graphicx");
    if (text_equal(wide, narrow))
        fputs(wide, out);
    else
        fprintf(out,
                "%% The same table twice: for a wide page, and cut for a narrow "
                "one.\n\\ifdim\\textwidth>%dpt\n%s\\else\n%s\\fi\n",
                WIDE_PAGE, wide, narrow);
    pool_free(&pool);
}

void put_latex_document(FILE *out, TextList names) {
    fputs("% The report's tables: pdflatex tables.tex\n"
          "\\documentclass[a4paper]{article}\n"
          "\\usepackage[margin=1.6cm]{geometry}\n"
          "% T2A is needed only for names in Cyrillic.\n"
          "\\IfFileExists{t2aenc.def}{\\usepackage[T2A,T1]{fontenc}}{\\usepackage[T1]{fontenc}}\n"
          "\\IfFileExists{lmodern.sty}{\\usepackage{lmodern}}{}\n"
          "\\usepackage{booktabs,graphicx}\n"
          "\\extrafloats{400}\n"
          "\\begin{document}\n",
          out);
    for (int i = 0; i < names.count; i++)
        fprintf(out, "\\input{%s}\n", names.items[i]);
    fputs("\\end{document}\n", out);
}
