/* Compiles a user's C file against the headers that this program carries, and loads it. */
#include "harness/sources/languages.h"
#include "harness/sources/shared_object.h"
#include "support/embedded.h"
#include "support/hash.h"
#include "support/interrupt.h"
#include "support/memory_file.h"
#include "support/process.h"

#include <string.h>
#include <unistd.h>

/* As the built-in algorithms are compiled. With -Bsymbolic the file's own names win over the program's. For
 * _exit, see crash_guard.h. */
static const char FLAGS[] = "-std=c11 -D_GNU_SOURCE -pipe -ffp-contract=off -Wall -Wno-missing-braces "
                            "-Werror=implicit-function-declaration -fPIC -fno-semantic-interposition -shared "
                            "-D_Exit=_exit -Wl,-Bsymbolic,--wrap=_exit -MMD -MT object";

static bool write_headers(Pool *pool, const char *folder, Diag *diag) {
    for (const EmbeddedFile *file = HEADER_FILES; file->path; file++) {
        const char *path = path_join(pool, folder, file->path);
        if (!folder_make(path_folder(pool, path), diag))
            return false;
        /* Not file_write, which waits for the disk. */
        FILE *out = fopen(path, "we");
        const bool is_written = out && fwrite(file->bytes, 1, file->size, out) == file->size;
        if (!out || fclose(out) != 0 || !is_written)
            return diag_errno(diag, path, "write a header for the compiler");
    }
    /* The folder's name in earlier releases. */
    const char *former = path_join(pool, folder, "algorithms/direct/neighbourhoods");
    return symlink("landscapes", former) == 0 || diag_errno(diag, former, "link a folder for the compiler");
}

/* The text that was read, under its own name. The compiler gets it as its input, so that it does not look
   for our headers beside the file, where a checkout of another version may lie. */
static int open_text(Pool *pool, const Source *file) {
    static const char BOM[] = "\xEF\xBB\xBF";
    size_t skipped = 0;
    if (strncmp(file->bytes, BOM, strlen(BOM)) == 0)
        skipped = strlen(BOM);
    Buffer buffer;
    FILE *out = buffer_open(&buffer);
    fputs("#line 1 \"", out);
    for (const char *at = file->path; *at; at++)
        fprintf(out, "\\%03o", (unsigned)(unsigned char)*at);
    fputs("\"\n", out);
    fwrite(file->bytes + skipped, 1, file->size - skipped, out);
    const char *text = buffer_close(&buffer, pool);
    return memory_file_new(text, buffer.size);
}

/* The compiler runs in another folder, so a path among the words of CC, alone or after -I or -L, becomes
 * absolute. */
static const char *from_anywhere(Pool *pool, const char *word) {
    const bool has_flag = strncmp(word, "-I", 2) == 0 || strncmp(word, "-L", 2) == 0;
    const char *path = word;
    if (has_flag)
        path = word + 2;
    if (*path == '/' || !*path || !path_exists(path) ||
        (!has_flag && !strpbrk(path, "./") && !path_is_folder(path)))
        return word;
    return text_format(pool, "%.*s%s", (int)(path - word), word,
                       path_join(pool, path_absolute(pool, "."), path));
}

static bool sets_optimisation(TextList compiler) {
    for (int i = 1; i < compiler.count; i++)
        if (strncmp(compiler.items[i], "-O", 2) == 0)
            return true;
    return false;
}

