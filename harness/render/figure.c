#include "harness/render/figure.h"

#include "harness/render/escape.h"
#include "support/plain.h"

#include <stdarg.h>
#include <stdlib.h>

static const double POINT = 2.54 / 72, CHARACTER_WIDTH = 0.62;

/* Okabe and Ito's colours. The three lists have coprime lengths, so styles differ in greyscale too. */
static const char *const COLOURS[COLOUR_COUNT] = {"#E69F00", "#0072B2", "#009E73", "#000000",
                                                  "#CC79A7", "#D55E00", "#56B4E9"};
static const char *const DASHES[] = {"(2,3)", "(8,4)", "solid", "(10,3,2,3)", "(4,6)"};
static const int MARKERS[] = {9, 5, 7, 13, 11, 4};

const char *colour_of(int style) {
    static const char *const EXTRA[] = {"#882255", "#999933", "#332288", "#44AA99", "#AA4499", "#777777",
                                        "#117733", "#CC3311", "#663300", "#EE3377", "#6699CC", "#997700",
                                        "#004488", "#BB5566", "#66CC33", "#9966FF", "#33BBBB"};
    if (style >= FIRST_EXTRA_STYLE)
        return EXTRA[(style - FIRST_EXTRA_STYLE) % COUNT(EXTRA)];
    return COLOURS[style % COUNT(COLOURS)];
}

const char *line_style_of(Pool *pool, int style) {
    return text_format(pool, "linecolor rgb \"%s\" linewidth 1.5 dashtype %s", colour_of(style),
                       DASHES[style % COUNT(DASHES)]);
}

const char *style_of(Pool *pool, int style) {
    return text_format(pool, "%s pointtype %d", line_style_of(pool, style), MARKERS[style % COUNT(MARKERS)]);
}

double line_height(const FigureFormat *format) {
    return format->font_size * POINT * 1.5;
}

int characters_across(const FigureFormat *format, double width) {
    return (int)(width / (format->font_size * POINT * CHARACTER_WIDTH));
}

int canvas_characters(const Canvas *canvas) {
    return characters_across(canvas->format, canvas->format->width / canvas->columns);
}

void canvas_open(Canvas *canvas, Pool *pool, const FigureFormat *format, int columns, double panel_height) {
    *canvas = (Canvas){.pool = pool,
                       .format = format,
                       .columns = format->width > WIDE_FIGURE ? columns : 1,

                       .margin_characters = 10,
                       .panel_height = panel_height};
    buffer_open(&canvas->data);
    buffer_open(&canvas->commands);
}

const char *canvas_data(Canvas *canvas, const char *columns) {
    fprintf(canvas->data.stream, "%s$data%d << END\n# %s\n", text_if(canvas->blocks > 0, "END\n"),
            canvas->blocks + 1, columns);
    return text_format(canvas->pool, "$data%d", ++canvas->blocks);
}

void canvas_row(Canvas *canvas, const double *values, int count) {
    for (int i = 0; i < count; i++) {
        if (isfinite(values[i]))
            fprintf(canvas->data.stream, "%.10g", values[i]);
        else
            fputs("NaN", canvas->data.stream);
        fputc(i + 1 < count ? ' ' : '\n', canvas->data.stream);
    }
}

void canvas_command(Canvas *canvas, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fprintf(canvas->commands.stream, "    %s\n", text_format_list(canvas->pool, format, arguments));
    va_end(arguments);
}

void canvas_curve(Canvas *canvas, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_list_add(canvas->pool, &canvas->curves, text_format_list(canvas->pool, format, arguments));
    va_end(arguments);
}

void canvas_begin_panel(Canvas *canvas, const char *title) {
    fputc('\n', canvas->commands.stream);
    canvas_command(canvas, "set origin %d * panel_width, 1 - legend_height - %d * panel_height",
                   canvas->panels % canvas->columns, canvas->panels / canvas->columns + 1);
    if (title)
        canvas_command(canvas, "set title %s offset 0, -0.7",
                       gnuplot_string(canvas->pool, title, canvas_characters(canvas) - 8, false));
    canvas->panels++;
    canvas->curves.count = 0;
}

void canvas_end_panel(Canvas *canvas) {
    canvas_command(canvas, "plot %s",
                   canvas->curves.count > 0 ? text_join(canvas->pool, canvas->curves, ", \\\n         ")
                                            : "NaN");
    canvas_command(canvas, "unset label; unset arrow; unset nonlinear x; unset nonlinear y; unset logscale");
}

