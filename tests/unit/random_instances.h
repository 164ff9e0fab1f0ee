/* Small solvable instances with every feature of the model, for properties. */
#pragma once

#include "tests/unit/helpers.h"

/* For each formulation, for each term alone and all together, and for both layouts of .tim. */
void for_each_instance(void (*check)(const Instance *instance, int seed));
void expect_legal_and_scored(const Instance *instance, const Timetable *timetable, Score score);
