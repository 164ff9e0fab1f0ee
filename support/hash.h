/* XXH64. Stored records and seeds depend on it, so it never changes. */
#pragma once

#include <inttypes.h>
#include <stddef.h>

#define HASH_FORMAT "%016" PRIx64

/* XXH64. Stored keys and checksums depend on it, so it never changes. */
uint64_t hash_bytes(uint64_t before, const void *bytes, size_t size);
uint64_t hash_text(uint64_t before, const char *text);
