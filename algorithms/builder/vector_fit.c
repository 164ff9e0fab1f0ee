#include "algorithms/builder/vector_fit.h"

#include "model/weekly/terms.h"
#include "support/number.h"
#include "support/plain.h"

enum { WIDTH = 16, RAMP = 3 * MOST_PERIODS + WIDTH };

/* A DayRule in 16 bits. An event stretches a day's span by its distance before the first busy period
   and after the last; over consecutive starts both distances are slices of a ramp. */
typedef struct {
    int16_t falling[RAMP], rising[RAMP];
    int16_t steps[MOST_PERIODS + 1]
                 [MOST_PERIODS + 1]; /* by duration and load: all that the start does not affect */
    int16_t isolated;
    int limit;
} VectorRule;

struct VectorWeights {
    Cost unit; /* divides every weight, which keeps the numbers small */
    int16_t late, new_day;
    VectorRule rules[2];
};

bool vector_knows_rules(const Engine *engine) {
    /* It prices what depends on times alone, and leaves the rooms to its caller. */
    const TermSet known = TERM_BIT(STUDENT_GAPS) | TERM_BIT(STUDENT_LOAD) | TERM_BIT(LATE_PERIODS) |
                          TERM_BIT(ISOLATED_LECTURES) | TERM_BIT(SINGLE_DAYS) | TERM_BIT(LECTURER_GAPS) |
                          TERM_BIT(LECTURER_DAYS) | TERM_BIT(MIN_WORKING_DAYS);
    const Instance *instance = engine->instance;
    const TermSet needed = terms_weighed(instance) & terms_that_depend(ON_TIMES);
    return !instance->breaks && !instance->has_precedence && !(needed & ~known);
}

bool vector_can_score(const VectorWeights *vector, const EventFacts *facts) {
    return facts->largest_time_step < INT16_MAX * vector->unit;
}

#if HAS_VECTORS
#include <immintrin.h>

#define VECTOR_INLINE VECTOR ALWAYS_INLINE

/* Lanes wrap around; only the sum has to fit, and vector_can_score sees to that. */
static void narrow_rule(const Engine *engine, const DayRule *rule, Cost unit, VectorRule *narrow) {
    const Cost gap = rule->gap / unit;
    for (int i = 0; i < RAMP; i++) {
        narrow->falling[i] = (int16_t)(gap * max_int(MOST_PERIODS - i, 0));
        narrow->rising[i] = (int16_t)(gap * max_int(i - MOST_PERIODS, 0));
    }
    for (int duration = 1; duration <= engine->longest_duration; duration++)
        for (int load = 0; load <= engine->periods; load++) {
            Cost step = (rule->by_load[load + duration] - rule->by_load[load]) / unit;
            if (load > 0)
                step -= gap * duration;
            narrow->steps[duration][load] = (int16_t)step;
        }
    narrow->isolated = (int16_t)(rule->isolated / unit);
    narrow->limit = rule->limit;
}

VectorWeights *vector_weights_new(Pool *pool, const Engine *engine) {
    if (!cpu_has_vectors() || !vector_knows_rules(engine))
        return NULL;
    VectorWeights *vector = NEW(pool, VectorWeights, 1);
    vector->unit = engine_cost_unit(engine);
    vector->late = (int16_t)(engine->weights[LATE_PERIODS] / vector->unit);
    vector->new_day = (int16_t)(engine->weights[MIN_WORKING_DAYS] / vector->unit);
    for (Kind kind = LECTURER; kind <= GROUP; kind++)
        narrow_rule(engine, &engine->rules[kind], vector->unit, &vector->rules[kind]);
    return vector;
}

/* WIDTH starts of every day, from period `offset` on. */
typedef struct {
    __m256i costs[MOST_DAYS];
    Periods taken[MOST_DAYS];
} StartCosts;

VECTOR_INLINE __m256i spread(int value) {
    return _mm256_set1_epi16((int16_t)value);
}

/* -1 in the lanes whose bit is set. */
VECTOR_INLINE __m256i mask_of(Periods bits) {
    const __m256i each =
        _mm256_setr_epi16(1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, INT16_MIN);
    return _mm256_cmpeq_epi16(_mm256_and_si256(spread((int16_t)bits), each), each);
}

VECTOR_INLINE __m256i added_isolated(Periods busy, int duration, int offset) {
    const Periods lonely = isolated_periods(busy);
    Periods alone = 0;
    if (duration == 1)
        alone = ~(busy << 1 | busy >> 1);
    const __m256i joined =
        _mm256_add_epi16(mask_of(lonely << 1 >> offset), mask_of(lonely >> 1 >> (duration - 1) >> offset));
    return _mm256_sub_epi16(joined, mask_of(alone >> offset));
}

VECTOR_INLINE void add_attendee(StartCosts *week, const VectorRule *rule, const Periods *busy, int scale,
                                int days, int duration, int offset, bool isolation) {
    const int16_t *falling = rule->falling + MOST_PERIODS + offset,
                  *rising = rule->rising + duration + offset;
    const int16_t *steps = rule->steps[duration];
    const int64_t most_load = rule->limit - duration;
    const __m256i students = spread(scale);
    for (int day = 0; day < days; day++) {
        const Periods mask = busy[day];
        const int64_t load = _mm_popcnt_u64(mask);
        /* An empty day counts as spanning everything, so that nothing stretches it. */
        const __m256i before =
            _mm256_loadu_si256((const __m256i *)(falling - _tzcnt_u64(mask) % MOST_PERIODS));
        const __m256i after = _mm256_loadu_si256((const __m256i *)(rising + _lzcnt_u64(mask) % MOST_PERIODS));
        __m256i added = _mm256_add_epi16(_mm256_add_epi16(before, after), spread(steps[load]));
        if (isolation)
            added = _mm256_add_epi16(
                added, _mm256_mullo_epi16(added_isolated(mask, duration, offset), spread(rule->isolated)));
        week->costs[day] = _mm256_add_epi16(week->costs[day], _mm256_mullo_epi16(added, students));
        week->taken[day] |= mask | -(Periods)(load > most_load);
    }
}

