#include "support/plain.h"
#include "support/unpacker.h"

#include <archive.h>
#include <archive_entry.h>
#include <string.h>
#define ZLIB_CONST
#include <zlib.h>

#define GZIP_MARK "\x1F\x8B"

enum { TAR_BLOCK = 512 };

static bool has_at(const Source *source, size_t offset, const char *mark) {
    return source->size >= offset + strlen(mark) && memcmp(source->bytes + offset, mark, strlen(mark)) == 0;
}

static bool is_compressed(const Source *source) {
    enum { BZIP2_BLOCK_AT = 4 };
    return has_at(source, 0, GZIP_MARK) || has_at(source, 0, "\3757zXZ") ||
           (has_at(source, 0, "BZh") && has_at(source, BZIP2_BLOCK_AT, "1AY&SY"));
}

/* Even with a damaged header. No text has a NUL. */
static bool begins_like_tar(const Source *source) {
    enum { MARK_AT = 257 };
    return source->size >= TAR_BLOCK && has_at(source, MARK_AT, "ustar") &&
           memchr(source->bytes, '\0', TAR_BLOCK);
}

static bool take_first_piece(void *context, const char *bytes, size_t size) {
    *(bool *)context = begins_like_tar(&(Source){NULL, bytes, size});
    return false;
}

Packing packing_of(const Source *source) {
    if (has_at(source, 0, "PK\3\4") || has_at(source, 0, "PK\5\6") || begins_like_tar(source))
        return ARCHIVE_FILE;
    if (!is_compressed(source))
        return PLAIN_FILE;
    Diag silent = {0};
    bool is_tar = false;
    Unpacker unpacker = unpacker_open(source, COMPRESSED_FILE, &silent);
    if (unpacker_next(&unpacker))
        unpacker_stream(&unpacker, (ByteSink){take_first_piece, &is_tar}, LARGEST_ARCHIVE);
    unpacker_close(&unpacker);
    /* The oldest form of tar has no mark. */
    unpacker = unpacker_open(source, ARCHIVE_FILE, &silent);
    is_tar |= unpacker_next(&unpacker);
    unpacker_close(&unpacker);
    if (is_tar)
        return ARCHIVE_FILE;
    return COMPRESSED_FILE;
}

/* libarchive checks no checksum of gzip's, so zlib unpacks the file once more. It may have several parts. */
static bool check_gzip(const Source *source, Diag *diag) {
    enum { WITH_GZIP_HEADER = 16 };
    z_stream stream = {.next_in = (const Bytef *)source->bytes, .avail_in = (uInt)source->size};
    if (inflateInit2(&stream, MAX_WBITS + WITH_GZIP_HEADER) != Z_OK)
        out_of_memory();
    Bytef chunk[1 << 16];
    int status = Z_OK;
    for (int64_t total = 0; status == Z_OK && total <= LARGEST_ARCHIVE;
         total += (int64_t)(sizeof chunk - stream.avail_out)) {
        stream.next_out = chunk;
        stream.avail_out = sizeof chunk;
        status = inflate(&stream, Z_NO_FLUSH);
        const Source rest = {NULL, (const char *)stream.next_in, stream.avail_in};
        if (status == Z_STREAM_END && has_at(&rest, 0, GZIP_MARK))
            status = inflateReset(&stream);
    }
    /* Anything but padding after the end is a further part with a damaged start. */
    bool has_rest = false;
    for (uInt i = 0; i < stream.avail_in; i++)
        has_rest |= stream.next_in[i] != 0;
    const char *cause = stream.msg;
    if (status == Z_STREAM_END)
        cause = "other bytes follow its end";
    if (status != Z_STREAM_END || has_rest)
        diag_error(diag, IN_FILE(source->path),
                   "cannot unpack the file, which is damaged, cut off or too large: %s",
                   text_or(cause, "no end was found"));
    inflateEnd(&stream);
    return status == Z_STREAM_END && !has_rest;
}

static bool take_nothing(void *context, const char *bytes, size_t size) {
    (void)context, (void)bytes, (void)size;
    return true;
}

bool compression_check(const Source *source, Diag *diag) {
    if (has_at(source, 0, GZIP_MARK))
        return check_gzip(source, diag);
    if (!is_compressed(source))
        return true;
    Unpacker unpacker = unpacker_open(source, COMPRESSED_FILE, diag);
    if (unpacker_next(&unpacker))
        unpacker_stream(&unpacker, (ByteSink){take_nothing, NULL}, LARGEST_ARCHIVE);
    return unpacker_close(&unpacker);
}

bool source_decompress(Pool *pool, Source *source, Diag *diag) {
    if (packing_of(source) != COMPRESSED_FILE)
        return true;
    Buffer buffer;
    FILE *out = buffer_open(&buffer);
    Unpacker unpacker = unpacker_open(source, COMPRESSED_FILE, diag);
    if (unpacker_next(&unpacker))
        unpacker_stream(&unpacker, (ByteSink){take_into_stream, out}, LARGEST_FILE);
    const bool ok = unpacker_close(&unpacker) && (!has_at(source, 0, GZIP_MARK) || check_gzip(source, diag));
    source->bytes = buffer_close(&buffer, pool);
    source->size = buffer.size;
    return ok;
}

bool file_read_decompressed(Pool *pool, const char *path, Source *source, Diag *diag) {
    return file_read(pool, path, source, diag) && source_decompress(pool, source, diag);
}

bool file_write_xz(const char *path, const Source *content, Diag *diag) {
    Buffer packed;
    struct archive *writer = archive_write_new();
    struct archive_entry *entry = archive_entry_new();
    if (!writer || !entry)
        out_of_memory();
    archive_entry_set_filetype(entry, AE_IFREG);
    FILE *out = buffer_open(&packed);
    const bool is_packed =
        archive_write_add_filter_xz(writer) == ARCHIVE_OK &&
        archive_write_set_format_raw(writer) == ARCHIVE_OK &&
        archive_write_set_bytes_per_block(writer, 0) == ARCHIVE_OK &&
        archive_write_open_FILE(writer, out) == ARCHIVE_OK &&
        archive_write_header(writer, entry) == ARCHIVE_OK &&
        archive_write_data(writer, content->bytes, content->size) == (la_ssize_t)content->size &&
        archive_write_close(writer) == ARCHIVE_OK;
    if (!is_packed)
        diag_error(diag, IN_FILE(path), "cannot compress the file: %s", archive_error_string(writer));
    archive_entry_free(entry);
    archive_write_free(writer);
    Pool pool = {0};
    const char *bytes = buffer_close(&packed, &pool);
    const bool ok = is_packed && file_write(path, bytes, packed.size, diag);
    pool_free(&pool);
    return ok;
}

char *path_decompressed(Pool *pool, const char *path) {
    char *plain = text_format(pool, "%s", path);
    if (text_has_any_suffix(path, ".gz .xz .bz2"))
        *strrchr(plain, '.') = '\0';
    return plain;
}
