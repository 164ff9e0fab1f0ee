/* The times in the paper's tables: of its own method where that was timed, with the optimised ones beside
 * them.
 */
#pragma once

#include "harness/report/report.h"

#define TIMING_COLUMNS                                                                                       \
    {"median_cpu_seconds", NULL}, {"evaluator", NULL}, {                                                     \
        "tuned_cpu_seconds", NULL                                                                            \
    }

/* The literal evaluator's time if any run was made with it, and else the median CPU time. */
double paper_seconds(const Summary *summary);
/* The cells of TIMING_COLUMNS. */
void table_timing(Table *table, const Summary *summary);
/* "0.47 s (optimised: 0.00031 s)", or one time alone. */
const char *timing_text(Pool *pool, const Summary *summary);
/* A sentence for the end of a note. */
const char *timing_note(const Report *report);
