/* What each release made of a faculty's sheets. The copies in a results folder are read as the release that
   stored them read them, so that they keep their costs. This table and each column's `since` are all that
   tells the editions apart. */
#pragma once

#include "model/dataset.h"

typedef struct {
    int number; /* the results format of its release */
    bool has_synonyms, knows_totals, splits_at_commas;
    bool fills_gaps;      /* sizes, kinds and lecturers may be left out, or stand as "TBD" */
    bool has_more_sheets; /* those of lecturers and of available times */
    bool checks_cells;    /* for a spreadsheet's errors, headings, "All", and yes or no in place of days */
} Edition;

static inline Edition edition_of(SheetRules rules) {
    static const Edition EDITIONS[] = {
        [SHEETS_OF_FORMAT_1] = {1, false, false, false, false, false, false},
        [SHEETS_OF_FORMAT_2] = {2, true, true, true, false, false, false},
        [SHEETS_OF_FORMAT_3] = {3, true, true, true, true, true, false},
        [SHEETS_OF_TODAY] = {4, true, true, true, true, true, true},
    };
    return EDITIONS[rules];
}
