/* libarchive's reader, with our limits and messages, for compressed.c and archive.c. */
#pragma once

#include "support/compressed.h"

#include <archive.h>
#include <archive_entry.h>
#include <locale.h>

/* Passing over a member of a compressed .tar unpacks it, so the whole has a limit too. */
#define LARGEST_ARCHIVE (16 * (int64_t)LARGEST_FILE)

typedef struct {
    struct archive *library;
    struct archive_entry *entry;
    const Source *source;
    Diag *diag;
    locale_t utf8, earlier_locale; /* libarchive gives a member's name in the locale's encoding */
    int members;
    int64_t declared_size;
    bool failed;
} Unpacker;

Unpacker unpacker_open(const Source *source, Packing packing, Diag *diag);
/* False if anything has failed. */
bool unpacker_close(Unpacker *unpacker);
/* Goes on to the next entry. False at the end, and after an error. */
bool unpacker_next(Unpacker *unpacker);
/* Hands the entry's bytes to the sink. More than `limit` of them are an error. */
void unpacker_stream(Unpacker *unpacker, ByteSink sink, int64_t limit);
/* A sink that writes to a FILE. */
bool take_into_stream(void *stream, const char *bytes, size_t size);
