#include "support/files.h"
#include "support/plain.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

bool file_read(Pool *pool, const char *path, Source *source, Diag *diag) {
    FILE *file = fopen(path, "rbe");
    if (!file)
        return diag_errno(diag, path, "read the file");
    struct stat status;
    bool too_large = fstat(fileno(file), &status) == 0 && status.st_size > LARGEST_FILE;
    Buffer buffer;
    FILE *out = buffer_open(&buffer);
    char chunk[1 << 16];
    size_t total = 0;
    for (size_t size; !too_large && (size = fread(chunk, 1, sizeof chunk, file)) > 0;) {
        fwrite(chunk, 1, size, out);
        total += size;
        too_large = total > LARGEST_FILE;
    }
    bool ok;
    if (too_large)
        ok =
            diag_error(diag, IN_FILE(path), "the file is larger than the limit of %d MB", LARGEST_FILE >> 20);
    else
        ok = !ferror(file) || diag_errno(diag, path, "read the file");
    fclose(file);
    const char *bytes = buffer_close(&buffer, pool);
    *source = (Source){path, bytes, buffer.size};
    return ok;
}

bool descriptor_write(int descriptor, const char *bytes, size_t size) {
    while (size > 0) {
        const ssize_t written = write(descriptor, bytes, size);
        if (written < 0 && errno == EINTR)
            continue;
        if (written < 0)
            return false;
        bytes += written;
        size -= (size_t)written;
    }
    return true;
}

bool file_holds(const char *path, const char *bytes, size_t size) {
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode) || (size_t)status.st_size != size)
        return false;
    Pool pool = {0};
    Source old = {.bytes = ""};
    const bool same =
        file_read(&pool, path, &old, &(Diag){0}) && old.size == size && memcmp(old.bytes, bytes, size) == 0;
    pool_free(&pool);
    return same;
}

static bool write_and_close(int descriptor, const char *bytes, size_t size, bool flush) {
    if (descriptor < 0)
        return false;
    const bool written = descriptor_write(descriptor, bytes, size) && (!flush || fdatasync(descriptor) == 0);
    const int cause = errno;
    const bool closed = close(descriptor) == 0;
    if (!written)
        errno = cause;
    return written && closed;
}

static mode_t masked(mode_t mode) {
    const mode_t mask = umask(0);
    umask(mask);
    return mode & ~mask;
}

static bool replace(const char *path, const char *bytes, size_t size, mode_t mode, Diag *diag) {
    Pool pool = {0};
    const char *target = path_absolute(&pool, path); /* through a link, not over it */
    char *temporary = path_join(&pool, path_folder(&pool, target), ".writing-XXXXXX");
    const int descriptor = mkostemp(temporary, O_CLOEXEC);
    if (descriptor >= 0)
        fchmod(descriptor, mode);
    const bool ok = write_and_close(descriptor, bytes, size, true) && rename(temporary, target) == 0;
    if (!ok)
        diag_errno(diag, path, "write the file");
    if (!ok && descriptor >= 0)
        unlink(temporary);
    pool_free(&pool);
    return ok;
}

bool file_write(const char *path, const char *bytes, size_t size, Diag *diag) {
    struct stat status;
    if (stat(path, &status) != 0)
        return replace(path, bytes, size, masked(0666), diag);
    /* A device or a pipe cannot be replaced, nor can the file that /dev/stdout leads to. */
    if (!S_ISREG(status.st_mode) || text_equal(path, "/dev/stdout"))
        return write_and_close(open(path, O_WRONLY | O_APPEND | O_CLOEXEC), bytes, size, false) ||
               diag_errno(diag, path, "write the file");
    if (file_holds(path, bytes, size))
        return true;
    if (access(path, W_OK) != 0)
        return diag_errno(diag, path, "write the file");
    return replace(path, bytes, size, status.st_mode & 0777, diag);
}

bool file_check_writable(const char *path, Diag *diag) {
    Pool pool = {0};
    errno = EISDIR;
    const bool ok =
        (!path_is_folder(path) && access(path_exists(path) ? path : path_folder(&pool, path), W_OK) == 0) ||
        diag_errno(diag, path, "write the file");
    pool_free(&pool);
    return ok;
}

bool file_write_text(const char *path, const char *text, Diag *diag) {
    return file_write(path, text, strlen(text), diag);
}

bool file_write_script(const char *path, const char *text, Diag *diag) {
    return replace(path, text, strlen(text), masked(0777), diag);
}

bool file_write_buffer(const char *path, Buffer *buffer, Diag *diag) {
    Pool pool = {0};
    const char *text = buffer_close(buffer, &pool);
    const bool ok = file_write(path, text, buffer->size, diag);
    pool_free(&pool);
    return ok;
}

bool path_exists(const char *path) {
    return access(path, F_OK) == 0;
}

