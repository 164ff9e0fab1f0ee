/* Several results folders made into one, which holds copies of their datasets and records. */
#pragma once

#include "harness/store/folder.h"

/* Changes no source. The target must be new, or itself a join. With `study`, a folder of results folders, the
   join also gets the study's runs on the sources' datasets and with their time limits. It may be NULL. */
bool folders_join(TextList sources, const char *study, Folders target, const char *name, Diag *diag);
