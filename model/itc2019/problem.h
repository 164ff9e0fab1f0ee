/* ITC-2019 behind the table of model/problem.h. */
#pragma once

#include "model/itc2019/semester.h"

extern const ProblemKind ITC2019_PROBLEM;

bool itc2019_judge(Pool *pool, const Problem *problem, const Source *text, bool explains, Verdict *verdict,
                   Diag *diag);
bool itc2019_view(Pool *pool, const Problem *problem, const Source *text, View *view, Diag *diag);
bool generate_semester(Pool *pool, DatasetSize size, GeneratedDataset *dataset, Diag *diag);
