/* Files in a dataset's folder that look like data, and that we do not read. */
#pragma once

#include "model/dataset.h"

/* `present` lists the folder, and `used` has the name under which each dataset file was found, or NULL.
   False, after an error, if sheets that are needed are there only as workbooks. */
bool notice_unused_files(const char *folder, TextList present, const char *const *used, Diag *diag);
