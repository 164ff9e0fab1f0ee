/* Files compressed with gzip, xz or bzip2. */
#pragma once

#include "support/files.h"

typedef enum { PLAIN_FILE, COMPRESSED_FILE, ARCHIVE_FILE } Packing;

typedef struct {
    bool (*take)(void *context, const char *bytes, size_t size);
    void *context;
} ByteSink;

/* By the content. A compressed .tar is an archive. */
Packing packing_of(const Source *source);
/* Replaces a compressed file's bytes by what they hold; any other stays. */
bool source_decompress(Pool *pool, Source *source, Diag *diag);
bool file_read_decompressed(Pool *pool, const char *path, Source *source, Diag *diag);
/* The same bytes always give the same file. */
bool file_write_xz(const char *path, const Source *content, Diag *diag);
/* The path without a last .gz, .xz or .bz2. */
char *path_decompressed(Pool *pool, const char *path);
/* False if the file is compressed and its checksums fail. A reader of .tar stops before it reaches them. */
bool compression_check(const Source *source, Diag *diag);
