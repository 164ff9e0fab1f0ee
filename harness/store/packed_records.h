/* The records of a packed copy. Each packing merges those that the copy lacks into one new journal, so that
   no stored file ever changes. */
#pragma once

#include "harness/store/results.h"

/* False, after an error, if the copy has a run from another making of it: it would go on reporting that one.
 */
bool packed_records_check(const Results *source, const char *target, Diag *diag);
bool packed_records_add(const Results *source, const char *target, Diag *diag);
