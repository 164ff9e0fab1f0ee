/* The files of a scenario for irace (López-Ibáñez et al., 2016). */
#pragma once

#include "harness/tune/space.h"

#define SET_SWITCH "--set="

typedef struct {
    const AlgorithmSpec *spec;
    const Plan *training; /* with the copies of its datasets under `datasets_from` */
    const char *datasets_from;
    Space space;
    int budget;
    int64_t seed;
    bool is_confirmed; /* its winner meets the defaults again, within the budget */
} Scenario;

/* Refuses a budget that is too small for irace. */
bool scenario_check(const Scenario *scenario, Origin origin, Diag *diag);
/* The content of parameters.txt. */
const char *scenario_parameters(Pool *pool, const Scenario *scenario);
/* With a target-runner that calls `ttbench solve`, if the algorithm is built in. */
bool scenario_write(const Scenario *scenario, const char *folder, Diag *diag);
