/* The runs of an experiment: configurations, each repeated. A results folder keeps its plan as plan.csv. */
#ifndef HARNESS_PLAN_PLAN_H
#define HARNESS_PLAN_PLAN_H

#include "harness/experiment/experiment.h"

typedef struct {
    const char *name, *family;
    const char *copy;                   /* its path inside the results folder */
    const char *formulation, *encoding; /* the encoding is "" unless the experiment names one */
    uint64_t hash;
    int events, decimals;
    Cost best_known;
    int first_configuration, configuration_count;
    /* Only in a plan made from an experiment: */
    const char *path; /* the user's own, absolute; NULL for a generated dataset */
    DatasetFiles files;
} PlanDataset;

typedef struct {
    int dataset;
    const char *algorithm, *type;
    const char *parameters; /* all of them; for an external program, its command */
    const char *varied;     /* those that tell it from the algorithm's other configurations on the dataset */
    double time_limit;
    int repetitions;
    int structures; /* 0 for an algorithm without */
    bool deterministic;
    uint64_t key; /* all that decides its results; with a repetition's number, a run's identity */
    /* Only in a plan made from an experiment: */
    uint64_t seed_base;
    const char *directory;
} Configuration;

typedef struct {
    PlanDataset *datasets;
    int dataset_count;
    Configuration *configurations; /* grouped by dataset */
    int configuration_count;
} Plan;

typedef struct {
    int configuration;
    int repetition; /* from 1 */
} RunId;

typedef struct {
    RunId *items;
    int count;
} RunList;

static inline int configurations_end(const PlanDataset *dataset) {
    return dataset->first_configuration + dataset->configuration_count;
}

/* Loads and checks every dataset and configuration. The datasets' bytes go to `files_pool`. */
bool plan_make(Pool *pool, Pool *files_pool, const Experiment *experiment, Plan *plan, Diag *diag);
/* In the order of running: by dataset, then repetition, with the configurations taking turns to go first. */
RunList plan_runs(Pool *pool, const Plan *plan);
/* From 1 to 2^31 - 1, which any solver takes; different for each repetition. */
int64_t run_seed(const Configuration *configuration, int repetition);
/* For people: "vns k=2". */
const char *configuration_label(Pool *pool, const Configuration *configuration);
/* "N18 vns k=2, repetition 3". */
const char *run_description(Pool *pool, const Plan *plan, RunId run);
/* For files; different for every run. */
const char *run_file_name(Pool *pool, const Plan *plan, RunId run);
DatasetOptions plan_dataset_options(const PlanDataset *dataset);
/* The built-in algorithm and its parameters; NULL for an external one. */
const Algorithm *configuration_algorithm(const Configuration *configuration, Parameters *parameters);
/* 2, 3, 4, 6, 8, 11, ... in steps of the root of 2, and half the events. */
IntList structure_grid(Pool *pool, int events);

#endif
