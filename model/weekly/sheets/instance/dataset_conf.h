/* dataset.conf: the week, the rules and the weights. */
#pragma once

#include "model/weekly/instance.h"

/* `formulation`, if not NULL, replaces the file's; where neither names one, the instance keeps its own.
   The file's weights apply on top. */
bool dataset_conf_read(Instance *instance, const Source *source, const Formulation *formulation, Diag *diag);

typedef struct {
    bool has_week, names_formulation;
} ConfContents;

/* The source may be without bytes. */
ConfContents dataset_conf_contents(const Source *source);
