/* Files that scripts/embed builds into the program. */
#pragma once

#include <stddef.h>

typedef struct {
    const char *path;           /* NULL after the last */
    const unsigned char *bytes; /* followed by a NUL */
    size_t size;
} EmbeddedFile;

/* What `init` lays out, and algorithms/defaults. */
extern const EmbeddedFile STARTER_FILES[], DEFAULTS_FILES[];
