/* One page with every week of a timetable. */
#pragma once

#include "model/problem.h"

/* False if the timetable cannot be read. */
bool put_week_page(FILE *out, const Problem *problem, const Source *timetable, const char *title, Diag *diag);
