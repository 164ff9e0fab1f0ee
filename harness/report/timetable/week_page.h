/* One page with the week of every group, lecturer and room. */
#ifndef HARNESS_REPORT_TIMETABLE_WEEK_PAGE_H
#define HARNESS_REPORT_TIMETABLE_WEEK_PAGE_H

#include "model/timetable.h"

void put_week_page(FILE *out, const Instance *instance, const Timetable *timetable, const char *title);

#endif
