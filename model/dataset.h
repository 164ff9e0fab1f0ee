/* A dataset's files, whatever problem they pose. */
#pragma once

#include "support/files.h"

typedef enum {
    DATASET_CONF,
    EVENTS_CSV,
    GROUPS_CSV,
    ROOMS_CSV,
    COURSES_CSV,
    UNAVAILABLE_CSV,
    DATASET_FILE_COUNT
} DatasetFile;

extern const char *const DATASET_FILE_NAMES[DATASET_FILE_COUNT];

/* The bytes of a CSV folder's files (NULL for an absent one), or, in files[0], of any other dataset. */
typedef struct {
    bool is_folder;
    Source files[DATASET_FILE_COUNT];
} DatasetFiles;

/* What the user asks for beyond the files; either may be NULL. */
typedef struct {
    const char *formulation, *encoding;
    Origin origin;
    bool as_release_1_0; /* read CSV as release 1.0 did, for the copies in its results folders */
} DatasetOptions;

bool dataset_read(Pool *pool, const char *path, DatasetFiles *files, Diag *diag);
/* True if dataset_read would read this file. */
bool dataset_has_file(const char *path, const char *file);
bool dataset_write(const char *path, const DatasetFiles *files, Diag *diag);
uint64_t dataset_hash(const DatasetFiles *files);
/* A folder's name, or a file's without its ending. */
char *dataset_name(Pool *pool, const char *path);
