/* The folder `sources` of a results folder: the users' own code that made its runs. Each version has a
   folder, named by the hash that ends the `code` of its records. Nothing there is ever run by a report. */
#pragma once

#include "harness/plan/plan.h"

/* Copies each C or Python file with what it uses. An external program and its script get their checksums,
   and a copy if they are small. */
bool sources_store(const char *results, const Experiment *experiment, const Plan *plan, Diag *diag);
bool sources_copy(const char *from_results, const char *to_results, Diag *diag);
