/* A timetable as the week of each group, lecturer and room, with what is wrong or costly in it. */
#ifndef HARNESS_REPORT_TIMETABLE_WEEK_H
#define HARNESS_REPORT_TIMETABLE_WEEK_H

#include "model/evaluator.h"

typedef struct {
    Charge *items;
    int count;
} Charges;

typedef struct {
    const Instance *instance;
    Lessons lessons;
    IntList *lessons_of[KIND_COUNT]; /* for each resource */
    Charges *charges_of[KIND_COUNT];
    bool *violates; /* for each event */
    TextList violations;
    int64_t violation_count;
    Evaluation evaluation;
    int decimals;
} Weeks;

/* One period of one resource. */
typedef struct {
    const char *text; /* its events, each with its room unless the week is a room's; "" if idle */
    bool violates, unavailable, is_gap;
    bool continues; /* the period before holds the same */
} Slot;

static inline const char *display_name(const Resource *resource) {
    return resource->label ? resource->label : resource->name;
}

Weeks weeks_new(Pool *pool, const Instance *instance, const Timetable *timetable);
/* For each day and period. */
Slot *week_slots(Pool *pool, const Weeks *weeks, Kind kind, int resource);
/* "student_gaps 0.65, late_periods 0.13" for one day, or with day -1 for the week as a whole. */
const char *week_charges(Pool *pool, const Weeks *weeks, Kind kind, int resource, int day, Cost *total);
/* `key: value` lines on the dataset's size and load. */
TextList describe_dataset(Pool *pool, const Instance *instance);

#endif
