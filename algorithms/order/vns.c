/* V. Kralev and R. Kraleva, "Variable Neighborhood Search Based Algorithm for University Course
   Timetabling Problem", section 3. */
#include "algorithms/builder.h"

#include <assert.h>
#include <math.h>
#include <string.h>

/* k = auto is FACTOR * N^EXPONENT, as fitted by experiments/ratios.conf; see docs/structure-size.md. */
static const double AUTO_FACTOR = 0.217, AUTO_EXPONENT = 0.636;

enum { K, RATIO, ORDER, REPAIR, EVALUATOR };
enum { FILE_ORDER, SHUFFLED, HARDEST_FIRST };

static const Option OPTIONS[] = {
    [K] = WHOLE_OPTION("k", "auto", 2, MOST_EVENTS, "the number of structures, up to half the events",
                       .takes_auto = true, .rival = "ratio"),
    [RATIO] = REAL_OPTION("ratio", NULL, 1e-6, 0.5, "instead of k: a structure's share of the events",
                          TUNED(0.005, 0.5), .rival = "k"),
    [ORDER] = CHOICE_OPTION("order", "file", "file shuffle hardest", "the starting order", .tuned = true),
    [REPAIR] = REPAIR_OPTION,
    [EVALUATOR] = EVALUATOR_OPTION,
};

typedef struct {
    Search *search;
    Builder *builder;
    Schedule prefix; /* the structures whose rotation is chosen */
    Schedule candidate;
    Replay *replay; /* NULL for the literal method, which reuses nothing */
    int *order, *unrotated;
    int events;
    bool traces;
    Score score; /* of the order as it stands */
} Vns;

static int structures(const double *values, int events) {
    if (values[K] > 0)
        return (int)values[K];
    double wanted = AUTO_FACTOR * pow(events, AUTO_EXPONENT);
    if (values[RATIO] > 0)
        wanted = 1 / values[RATIO];
    return max_int(2, min_int((int)lround(wanted), events / 2));
}

static bool check(const double *values, int events, Origin origin, Diag *diag) {
    if (events < 4)
        return diag_error(diag, origin,
                          "VNS needs at least 4 events, for two structures of two; the dataset has %d",
                          events);
    if (structures(values, events) > events / 2)
        return diag_error(diag, origin, "k must be from 2 to %d, half of the %d events, not %d", events / 2,
                          events, structures(values, events));
    return true;
}

static bool ignores_seed(const double *values) {
    return (int)values[ORDER] != SHUFFLED;
}

static double evaluations(const double *values, int events) {
    (void)values;
    return events;
}

static void rotate(Vns *vns, int first, int size, int rotation) {
    assert(rotation >= 0 && rotation < size && first + size <= vns->events);
    memcpy(vns->order + first, vns->unrotated + rotation, (size_t)(size - rotation) * sizeof(int));
    memcpy(vns->order + first + size - rotation, vns->unrotated, (size_t)rotation * sizeof(int));
}

/* Builds the order, whose events before `first` are those of the prefix. `moved` is as for replay_begin. */
static bool build(Vns *vns, int first, int moved) {
    int from = 0;
    const Schedule *built = &vns->builder->base;
    if (vns->replay) {
        replay_begin(vns->replay, moved);
        from = first;
        built = &vns->prefix;
    }
    schedule_copy(&vns->candidate, built);
    const bool in_time =
        builder_finish(vns->builder, &vns->candidate, vns->order + from, vns->events - from, vns->replay);
    vns->search->referee->offer(vns->search->referee, vns->candidate.places, vns->candidate.score);
    vns->score = vns->candidate.score;
    return in_time;
}

/* The timetable is the last one again if the order is, or if only a fixed event has moved. */
static bool repeats_last_timetable(const Vns *vns, int structure, int rotation) {
    if (!vns->replay)
        return false;
    if (rotation == 0)
        return structure > 0;
    return vns->builder->engine->facts[vns->unrotated[rotation - 1]].fixed;
}

/* Step 3 for one structure. False if time ran out. */
static bool choose_rotation(Vns *vns, int structure, int first, int size) {
    Search *search = vns->search;
    TraceRow *rows = search->trace + first;
    memcpy(vns->unrotated, vns->order + first, (size_t)size * sizeof(int));
    Score best = NO_SCORE;
    int chosen = 0;
    int rotation = 0;
    bool has_built = false;
    for (; rotation < size; rotation++) {
        rotate(vns, first, size, rotation);
        if (repeats_last_timetable(vns, structure, rotation)) {
            search->referee->evaluations++;
        } else {
            int moved = ORDER_IS_NEW;
            if (has_built)
                moved = vns->unrotated[rotation - 1];
            if (!build(vns, first, moved))
                break;
            has_built = true;
        }
        if (score_compare(vns->score, best) <= 0) {
            best = vns->score;
            chosen = rotation;
        }
        if (vns->traces)
            rows[rotation] = (TraceRow){.structure = structure + 1,
                                        .rotation = rotation,
                                        .first_event = vns->unrotated[rotation] + 1,
                                        .score = vns->score,
                                        .chosen = false};
    }
    if (vns->traces && rotation > 0) {
        rows[chosen].chosen = true;
        search->trace_count += rotation;
    }
    rotate(vns, first, size, chosen);
    vns->score = best;
    if (rotation < size)
        return false;
    return !vns->replay || builder_extend(vns->builder, &vns->prefix, vns->order + first, size);
}

static bool one_pass(Vns *vns, int k) {
    schedule_copy(&vns->prefix, &vns->builder->base);
    for (int structure = 0, first = 0; structure < k; structure++) {
        const int size = vns->events / k + (structure < vns->events % k);
        if (!choose_rotation(vns, structure, first, size))
            return false;
        first += size;
    }
    return true;
}

static void run(Search *search) {
    const double *values = search->values;
    const int events = search->instance->event_count;
    const FitMethod method = (FitMethod)values[EVALUATOR];
    Builder *builder = builder_new(search, method, values[REPAIR] > 0);
    Vns vns = {.search = search,
               .builder = builder,
               .prefix = schedule_clone(search->pool, &builder->base),
               .candidate = schedule_clone(search->pool, &builder->base),
               .order = order_of_file(search->pool, events),
               .unrotated = NEW(search->pool, int, events),
               .events = events,
               .traces = true};
    if (method != BEST_FIT_LITERAL)
        vns.replay = replay_new(search->pool, builder->engine);
    if ((int)values[ORDER] == HARDEST_FIRST)
        vns.order = order_of_hardest(search->pool, builder);
    search->trace = NEW(search->pool, TraceRow, events);
    if ((int)values[ORDER] == SHUFFLED)
        random_shuffle(search->random, vns.order, events);
    while (one_pass(&vns, structures(values, events)) && search->referee->has_time_limit) {
        vns.traces = false;
        random_shuffle(search->random, vns.order, events);
    }
}

const Algorithm VNS_ALGORITHM = {.name = "vns",
                                 .summary = "variable neighbourhood search over rotations of an order",
                                 .options = OPTIONS,
                                 .option_count = COUNT(OPTIONS),
                                 .run = run,
                                 .check = check,
                                 .ignores_seed = ignores_seed,
                                 .structures = structures,
                                 .evaluations = evaluations};
