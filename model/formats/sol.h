/* CB-CTT's solutions: `course room day period` for each lecture, as free words, like the official validator.
 */
#ifndef MODEL_FORMATS_SOL_H
#define MODEL_FORMATS_SOL_H

#include "model/formats/words.h"
#include "model/timetable.h"

enum { FEW_UNKNOWN = 3 }; /* lines with unknown names that are each worth a message */

void sol_read(Pool *pool, const Instance *instance, WordReader in, Timetable *timetable, Diag *diag);

#endif
