/* Code for AVX2 and the bit instructions, chosen at run time beside a portable path. */
#pragma once

#include <stdbool.h>

#define ALWAYS_INLINE static inline __attribute__((always_inline))

#if defined(__x86_64__)
#define HAS_VECTORS 1
#define VECTOR __attribute__((target("avx2,bmi,bmi2,lzcnt,popcnt")))

/* Every processor with BMI2 also has LZCNT and POPCNT. */
static inline bool cpu_has_vectors(void) {
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2");
}
#else
#define HAS_VECTORS 0
#define VECTOR

static inline bool cpu_has_vectors(void) {
    return false;
}
#endif
