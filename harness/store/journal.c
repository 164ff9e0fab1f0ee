#include "harness/store/journal.h"

#include "support/clock.h"
#include "support/compressed.h"
#include "support/hash.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/random.h>
#include <sys/stat.h>
#include <unistd.h>

enum { FLUSH_INTERVAL = 100000 };

/* Names sort by age, and no two processes on any host share one. */
static bool create(Journal *journal, Diag *diag) {
    uint32_t salt = (uint32_t)getpid();
    if (getrandom(&salt, sizeof salt, GRND_NONBLOCK) < 0)
        salt ^= (uint32_t)wall_micros();
    if (asprintf(&journal->path, "%s/%" PRId64 "-%08x" JOURNAL_ENDING, journal->folder,
                 clock_micros(CLOCK_REALTIME), salt) < 0)
        out_of_memory();
    journal->descriptor = open(journal->path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (journal->descriptor < 0)
        return diag_errno(diag, journal->path, "create the file");
    const int folder = open(journal->folder, O_RDONLY | O_CLOEXEC);
    if (folder >= 0) {
        fsync(folder); /* so that the new name survives a power cut too */
        close(folder);
    }
    return true;
}

bool journal_append(Journal *journal, Source record, Diag *diag) {
    if (!journal->path && !create(journal, diag))
        return false;
    const bool flush = wall_micros() - journal->flushed_at >= FLUSH_INTERVAL;
    if (!descriptor_write(journal->descriptor, record.bytes, record.size) ||
        (flush && fdatasync(journal->descriptor) != 0))
        return diag_errno(diag, journal->path, "store the run");
    if (flush)
        journal->flushed_at = wall_micros();
    return true;
}

bool journal_close(Journal *journal, Diag *diag) {
    bool ok = true;
    if (journal->path && journal->descriptor >= 0) {
        ok = fdatasync(journal->descriptor) == 0 || diag_errno(diag, journal->path, "store the runs");
        close(journal->descriptor);
    }
    free(journal->path);
    journal->path = NULL;
    return ok;
}

/* A transfer through Windows may have put carriage returns before the line feeds; we never write any there.
 */
static char *read_body(Pool *pool, FILE *file, size_t size, bool has_crlf) {
    char *body = NEW(pool, char, size + 1);
    if (!has_crlf)
        return fread(body, 1, size, file) == size ? body : NULL;
    for (size_t filled = 0; filled < size;) {
        const int byte = getc(file);
        if (byte == EOF)
            return NULL;
        if (byte != '\r')
            body[filled++] = (char)byte;
    }
    return body;
}

/* Reads the record whose header is `line`, or leaves the file just after that line. */
static bool read_record(FILE *file, const char *line, off_t file_size, RecordVisitor visit, void *context) {
    size_t size = 0;
    uint64_t checksum = 0;
    bool has_crlf = false;
    const off_t offset = ftello(file);
    if (!record_parse_header(line, &size, &checksum, &has_crlf) || offset > file_size ||
        size > (size_t)(file_size - offset))
        return false;
    Pool pool = {0};
    char *body = read_body(&pool, file, size, has_crlf);
    Record record;
    const bool whole =
        body && hash_bytes(0, body, size) == checksum && record_decode(&pool, body, size, &record, NULL);
    record.offset = offset;
    record.size = (int64_t)size;
    record.has_crlf = has_crlf;
    if (whole)
        visit(context, &record);
    else
        fseeko(file, offset, SEEK_SET);
    pool_free(&pool);
    return whole;
}

bool journal_open(Pool *pool, const char *path, StoredJournal *journal, Diag *diag) {
    *journal = (StoredJournal){.path = path};
    return !text_has_suffix(path, PACKED_JOURNAL_ENDING) ||
           file_read_decompressed(pool, path, &journal->unpacked, diag);
}

static FILE *open_stream(const StoredJournal *journal) {
    if (journal->unpacked.bytes)
        return fmemopen((void *)journal->unpacked.bytes, journal->unpacked.size, "r");
    return fopen(journal->path, "rbe");
}

int journal_scan(const StoredJournal *journal, RecordVisitor visit, void *context, Diag *diag) {
    const char *path = journal->path;
    FILE *file = open_stream(journal);
    struct stat status = {.st_size = (off_t)journal->unpacked.size};
    int damaged = 0;
    bool in_damage = false, readable = file && (journal->unpacked.bytes || fstat(fileno(file), &status) == 0);
    char *line = NULL;
    size_t capacity = 0;
    for (ssize_t length; readable && (length = getline(&line, &capacity, file)) > 0;) {
        /* Damage may have taken the line end before a good record. */
        const char *mark = memmem(line, (size_t)length, RECORD_MARK, strlen(RECORD_MARK));
        const off_t start = ftello(file) - length;
        const bool whole = mark && read_record(file, mark, status.st_size, visit, context);
        if (!whole && (mark || !in_damage)) {
            diag_notice(diag, IN_FILE(path),
                        "the record at byte %lld is unreadable: half-written, damaged or edited",
                        (long long)(start));
            damaged++;
        }
        in_damage = !whole;
    }
    readable = (readable && !ferror(file)) || diag_errno(diag, path, "read the records");
    free(line);
    if (file)
        fclose(file);
    if (readable)
        return damaged;
    return -1;
}

bool journal_read_attachments(Pool *pool, const StoredJournal *journal, const Record *record,
                              Attachments *attachments, Diag *diag) {
    FILE *file = open_stream(journal);
    *attachments = NO_ATTACHMENTS;
    if (file)
        errno = EIO;
    char *body = NULL;
    if (file && fseeko(file, record->offset, SEEK_SET) == 0)
        body = read_body(pool, file, (size_t)record->size, record->has_crlf);
    const bool ok = (body && record_decode(pool, body, (size_t)record->size, &(Record){0}, attachments)) ||
                    diag_errno(diag, journal->path, "read a record");
    if (file)
        fclose(file);
    return ok;
}
