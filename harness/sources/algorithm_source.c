#include "harness/sources/languages.h"

#include "support/hash.h"
#include "support/process.h"

#include <stdlib.h>
#include <string.h>

bool is_source_path(const char *path) {
    return text_has_any_suffix(path, ".c .py");
}

TextList tool_command(Pool *pool, const char *variable, const char *usual, const char **name) {
    const char *given = getenv(variable);
    TextList words = {0};
    if (!given || !text_words(pool, given, &words) || words.count == 0)
        words = text_split(pool, usual, " ");
    *name = words.items[0];
    words.items[0] = program_find(pool, *name, ".");
    return words.items[0] ? words : (TextList){0};
}

bool source_add_file(Pool *pool, AlgorithmSource *source, const char *path, Diag *diag) {
    const char *absolute = path_absolute(pool, path);
    for (int i = 0; i < source->file_count; i++)
        if (text_equal(source->files[i].path, absolute))
            return true;
    return file_read(pool, absolute, PUSH(pool, source->files, source->file_count), diag);
}

const AlgorithmSource *algorithm_source_open(Pool *pool, const char *path, Origin origin, Diag *diag) {
    if (!is_source_path(path)) {
        diag_error(diag, origin, "an algorithm's file must end in .c or .py, and '%s' does not", path);
        return NULL;
    }
    if (!path_exists(path) || path_is_folder(path)) {
        diag_error(diag, origin, "there is no file '%s'", path);
        return NULL;
    }
    AlgorithmSource *source = NEW(pool, AlgorithmSource, 1);
    *source = (AlgorithmSource){.path = path_absolute(pool, path), .is_python = text_has_suffix(path, ".py")};
    if (!source_add_file(pool, source, path, diag))
        return NULL;
    bool is_open;
    if (source->is_python)
        is_open = python_file_open(pool, source, origin, diag);
    else
        is_open = c_file_open(pool, source, origin, diag);
    if (!is_open)
        return NULL;
    for (int i = 0; i < source->file_count; i++)
        source->hash = hash_bytes(source->hash, source->files[i].bytes, source->files[i].size);
    return source;
}

/* The length of the longest folder, with its last slash, in which all the files lie. */
static size_t shared_folder_length(const AlgorithmSource *source) {
    size_t length = (size_t)(strrchr(source->path, '/') - source->path) + 1;
    for (int i = 1; i < source->file_count; i++)
        while (strncmp(source->files[i].path, source->path, length) != 0)
            length = (size_t)((const char *)memrchr(source->path, '/', length - 1) - source->path) + 1;
    return length;
}

/* The files keep their places relative to each other, so that the copy compiles or imports as they did. */
static const char *copy_of_file(Pool *pool, const AlgorithmSource *source, int index) {
    return text_format(pool, "sources/" HASH_FORMAT "/%s", source->hash,
                       source->files[index].path + shared_folder_length(source));
}

const char *algorithm_source_copy(Pool *pool, const AlgorithmSource *source) {
    return copy_of_file(pool, source, 0);
}

bool algorithm_source_store(const AlgorithmSource *source, const char *results, Diag *diag) {
    Pool pool = {0};
    bool ok = true;
    for (int i = 0; ok && i < source->file_count; i++) {
        const Source *file = &source->files[i];
        const char *path = path_join(&pool, results, copy_of_file(&pool, source, i));
        ok = file_holds(path, file->bytes, file->size) ||
             (folder_make(path_folder(&pool, path), diag) && file_write(path, file->bytes, file->size, diag));
    }
    pool_free(&pool);
    return ok;
}
