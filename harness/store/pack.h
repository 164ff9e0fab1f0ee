/* A small copy of a results folder, to publish or to keep under version control. */
#pragma once

#include "support/diag.h"

/* The copy has every run with its cost, times, counters and curve, compressed. It has no datasets, and only
   the timetables that beat the best known cost. `target` must be new, or an earlier copy of the same
   experiment. */
bool folder_pack(const char *source, const char *target, Diag *diag);
