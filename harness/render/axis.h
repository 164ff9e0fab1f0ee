/* A panel's axes: their scale, range and tics. A label says when its axis is logarithmic. */
#pragma once

#include "harness/render/figure.h"

typedef struct {
    double low, high;
} Range;

#define EMPTY_RANGE ((Range){INFINITY, -INFINITY})

typedef enum {
    LINEAR,
    LOG_IF_WIDE, /* if the values span decades */
    LOGARITHMIC, /* unless they lie too close for it */
    COST_SCALE,  /* as LOGARITHMIC, and where there is a 0, linear up to 1: a poor algorithm must not squeeze
                    the rest flat */
} Scale;

/* Passes over what is not finite. */
void range_include(Range *range, double value);
/* True if the axis is not linear. */
bool canvas_axis(Canvas *canvas, char axis, const char *label, Range range, Scale scale);
