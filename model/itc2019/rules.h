/* What each of the 19 types of rule asks. */
#pragma once

#include "model/itc2019/semester.h"

extern const char *const RULE_NAMES[RULE_TYPE_COUNT];
extern const char *const SEMESTER_TERM_NAMES[SEMESTER_TERM_COUNT];

int rule_parameter_count(RuleType type);
/* "MaxBlock(24,6)". */
const char *rule_text(Pool *pool, const Rule *rule);
/* Of a rule on a whole list, before any division. `meetings` has all classes. */
int64_t rule_excess(const Semester *semester, const Rule *rule, const Meeting *meetings);

static inline int64_t rule_penalty_for(const Semester *semester, const Rule *rule, int64_t excess) {
    return rule->penalty * excess / (rule->type == MAX_DAYS ? 1 : semester->weeks);
}

static inline bool share_date(Time a, Time b) {
    return ((a.days & b.days) != 0) & ((a.weeks & b.weeks) != 0);
}

/* From the end of the earlier to the start of the later; negative if they overlap. */
static inline int gap_between(Time a, Time b) {
    return max_int(b.start - a.end, a.start - b.end);
}

static inline bool are_apart(Time a, Time b, int gap) {
    return (int)!share_date(a, b) | (int)(gap_between(a, b) >= gap); /* without a branch */
}

static inline bool one_holds_other(uint64_t a, uint64_t b) {
    return (a | b) == a || (a | b) == b;
}

static inline bool precedes(Time a, Time b) {
    const uint64_t a_week = a.weeks & -a.weeks, b_week = b.weeks & -b.weeks;
    const uint32_t a_day = a.days & -a.days, b_day = b.days & -b.days;
    if (a_week != b_week)
        return a_week < b_week;
    if (a_day != b_day)
        return a_day < b_day;
    return a.end <= b.start;
}

/* For two placed classes, of which `first` is listed first. */
static inline bool pair_holds(const Semester *semester, RuleType type, int limit, const Meeting *first,
                              const Meeting *second) {
    const Time a = first->time, b = second->time;
    switch (type) {
    case SAME_START:
        return a.start == b.start;
    case SAME_TIME:
        return (a.start <= b.start && b.end <= a.end) || (b.start <= a.start && a.end <= b.end);
    case DIFFERENT_TIME:
        return gap_between(a, b) >= 0;
    case SAME_DAYS:
        return one_holds_other(a.days, b.days);
    case DIFFERENT_DAYS:
        return (a.days & b.days) == 0;
    case SAME_WEEKS:
        return one_holds_other(a.weeks, b.weeks);
    case DIFFERENT_WEEKS:
        return (a.weeks & b.weeks) == 0;
    case OVERLAP:
        return !are_apart(a, b, 0);
    case NOT_OVERLAP:
        return are_apart(a, b, 0);
    case SAME_ROOM:
        return first->room == second->room;
    case DIFFERENT_ROOM:
        return first->room != second->room;
    case SAME_ATTENDEES:
        return are_apart(a, b, travel_from(semester, first->room)[second->room]);
    case PRECEDENCE:
        return precedes(a, b);
    case WORK_DAY:
        return !share_date(a, b) || max_int(a.end, b.end) - min_int(a.start, b.start) <= limit;
    default:
        return are_apart(a, b, limit);
    }
}
