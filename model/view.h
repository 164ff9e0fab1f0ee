/* A timetable as people read it: the week of each group, lecturer, room, course or student. */
#pragma once

#include "model/score.h"
#include "support/text.h"

static const char *const WEEKDAY_NAMES[] = {"Monday", "Tuesday",  "Wednesday", "Thursday",
                                            "Friday", "Saturday", "Sunday"};

typedef struct {
    const char *name;
    bool is_weighted;
    Cost cost;
} CostTerm;

typedef struct {
    CostTerm *items;
    int count;
} CostTerms;

typedef struct {
    const char *text; /* "" if it is idle */
    bool violates, is_costly, unavailable;
    const char *people; /* who else takes part, or NULL */
} WeekCell;

typedef struct {
    TextList days, periods;
    WeekCell *cells;    /* for each day and period */
    TextList day_costs; /* for each day, or none at all */
    const char *week_cost;
} Week;

/* All the rooms, say. */
typedef struct {
    const char *kind, *heading; /* "room" and "Rooms" */
    TextList names, labels;     /* for programs and for readers */
    int most_on_page;           /* 0 for all */
} ViewPart;

typedef struct View View;
struct View {
    ViewPart parts[3];
    TextList course_costs; /* that belong to no week shown */
    Week (*week)(Pool *pool, const View *view, int part, int number);
    const void *data;
};
