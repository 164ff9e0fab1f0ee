/* Shows how a faculty's sheets were read: `ttbench show --reading`. */
#pragma once

#include "model/dataset.h"

/* Writes a table of the sheets and their columns, and below it what was inferred, or what is missing and the
   lines that would mend it. With `as_conf`, it writes the same as a dataset.conf. Errors go to `diag` too. */
void reading_put(FILE *out, const char *path, DatasetOptions options, bool as_conf, Diag *diag);
