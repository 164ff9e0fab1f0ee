/* Experiment files. */
#include "harness/experiment/experiment.h"
#include "tests/fuzz/exercise.h"

#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    /* Without these bytes no path leads out of the fixtures, so no pattern searches the disk. */
    if (memchr(data, '/', size) || memchr(data, '$', size) || memmem(data, size, "..", 2))
        return 0;
    Pool pool = {0};
    Source source = fuzz_source(&pool, data, size);
    source.path = "tests/fixtures/fuzzed.conf";
    experiment_parse(&pool, &source, &(Experiment){0}, &(Diag){0});
    pool_free(&pool);
    return 0;
}
