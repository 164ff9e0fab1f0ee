/* Starting Python on a user's file. */
#pragma once

#include "harness/sources/algorithm_source.h"
#include "support/process.h"

/* The options of every Python algorithm: `moves`, and then `finish`. It has no function `run`. */
const Algorithm *python_descriptor(void);

/* Starts python/launch.py with these arguments. What Python prints goes to standard error. `name` gets that
   of the interpreter. Returns 0 if there is no such program, and -1 if it cannot be started. */
pid_t python_start(Pool *pool, TextList arguments, const char **name);
