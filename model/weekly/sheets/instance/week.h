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
/* "Monday" in the language of the dataset's sheets, or "day 1" where the days are no weekdays. */
const char *weekday_name(Pool *pool, const Instance *instance, int day);
/* Learns that language from a cell of days. */
void week_note_language(Instance *instance, const char *cell);

/* Without dataset.conf the week is assumed, and grows to hold what the sheets name and what they teach. */
void week_assume(Instance *instance);
void week_grow_to_name(Instance *instance, const char *days, const char *periods);
void week_grow_to_hold_events(Instance *instance);
