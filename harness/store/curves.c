#include "harness/store/curves.h"

#include "support/csv_writer.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { NOTE_MARK = '+' };

const char *curves_encode(Pool *pool, Curves curves) {
    Buffer buffer;
    FILE *out = buffer_open(&buffer);
    for (int c = 0; c < curves.count; c++) {
        const Curve *curve = &curves.items[c];
        if (c > 0)
            fputc(' ', out);
        if (curve->is_note)
            fputc(NOTE_MARK, out);
        fputs(curve->name, out);
        for (int i = 0; i < curve->count; i++)
            fprintf(out, ",%" PRId64 ",%.15g", curve->points[i].cpu_micros, curve->points[i].value);
    }
    return buffer_close(&buffer, pool);
}

static Curve decode_curve(Pool *pool, const char *text, double time_scale, int64_t end) {
    Curve curve = {.is_note = *text == NOTE_MARK};
    text += curve.is_note;
    curve.name = text_copy(pool, text, strcspn(text, ","));
    for (char *rest = strchr(text, ','); rest && *rest == ',' && curve.count < MOST_CURVE_POINTS;) {
        const double micros = strtod(rest + 1, &rest) * time_scale;
        double value = NAN;
        if (*rest == ',')
            value = strtod(rest + 1, &rest);
        if (micros >= 0 && isfinite(value))
            *PUSH(pool, curve.points, curve.count) = (CurvePoint){llround(fmin(micros, (double)end)), value};
    }
    return curve;
}

/* Only complete timetables have a cost that compares. The curve lasts until the run's end. */
static Curve best_curve(Pool *pool, const Attachments *attachments, int64_t end) {
    int first = 0;
    while (first < attachments->milestone_count && attachments->milestones[first].score.unplaced > 0)
        first++;
    const int complete = attachments->milestone_count - first,
              kept = min_int(complete, MOST_CURVE_POINTS - 1);
    Curve curve = {.name = BEST_CURVE, .points = NEW(pool, CurvePoint, kept + 1)};
    for (int i = 0; i < kept; i++) {
        const Milestone *milestone =
            &attachments->milestones[first + i * (complete - 1) / max_int(kept - 1, 1)];
        curve.points[curve.count++] =
            (CurvePoint){milestone->cpu_micros, (double)milestone->score.cost / 100};
    }
    if (kept > 0 && curve.points[kept - 1].cpu_micros < end)
        curve.points[curve.count++] = (CurvePoint){end, curve.points[kept - 1].value};
    return curve;
}

Curves curves_of_run(Pool *pool, const Attachments *attachments, double time_scale, int64_t end) {
    Curves curves = {0};
    *PUSH(pool, curves.items, curves.count) = best_curve(pool, attachments, end);
    const TextList texts = text_split(pool, attachments->curves, " ");
    for (int i = 0; i < texts.count; i++)
        *PUSH(pool, curves.items, curves.count) = decode_curve(pool, texts.items[i], time_scale, end);
    return curves;
}

/* Most values are whole, and printing one as an integer is several times faster. */
static void put_value(FILE *out, double value) {
    if (fabs(value) < 1e15 && value == floor(value))
        fprintf(out, "%" PRId64 "\n", (int64_t)value);
    else
        fprintf(out, "%.15g\n", value);
}

void curves_put_rows(FILE *out, CurveOwner owner, Curves curves) {
    enum { MILLION = 1000000 };
    Pool pool = {0};
    Buffer buffer;
    FILE *cells = buffer_open(&buffer);
    csv_put(cells, owner.dataset, ',');
    csv_put(cells, owner.algorithm, ',');
    csv_put(cells, owner.parameters, ',');
    if (owner.time_limit > 0)
        fprintf(cells, "%.15g", owner.time_limit);
    fprintf(cells, ",%d,", owner.repetition);
    const char *first_cells = buffer_close(&buffer, &pool);
    for (const Curve *curve = curves.items; curve && curve < curves.items + curves.count; curve++)
        for (int i = 0; i < curve->count; i++) {
            const int64_t micros = curve->points[i].cpu_micros;
            fputs(first_cells, out);
            fprintf(out, "%" PRId64 ".%06" PRId64 ",", micros / MILLION, micros % MILLION);
            csv_put(out, curve->name, ',');
            put_value(out, curve->points[i].value);
        }
    pool_free(&pool);
}
