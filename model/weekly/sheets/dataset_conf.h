/* dataset.conf: the week, the rules and the weights. */
#pragma once

#include "model/weekly/instance.h"
#include "support/files.h"

/* `formulation`, if not NULL, replaces the file's; the file's weights apply on top of either. */
bool dataset_conf_read(Instance *instance, const Source *source, const Formulation *formulation, Diag *diag);
