/* SweepRequest VNS's number of structures: an ordinary experiment that is written here, and grows in stages.
 */
#pragma once

#include "harness/execute/session.h"

typedef struct {
    const char *name;
    TextList datasets;
    const char *ks, *ratios; /* lists; both NULL for the grid */
    const char *settings;    /* further KEY=VALUE pairs */
    DatasetOptions options;
    int orders, holdout_orders;
    int budget; /* runs for each dataset; 0 for no race */
    int64_t seed;
} SweepRequest;

/* Sections of an experiment file: one with these KEY=VALUE pairs, which may be NULL, and one for a dataset.
 */
void put_algorithm_section(Pool *pool, FILE *out, const char *name, const char *settings);
void put_dataset_section(Pool *pool, FILE *out, const char *name, const char *path, DatasetOptions options);
/* Makes all the runs; the report then finds them in the session's folder. */
bool sweep_run(Session *session, const SweepRequest *request);
