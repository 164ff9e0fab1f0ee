#include "model/itc2019/rules.h"

#include <stdlib.h>

const char *const RULE_NAMES[RULE_TYPE_COUNT] = {
    "SameStart",     "SameTime",       "DifferentTime", "SameDays",   "DifferentDays",
    "SameWeeks",     "DifferentWeeks", "Overlap",       "NotOverlap", "SameRoom",
    "DifferentRoom", "SameAttendees",  "Precedence",    "WorkDay",    "MinGap",
    "MaxDays",       "MaxDayLoad",     "MaxBreaks",     "MaxBlock"};
const char *const SEMESTER_TERM_NAMES[SEMESTER_TERM_COUNT] = {"time", "room", "distribution", "student"};

int rule_parameter_count(RuleType type) {
    return (type >= WORK_DAY) + (type >= MAX_BREAKS);
}

const char *rule_text(Pool *pool, const Rule *rule) {
    static const char *const FORMATS[] = {"%s", "%s(%d)", "%s(%d,%d)"};
    return text_format(pool, FORMATS[rule_parameter_count(rule->type)], RULE_NAMES[rule->type], rule->limit,
                       rule->gap);
}

static int compare_times(const void *a, const void *b) {
    const Time *one = a, *other = b;
    if (one->start != other->start)
        return COMPARE(one->start, other->start);
    return COMPARE(one->end, other->end);
}

/* For the meetings of one date. */
static int64_t date_excess(const Rule *rule, Time *times, int count) {
    int64_t load = 0, blocks = 0, long_blocks = 0;
    qsort(times, (size_t)count, sizeof *times, compare_times);
    for (int first = 0, next = 0; first < count; first = next) {
        int end = times[first].end;
        for (next = first + 1; next < count && times[next].start <= end + rule->gap; next++)
            end = max_int(end, times[next].end);
        blocks++;
        long_blocks += next - first > 1 && end - times[first].start > rule->limit;
    }
    for (int i = 0; i < count; i++)
        load += times[i].end - times[i].start;
    if (rule->type == MAX_BLOCK)
        return long_blocks;
    const int64_t excess = (rule->type == MAX_BREAKS ? blocks - 1 : load) - rule->limit;
    if (excess > 0)
        return excess;
    return 0;
}

int64_t rule_excess(const Semester *semester, const Rule *rule, const Meeting *meetings) {
    uint32_t days = 0;
    for (int i = 0; i < rule->classes.count; i++)
        days |= meetings[rule->classes.items[i]].time.days;
    if (rule->type == MAX_DAYS)
        return max_int(0, __builtin_popcount(days) - rule->limit);
    Pool pool = {0};
    Time *times = NEW(&pool, Time, rule->classes.count);
    int64_t excess = 0;
    for (int week = 0; week < semester->weeks; week++)
        for (int day = 0; day < semester->days; day++) {
            int count = 0;
            for (int i = 0; i < rule->classes.count; i++) {
                const Time time = meetings[rule->classes.items[i]].time;
                if (time.weeks >> week & 1 && time.days >> day & 1)
                    times[count++] = time;
            }
            excess += date_excess(rule, times, count);
        }
    pool_free(&pool);
    return excess;
}
