#include "harness/execute/curve_keeper.h"

#include "support/plain_names.h"

#include <math.h>

/* Further notes are dropped, so that a name made from a number cannot fill the disk. */
enum { MOST_NOTES = 32 };

static KeptCurve *curve_named(CurveKeeper *keeper, const char *name, bool is_note) {
    int notes = 0;
    for (int i = 0; i < keeper->count; i++) {
        const Curve *curve = &keeper->items[i].curve;
        if (curve->is_note == is_note && text_equal(curve->name, name))
            return &keeper->items[i];
        notes += curve->is_note;
    }
    if (is_note && notes == MOST_NOTES)
        return NULL;
    KeptCurve *kept = PUSH(keeper->pool, keeper->items, keeper->count);
    kept->curve = (Curve){text_format(keeper->pool, "%s", name), is_note,
                          NEW(keeper->pool, CurvePoint, MOST_CURVE_POINTS), 0};
    kept->stride = 1;
    return kept;
}

static void drop_every_other(KeptCurve *kept) {
    Curve *curve = &kept->curve;
    curve->count = (curve->count + 1) / 2;
    for (int i = 1; i < curve->count; i++)
        curve->points[i] = curve->points[2 * i];
    kept->stride *= 2;
}

void curve_keeper_add(CurveKeeper *keeper, const char *name, bool is_note, CurvePoint point) {
    KeptCurve *kept = NULL;
    if (isfinite(point.value))
        kept = curve_named(keeper, name, is_note);
    if (!kept)
        return;
    Curve *curve = &kept->curve;
    if (curve->count > 0 && point.cpu_micros < curve->points[curve->count - 1].cpu_micros)
        point.cpu_micros = curve->points[curve->count - 1].cpu_micros;
    if (kept->ends_with_extra)
        curve->count--;
    if (curve->count == MOST_CURVE_POINTS)
        drop_every_other(kept);
    kept->ends_with_extra = kept->given++ % kept->stride != 0;
    curve->points[curve->count++] = point;
}

static bool is_one_of_ours(const char *name, const Problem *problem) {
    return text_equal(name, BEST_CURVE) || text_equal(name, CURRENT_CURVE) ||
           term_find(problem, name) != NO_SUCH_TERM;
}

const char *curve_keeper_text(const CurveKeeper *keeper, const Problem *problem) {
    Pool *pool = keeper->pool;
    const Curves curves = {NEW(pool, Curve, keeper->count), keeper->count};
    TextList names = {0};
    for (int i = 0; i < keeper->count; i++) {
        const Curve *curve = &keeper->items[i].curve;
        const bool is_taken = curve->is_note && is_one_of_ours(curve->name, problem);
        text_list_add(pool, &names, is_taken ? text_format(pool, "note.%s", curve->name) : curve->name);
    }
    names = plain_names(pool, names);
    for (int i = 0; i < keeper->count; i++) {
        curves.items[i] = keeper->items[i].curve;
        curves.items[i].name = names.items[i];
    }
    return curves_encode(pool, curves);
}
