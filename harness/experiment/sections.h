/* The [algorithm NAME] and [dataset NAME] sections, and parameter settings wherever they stand. */
#pragma once

#include "harness/experiment/experiment.h"

#define EXTERNAL_TYPE "external"
/* As a directory: a fresh one for each run. */
#define PRIVATE_WORD "private"
/* As a value of k: a geometric grid from 2 to half the events. */
#define GRID_WORD "grid"

/* `chosen` is the key `algorithms`, or NULL. */
void read_algorithm_sections(Pool *pool, const IniEntry *chosen, Experiment *experiment, Diag *diag);
/* Checks each of the entry's values, and adds them to the settings. */
void read_setting(Pool *pool, const AlgorithmSpec *algorithm, const char *parameter, const IniEntry *entry,
                  Settings *settings, Diag *diag);
/* A key `tune.NAME`. */
void read_tuned_range(Pool *pool, AlgorithmSpec *algorithm, const char *parameter, const IniEntry *entry,
                      Diag *diag);
/* Such a value stays one word in `parameters`, in a command and in irace's files. */
bool check_plain_value(const char *value, Origin origin, Diag *diag);
/* With the section [tuning]. */
void read_dataset_sections(Pool *pool, Experiment *experiment, Diag *diag);
