/* The files that `init` lays out. scripts/embed builds them into the program. */
#pragma once

#include <stddef.h>

typedef struct {
    const char *path;
    const unsigned char *bytes;
    size_t size;
} StarterFile;

/* Ends with a NULL path. */
extern const StarterFile STARTER_FILES[];
