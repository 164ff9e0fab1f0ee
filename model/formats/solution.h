/* Solutions as CSV (event,day,period,room) as CB-CTT lines (course room day period), and as .sln (slot room).
 */
#ifndef MODEL_FORMATS_SOLUTION_H
#define MODEL_FORMATS_SOLUTION_H

#include "model/timetable.h"
#include "support/files.h"

/* A CB-CTT or .tim instance takes its own form or CSV, told apart by the CSV header. */
bool solution_parse(Pool *pool, const Instance *instance, const Source *source, Timetable *timetable,
                    Diag *diag);
bool solution_load(Pool *pool, const Instance *instance, const char *path, Timetable *timetable, Diag *diag);
/* CSV, unless the instance has a form of its own and `as_csv` is false. */
char *solution_text(Pool *pool, const Instance *instance, const Timetable *timetable, bool as_csv);

#endif
