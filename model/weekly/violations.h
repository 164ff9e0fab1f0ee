/* The hard constraints, checked on a whole timetable. */
#pragma once

#include "model/weekly/timetable.h"

typedef struct {
    const char *text; /* in words, with days and periods from 1 */
    int count;
    int events[2]; /* those involved, or -1 */
    bool is_unplaced;
} Violation;

typedef void (*ViolationListener)(void *context, const Violation *violation);

/* Counts the violations, and tells the optional listener of each. */
int64_t violations_find(const Instance *instance, const Timetable *timetable, ViolationListener listener,
                        void *context);
