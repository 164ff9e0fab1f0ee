#include "support/hash.h"

#include <string.h>
#include <xxhash.h>

uint64_t hash_bytes(uint64_t before, const void *bytes, size_t size) {
    return XXH64(bytes, size, before);
}

uint64_t hash_text(uint64_t before, const char *text) {
    return hash_bytes(before, text, strlen(text));
}
