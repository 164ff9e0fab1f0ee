/* What a results folder must be before anything in it is read or written. */
#pragma once

#include "harness/store/folder.h"

/* Refuses links, devices and pipes, which could lead outside. Absent folders are fine. */
bool folders_check_sealed(Folders folders, Diag *diag);
/* Refuses folders that hold files and that ttbench did not make, and a later format. */
bool folders_check_ours(Folders folders, Diag *diag);
/* Refuses a folder whose stored plan came from another experiment file. */
bool folder_check_experiment(const char *results, const Experiment *experiment, const Plan *stored,
                             const Plan *plan, Diag *diag);
