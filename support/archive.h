/* The files in a .zip or .tar, as they would be after unpacking. Nothing is unpacked to the disk. */
#pragma once

#include "support/compressed.h"
#include "support/names.h"

typedef struct ArchiveEntry ArchiveEntry;

typedef struct {
    Source source;
    TextList names; /* the sorted paths of its files, without the hidden ones */
    ArchiveEntry *entries;
    int entry_count;
    NameIndex latest; /* of the entries with one name, the last counts */
} Archive;

/* Reads the archive once, and keeps its small members. The source must last as long. False if it is damaged.
 */
bool archive_open(Pool *pool, const Source *source, Archive *archive, Diag *diag);
/* The same for a file on the disk. The last one stays open until another is asked for, since a set's
   instances are read one by one. NULL after an error, and with no error if the file is no archive. */
const Archive *archive_of_file(const char *path, Diag *diag);
bool archive_has(const Archive *archive, const char *name);
/* False, after an error, if there is no such file or it is too large. */
bool archive_member(Pool *pool, const Archive *archive, const char *name, Source *member, Diag *diag);
/* Hands a member over in pieces, until `take` returns false. */
bool archive_stream(const Archive *archive, const char *name, ByteSink sink, Diag *diag);
/* The file that a path such as "set.zip/comp01.ctt" leads through, or NULL. */
char *path_archive(Pool *pool, const char *path);
