/* CB-CTT's solutions: `course room day period` for each lecture, as free words, like the official validator.
 */
#pragma once

#include "model/weekly/formats/words.h"
#include "model/weekly/timetable.h"

enum { FEW_UNKNOWN = 3 }; /* lines with unknown names that are each worth a message */

void sol_read(Pool *pool, const Instance *instance, WordReader in, Timetable *timetable, Diag *diag);
