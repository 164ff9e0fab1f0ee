/* Hands runs to the workers, and records those that crash or hang. */
#pragma once

#include "harness/execute/session.h"

/* Makes the runs, with a worker on each of the session's CPUs. False at an interrupt, or after an error. */
bool supervise_runs(const Session *session, RunList runs);
