/* dataset.conf: the week, the rules and the weights. */
#ifndef MODEL_FORMATS_DATASET_CONF_H
#define MODEL_FORMATS_DATASET_CONF_H

#include "model/instance.h"
#include "support/files.h"

/* `formulation`, if not NULL, replaces the file's; the file's weights apply on top of either. */
bool dataset_conf_read(Instance *instance, const Source *source, const Formulation *formulation, Diag *diag);

#endif
