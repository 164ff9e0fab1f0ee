#include "model/problem.h"

#include "support/names.h"

#include <stdlib.h>

extern const ProblemKind ITC2019_PROBLEM, WEEKLY_PROBLEM;

/* The last takes whatever no other recognises. */
static const ProblemKind *const KINDS[] = {&ITC2019_PROBLEM, &WEEKLY_PROBLEM};

Problem *problem_parse(const DatasetFiles *files, DatasetOptions options, Diag *diag) {
    int kind = 0;
    while (kind + 1 < COUNT(KINDS) && !KINDS[kind]->recognises(files))
        kind++;
    Problem *problem = calloc(1, sizeof *problem);
    if (!problem)
        out_of_memory();
    if (KINDS[kind]->load(problem, files, options, diag))
        return problem;
    free(problem);
    return NULL;
}

Problem *problem_load(const char *path, DatasetOptions options, Diag *diag) {
    Pool pool = {0};
    DatasetFiles files;
    Problem *problem = NULL;
    if (dataset_read(&pool, path, &files, diag))
        problem = problem_parse(&files, options, diag);
    pool_free(&pool);
    return problem;
}

const ProblemKind *problem_kind_find(const char *name, Origin origin, Diag *diag) {
    const char *names[COUNT(KINDS)];
    for (int i = 0; i < COUNT(KINDS); i++)
        names[i] = KINDS[i]->name;
    const int found = names_choose((TextList){names, COUNT(names)}, name ? name : WEEKLY_PROBLEM.name,
                                   "problem", origin, diag);
    return found < 0 ? NULL : KINDS[found];
}

const char *problem_formulation(const char *name, Origin origin, Diag *diag) {
    Pool pool = {0};
    TextList names = {0};
    for (int kind = COUNT(KINDS); kind-- > 0;) {
        const TextList own = KINDS[kind]->formulations(&pool);
        for (int i = 0; i < own.count; i++)
            text_list_add(&pool, &names, own.items[i]);
    }
    const int found = names_choose(names, name, "formulation", origin, diag);
    const char *spelling = found >= 0 && names.items ? names.items[found] : NULL;
    pool_free(&pool);
    return spelling;
}

void problem_free(Problem *problem) {
    if (problem)
        problem->kind->release(problem);
    free(problem);
}
