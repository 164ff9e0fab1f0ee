/* What this program is. The build's id and the compiler come from the Makefile. */
#ifndef HARNESS_VERSION_H
#define HARNESS_VERSION_H

#include "algorithms/algorithm.h"

#define VERSION "1.1.0"

extern const char BUILD_ID[]; /* a hash of the sources, the compiler and its flags */
extern const char BUILD_COMPILER[];
typedef struct {
    const Algorithm *algorithm;
    const char *id; /* a hash of the machine code that can change its results or times */
} CodeId;

/* The last has a NULL algorithm, and covers the judging of an external program's timetables. */
extern const CodeId CODE_IDS[];

#endif
