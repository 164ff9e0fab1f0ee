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
/* Flushes it to the disk. False after an error. */
bool journal_close(Journal *journal, Diag *diag);

#define JOURNAL_ENDING ".journal"
#define PACKED_JOURNAL_ENDING ".journal.xz"

/* A journal to read. A packed one is held in memory. */
typedef struct {
    const char *path;
    Source unpacked; /* its bytes are NULL for a plain one */
} StoredJournal;

/* False after an error, such as damage to a packed journal. */
bool journal_open(Pool *pool, const char *path, StoredJournal *journal, Diag *diag);

/* The record's texts last only for the call. */
typedef void (*RecordVisitor)(void *context, const Record *record);
/* Visits the whole records, and names and counts the unreadable ones; -1 after an error. */
int journal_scan(const StoredJournal *journal, RecordVisitor visit, void *context, Diag *diag);
/* The record must come from a scan of this journal. Its curve is in the seconds that passed. */
bool journal_read_attachments(Pool *pool, const StoredJournal *journal, const Record *record,
                              Attachments *attachments, Diag *diag);
