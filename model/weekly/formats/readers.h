/* The readers of a weekly instance, one for each format. */
#pragma once

#include "model/dataset.h"
#include "model/weekly/instance.h"
#include "support/decode.h"
#include "support/files.h"

/* Splits the text in place. The instance has its formulation already. */
bool cbctt_read(Instance *instance, char *text, const char *path, Diag *diag);
/* Any of the formats. NULL after errors. */
Instance *instance_parse(const DatasetFiles *files, DatasetOptions options, Diag *diag);
bool cbctt_xml_read(Instance *instance, const char *text, const char *path, Diag *diag);
bool tim_read(Instance *instance, const char *text, const char *path, Diag *diag);
bool sheets_read_instance(Instance *instance, const DatasetFiles *files, const Formulation *formulation,
                          SheetRules rules, Diag *diag);
