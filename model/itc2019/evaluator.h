/* The plain evaluator of ITC-2019: judges any timetable straight from the definitions. */
#pragma once

#include "model/itc2019/solution_file.h"

typedef struct {
    Verdict verdict;
    Meeting *meetings;
    IntList *of_room, *of_student; /* their classes */
    bool *violates;                /* for each class */
    int overfull;                  /* classes with more students than their limit */
} Judged;

Judged semester_evaluate(Pool *pool, const Semester *semester, const ListedClass *listed, bool explains);
/* Reads and judges a file. False after an error. */
bool semester_judge(Pool *pool, const Semester *semester, const Source *source, bool explains, Judged *judged,
                    Diag *diag);
bool student_clash(const Semester *semester, const Meeting *one, const Meeting *other);
