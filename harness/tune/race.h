/* One algorithm's race. irace says which runs it wants, and the workers make and store them like any others.
   It asks the same again after the same answers, so a race that was stopped goes on from its stored runs. */
#pragma once

#include "harness/execute/session.h"
#include "harness/tune/scenario.h"

typedef struct {
    const char *chosen; /* "name=value" pairs */
    int runs;
} RaceResult;

/* Names the package if irace is not installed. */
bool irace_check_installed(Diag *diag);
/* `training` is the session of the training datasets, and `folder` holds the scenario. */
bool race_run(Pool *pool, const Session *training, const Scenario *scenario, const char *folder,
              RaceResult *result);
/* The configuration's parameters, with these pairs in place of its own. */
const char *parameters_with(Pool *pool, const Configuration *configuration, const char *pairs);
