/* The plan of a join. It has each run of its parts once, and the same runs under one name in whatever order
   and grouping the parts were joined. Only the algorithms' names follow the order. */
#pragma once

#include "harness/store/folder.h"
#include "harness/store/results.h"

typedef struct {
    const char *folder;
    Manifest manifest;
    Plan plan;
    IniFile experiment;
    Results results;
    int *joined_datasets;      /* for each of its datasets, the number in the join */
    const char **joined_names; /* for each of its configurations, the algorithm's name in the join */
} Part;

typedef struct {
    Part *items;
    int count;
} Parts;

/* Datasets are matched by their content. `owners` gets the part whose copy of each the join keeps. */
bool unite_datasets(Pool *pool, Parts parts, Plan *plan, const Part ***owners, Diag *diag);
/* For a plan that has its datasets. */
void unite_configurations(Pool *pool, Parts parts, Plan *plan, Diag *diag);
/* Fills in the origin of each configuration of a part that is no join, and their code in any part. */
void describe_origins(Pool *pool, Part *part);
/* Leaves in the study's parts only what compares with the user's, and drops the parts that become empty.
   Unless `algorithms` is empty, it leaves only those. False, after an error that names the cause, if nothing
   is left. */
bool narrow_study(Pool *pool, Parts *study, TextList algorithms, Parts users, Diag *diag);
/* The fingerprint of the problem that the dataset poses. */
uint64_t dataset_content(const Part *part, const PlanDataset *dataset, Diag *diag);
/* Equal for datasets that pose one problem under one formulation. */
const char *content_key(Pool *pool, const PlanDataset *dataset);
