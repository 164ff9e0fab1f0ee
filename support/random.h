/* Random numbers: GSL's Mersenne Twister, and a faster GSL generator type for inner loops. */
#pragma once

#include <gsl/gsl_rng.h>
#include <stdint.h>

#define LARGEST_SEED INT64_C(4294967294)

/* Every seed from 0 to LARGEST_SEED gives a stream of its own. Free it with gsl_rng_free. */
gsl_rng *random_open(int64_t seed);
/* A SplitMix64 generator (Steele, Lea and Flood, 2014). */
gsl_rng *random_open_fast(unsigned long seed);
/* From 0 to count - 1; 0 when there is no choice. */
int random_below(const gsl_rng *random, int count);
void random_shuffle(const gsl_rng *random, int *items, int count);

/* The step of the fast generator; `state` is its gsl_rng_state. */
static inline uint64_t random_step(uint64_t *state) {
    uint64_t bits = *state += UINT64_C(0x9E3779B97F4A7C15);
    bits = (bits ^ (bits >> 30)) * UINT64_C(0xBF58476D1CE4E5B9);
    bits = (bits ^ (bits >> 27)) * UINT64_C(0x94D049BB133111EB);
    return bits ^ (bits >> 31);
}

/* Takes a choice among `count` out of 32 random bits, and leaves the rest for further choices. */
static inline int random_take(uint32_t *bits, int count) {
    const uint64_t product = (uint64_t)*bits * (uint32_t)count;
    *bits = (uint32_t)product;
    return (int)(product >> 32);
}
