/* Days and periods in CSV cells. They count from 1 there, and from 0 in the result. */
#ifndef MODEL_FORMATS_WEEK_H
#define MODEL_FORMATS_WEEK_H

#include "model/instance.h"
#include "support/number.h"

/* A number, or a weekday's name with Monday as day 1. */
bool read_day(const Instance *instance, Field field, int *day, Diag *diag);
bool read_period(const Instance *instance, Field field, int *period, Diag *diag);

#endif
