#include "harness/report/paper/series.h"

#include <stdlib.h>

static int compare_points(const void *a, const void *b) {
    const Point *first = a, *second = b;
    if (first->x != second->x)
        return COMPARE(first->x, second->x);
    if (first->incomplete == second->incomplete)
        return COMPARE(first->y, second->y);
    return COMPARE(first->incomplete, second->incomplete);
}

void sort_points(Series *series) {
    if (series->count > 0)
        qsort(series->points, (size_t)series->count, sizeof(Point), compare_points);
}

void draw_series(Canvas *canvas, const Series *series, const char *columns, Range *x, Range *y) {
    if (series->count == 0)
        return;
    const char *data = canvas_data(canvas, columns),
               *drawing = text_format(canvas->pool, "linespoints %s", style_of(canvas->pool, series->style));
    bool any_incomplete = false;
    for (const Point *point = series->points; point < series->points + series->count; point++) {
        CANVAS_ROW(canvas, point->x, point->y, point->incomplete);
        range_include(x, point->x);
        range_include(y, point->y);
        any_incomplete |= point->incomplete;
    }
    canvas_curve(canvas, "%s using 1:2 with %s", data, drawing);
    canvas_legend(canvas, series->label, drawing);
    if (any_incomplete)
        mark_incomplete(canvas, data, 3);
}
