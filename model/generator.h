/* Makes a plausible faculty around a planted timetable. */
#ifndef MODEL_GENERATOR_H
#define MODEL_GENERATOR_H

#include "model/formats/dataset.h"

/* A count of 0 is chosen in proportion to the events. */
typedef struct {
    int events, students, groups, lecturers, rooms;
    int64_t seed;
} FacultySize;

typedef struct {
    DatasetFiles files;
    const char *planted; /* a complete, legal solution, as CSV */
} Faculty;

/* The same size and seed give the same bytes everywhere. */
bool generate_faculty(Pool *pool, FacultySize size, Faculty *faculty, Diag *diag);

#endif
