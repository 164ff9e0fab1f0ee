#include "harness/sources/languages.h"

#include "support/process.h"

#include <stdlib.h>

TextList tool_command(Pool *pool, const char *variable, const char *usual, const char **name) {
    const char *given = getenv(variable);
    TextList words = {0};
    if (!given || !text_words(pool, given, &words) || words.count == 0)
        words = text_split(pool, usual, " ");
    *name = words.items[0];
    words.items[0] = program_find(pool, *name, ".");
    if (words.items[0])
        return words;
    return (TextList){0};
}

bool source_add_file(Pool *pool, AlgorithmSource *source, const char *path, Diag *diag) {
    const char *absolute = path_absolute(pool, path);
    for (int i = 0; i < source->file_count; i++)
        if (text_equal(source->files[i].path, absolute))
            return true;
    return file_read(pool, absolute, PUSH(pool, source->files, source->file_count), diag);
}
