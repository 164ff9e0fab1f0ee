#include "harness/render/axis.h"

#include "harness/render/escape.h"

#include <stdlib.h>
#include <string.h>

/* The ratio of an axis's ends from which it is logarithmic. */
static const double LOG_FROM[] = {
    [LINEAR] = INFINITY, [LOG_IF_WIDE] = 20, [LOGARITHMIC] = 3, [COST_SCALE] = 4};
static const double SYMMETRIC_LOG_FROM = 20;

void range_include(Range *range, double value) {
    if (isfinite(value))
        *range = (Range){fmin(range->low, value), fmax(range->high, value)};
}

/* 1, 2 or 5 times a power of ten. */
static double round_step(double least) {
    const double power = pow(10, floor(log10(least)));
    if (least <= power)
        return power;
    if (least <= 2 * power)
        return 2 * power;
    if (least <= 5 * power)
        return 5 * power;
    return 10 * power;
}

/* Every tic is listed, since gnuplot keeps those that are added for all later panels. */
static TextList log_tics(Pool *pool, Range range, int most_tics) {
    const double decades = log10(range.high / range.low);
    const char *digits = "1";
    if (decades * 2 <= most_tics)
        digits = "13";
    if (decades * 3 < most_tics)
        digits = "125";
    const int stride = max_int(1, (int)ceil(decades / most_tics));
    TextList tics = {0};
    for (int decade = (int)floor(log10(range.low)); decade <= log10(range.high); decade++)
        for (const char *digit = digits; *digit && decade % stride == 0; digit++) {
            const double value = (*digit - '0') * pow(10, decade);
            if (value >= range.low && value <= range.high)
                text_list_add(pool, &tics, text_format(pool, "%g", value));
        }
    return tics;
}

static bool set_logarithmic(Canvas *canvas, char axis, Range range, int most_tics) {
    const double margin = pow(range.high / range.low, 0.05);
    const Range wider = {range.low / margin, range.high * margin};
    const TextList tics = log_tics(canvas->pool, wider, most_tics);
    if (tics.count > 1)
        canvas_command(canvas, "set %1$crange [%2$.6g:%3$.6g]; set logscale %1$c; set %1$ctics (%4$s)", axis,
                       wider.low, wider.high, text_join(canvas->pool, tics, ", "));
    return tics.count > 1;
}

static void set_symmetric_log(Canvas *canvas, char axis, Range range, int most_tics) {
    const double margin = 0.05 * (asinh(range.high) - asinh(range.low));
    const Range wider = {sinh(asinh(range.low) - margin), sinh(asinh(range.high) + margin)};
    TextList tics = log_tics(canvas->pool, (Range){1, wider.high}, most_tics - 1);
    for (int i = tics.count; i-- > 0;)
        if (-strtod(tics.items[i], NULL) >= wider.low)
            text_list_add(canvas->pool, &tics, text_format(canvas->pool, "-%s", tics.items[i]));
    canvas_command(canvas,
                   "set %1$crange [%2$.6g:%3$.6g]; set nonlinear %1$c via asinh(%1$c) inverse sinh(%1$c); "
                   "set %1$ctics (0, %4$s)",
                   axis, wider.low, wider.high, text_join(canvas->pool, tics, ", "));
}

static void set_linear(Canvas *canvas, char axis, Range range, int most_tics) {
    const double span = range.high > range.low ? range.high - range.low : fmax(fabs(range.high), 1),
                 margin = span * 0.06;
    double step = round_step((range.high - range.low + 2 * margin) / most_tics);
    /* A single label would not give the scale. */
    while (floor((range.high + margin) / step) <= ceil((range.low - margin) / step))
        step = round_step(step * 0.39);
    canvas_command(canvas, "set %1$crange [%2$.12g:%3$.12g]; set %1$ctics %4$g", axis, range.low - margin,
                   range.high + margin, step);
}

/* "Cost (log scale)", or "CPU time (ms, log scale)". */
static const char *with_scale(Pool *pool, const char *label, const char *scale) {
    const bool has_unit = text_has_suffix(label, ")");
    return text_format(pool, has_unit ? "%.*s, %s scale)" : "%.*s (%s scale)", (int)strlen(label) - has_unit,
                       label, scale);
}

bool canvas_axis(Canvas *canvas, char axis, const char *label, Range range, Scale scale) {
    if (range.low > range.high)
        range = (Range){0, 1};
    const int label_width =
        3 + (int)fabs(log10(fmax(fabs(range.high), 1e-6))) + 2 * (range.high - range.low < 4);
    int most_tics = 6;
    if (axis != 'y')
        most_tics =
            max_int(3, min_int(8, (canvas_characters(canvas) - canvas->margin_characters) / label_width));
    const char *kind = NULL;
    if (range.low > 0 && range.high / range.low >= LOG_FROM[scale] &&
        set_logarithmic(canvas, axis, range, most_tics))
        kind = "log";
    else if (scale == COST_SCALE && range.low <= 0 && range.high >= SYMMETRIC_LOG_FROM) {
        set_symmetric_log(canvas, axis, range, most_tics);
        kind = "symlog";
    } else
        set_linear(canvas, axis, range, most_tics);
    canvas_command(
        canvas, "set %clabel %s offset %s", axis,
        gnuplot_string(canvas->pool, kind ? with_scale(canvas->pool, label, kind) : label, NO_WRAP, false),
        axis == 'y' ? "0.5, 0" : "0, 0.7");
    return kind != NULL;
}
