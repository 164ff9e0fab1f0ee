/* Archives and workbooks. A checksum would stop most inputs, so the parts of a workbook, parted by the byte
   0x1E, are also packed afresh. */
#include "model/weekly/sheets/meaning/roles.h"
#include "support/archive.h"
#include "tests/fuzz/exercise.h"

#include <archive.h>
#include <archive_entry.h>

static Source packed(Pool *pool, const uint8_t *data, size_t size) {
    static const char *const PARTS[] = {"xl/workbook.xml", "xl/_rels/workbook.xml.rels", "xl/s.xml",
                                        "xl/1.xml", "xl/2.xml"};
    const size_t capacity = size + 8192;
    char *bytes = NEW(pool, char, capacity + 1);
    size_t used = 0;
    struct archive *archive = archive_write_new();
    archive_write_set_format_zip(archive);
    archive_write_zip_set_compression_store(archive);
    archive_write_open_memory(archive, bytes, capacity, &used);
    for (int i = 0; i < COUNT(PARTS); i++) {
        const uint8_t *end = memchr(data, 0x1E, size);
        const size_t length = end ? (size_t)(end - data) : size;
        struct archive_entry *entry = archive_entry_new();
        archive_entry_set_pathname(entry, PARTS[i]);
        archive_entry_set_filetype(entry, AE_IFREG);
        archive_entry_set_size(entry, (la_int64_t)length);
        archive_write_header(archive, entry);
        archive_write_data(archive, data, length);
        archive_entry_free(entry);
        data += length + (end != NULL);
        size -= length + (end != NULL);
    }
    archive_write_free(archive);
    return (Source){"fuzzed", bytes, used};
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Pool pool = {0};
    Source raw = fuzz_source(&pool, data, size), member;
    Archive archive;
    if (source_decompress(&pool, &raw, &(Diag){0}) && packing_of(&raw) == ARCHIVE_FILE &&
        archive_open(&pool, &raw, &archive, &(Diag){0}) && archive.names.count > 0)
        archive_member(&pool, &archive, archive.names.items[0], &member, &(Diag){0});
    const Source book = packed(&pool, data, size);
    DatasetFiles files;
    if (archive_open(&pool, &book, &archive, &(Diag){0}) &&
        sheets_of_workbook(&pool, &archive, (SheetFolder){.path = "."}, &files, &(Diag){0}))
        exercise_dataset(&pool, &files);
    pool_free(&pool);
    return 0;
}
