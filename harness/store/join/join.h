/* Several results folders made into one, which holds copies of their datasets and records. */
#pragma once

#include "harness/store/folder.h"

/* The stored runs that a join adds to its sources. */
typedef struct {
    const char *folder;  /* of results folders; NULL for none */
    TextList algorithms; /* if empty, those of the main comparison */
} StudyChoice;

/* Changes no source. The target must be new, or itself a join. It gets the study's runs on the sources'
   datasets and with their time limits. */
bool folders_join(TextList sources, StudyChoice study, Folders target, const char *name, Diag *diag);
