/* Instances of one file: .ctt, .ectt, the portal's XML, .tim and ITC-2019's XML. */
#include "tests/fuzz/exercise.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Pool pool = {0};
    const DatasetFiles files = {.files = {fuzz_source(&pool, data, size)}};
    exercise_dataset(&pool, &files);
    pool_free(&pool);
    return 0;
}
