/* A dataset as a folder of CSV files; docs/formats.md describes it. */
#ifndef MODEL_FORMATS_CSV_FOLDER_H
#define MODEL_FORMATS_CSV_FOLDER_H

#include "model/formats/dataset.h"
#include "support/decode.h"

bool csv_folder_read(Instance *instance, const DatasetFiles *files, const Formulation *formulation,
                     bool first_edition, Diag *diag);

#endif
