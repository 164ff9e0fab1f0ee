#include "model/problem.h"

#include "support/compressed.h"
#include "support/names.h"
#include "support/plain.h"

#include <inttypes.h>
#include <stdlib.h>

extern const ProblemKind ITC2019_PROBLEM, WEEKLY_PROBLEM;

/* The last takes whatever no other recognises. */
static const ProblemKind *const KINDS[] = {&ITC2019_PROBLEM, &WEEKLY_PROBLEM};

static void notice_faults(const Verdict *verdict, const char *path, Diag *diag) {
    const int64_t faults = verdict->violations - verdict->score.unplaced;
    if (faults > 0)
        diag_notice(
            diag, IN_FILE(path),
            "the start has %" PRId64
            " violation%s of hard constraints (first: %s); what is illegal is taken out and placed again",
            faults, plural(faults), verdict->first_fault);
    if (verdict->score.unplaced > 0)
        diag_notice(diag, IN_FILE(path), "the start leaves %d of the events unplaced; they are placed first",
                    verdict->score.unplaced);
}

static bool load_start(Problem *problem, const char *path, Diag *diag) {
    problem->start = malloc(problem->timetable_size);
    if (!problem->start)
        out_of_memory();
    Pool pool = {0};
    Source text;
    Verdict verdict;
    const bool is_read = file_read_decompressed(&pool, path, &text, diag) &&
                         problem->kind->read_start(problem, &text, problem->start, diag) &&
                         problem->kind->judge(&pool, problem, &text, false, &verdict, &(Diag){0});
    if (is_read)
        notice_faults(&verdict, path, diag);
    pool_free(&pool);
    return is_read;
}

Problem *problem_parse(const DatasetFiles *files, DatasetOptions options, Diag *diag) {
    int kind = 0;
    while (kind + 1 < COUNT(KINDS) && !KINDS[kind]->recognises(files))
        kind++;
    Problem *problem = calloc(1, sizeof *problem);
    if (!problem)
        out_of_memory();
    if (!KINDS[kind]->load(problem, files, options, diag)) {
        free(problem);
        return NULL;
    }
    if (options.start && !load_start(problem, options.start, diag)) {
        problem_free(problem);
        return NULL;
    }
    return problem;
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
    if (found < 0)
        return NULL;
    return KINDS[found];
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
    const char *spelling = NULL;
    if (found >= 0 && names.items)
        spelling = names.items[found];
    pool_free(&pool);
    return spelling;
}

void problem_free(Problem *problem) {
    if (!problem)
        return;
    problem->kind->release(problem);
    free(problem->start);
    free(problem);
}
