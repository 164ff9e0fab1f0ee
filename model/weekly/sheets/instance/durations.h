/* The section [durations] of dataset.conf: how long a meeting lasts where its row does not say. */
#pragma once

#include "support/ini.h"

typedef struct {
    Pool *pool;
    const IniSection *section; /* NULL if there is none */
    int *periods;              /* for each of its entries */
    bool *is_used;
    TextList seen; /* the words that the rows have */
} Durations;

/* `conf` may be without bytes. */
Durations durations_read(Pool *pool, const Source *conf, Diag *diag);
/* For the first of a row's words that has an entry; 0 if none has. */
int durations_find(Durations *durations, TextList words);
/* After all rows: an entry that no row took is an error. */
void durations_check_used(const Durations *durations, Diag *diag);
