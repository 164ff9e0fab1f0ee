/* The keys of a section, as a table that says where each value goes. */
#pragma once

#include "support/ini.h"

typedef enum {
    KEY_TEXT,
    KEY_ENTRY,
    KEY_LIST,
    KEY_INT,
    KEY_SEED,
    KEY_SECONDS,
    KEY_TIME_LIMITS,
    KEY_FLAG
} KeyType;

/* More than one make a grid. */
typedef struct {
    double *seconds;
    int count;
} TimeLimits;

typedef struct {
    const char *name;
    KeyType type;
    void *target; /* const char *, const IniEntry *, TextList, int, int64_t, double, TimeLimits or bool */
    int least, most;
} Key;

#define INT_KEY(name, target, least, most)                                                                   \
    { name, KEY_INT, target, least, most }

/* False, without an error, if the entry is not one of the keys. */
bool key_try(Pool *pool, const IniEntry *entry, const Key *keys, int count, Diag *diag);
/* An entry that is not one of the keys is an error. */
void key_read(Pool *pool, const IniEntry *entry, const Key *keys, int count, Diag *diag);
void keys_read(Pool *pool, const IniSection *section, const Key *keys, int count, Diag *diag);
/* A section's name that will name a file or folder. */
bool check_file_name(const char *name, const char *what, Origin origin, Diag *diag);
