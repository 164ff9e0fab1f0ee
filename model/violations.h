/* The hard constraints, checked on a whole timetable. */
#ifndef MODEL_VIOLATIONS_H
#define MODEL_VIOLATIONS_H

#include "model/timetable.h"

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

#endif