bool path_is_folder(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool paths_are_same(const char *one, const char *other) {
    struct stat first, second;
    return stat(one, &first) == 0 && stat(other, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

bool folder_make(const char *path, Diag *diag) {
    Pool pool = {0};
    char *partial = text_format(&pool, "%s/", path);
    bool ok = true;
    for (char *slash = partial; ok && (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        if (mkdir(partial, 0777) != 0) {
            const int cause = errno;
            ok = path_is_folder(partial);
            if (cause == EEXIST)
                errno = ENOTDIR;
            else
                errno = cause;
        }
        if (!ok)
            diag_errno(diag, partial, "make the folder");
        *slash = '/';
    }
    pool_free(&pool);
    return ok;
}

TextList folder_list(Pool *pool, const char *path) {
    TextList names = {0};
    struct dirent **entries = NULL;
    const int count = scandir(path, &entries, NULL, alphasort);
    for (int i = 0; i < count; i++) {
        if (entries[i]->d_name[0] != '.')
            text_list_add(pool, &names, text_format(pool, "%s", entries[i]->d_name));
        free(entries[i]);
    }
    free(entries);
    return names;
}

char *path_join(Pool *pool, const char *folder, const char *name) {
    if (name[0] == '/' || text_equal(folder, "."))
        return text_format(pool, "%s", name);
    return text_format(pool, "%s%s%s", folder, text_has_suffix(folder, "/") ? "" : "/", name);
}

char *path_absolute(Pool *pool, const char *path) {
    char *real = realpath(path, NULL), *here = real ? NULL : getcwd(NULL, 0);
    char *absolute = path_join(pool, text_or(here, "."), real ? real : path);
    free(real);
    free(here);
    return absolute;
}

char *path_folder(Pool *pool, const char *path) {
    return text_format(pool, "%s", dirname(text_format(pool, "%s", path)));
}

char *path_name(Pool *pool, const char *path) {
    return text_format(pool, "%s", basename(text_format(pool, "%s", path)));
}

char *path_from(Pool *pool, const char *folder, const char *path) {
    const TextList from = text_split(pool, path_absolute(pool, folder), "/"),
                   to = text_split(pool, path_absolute(pool, path), "/");
    int shared = 0;
    while (shared < from.count && shared < to.count && text_equal(from.items[shared], to.items[shared]))
        shared++;
    TextList steps = {0};
    for (int i = shared; i < from.count; i++)
        text_list_add(pool, &steps, "..");
    for (int i = shared; i < to.count; i++)
        text_list_add(pool, &steps, to.items[i]);
    return text_join(pool, steps, "/");
}

/* Mapped, since a journal may be larger than a file that we would read whole. */
bool file_copy(const char *from, const char *to, Diag *diag) {
    const int descriptor = open(from, O_RDONLY | O_CLOEXEC);
    struct stat status = {0};
    void *bytes = MAP_FAILED;
    if (descriptor >= 0 && fstat(descriptor, &status) == 0)
        bytes = status.st_size == 0
                    ? NULL
                    : mmap(NULL, (size_t)status.st_size, PROT_READ, MAP_PRIVATE, descriptor, 0);
    const char *content = "";
    if (bytes)
        content = bytes;
    bool ok;
    if (bytes == MAP_FAILED)
        ok = diag_errno(diag, from, "read the file");
    else
        ok = file_write(to, content, (size_t)status.st_size, diag);
    if (bytes && bytes != MAP_FAILED)
        munmap(bytes, (size_t)status.st_size);
    if (descriptor >= 0)
        close(descriptor);
    return ok;
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk) {
    (void)status, (void)type, (void)walk;
    remove(path);
    return 0;
}

char *folder_make_temporary(Pool *pool, Diag *diag) {
    const char *parent = getenv("TMPDIR");
    char *path = path_join(pool, path_absolute(pool, filled_or(parent, "/tmp")), "ttbench-XXXXXX");
    if (mkdtemp(path))
        return path;
    diag_errno(diag, path, "make a temporary folder");
    return NULL;
}

void folder_remove(const char *path) {
    enum { DESCRIPTORS = 16 };
    nftw(path, remove_entry, DESCRIPTORS, FTW_DEPTH | FTW_PHYS | FTW_MOUNT);
}

const char *file_text_or_empty(Pool *pool, const char *path) {
    Source source = {0};
    if (file_read(pool, path, &source, &(Diag){0}))
        return source.bytes;
    return "";
}

char *path_normal(Pool *pool, const char *path) {
    TextList parts = {0};
    for (const char *at = path; *at; at += *at == '/') {
        const char *part = text_copy(pool, at, strcspn(at, "/"));
        at += strlen(part);
        if (text_equal(part, "..") && parts.count > 0 && !text_equal(parts.items[parts.count - 1], ".."))
            parts.count--;
        else if (*part && !text_equal(part, "."))
            text_list_add(pool, &parts, part);
    }
    return text_join(pool, parts, "/");
}

bool path_lies_in(Pool *pool, const char *path, const char *folder) {
    while (!path_exists(path) && !text_equal(path, path_folder(pool, path)))
        path = path_folder(pool, path);
    const char *start = text_format(pool, "%s/", path_absolute(pool, folder));
    return strncmp(text_format(pool, "%s/", path_absolute(pool, path)), start, strlen(start)) == 0;
}
