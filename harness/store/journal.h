/* A file of records that one process appends to and nobody ever changes. */
#pragma once

#include "harness/store/record.h"

typedef struct {
    const char *folder;
    char *path; /* NULL until the first record */
    int descriptor;
    int64_t flushed_at;
} Journal;

/* The record is with the operating system on return, so no kill can lose it. It is on the disk too,
   unless the last flush was under 0.1 s ago. */
bool journal_append(Journal *journal, Source record, Diag *diag);
bool journal_close(Journal *journal, Diag *diag);

/* The record's texts last only for the call. */
typedef void (*RecordVisitor)(void *context, const Record *record);
/* Visits the whole records, and names and counts the unreadable ones; -1 after an error. */
int journal_scan(const char *path, RecordVisitor visit, void *context, Diag *diag);
bool journal_read_attachments(Pool *pool, const char *path, const Record *record, Attachments *attachments,
                              Diag *diag);
