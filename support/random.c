#include "support/random.h"

#include "support/pool.h"

#include <gsl/gsl_randist.h>
#include <limits.h>

static void fast_set(void *state, unsigned long seed) {
    *(uint64_t *)state = seed;
}

static unsigned long fast_get(void *state) {
    return (unsigned long)random_step(state);
}

static double fast_get_double(void *state) {
    return (double)(random_step(state) >> 11) * 0x1p-53;
}

static const gsl_rng_type FAST = {.name = "splitmix64",
                                  .max = ULONG_MAX,
                                  .min = 0,
                                  .size = sizeof(uint64_t),
                                  .set = fast_set,
                                  .get = fast_get,
                                  .get_double = fast_get_double};

static gsl_rng *open_type(const gsl_rng_type *type, unsigned long seed) {
    gsl_rng *random = gsl_rng_alloc(type);
    if (!random)
        out_of_memory();
    gsl_rng_set(random, seed);
    return random;
}

gsl_rng *random_open(int64_t seed) {
    return open_type(gsl_rng_mt19937, (unsigned long)seed + 1); /* GSL takes seed 0 for 4357 */
}

gsl_rng *random_open_fast(unsigned long seed) {
    return open_type(&FAST, seed);
}

int random_below(const gsl_rng *random, int count) {
    if (count > 1)
        return (int)gsl_rng_uniform_int(random, (unsigned long)count);
    return 0;
}

void random_shuffle(const gsl_rng *random, int *items, int count) {
    if (count > 1)
        gsl_ran_shuffle(random, items, (size_t)count, sizeof *items);
}
