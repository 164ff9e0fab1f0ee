/* What each line of a CB-CTT instance means, whether it came from text or from XML. */
#pragma once

#include "model/weekly/instance.h"
#include "support/number.h"

typedef enum { COURSES, ROOMS, CURRICULA, UNAVAILABLE, UNSUITABLE, SECTION_COUNT } CbcttSection;

/* What a course's lectures share; they become events once the curricula are known. */
typedef struct {
    int lectures, students;
    IntList attendees[2];
} Syllabus;

typedef struct {
    Instance *instance;
    Diag *diag;
    Pool scratch;
    bool extended;
    TextList words; /* of the line in hand */
    Origin origin;
    Syllabus *syllabi;
    int syllabus_count;
    int64_t lectures;
    NameIndex buildings;
} CbcttLines;

/* The words are those of a line of .ctt or, if `extended` is set, of .ectt. The week must be known. */
void cbctt_take_line(CbcttLines *reader, CbcttSection section, TextList words, Origin origin);
/* Makes the lectures, unless there were errors since `errors_before`, and frees the scratch. */
bool cbctt_finish(CbcttLines *reader, const char *path, int errors_before);
