/* Finding a place for one event. Ties go to the earliest slot, then the fewest seats, then the room listed
 * first. */
#pragma once

#include "algorithms/algorithm.h"
#include "algorithms/builder/vector_fit.h"
#include "model/weekly/evaluator.h"

/* The three ways to a best fit choose the same place. */
typedef enum { BEST_FIT, BEST_FIT_PORTABLE, BEST_FIT_LITERAL, FIRST_FIT, FIRST_FIT_WITH_SEATS } FitMethod;

typedef struct {
    FitMethod method;
    const VectorWeights *vector; /* NULL without vector instructions */
    Start *starts;
    Cost *room_costs;
    Evaluator plain;  /* for the literal method; with it, first fit scores its one candidate as Fig. 2 does */
    Referee *referee; /* if set, the literal method gives up when time runs out */
} Fitter;

Fitter fitter_new(Pool *pool, const Schedule *schedule, FitMethod method);
/* Places an unplaced event; false if it has no legal place. */
bool fit(Fitter *fitter, Schedule *schedule, int event);
