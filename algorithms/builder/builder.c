#include "algorithms/builder.h"

#include <stdlib.h>

enum { REPAIR_STEPS = 2000, REPAIR_STEPS_PER_UNPLACED = 100, ROOM_SCANS_PER_POLL = 1 << 15, LOOK_AHEAD = 2 };

Builder *builder_new(const Search *search, FitMethod method, bool with_repair) {
    Builder *builder = NEW(search->pool, Builder, 1);
    builder->engine = engine_new(search->pool, search->instance);
    if (method >= FIRST_FIT || !vector_knows_rules(builder->engine))
        engine_tabulate(search->pool, builder->engine);
    builder->referee = search->referee;
    builder->base = schedule_new(search->pool, builder->engine);
    builder->fitter = fitter_new(search->pool, &builder->base, method);
    if (with_repair)
        builder->repairer = repairer_new(search->pool, &builder->base, search->referee);
    builder->fitter.referee = search->referee;
    int most_attendees = 0;
    for (int e = 0; e < builder->engine->event_count; e++)
        most_attendees = max_int(most_attendees, builder->engine->facts[e].attendee_count);
    if (method == BEST_FIT_LITERAL)
        builder->events_per_poll = 1;
    else
        builder->events_per_poll = 1 + ROOM_SCANS_PER_POLL / (builder->engine->room_count + 64 +
                                                              most_attendees * builder->engine->days);
    return builder;
}

/* A shuffled order of thousands of events misses the cache at each one. Inlined, or gcc drops the call. */
static inline __attribute__((always_inline)) void prefetch(const EventFacts *facts, const int *events) {
    __builtin_prefetch(&facts[events[2 * LOOK_AHEAD]]);
    __builtin_prefetch(&facts[events[2 * LOOK_AHEAD]].largest_time_step);
    const EventFacts *soon = &facts[events[LOOK_AHEAD]];
    __builtin_prefetch(soon->attendees);
    __builtin_prefetch(soon->closed);
    __builtin_prefetch(soon->rooms);
}

static bool extend(Builder *builder, Schedule *schedule, const int *events, int count, Replay *replay) {
    for (int done = 0; done < count;) {
        for (const int end = min_int(done + builder->events_per_poll, count); done < end; done++) {
            if (!replay && done + 2 * LOOK_AHEAD < count)
                prefetch(builder->engine->facts, events + done);
            if (builder->engine->facts[events[done]].fixed)
                continue;
            if (replay)
                replay_fit(replay, &builder->fitter, schedule, events[done]);
            else
                fit(&builder->fitter, schedule, events[done]);
        }
        if (must_stop(builder->referee))
            return false;
    }
    return true;
}

bool builder_extend(Builder *builder, Schedule *schedule, const int *events, int count) {
    return extend(builder, schedule, events, count, NULL);
}

bool builder_finish(Builder *builder, Schedule *schedule, const int *events, int count, Replay *replay) {
    builder->referee->evaluations++;
    if (!extend(builder, schedule, events, count, replay))
        return false;
    if (!builder->repairer || schedule->score.unplaced == 0)
        return true;
    const RepairEffort effort = {.steps = REPAIR_STEPS +
                                          (int64_t)REPAIR_STEPS_PER_UNPLACED * schedule->score.unplaced,
                                 .share_of_time = 1};
    repair(builder->repairer, &builder->fitter, schedule, effort);
    return !must_stop(builder->referee);
}

int *order_of_file(Pool *pool, int count) {
    int *order = NEW(pool, int, count);
    for (int i = 0; i < count; i++)
        order[i] = i;
    return order;
}

static int compare_by_freedom(const void *a, const void *b, void *context) {
    const double *freedom = context;
    const int first = *(const int *)a, second = *(const int *)b;
    if (freedom[first] == freedom[second])
        return COMPARE(first, second);
    return COMPARE(freedom[first], freedom[second]);
}

int *order_of_hardest(Pool *pool, const Builder *builder) {
    const Engine *engine = builder->engine;
    int *taught = NEW(pool, int, engine->first_room_row);
    double *freedom = NEW(pool, double, engine->event_count);
    for (const EventFacts *facts = engine->facts; facts < engine->facts + engine->event_count; facts++)
        for (int i = 0; i < facts->attendee_count; i++)
            taught[facts->attendees[i].row] += facts->duration;
    for (int event = 0; event < engine->event_count; event++) {
        const EventFacts *facts = &engine->facts[event];
        int starts = 0, competition = 1;
        for (int day = 0; day < engine->days; day++)
            starts += periods_count(schedule_free_starts(&builder->base, event, day));
        for (int i = 0; i < facts->attendee_count; i++)
            competition += taught[facts->attendees[i].row];
        freedom[event] = (double)starts / competition;
    }
    int *order = order_of_file(pool, engine->event_count);
    qsort_r(order, (size_t)engine->event_count, sizeof *order, compare_by_freedom, freedom);
    return order;
}
