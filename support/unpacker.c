#include "support/unpacker.h"
#include "support/plain.h"

enum { MOST_MEMBERS = 100000 };

static bool fail(Unpacker *unpacker) {
    const char *cause = archive_error_string(unpacker->library);
    unpacker->failed = true;
    return diag_error(unpacker->diag, IN_FILE(unpacker->source->path),
                      "cannot unpack the file, which is damaged, cut off or encrypted: %s",
                      text_or(cause, "it ends too soon"));
}

static bool refuse_size(Unpacker *unpacker, int64_t limit) {
    unpacker->failed = true;
    return diag_error(unpacker->diag, IN_FILE(unpacker->source->path),
                      "what the file unpacks to is larger than the limit of %d MB", (int)(limit >> 20));
}

Unpacker unpacker_open(const Source *source, Packing packing, Diag *diag) {
    Unpacker unpacker = {archive_read_new(), .source = source, .diag = diag,
                         .utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL)};
    if (!unpacker.library)
        out_of_memory();
    unpacker.earlier_locale = uselocale(unpacker.utf8);
    archive_read_support_filter_gzip(unpacker.library);
    archive_read_support_filter_xz(unpacker.library);
    archive_read_support_filter_bzip2(unpacker.library);
    archive_read_support_format_empty(unpacker.library);
    if (packing == ARCHIVE_FILE) {
        /* By its directory, as unzip reads it: a zip that has lost that may have lost members too. */
        archive_read_support_format_zip_seekable(unpacker.library);
        archive_read_support_format_tar(unpacker.library);
    } else {
        archive_read_support_format_raw(unpacker.library);
    }
    if (archive_read_open_memory(unpacker.library, source->bytes, source->size) != ARCHIVE_OK)
        fail(&unpacker);
    return unpacker;
}

bool unpacker_close(Unpacker *unpacker) {
    archive_read_free(unpacker->library);
    uselocale(unpacker->earlier_locale);
    if (unpacker->utf8)
        freelocale(unpacker->utf8);
    return !unpacker->failed;
}

bool unpacker_next(Unpacker *unpacker) {
    int status = ARCHIVE_EOF;
    if (!unpacker->failed)
        status = archive_read_next_header(unpacker->library, &unpacker->entry);
    if (status == ARCHIVE_EOF)
        return false;
    /* A retry would pass over the member whose header is damaged. */
    if (status < ARCHIVE_WARN || status == ARCHIVE_RETRY)
        return fail(unpacker);
    const int64_t size = archive_entry_size(unpacker->entry);
    if (size < 0 || size > LARGEST_ARCHIVE - unpacker->declared_size)
        return refuse_size(unpacker, LARGEST_ARCHIVE);
    unpacker->declared_size += size;
    unpacker->failed = ++unpacker->members > MOST_MEMBERS;
    return !unpacker->failed || diag_error(unpacker->diag, IN_FILE(unpacker->source->path),
                                           "more files than the limit of %d", MOST_MEMBERS);
}

void unpacker_stream(Unpacker *unpacker, ByteSink sink, int64_t limit) {
    char chunk[1 << 16];
    for (int64_t total = 0; !unpacker->failed;) {
        const la_ssize_t size = archive_read_data(unpacker->library, chunk, sizeof chunk);
        total += size;
        if (size == 0)
            break;
        if (size < 0)
            fail(unpacker);
        else if (total > limit || archive_entry_size(unpacker->entry) > limit)
            refuse_size(unpacker, limit);
        else if (!sink.take(sink.context, chunk, (size_t)size))
            break;
    }
}

bool take_into_stream(void *stream, const char *bytes, size_t size) {
    return fwrite(bytes, 1, size, stream) == size;
}
