/* Clocks, in microseconds. */
#pragma once

#include <stdint.h>
#include <time.h>

static inline int64_t clock_micros(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return (int64_t)now.tv_sec * 1000000 + now.tv_nsec / 1000;
}

static inline int64_t wall_micros(void) {
    return clock_micros(CLOCK_MONOTONIC);
}

/* Of all threads, since a user's algorithm may start some. */
static inline int64_t cpu_micros(void) {
    return clock_micros(CLOCK_PROCESS_CPUTIME_ID);
}

static inline double seconds_of(int64_t micros) {
    return (double)micros / 1e6;
}
