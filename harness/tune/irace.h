/* A ready scenario for irace, made from an algorithm's option table. */
#pragma once

#include "algorithms/algorithm.h"
#include "model/dataset.h"

typedef struct {
    const char *folder;
    const Algorithm *algorithm;
    TextList datasets;
    DatasetOptions options;
    const char *settings; /* KEY=VALUE pairs that stay fixed; may be NULL */
    double time_limit;
    int budget;
    int64_t seed;
} IraceScenario;

bool irace_write(const IraceScenario *scenario, Diag *diag);
