/* Several results folders made into one, which holds copies of their datasets and records. */
#pragma once

#include "harness/store/folder.h"

/* Changes no source. The target must be new, or itself a join. */
bool folders_join(TextList sources, Folders target, const char *name, Diag *diag);
