/* A stored record's header and body; the checksum, which would turn nearly all input away, is left out. */
#include "harness/store/record.h"
#include "tests/fuzz/exercise.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Pool pool = {0};
    char *body = text_copy(&pool, (const char *)data, size);
    Record record;
    Attachments attachments;
    record_parse_header(body, &(size_t){0}, &(uint64_t){0}, &(bool){0});
    if (record_decode(&pool, body, size, &record, &attachments))
        record_encode(&pool, &record, &attachments, "");
    pool_free(&pool);
    return 0;
}
