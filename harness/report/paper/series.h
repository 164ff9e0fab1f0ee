/* One algorithm's curve in the paper's figures. */
#pragma once

#include "harness/report/report.h"

typedef struct {
    double x, y;
    bool incomplete;
} Point;

typedef struct {
    const char *algorithm, *label;
    int style;
    Point *points;
    int count;
} Series;

/* By x, and of equal ones the best first. */
/* Unasked, a figure needs a curve of two points. */
static inline bool is_worth_drawing(const ItemSpec *spec, int points) {
    return points >= 2 || (points == 1 && !spec->is_default);
}

void sort_points(Series *series);
/* `columns` names x, y and the mark of an incomplete timetable. */
void draw_series(Canvas *canvas, const Series *series, const char *columns, Range *x, Range *y);
