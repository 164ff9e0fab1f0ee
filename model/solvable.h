/* Finds what plainly keeps a dataset from having a complete timetable. Algorithms rely on this check. */
#ifndef MODEL_SOLVABLE_H
#define MODEL_SOLVABLE_H

#include "model/instance.h"

bool instance_check_solvable(const Instance *instance, Diag *diag);

#endif