void canvas_legend(Canvas *canvas, const char *text, const char *drawing) {
    const char *entry = text_format(canvas->pool, "keyentry with %s title %s", drawing,
                                    gnuplot_string(canvas->pool, text, NO_WRAP, false));
    if (text_list_find(canvas->legend, entry) < 0)
        text_list_add(canvas->pool, &canvas->legend, entry);
    canvas->longest_entry = max_int(canvas->longest_entry, text_width(text));
}

void draw_band(Canvas *canvas, const char *data, int style) {
    canvas_curve(
        canvas,
        "%s using 1:3:4 with filledcurves linecolor rgb \"%s\" fillstyle transparent solid 0.2 noborder",
        data, colour_of(style));
}

void mark_incomplete(Canvas *canvas, const char *data, int column) {
    const char *drawing = "points pointtype 2 pointsize 0.6 linecolor rgb \"#D55E00\"";
    canvas_curve(canvas, "%s using 1:($%d > 0 ? $2 : NaN) with %s", data, column, drawing);
    canvas_legend(canvas, "incomplete", drawing);
}

static void put_terminals(FILE *out, const char *name) {
    fprintf(out,
            "do for [format in \"pdf svg png\"] {\n"
            "    if (format eq \"pdf\") { set terminal pdfcairo noenhanced font font fontscale 0.75 "
            "linewidth 1.4 pointscale 0.8 size width cm, height cm }\n"
            "    if (format eq \"svg\") { set terminal svg noenhanced font font fontscale 1.33 linewidth 1 "
            "background rgb \"white\" size width * 37.8, height * 37.8 }\n"
            "    if (format eq \"png\") { set terminal pngcairo noenhanced font font fontscale 2.08 "
            "linewidth 2 pointscale 2.1 dashlength 1.6 size width * 78.7, height * 78.7 }\n"
            "    set output \"%s.\".format\n    reset\n    set multiplot\n",
            name);
}

/* A plot of its own, so that it lies over no panel. */
static void put_legend(Canvas *canvas, FILE *out, int rows) {
    fprintf(out,
            "\n    # The legend\n    set origin 0, 0; set size 1, 1; unset border; unset tics; set pointsize "
            "0.6\n"
            "    set key at screen 0.5, screen 0.995 center top vertical Left reverse samplen 3.5 spacing "
            "1.1 maxrows %d\n    plot [0:1] [0:1] NaN notitle, %s\n",
            rows, text_join(canvas->pool, canvas->legend, ", \\\n         "));
}

Figure canvas_close(Canvas *canvas, const char *name, const char *caption) {
    const FigureFormat *format = canvas->format;
    Pool *pool = canvas->pool;
    const int per_row = max_int(1, characters_across(format, format->width) / (canvas->longest_entry + 8));
    const int legend_rows = (canvas->legend.count + per_row - 1) / per_row,
              rows = (canvas->panels + canvas->columns - 1) / canvas->columns;
    double legend_height = 0;
    if (legend_rows > 0)
        legend_height = (legend_rows * 1.15 + 0.1) * line_height(format);
    const double height = legend_height + rows * canvas->panel_height;
    Buffer buffer;
    FILE *out = buffer_open(&buffer);
    fprintf(
        out,
        "# `gnuplot %1$s.gp` writes %1$s.pdf, %1$s.svg and %1$s.png.\n# Edit a copy: the next report writes "
        "this file again.\nset encoding utf8\n"
        "width = %2$g  # cm\nheight = %3$.2f\nfont = %4$s\n",
        name, format->width, height,
        gnuplot_string(pool, text_format(pool, "%s,%d", format->font, format->font_size), NO_WRAP, false));
    fprintf(out,
            "legend_height = %.4f  # shares of the page\npanel_height = (1 - legend_height) / "
            "%d.0\npanel_width = 1 / %d.0\n\n%s%s\n",
            legend_height / height, rows, canvas->columns, buffer_close(&canvas->data, pool),
            text_if(canvas->blocks > 0, "END\n"));
    put_terminals(out, name);
    if (legend_rows > 0)
        put_legend(canvas, out, legend_rows);
    fprintf(out,
            "\n    unset key; set border 3 linewidth 0.75; set xtics out nomirror offset 0, 0.3; set ytics "
            "out nomirror\n"
            "    set tics scale 0.5, 0.25; set format \"%%.10g\"; set pointsize 0.6\n"
            "    set grid ytics linetype 1 linecolor rgb \"#e0e0e0\" linewidth 0.5\n    set size "
            "panel_width, panel_height; set rmargin 3\n"
            "%s\n    unset multiplot\n    unset output\n}\n",
            buffer_close(&canvas->commands, pool));
    return (Figure){.name = name, .caption = caption, .script = buffer_close(&buffer, pool), .svg = NULL};
}