VECTOR_INLINE void price_starts(StartCosts *week, const VectorWeights *vector, const Schedule *schedule,
                                const EventFacts *facts, int days, int offset) {
    const int duration = facts->duration;
    const __m256i past_late =
        _mm256_add_epi16(_mm256_setr_epi16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15),
                         spread(offset + duration - schedule->engine->instance->late_from));
    const __m256i late_periods = _mm256_min_epi16(_mm256_max_epi16(past_late, spread(0)), spread(duration));
    const __m256i late =
        _mm256_mullo_epi16(_mm256_mullo_epi16(late_periods, spread(vector->late)), spread(facts->head_count));
    for (int day = 0; day < days; day++) {
        week->costs[day] = late;
        week->taken[day] = facts->closed[day];
    }
    if (schedule->days_missing && schedule->days_missing[facts->course] > 0)
        for (int day = 0; day < days; day++)
            week->costs[day] = _mm256_sub_epi16(
                late, spread(vector->new_day * (schedule->events_on_day[facts->course * days + day] == 0)));
    const Attendee *attendee = facts->attendees, *lecturers = attendee + facts->group_count;
    if (vector->rules[GROUP].isolated != 0)
        for (; attendee < lecturers; attendee++)
            add_attendee(week, &vector->rules[GROUP], &schedule->busy[attendee->row], attendee->scale, days,
                         duration, offset, true);
    for (; attendee < facts->attendees + facts->attendee_count; attendee++) {
        Kind kind = LECTURER;
        if (attendee < lecturers)
            kind = GROUP;
        add_attendee(week, &vector->rules[kind], &schedule->busy[attendee->row], attendee->scale, days,
                     duration, offset, false);
    }
}

VECTOR_INLINE Start best_start(const VectorWeights *vector, const Schedule *schedule, const EventFacts *facts,
                               int room, int days) {
    const int start_count = schedule->engine->periods - facts->duration + 1;
    const Periods *room_busy = schedule_room_days(schedule, room), too_late = ~periods_from(0, start_count);
    /* The cost, made unsigned, stands above the day and period, so that the least key wins. */
    uint32_t best = UINT32_MAX;
    for (int offset = 0; offset < start_count; offset += WIDTH) {
        StartCosts week;
        price_starts(&week, vector, schedule, facts, days, offset);
        for (int day = 0; day < days; day++) {
            const Periods illegal =
                starts_touching(week.taken[day] | room_busy[day], facts->duration) | too_late;
            const __m256i keys = _mm256_or_si256(_mm256_xor_si256(week.costs[day], spread(INT16_MIN)),
                                                 mask_of(illegal >> offset));
            const uint32_t low = (uint32_t)_mm_cvtsi128_si32(_mm_minpos_epu16(_mm256_castsi256_si128(keys)));
            const uint32_t high =
                (uint32_t)_mm_cvtsi128_si32(_mm_minpos_epu16(_mm256_extracti128_si256(keys, 1)));
            const uint32_t low_key = low << 16 | low >> 16, high_key = (high << 16 | high >> 16) + WIDTH / 2;
            const uint32_t key =
                (uint32_t)min_int64(low_key, high_key) + (uint32_t)(day * MOST_PERIODS + offset);
            if (key < best)
                best = key;
        }
    }
    if (best >> 16 == UINT16_MAX)
        return (Start){0, -1, -1};
    const int slot = (int)(best & UINT16_MAX);
    return (Start){((Cost)(best >> 16) + INT16_MIN) * vector->unit -
                       schedule_free_day_saving(schedule, facts),
                   slot / MOST_PERIODS, slot % MOST_PERIODS};
}

VECTOR Start vector_best_start(const VectorWeights *vector, const Schedule *schedule, const EventFacts *facts,
                               int room) {
    /* With the usual week as a constant, the week stays in registers. */
    enum { WORKING_WEEK = 5 };
    const int days = schedule->engine->days;
    if (days == WORKING_WEEK)
        return best_start(vector, schedule, facts, room, WORKING_WEEK);
    return best_start(vector, schedule, facts, room, days);
}

VECTOR int vector_list_starts(const VectorWeights *vector, const Schedule *schedule, const EventFacts *facts,
                              Start *starts) {
    const int days = schedule->engine->days, start_count = schedule->engine->periods - facts->duration + 1;
    const Cost free_day = schedule_free_day_saving(schedule, facts);
    int count = 0;
    for (int offset = 0; offset < start_count; offset += WIDTH) {
        StartCosts week;
        price_starts(&week, vector, schedule, facts, days, offset);
        for (int day = 0; day < days; day++) {
            int16_t costs[WIDTH];
            _mm256_storeu_si256((__m256i *)costs, week.costs[day]);
            const Periods legal =
                periods_from(0, start_count) & ~starts_touching(week.taken[day], facts->duration);
            for (Periods left = legal >> offset & UINT16_MAX; left; left &= left - 1)
                starts[count++] = (Start){costs[periods_first(left)] * vector->unit - free_day, day,
                                          offset + periods_first(left)};
        }
    }
    return count;
}
#endif
