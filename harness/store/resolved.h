/* The experiment with every default spelled out, as a file that runs from inside its results folder. */
#pragma once

#include "harness/plan/plan.h"

#define PUBLISHED_COPY "published.csv"
#define LITERATURE_COPY "literature-source.csv"

char *resolved_experiment(Pool *pool, const Experiment *experiment, const Plan *plan);
