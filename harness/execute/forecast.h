/* --dry-run: the runs still to do, and how long they should take. */
#ifndef HARNESS_EXECUTE_FORECAST_H
#define HARNESS_EXECUTE_FORECAST_H

#include "harness/execute/session.h"

/* `results` is NULL if nothing stored counts. */
void print_forecast(const Session *session, const Results *results, RunList runs);

#endif
