#include "support/archive.h"

#include <archive.h>
#include <archive_entry.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { MOST_MEMBERS = 100000 };

/* Passing over a member of a compressed .tar unpacks it, so the whole has a limit too. */
static const int64_t LARGEST_ARCHIVE = 16 * (int64_t)LARGEST_FILE;

typedef struct {
    struct archive *library;
    struct archive_entry *entry;
    const Source *source;
    Diag *diag;
    locale_t utf8, earlier_locale; /* libarchive gives a member's name in the locale's encoding */
    int members;
    int64_t declared_size;
    bool failed;
} Reader;

static bool fail(Reader *reader) {
    const char *cause = archive_error_string(reader->library);
    reader->failed = true;
    return diag_error(reader->diag, IN_FILE(reader->source->path),
                      "cannot unpack the file, which is damaged, cut off or encrypted: %s",
                      cause ? cause : "it ends too soon");
}

static bool refuse_size(Reader *reader, int64_t limit) {
    reader->failed = true;
    return diag_error(reader->diag, IN_FILE(reader->source->path),
                      "what the file unpacks to is larger than the limit of %d MB", (int)(limit >> 20));
}

static Reader reader_open(const Source *source, Packing packing, Diag *diag) {
    Reader reader = {archive_read_new(), .source = source, .diag = diag,
                     .utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL)};
    if (!reader.library)
        out_of_memory();
    reader.earlier_locale = uselocale(reader.utf8);
    archive_read_support_filter_gzip(reader.library);
    archive_read_support_filter_xz(reader.library);
    archive_read_support_filter_bzip2(reader.library);
    archive_read_support_format_empty(reader.library);
    if (packing == ARCHIVE_FILE) {
        archive_read_support_format_zip(reader.library);
        archive_read_support_format_tar(reader.library);
    } else
        archive_read_support_format_raw(reader.library);
    if (archive_read_open_memory(reader.library, source->bytes, source->size) != ARCHIVE_OK)
        fail(&reader);
    return reader;
}

static bool reader_close(Reader *reader) {
    archive_read_free(reader->library);
    uselocale(reader->earlier_locale);
    if (reader->utf8)
        freelocale(reader->utf8);
    return !reader->failed;
}

static bool next_member(Reader *reader) {
    const int status =
        reader->failed ? ARCHIVE_EOF : archive_read_next_header(reader->library, &reader->entry);
    if (status == ARCHIVE_EOF)
        return false;
    if (status < ARCHIVE_WARN)
        return fail(reader);
    const int64_t size = archive_entry_size(reader->entry);
    if (size < 0 || size > LARGEST_ARCHIVE - reader->declared_size)
        return refuse_size(reader, LARGEST_ARCHIVE);
    reader->declared_size += size;
    reader->failed = ++reader->members > MOST_MEMBERS;
    return !reader->failed || diag_error(reader->diag, IN_FILE(reader->source->path),
                                         "more files than the limit of %d", MOST_MEMBERS);
}

static void read_member(Pool *pool, Reader *reader, Source *member) {
    Buffer buffer;
    FILE *out = buffer_open(&buffer);
    char chunk[1 << 16];
    for (int64_t total = 0; !reader->failed;) {
        const la_ssize_t size = archive_read_data(reader->library, chunk, sizeof chunk);
        total += size;
        if (size == 0)
            break;
        if (size < 0)
            fail(reader);
        else if (total > LARGEST_FILE || archive_entry_size(reader->entry) > LARGEST_FILE)
            refuse_size(reader, LARGEST_FILE);
        else
            fwrite(chunk, 1, (size_t)size, out);
    }
    member->bytes = buffer_close(&buffer, pool);
    member->size = buffer.size;
}

/* "" for what is no regular file, or is hidden. */
static const char *member_name(const Reader *reader) {
    const char *name = archive_entry_pathname(reader->entry);
    if (!name || archive_entry_filetype(reader->entry) != AE_IFREG || archive_entry_hardlink(reader->entry))
        return "";
    while (strncmp(name, "./", 2) == 0)
        name += 2;
    name += strspn(name, "/");
    return *name == '.' || strstr(name, "/.") ? "" : name;
}

static bool has_at(const Source *source, size_t offset, const char *mark) {
    return source->size >= offset + strlen(mark) && memcmp(source->bytes + offset, mark, strlen(mark)) == 0;
}

Packing packing_of(const Source *source) {
    enum { TAR_MARK_AT = 257, BZIP2_BLOCK_AT = 4 };
    if (has_at(source, 0, "PK\3\4") || has_at(source, 0, "PK\5\6"))
        return ARCHIVE_FILE;
    const bool is_compressed = has_at(source, 0, "\x1F\x8B") || has_at(source, 0, "\3757zXZ") ||
                               (has_at(source, 0, "BZh") && has_at(source, BZIP2_BLOCK_AT, "1AY&SY"));
    if (!is_compressed && !has_at(source, TAR_MARK_AT, "ustar"))
        return PLAIN_FILE;
    Diag silent = {0};
    Reader reader = reader_open(source, ARCHIVE_FILE, &silent);
    const bool has_members = next_member(&reader) || reader.entry;
    const bool is_archive =
        has_members && (archive_format(reader.library) & ARCHIVE_FORMAT_BASE_MASK) != ARCHIVE_FORMAT_EMPTY;
    reader_close(&reader);
    if (is_archive)
        return ARCHIVE_FILE;
    return is_compressed ? COMPRESSED_FILE : PLAIN_FILE;
}

bool source_decompress(Pool *pool, Source *source, Diag *diag) {
    if (packing_of(source) != COMPRESSED_FILE)
        return true;
    Source plain = {source->path, "", 0};
    Reader reader = reader_open(source, COMPRESSED_FILE, diag);
    if (next_member(&reader))
        read_member(pool, &reader, &plain);
    const bool ok = reader_close(&reader);
    *source = plain;
    return ok;
}

bool file_read_decompressed(Pool *pool, const char *path, Source *source, Diag *diag) {
    return file_read(pool, path, source, diag) && source_decompress(pool, source, diag);
}

char *path_decompressed(Pool *pool, const char *path) {
    char *plain = text_format(pool, "%s", path);
    if (text_has_any_suffix(path, ".gz .xz .bz2"))
        *strrchr(plain, '.') = '\0';
    return plain;
}

char *path_archive(Pool *pool, const char *path) {
    for (const char *slash = strchr(path, '/'); slash; slash = strchr(slash + 1, '/')) {
        char *start = text_copy(pool, path, (size_t)(slash - path));
        struct stat status;
        if (stat(start, &status) == 0 && S_ISREG(status.st_mode))
            return start;
    }
    return NULL;
}

bool archive_list(Pool *pool, const Source *archive, TextList *names, Diag *diag) {
    *names = (TextList){0};
    Reader reader = reader_open(archive, ARCHIVE_FILE, diag);
    while (next_member(&reader))
        if (*member_name(&reader))
            text_list_add(pool, names, text_format(pool, "%s", member_name(&reader)));
    text_list_sort(*names);
    return reader_close(&reader);
}

bool archive_member(Pool *pool, const Source *archive, const char *name, Source *member, Diag *diag) {
    *member = (Source){.path = text_format(pool, "%s/%s", archive->path, name)};
    Reader reader = reader_open(archive, ARCHIVE_FILE, diag);
    while (!member->bytes && next_member(&reader))
        if (*name && text_equal(member_name(&reader), name))
            read_member(pool, &reader, member);
    return reader_close(&reader) && (member->bytes || diag_error(diag, IN_FILE(archive->path),
                                                                 "the archive holds no file '%s'", name));
}
