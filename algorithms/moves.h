/* For algorithms that see, price and choose their own moves. docs/writing-algorithms.md is the reference.
   Walking, pricing and making all count as moves against the budget. */
#pragma once

#include "algorithms/direct.h"

/* NO_POSITION takes the event out of the timetable. */
typedef struct LandscapeAssignment {
    int event, position;
} Assignment;

/* A move. Its price is what it adds to the cost, in hundredths like every Cost. */
typedef struct {
    Assignment *assignments;
    int count;
    Cost price;
} Neighbour;

/* A rule for choosing among moves. Its functions may read the landscape and price moves, but not change it.
 */
typedef struct {
    /* Asked before each move: the most that it may add to the current cost. */
    Cost (*allowance)(void *context, Cost current);
    /* Optional. Sees each legal move within the allowance before it is made, and may refuse it. The move
       lists every event that it changes, and lasts only as long as the call. */
    bool (*accepts)(void *context, const Neighbour *move);
    void *context;
} Acceptance;

/* Draws the same moves as annealing does, under another rule. It ends early when the budget is spent. */
void landscape_walk(Landscape *landscape, Neighbourhood neighbourhood, const Acceptance *rule, int64_t moves);
/* Fills in the price, and changes nothing. False if the result would be illegal. */
bool landscape_price(Landscape *landscape, Neighbour *move);
/* False, with nothing changed, if the result would be illegal. It does not read the price. */
bool landscape_make(Landscape *landscape, const Neighbour *move);

/* Where the event could be if it were alone, in rising order. Empty if it is fixed. The landscape owns the
   list, which lasts for the run. */
IntList landscape_positions(Landscape *landscape, int event);
/* A position's day, period and room, each from 0, or -1 where the position has none. */
Place landscape_place(const Landscape *landscape, int event, int position);
/* The position at which `event` would take the place that `other` has now, or NO_POSITION. */
int landscape_position_like(const Landscape *landscape, int event, int other);
/* True if the two events may not meet at the same time. */
bool landscape_conflict(const Landscape *landscape, int one, int other);

/* Adds to a counter of the run, which goes into counters.csv. */
void search_count(Search *search, const char *name, int64_t amount);
