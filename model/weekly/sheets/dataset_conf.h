/* dataset.conf: the week, the rules and the weights. */
#pragma once

#include "model/weekly/instance.h"
#include "support/workbook.h"

/* `formulation`, if not NULL, replaces the file's; where neither names one, the instance keeps its own.
   The file's weights apply on top. */
bool dataset_conf_read(Instance *instance, const Source *source, const Formulation *formulation, Diag *diag);
bool dataset_conf_names_formulation(const Source *source);
/* From a sheet with a key and its value in each row. */
Source dataset_conf_of_sheet(Pool *pool, SheetCells cells);
