#include "support/memory_file.h"

#include <fcntl.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

enum { FIRST_DESCRIPTOR = 10, EXIT_FAILED = 2 };

int memory_file_new(const void *bytes, size_t size) {
    const int first = memfd_create("ttbench", 0), descriptor = fcntl(first, F_DUPFD, FIRST_DESCRIPTOR);
    if (descriptor < 0 || !descriptor_write(descriptor, bytes, size) || lseek(descriptor, 0, SEEK_SET) != 0) {
        diag_errno(&(Diag){.stream = stderr}, NULL, "make a file in memory");
        exit(EXIT_FAILED);
    }
    close(first);
    return descriptor;
}

Source memory_file_read(Pool *pool, int descriptor) {
    struct stat status;
    size_t size = 0;
    if (fstat(descriptor, &status) == 0)
        size = (size_t)status.st_size;
    char *bytes = NEW(pool, char, size + 1);
    const ssize_t got = pread(descriptor, bytes, size, 0);
    return (Source){.bytes = bytes, .size = got > 0 ? (size_t)got : 0};
}

const char *memory_file_path(Pool *pool, int descriptor) {
    /* Not "self": a debugger opens a library's path itself, and a launcher may close what it inherits. */
    return text_format(pool, "%s/fd/%d", path_absolute(pool, "/proc/self"), descriptor);
}
