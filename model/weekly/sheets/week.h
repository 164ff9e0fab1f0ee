/* Days and periods in CSV cells. They count from 1 there, and from 0 in the result. */
#pragma once

#include "model/weekly/instance.h"
#include "support/number.h"

/* A number, or a weekday's name. */
bool read_day(const Instance *instance, Field field, int *day, Diag *diag);
bool read_period(const Instance *instance, Field field, int *period, Diag *diag);
/* Lists and ranges of these, as bits; nothing, * or "all" is every one. */
bool read_days(const Instance *instance, Field field, uint64_t *days, Diag *diag);
bool read_periods(const Instance *instance, Field field, Periods *periods, Diag *diag);
/* With Monday as 0; -1 if the text names none. */
int weekday_named(const char *text);
