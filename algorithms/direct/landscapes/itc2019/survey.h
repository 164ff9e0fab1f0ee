/* Tells in one pass over a class's rules and students what stands in its way at each of its times, and what
   each time costs at least. It only chooses candidates: every move is still tested and priced in full. */
#pragma once

#include "algorithms/direct/landscapes/itc2019/time_tables.h"

/* A bit for each of a class's times. */
typedef struct {
    uint64_t words[MOST_TIME_WORDS];
} TimeSet;

/* Another class is in the way if it breaks a required rule, or alone costs more than the slack. */
typedef struct {
    TimeSet free;     /* none is in the way, whatever the rooms */
    TimeSet easy;     /* at most one would have to leave, beside those that are tied to this one */
    TimeSet possible; /* all that are in the way may leave */
    int word_count;
    Cost prices[64 * MOST_TIME_WORDS]; /* of the easy times, once those in the way have left */
} Survey;

/* For an unplaced class that has a survey. The free and the easy times all have a price within the slack. */
void survey_times(SemesterState *state, int number, Cost slack, Survey *survey);
/* Each takes a time out of a set of the survey; -1 if that is empty. */
int survey_take_any(SemesterState *state, const Survey *survey, TimeSet *set);
int survey_take_cheapest(SemesterState *state, Survey *survey);
