#include "support/archive.h"

#include "support/plain.h"
#include "support/unpacker.h"

#include <string.h>
#include <sys/stat.h>

/* Larger members are few, and are read again when they are asked for. */
enum { LARGEST_KEPT = 8 << 20, MOST_KEPT = 128 << 20, MOST_LINKS = 40, NO_ENTRY = -1 };

struct ArchiveEntry {
    const char *name;
    const char *link; /* where a symbolic link leads, from the archive's top; else NULL */
    int content;      /* the entry that holds its bytes: itself, or another if it is a hard link */
    bool is_folder;
    const char *bytes; /* NULL unless they are kept */
    size_t size;
};

static const char *target_of_link(Pool *pool, const char *name, const char *link) {
    const char *slash = strrchr(name, '/');
    if (*link == '/')
        return link;
    return path_normal(pool, text_format(pool, "%.*s/%s", slash ? (int)(slash - name) : 0, name, link));
}

/* A member that cannot be read fails when it is asked for, since it may be one that nobody needs. */
static void keep_bytes(Pool *pool, const Unpacker *unpacker, ArchiveEntry *entry, size_t *kept) {
    if (archive_entry_size(unpacker->entry) > LARGEST_KEPT || *kept > MOST_KEPT)
        return;
    Unpacker lenient = *unpacker;
    Diag silent = {0};
    lenient.diag = &silent;
    Buffer buffer;
    unpacker_stream(&lenient, (ByteSink){take_into_stream, buffer_open(&buffer)}, LARGEST_KEPT);
    const char *bytes = buffer_close(&buffer, pool);
    if (lenient.failed)
        entry->bytes = NULL;
    else
        entry->bytes = bytes;
    entry->size = buffer.size;
    *kept += buffer.size;
}

static void add_entry(Pool *pool, Archive *archive, Unpacker *unpacker, size_t *kept) {
    const char *name = archive_entry_pathname(unpacker->entry),
               *hard = archive_entry_hardlink(unpacker->entry),
               *soft = archive_entry_symlink(unpacker->entry);
    const int number = archive->entry_count;
    ArchiveEntry *entry = PUSH(pool, archive->entries, archive->entry_count);
    if (!name)
        diag_notice(unpacker->diag, IN_FILE(archive->source.path),
                    "the name of member %d cannot be read, so it is left out", number + 1);
    *entry = (ArchiveEntry){.name = path_normal(pool, text_or(name, "")),
                            .content = NO_ENTRY,
                            .is_folder = archive_entry_filetype(unpacker->entry) == AE_IFDIR};
    if (hard) {
        const int target = names_find(&archive->latest, path_normal(pool, hard));
        if (target < 0)
            entry->link = text_format(pool, "/%s", hard);
        else
            entry->link = archive->entries[target].link;
        if (target < 0)
            entry->content = NO_ENTRY;
        else
            entry->content = archive->entries[target].content;
    } else if (soft) {
        entry->link = text_format(pool, "%s", target_of_link(pool, entry->name, soft));
    } else if (archive_entry_filetype(unpacker->entry) == AE_IFREG) {
        entry->content = number;
        keep_bytes(pool, unpacker, entry, kept);
    }
    if (names_find(&archive->latest, entry->name) < 0)
        names_add(pool, &archive->latest, entry->name, number);
    else
        names_set(&archive->latest, entry->name, number);
}

/* The path with the first link in it replaced by where that leads; NULL if it holds no link. */
static const char *follow_one_link(Pool *pool, const Archive *archive, const char *path) {
    for (size_t length = 0; path[length];) {
        length += 1 + strcspn(path + length + 1, "/");
        const int found = names_find(&archive->latest, text_copy(pool, path, length));
        if (found >= 0 && archive->entries[found].link)
            return text_format(pool, "%s%s", archive->entries[found].link, path + length);
    }
    return NULL;
}

