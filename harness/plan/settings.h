/* The values that an algorithm's parameters take on one dataset. */
#pragma once

#include "harness/experiment/experiment.h"

/* What `k = grid` stands for: 2, 3, 4, 6, 8, 11, ... in steps of the root of 2, and half the events. */
IntList structure_grid(Pool *pool, int events);
/* Those that are given, in the order of the parameters: the dataset's replace the algorithm's. */
Settings merge_settings(Pool *pool, const AlgorithmSpec *algorithm, const DatasetSpec *dataset, int events);
