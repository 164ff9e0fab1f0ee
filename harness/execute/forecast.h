/* --dry-run: the runs still to do, and how long they should take. */
#pragma once

#include "harness/execute/session.h"

/* `results` is NULL if nothing stored counts. */
void print_forecast(const Session *session, const Results *results, RunList runs, double tuning_seconds);
