/* Another program as an algorithm: its files, its limits, and the verdict on what it leaves. */
#ifndef HARNESS_EXECUTE_EXTERNAL_H
#define HARNESS_EXECUTE_EXTERNAL_H

#include "harness/execute/job.h"

/* Fills in the record and its attachments. False after a failure of ours, which is not the program's. */
bool external_run(Pool *pool, const Job *job, Record *record, Attachments *attachments, Diag *diag);

#endif
