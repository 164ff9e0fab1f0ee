/* Compressed files, and the files in a .zip or .tar. Nothing is unpacked to the disk. */
#pragma once

#include "support/files.h"

typedef enum { PLAIN_FILE, COMPRESSED_FILE, ARCHIVE_FILE } Packing;

/* By the content. A compressed .tar is an archive. */
Packing packing_of(const Source *source);
/* Replaces a compressed file's bytes by what they hold; any other stays. */
bool source_decompress(Pool *pool, Source *source, Diag *diag);
bool file_read_decompressed(Pool *pool, const char *path, Source *source, Diag *diag);
/* The path without a last .gz, .xz or .bz2. */
char *path_decompressed(Pool *pool, const char *path);
/* The file that a path such as "set.zip/comp01.ctt" leads through, or NULL. */
char *path_archive(Pool *pool, const char *path);

/* The sorted paths of its regular files, without the hidden ones. */
bool archive_list(Pool *pool, const Source *archive, TextList *names, Diag *diag);
bool archive_member(Pool *pool, const Source *archive, const char *name, Source *member, Diag *diag);
