/* Counting and finding bits without branches, on any processor. The compiler's own count is a slow call where
   it may not assume the instruction. */
#pragma once

#include <stdint.h>

#define EACH_BYTE UINT64_C(0x0101010101010101)

/* Byte i of the result is the number of ones in bytes 0 to i. */
static inline uint64_t ones_up_to_each_byte(uint64_t bits) {
    const uint64_t pairs = bits - (bits >> 1 & 0x55 * EACH_BYTE);
    const uint64_t nibbles = (pairs & 0x33 * EACH_BYTE) + (pairs >> 2 & 0x33 * EACH_BYTE);
    const uint64_t bytes = (nibbles + (nibbles >> 4)) & 0x0F * EACH_BYTE;
    return bytes * EACH_BYTE;
}

static inline int count_ones(uint64_t bits) {
    return (int)(ones_up_to_each_byte(bits) >> 56);
}

/* The number of bytes that are at most `limit`. All must be below 128. */
static inline int bytes_up_to(uint64_t bytes, int limit) {
    const uint64_t signs = (((uint64_t)limit | 0x80) * EACH_BYTE - bytes) & 0x80 * EACH_BYTE;
    return (int)((signs >> 7) * EACH_BYTE >> 56);
}

/* The position of the one that has `skipped` ones below it, which must exist (Vigna, 2008). */
static inline int nth_bit(uint64_t bits, int skipped) {
    const uint64_t sums = ones_up_to_each_byte(bits);
    const int shift = 8 * bytes_up_to(sums, skipped);
    const int below = (int)(sums << 8 >> shift & 0xFF);
    const uint64_t one_bit_a_byte = (bits >> shift & 0xFF) * EACH_BYTE & UINT64_C(0x8040201008040201);
    const uint64_t flags = (one_bit_a_byte + 0x7F * EACH_BYTE) >> 7 & EACH_BYTE;
    return shift + bytes_up_to(flags * EACH_BYTE, skipped - below);
}