static bool compile(Pool *pool, TextList compiler, const AlgorithmSource *source, const char *scratch,
                    Diag *diag) {
    const TextList flags = text_split(pool, FLAGS, " ");
    const char *const paths[] = {"-MF",     path_join(pool, scratch, "depends"), "-iquote", scratch,
                                 "-iquote", path_folder(pool, source->path),     "-I",      scratch,
                                 "-o",      path_join(pool, scratch, "object"),  "-xc",     "-"};
    TextList command = {0};
    for (int i = 0; i < compiler.count; i++)
        text_list_add(pool, &command, i > 0 ? from_anywhere(pool, compiler.items[i]) : compiler.items[i]);
    if (!sets_optimisation(compiler))
        text_list_add(pool, &command, "-O2");
    for (int i = 0; i < flags.count; i++)
        text_list_add(pool, &command, flags.items[i]);
    for (int i = 0; i < COUNT(paths); i++)
        text_list_add(pool, &command, paths[i]);
    const int text = open_text(pool, source->files), messages = memory_file_new("", 0);
    const bool is_compiled =
        process_succeeds(process_start((Launch){command, "/", messages, messages, .input = text}));
    if (diag->stream && !interrupt_signal() && (!is_compiled || !diag->hides_notices))
        fputs(memory_file_read(pool, messages).bytes, diag->stream);
    close(text);
    close(messages);
    return is_compiled ||
           (!interrupt_signal() && diag_error(diag, IN_FILE(source->path), "the file does not compile"));
}

/* The prerequisites of a rule that the compiler wrote for make. */
static TextList read_prerequisites(Pool *pool, const char *rule) {
    TextList paths = {0};
    char *path = NEW(pool, char, strlen(rule) + 1), *end = path;
    for (const char *at = rule + strcspn(rule, " "); *at; at++) {
        const bool is_escape =
            (*at == '\\' && at[1] && strchr(" \t#", at[1])) || (*at == '$' && at[1] == '$');
        const bool ends_path = *at == ' ' || *at == '\n' || (*at == '\\' && at[1] == '\n');
        if (is_escape)
            *end++ = *++at;
        else if (!ends_path)
            *end++ = *at;
        else if (end > path) {
            text_list_add(pool, &paths, path);
            path = ++end;
        }
    }
    return paths;
}

static bool add_own_headers(Pool *pool, AlgorithmSource *source, const char *scratch, Diag *diag) {
    const TextList paths =
        read_prerequisites(pool, file_text_or_empty(pool, path_join(pool, scratch, "depends")));
    for (int i = 0; i < paths.count; i++) {
        const bool is_ours = strncmp(paths.items[i], scratch, strlen(scratch)) == 0;
        if (*paths.items[i] == '/' && !is_ours && !source_add_file(pool, source, paths.items[i], diag))
            return false;
    }
    return true;
}

/* An interrupt takes effect once the scratch folder is gone. */
static bool build(Pool *pool, TextList compiler, AlgorithmSource *source, Source *object, Diag *diag) {
    interrupt_catch();
    const char *scratch = folder_make_temporary(pool, diag);
    const bool is_built = scratch && write_headers(pool, scratch, diag) &&
                          compile(pool, compiler, source, scratch, diag) &&
                          add_own_headers(pool, source, scratch, diag) &&
                          file_read(pool, path_join(pool, scratch, "object"), object, diag);
    if (scratch)
        folder_remove(scratch);
    interrupt_release();
    return is_built;
}

bool c_file_open(Pool *pool, AlgorithmSource *source, Origin origin, Diag *diag) {
    const char *name = NULL;
    const TextList command = tool_command(pool, "CC", "cc", &name);
    if (command.count == 0)
        return diag_error(
            diag, origin,
            "%s needs a C compiler, and '%s' was not found; install one (on Debian: apt install "
            "gcc libgsl-dev), or name it in the variable CC",
            path_name(pool, source->path), name);
    Source object;
    if (!build(pool, command, source, &object, diag))
        return false;
    source->hash = shared_object_compiler(object);
    for (int i = 1; i < command.count; i++)
        source->hash = hash_text(source->hash, command.items[i]);
    source->descriptor = memory_file_new(object.bytes, object.size);
    if (shared_object_try(source->descriptor, IN_FILE(source->path), diag))
        source->algorithm = shared_object_load(pool, source->descriptor, IN_FILE(source->path), diag);
    if (!source->algorithm)
        return false;
    name = source->algorithm->name;
    if (algorithm_find(name) || text_equal(name, PYTHON_TYPE) || text_equal(name, EXTERNAL_TYPE))
        return diag_error(diag, IN_FILE(source->path),
                          "the name '%s' is taken by ttbench; give this file's Algorithm another .name",
                          name);
    return true;
}
