/* What this program is. The build's id and the compiler come from the Makefile. */
#ifndef HARNESS_VERSION_H
#define HARNESS_VERSION_H

#define VERSION "1.0.0"

extern const char BUILD_ID[]; /* a hash of the sources, the compiler and its flags */
extern const char BUILD_COMPILER[];

#endif
