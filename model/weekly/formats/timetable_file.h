/* Solutions as CSV (event,day,period,room) as CB-CTT lines (course room day period), and as .sln (slot room).
 */
#pragma once

#include "model/weekly/timetable.h"
#include "support/files.h"

/* A CB-CTT or .tim instance takes its own form or CSV, told apart by the CSV header. */
bool timetable_parse(Pool *pool, const Instance *instance, const Source *source, Timetable *timetable,
                     Diag *diag);
/* CSV, unless the instance has a form of its own and `as_csv` is false. */
char *timetable_text(Pool *pool, const Instance *instance, const Timetable *timetable, bool as_csv);
