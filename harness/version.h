/* What this program is. The build's id and the compiler come from the Makefile. */
#pragma once

#include "algorithms/algorithm.h"

#define VERSION "1.2.0"

extern const char BUILD_ID[]; /* a hash of the sources, the compiler and its flags */
extern const char BUILD_COMPILER[];
typedef struct {
    const Algorithm *algorithm; /* NULL for the judging of an external program's timetables */
    const ProblemKind *problem;
    const char *id; /* a hash of the machine code that can change its results or times */
} CodeId;

/* One for each pair. */
extern const CodeId CODE_IDS[];
