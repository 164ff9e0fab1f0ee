/* Telling a spreadsheet's row of totals from a room, a group or an event. */
#pragma once

#include "support/text.h"

typedef enum { NOT_A_TOTAL, MAY_BE_A_TOTAL, IS_A_TOTAL } TotalName;

/* "Total" and its kin are totals; "Total seats" and "Year 1 total" may be. */
TotalName total_name(const char *name);
