/* Lecturers and courses are declared by being named, so a slip of the hand makes a second one. */
#pragma once

#include "model/weekly/instance.h"

/* Warns of names that are different but look the same, and of cells that may hold two people or groups. */
void notice_look_alikes(const Instance *instance, bool groups_are_declared_by_name, Diag *diag);
