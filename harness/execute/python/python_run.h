/* One run of a Python algorithm, in a process of its own. That process loads the dataset again, makes a
   timed run with the same code as ours, and hands it back for judging. */
#pragma once

#include "harness/execute/timed_run.h"

typedef struct {
    int snapshot; /* an AlgorithmSource's descriptor */
    const char *dataset;
    DatasetOptions options;
    const char *parameters;
    int64_t seed;
    double time_limit;
} PythonRequest;

/* What binding_main is told. An empty word stands for NULL. */
enum {
    WORD_ANSWER,
    WORD_SEED,
    WORD_PARAMETERS,
    WORD_TIME_LIMIT,
    WORD_DATASET,
    WORD_FORMULATION,
    WORD_ENCODING,
    WORD_SHEET_RULES
};

/* Returns NULL, or else why the run failed. `problem` is the request's dataset. */
const char *python_run(Pool *pool, const Problem *problem, const PythonRequest *request, TimedRun *run);