/* The entry that the path leads to; NO_ENTRY if that is outside the archive, or the links go in a circle. */
static int find_entry(const Archive *archive, const char *name) {
    Pool pool = {0};
    const char *path = path_normal(&pool, name), *next = NULL;
    for (int links = 0; links < MOST_LINKS && (next = follow_one_link(&pool, archive, path)); links++)
        path = next;
    int found = NO_ENTRY;
    if (!next)
        found = names_find(&archive->latest, path);
    pool_free(&pool);
    return found;
}

/* A link that leads nowhere is listed, so that asking for it tells of it. */
static bool is_listed(const Archive *archive, int number) {
    const ArchiveEntry *entry = &archive->entries[number];
    if (names_find(&archive->latest, entry->name) != number || strchr(".", *entry->name) ||
        strstr(entry->name, "/."))
        return false;
    int target = number;
    if (entry->link)
        target = find_entry(archive, entry->name);
    return target == NO_ENTRY || archive->entries[target].content != NO_ENTRY;
}

bool archive_open(Pool *pool, const Source *source, Archive *archive, Diag *diag) {
    *archive = (Archive){.source = *source};
    if (!compression_check(source, diag))
        return false;
    size_t kept = 0;
    Unpacker unpacker = unpacker_open(source, ARCHIVE_FILE, diag);
    while (unpacker_next(&unpacker))
        add_entry(pool, archive, &unpacker, &kept);
    for (int i = 0; i < archive->entry_count; i++)
        if (is_listed(archive, i))
            text_list_add(pool, &archive->names, archive->entries[i].name);
    text_list_sort(archive->names);
    return unpacker_close(&unpacker);
}

static bool is_same_file(const struct stat *a, const struct stat *b) {
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino && a->st_size == b->st_size &&
           a->st_ctim.tv_sec == b->st_ctim.tv_sec && a->st_ctim.tv_nsec == b->st_ctim.tv_nsec;
}

const Archive *archive_of_file(const char *path, Diag *diag) {
    static Pool pool;
    static Archive last;
    static struct stat last_status;
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode)) /* a pipe can be read only once */
        return NULL;
    if (last.source.path && text_equal(last.source.path, path) && is_same_file(&status, &last_status))
        return &last;
    pool_free(&pool);
    Source source;
    const bool is_open = file_read(&pool, text_format(&pool, "%s", path), &source, &(Diag){0}) &&
                         packing_of(&source) == ARCHIVE_FILE && archive_open(&pool, &source, &last, diag);
    last_status = status;
    if (is_open)
        return &last;
    pool_free(&pool);
    last = (Archive){0};
    return NULL;
}

bool archive_has(const Archive *archive, const char *name) {
    const int found = find_entry(archive, name);
    return found != NO_ENTRY && archive->entries[found].content != NO_ENTRY;
}

bool archive_stream(const Archive *archive, const char *name, ByteSink sink, Diag *diag) {
    if (!archive_has(archive, name)) {
        const int own = names_find(&archive->latest, name);
        if (own >= 0 && archive->entries[own].link)
            return diag_error(diag, IN_FILE(archive->source.path),
                              "'%s' is a link that leads to no file of the archive", name);
        return diag_error(diag, IN_FILE(archive->source.path), "the archive holds no file '%s'", name);
    }
    const int number = archive->entries[find_entry(archive, name)].content;
    if (archive->entries[number].bytes) {
        sink.take(sink.context, archive->entries[number].bytes, archive->entries[number].size);
        return true;
    }
    Unpacker unpacker = unpacker_open(&archive->source, ARCHIVE_FILE, diag);
    while (unpacker.members <= number && unpacker_next(&unpacker))
        continue;
    unpacker_stream(&unpacker, sink, LARGEST_FILE);
    return unpacker_close(&unpacker);
}

bool archive_member(Pool *pool, const Archive *archive, const char *name, Source *member, Diag *diag) {
    Buffer buffer;
    const bool ok = archive_stream(archive, name, (ByteSink){take_into_stream, buffer_open(&buffer)}, diag);
    const char *bytes = buffer_close(&buffer, pool);
    *member = (Source){text_format(pool, "%s/%s", archive->source.path, name), bytes, buffer.size};
    return ok;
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
