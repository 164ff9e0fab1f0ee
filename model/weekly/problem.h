/* One week of slots and rooms, behind the table of model/problem.h. Its timetable is a Place for each event.
 */
#pragma once

#include "model/weekly/instance.h"

extern const ProblemKind WEEKLY_PROBLEM;

/* The instance stays the caller's. */
Problem weekly_problem(Instance *instance);
bool weekly_judge(Pool *pool, const Problem *problem, const Source *text, bool explains, Verdict *verdict,
                  Diag *diag);

/* The rest of the table, each from the file of its name. */
bool instance_check_solvable(const Instance *instance, Diag *diag);
uint64_t instance_fingerprint(const Instance *instance);
Features weekly_features(Pool *pool, const Problem *problem);
TextList weekly_describe(Pool *pool, const Problem *problem);
bool weekly_view(Pool *pool, const Problem *problem, const Source *text, View *view, Diag *diag);
bool generate_faculty(Pool *pool, DatasetSize size, GeneratedDataset *faculty, Diag *diag);
