/* The plain evaluator: scores a whole timetable, legal or not, straight from the terms' definitions. */
#pragma once

#include "model/weekly/timetable.h"

typedef struct {
    Score score;
    Cost terms[TERM_COUNT]; /* weighted */
} Evaluation;

/* One contribution to the cost. */
typedef struct {
    Term term;
    Kind kind;
    int resource;
    int day; /* -1 for the whole week */
    Cost cost;
} Charge;

typedef struct {
    const Instance *instance;
    PlacedEvents all_placed;
    const PlacedEvent **gathered; /* the all_placed of the resource in hand */
    int gathered_count;
    int *room_seen_in; /* the last course, from 1, that was seen in each room */
    Evaluation result;
    void (*listener)(void *context, const Charge *charge); /* optional */
    void *context;
} Evaluator;

/* For scoring many timetables, with no more surplus than this one, without allocating. */
Evaluator evaluator_new(Pool *pool, const Instance *instance, const Timetable *timetable);
Evaluation evaluator_run(Evaluator *evaluator, const Timetable *timetable);
Evaluation evaluate(const Instance *instance, const Timetable *timetable);
/* More than any legal timetable of the instance costs. */
double cost_ceiling(const Instance *instance);
