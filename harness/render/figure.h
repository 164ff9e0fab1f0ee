/* Building a gnuplot script: one style, a legend above, and panels in rows. */
#pragma once

#include "support/number.h"
#include "support/text.h"

#include <math.h>

typedef struct {
    double width; /* in centimetres */
    const char *font;
    int font_size;
} FigureFormat;

typedef struct {
    const char *name, *caption, *script;
    const char *svg; /* NULL until it is rendered */
} Figure;

/* Styles repeat the first colours, up to those that have extra ones. */
enum { COLOUR_COUNT = 7, FIRST_EXTRA_STYLE = 1 << 20 };
enum { WIDE_FIGURE = 12 }; /* centimetres: a narrower figure has one panel in a row */

/* A figure that is being drawn. Lengths are in centimetres. */
typedef struct {
    Pool *pool;
    const FigureFormat *format;
    Buffer data, commands;
    int blocks, panels, columns;
    double panel_height;
    TextList legend, curves; /* entries of `plot` commands */
    int longest_entry;

    int margin_characters; /* that the labels of the y axis take from a panel's width */
} Canvas;

/* With up to `columns` panels in a row of a two-column figure, and one in a narrow figure. */
void canvas_open(Canvas *canvas, Pool *pool, const FigureFormat *format, int columns, double panel_height);
/* Ends the script. The figure lives in the canvas's pool. */
Figure canvas_close(Canvas *canvas, const char *name, const char *caption);
/* Starts a data block whose columns are named in a comment, and returns its name. */
const char *canvas_data(Canvas *canvas, const char *columns);
void canvas_row(Canvas *canvas, const double *values, int count);
#define CANVAS_ROW(canvas, ...)                                                                              \
    canvas_row((canvas), (const double[]){__VA_ARGS__}, COUNT(((const double[]){__VA_ARGS__})))

/* A panel is begun, given settings and curves, and ended. */
void canvas_begin_panel(Canvas *canvas, const char *title);
void canvas_command(Canvas *canvas, const char *format, ...) PRINTF_LIKE(2);

void canvas_curve(Canvas *canvas, const char *format, ...) PRINTF_LIKE(2);
void canvas_end_panel(Canvas *canvas);
/* Adds the entry once; `drawing` is what follows `with` in a plot command. */
void canvas_legend(Canvas *canvas, const char *text, const char *drawing);

/* Columns 3 and 4 of the data as a pale band. */
void draw_band(Canvas *canvas, const char *data, int style);
/* Crosses the points for which this column of the data is not 0. */
void mark_incomplete(Canvas *canvas, const char *data, int column);

/* How many characters fit into a width in centimetres. */
int characters_across(const FigureFormat *format, double width);
/* How many characters fit across a panel, and the height of a line of text. */
int canvas_characters(const Canvas *canvas);
double line_height(const FigureFormat *format);
/* "linecolor ... dashtype ... pointtype ..." for a style's number. */
const char *style_of(Pool *pool, int style);
const char *line_style_of(Pool *pool, int style);
const char *colour_of(int style);
