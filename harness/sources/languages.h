/* What opening a source asks of each language, and what the two share. */
#pragma once

#include "harness/sources/algorithm_source.h"

/* Each is given a source with its path and first file, fills in the rest, and starts the hash with that of
   its compiler or interpreter. */
bool c_file_open(Pool *pool, AlgorithmSource *source, Origin origin, Diag *diag);
bool python_file_open(Pool *pool, AlgorithmSource *source, Origin origin, Diag *diag);

/* The words of the command in an environment variable, or else of `usual`, with the program's whole path.
   None if there is no such program; `name` then says what was looked for. */
TextList tool_command(Pool *pool, const char *variable, const char *usual, const char **name);
/* Reads a header or module into the source's files, unless it is there already. */
bool source_add_file(Pool *pool, AlgorithmSource *source, const char *path, Diag *diag);
