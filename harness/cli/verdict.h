/* What `solve` and `validate` both print about a timetable. */
#ifndef HARNESS_CLI_VERDICT_H
#define HARNESS_CLI_VERDICT_H

#include "model/timetable.h"

/* Prints the `key: value` lines, and returns the exit status. With `explain`, each violation gets a line too.
 */
int print_verdict(const Instance *instance, const Timetable *timetable, bool explain);

#endif
