/* The [dataset NAME] sections: each gives one path, the paths that match a pattern, or generated datasets. */
#ifndef HARNESS_EXPERIMENT_DATASET_SECTIONS_H
#define HARNESS_EXPERIMENT_DATASET_SECTIONS_H

#include "harness/experiment/experiment.h"

void read_dataset_sections(Pool *pool, Experiment *experiment, Diag *diag);

#endif
