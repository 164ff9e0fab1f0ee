/* Files that scripts/embed builds into the program. */
#pragma once

#include <stddef.h>

typedef struct {
    const char *path;           /* NULL after the last */
    const unsigned char *bytes; /* followed by a NUL */
    size_t size;
} EmbeddedFile;

/* What `init` lays out, algorithms/defaults, the headers for users' C files, and harness/sources/python. */
extern const EmbeddedFile STARTER_FILES[], DEFAULTS_FILES[], HEADER_FILES[], PYTHON_FILES[];
/* The shared library that a Python algorithm's process loads. */
extern const unsigned char PYTHON_LIBRARY[], PYTHON_LIBRARY_END[];
