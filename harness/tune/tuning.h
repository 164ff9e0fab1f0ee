/* The section [tuning]: a race for each algorithm on the same datasets and budget, whose winners the
 * experiment then runs. */
#pragma once

#include "harness/store/tuned_file.h"
#include "harness/tune/race.h"

typedef struct {
    Scenario scenario;
    const char *folder;
    const char *code; /* all that a new build can change */
    Tuned tuned;      /* its fields are NULL until it is decided */
} AlgorithmRace;

typedef struct {
    Session *session, training;
    AlgorithmRace *races;
    int count;
} Tuning;

/* Checks the training datasets, and gives the session the values that are stored. It writes nothing. */
bool tuning_plan(Tuning *tuning, Session *session);
int tuning_pending(const Tuning *tuning);
/* For --dry-run: lists the pending races, and returns their CPU seconds. */
double tuning_forecast(const Tuning *tuning);
/* For an open session: makes the pending races, and opens it again with their values. */
bool tuning_run(Tuning *tuning);
/* Writes into a folder the scenario of an experiment's one algorithm on its datasets. */
bool tuning_export(Session *session, int budget, const char *folder);
