#include "harness/execute/machine.h"

#include "support/files.h"

#include <string.h>
#include <sys/utsname.h>

const char *machine_host(Pool *pool) {
    struct utsname names;
    if (uname(&names) != 0)
        return "unknown";
    return text_format(pool, "%s", names.nodename);
}

const char *machine_cpu_model(Pool *pool, int cpu) {
    const char *processor =
        strstr(file_text_or_empty(pool, "/proc/cpuinfo"), text_format(pool, "processor\t: %d\n", cpu));
    const char *line = processor ? strstr(processor, "model name") : NULL,
               *model = line ? strchr(line, ':') : NULL;
    struct utsname names;
    if (model)
        return text_trim(pool, model + 1, strcspn(model + 1, "\n"));
    if (uname(&names) != 0)
        return "unknown";
    return text_format(pool, "%s", names.machine);
}
