/* The cost terms, and the formulations that weigh them. */
#ifndef MODEL_FORMULATION_H
#define MODEL_FORMULATION_H

#include "support/text.h"

typedef int64_t Cost; /* in hundredths, so that ties are exact */

typedef enum {
    STUDENT_GAPS,
    STUDENT_LOAD,
    LATE_PERIODS,
    ISOLATED_LECTURES,
    TRAVEL_DISTANCE,
    LECTURER_GAPS,
    LECTURER_DAYS,
    ROOM_CAPACITY,
    ROOM_SUITABILITY,
    MIN_WORKING_DAYS,
    ROOM_STABILITY,
    DOUBLE_LECTURES,
    LAST_PERIOD,
    LONG_RUNS,
    SINGLE_DAYS,
    TERM_COUNT
} Term;

extern const char *const TERM_NAMES[TERM_COUNT];

typedef struct {
    const char *name;
    Cost weights[TERM_COUNT];
    bool seats_required;       /* a room with too few seats is not allowed */
    bool suitability_required; /* an unsuitable room is not allowed */
    bool needs_extended_data;  /* which a .ctt file lacks */
} Formulation;

/* NULL after an error. */
const Formulation *formulation_find(const char *name, Origin origin, Diag *diag);
/* 0 when every weight is whole, else 2. */
int formulation_decimals(const Formulation *formulation);

/* Stops at the largest cost, which only a timetable full of clashes can reach. */
static inline Cost cost_add(Cost a, Cost b) {
    Cost sum = 0;
    return __builtin_add_overflow(a, b, &sum) ? INT64_MAX : sum;
}

typedef struct {
    char text[24];
} CostText;

CostText cost_text(Cost cost, int decimals);

#endif
