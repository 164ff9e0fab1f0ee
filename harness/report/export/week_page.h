/* One page with every week of a timetable. */
#pragma once

#include "model/problem.h"

/* Of a part that is too long for the page, it has the first weeks and those `named`. False if the timetable
 * cannot be read. */
bool put_week_page(FILE *out, const Problem *problem, const Source *timetable, const char *title,
                   TextList named, Diag *diag);
