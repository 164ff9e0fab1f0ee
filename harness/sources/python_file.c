#include "harness/sources/python_file.h"

#include "algorithms/direct.h"
#include "algorithms/direct/finish.h"
#include "harness/sources/languages.h"
#include "support/embedded.h"
#include "support/hash.h"
#include "support/memory_file.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

const Algorithm *python_descriptor(void) {
    static const Option OPTIONS[] = {MOVES_OPTION, FINISH_OPTION};
    static const Algorithm DESCRIPTOR = {.name = PYTHON_TYPE,
                                         .summary = "a search written in Python",
                                         .options = OPTIONS,
                                         .option_count = COUNT(OPTIONS),
                                         .any_problem = true};
    return &DESCRIPTOR;
}

static int open_our_file(const char *ending) {
    const EmbeddedFile *file = PYTHON_FILES;
    while (!text_has_suffix(file->path, ending))
        file++;
    return memory_file_new(file->bytes, file->size);
}

pid_t python_start(Pool *pool, TextList arguments, const char **name) {
    TextList command = tool_command(pool, "PYTHON", "python3", name);
    if (command.count == 0)
        return 0;
    const int launcher = open_our_file("/launch.py"), binding = open_our_file("/ttbench.py");
    text_list_add(pool, &command, "-B");
    text_list_add(pool, &command, memory_file_path(pool, launcher));
    text_list_add(pool, &command, memory_file_path(pool, binding));
    for (int i = 0; i < arguments.count; i++)
        text_list_add(pool, &command, arguments.items[i]);
    setenv("PYTHONHASHSEED", "0", false); /* or the order of a set would differ from run to run */
    const pid_t child = process_start((Launch){command, ".", STDERR_FILENO, .errors = STDERR_FILENO});
    close(launcher);
    close(binding);
    return child;
}

/* Each file's path and size, each followed by a NUL, and then its bytes. */
static int snapshot_of(Pool *pool, const AlgorithmSource *source) {
    Buffer buffer;
    FILE *out = buffer_open(&buffer);
    for (const Source *file = source->files; file < source->files + source->file_count; file++) {
        fprintf(out, "%s%c%zu%c", file->path, '\0', file->size, '\0');
        fwrite(file->bytes, 1, file->size, out);
    }
    const char *bytes = buffer_close(&buffer, pool);
    return memory_file_new(bytes, buffer.size);
}

bool python_file_open(Pool *pool, AlgorithmSource *source, Origin origin, Diag *diag) {
    const int snapshot = snapshot_of(pool, source), answer = memory_file_new("", 0);
    const char *name = NULL,
               *arguments[] = {memory_file_path(pool, snapshot), memory_file_path(pool, answer), "check"};
    const pid_t child = python_start(pool, (TextList){arguments, COUNT(arguments)}, &name);
    const bool is_sound = process_succeeds(child);
    /* After a failure, its cause. Else Python's version and the paths of the user's modules, each with a NUL.
     */
    const Source said = memory_file_read(pool, answer);
    close(snapshot);
    close(answer);
    if (child == 0)
        return diag_error(diag, origin,
                          "%s needs Python, and '%s' was not found; install it (on Debian: apt install "
                          "python3), or name it in the variable PYTHON",
                          path_name(pool, source->path), name);
    if (!is_sound || said.size == 0)
        return diag_error(diag, IN_FILE(source->path), "Python cannot load the file%s%s",
                          said.size ? ": " : "", said.bytes);
    source->hash = hash_text(0, said.bytes);
    for (const EmbeddedFile *file = PYTHON_FILES; file->path; file++)
        source->hash = hash_bytes(source->hash, file->bytes, file->size);
    for (const char *path = strchr(said.bytes, '\0') + 1; path < said.bytes + said.size;
         path += strlen(path) + 1)
        if (!source_add_file(pool, source, path, diag))
            return false;
    source->algorithm = python_descriptor();
    source->descriptor = snapshot_of(pool, source);
    return true;
}
