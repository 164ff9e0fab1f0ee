#include "support/memory_use.h"

#include "support/files.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

void peak_memory_reset(void) {
    const int descriptor = open("/proc/self/clear_refs", O_WRONLY | O_CLOEXEC);
    if (descriptor < 0)
        return; /* the peak then covers the worker's whole life */
    descriptor_write(descriptor, "5", 1);
    close(descriptor);
}

static int64_t status_kilobytes(const char *name) {
    Pool pool = {0};
    const char *line = strstr(file_text_or_empty(&pool, "/proc/self/status"), name);
    int64_t kilobytes = 0;
    if (line)
        kilobytes = strtoll(line + strlen(name), NULL, 10);
    pool_free(&pool);
    return kilobytes;
}

int64_t peak_memory_kilobytes(void) {
    return status_kilobytes("VmHWM:");
}

int64_t heap_kilobytes(void) {
    return status_kilobytes("RssAnon:");
}
