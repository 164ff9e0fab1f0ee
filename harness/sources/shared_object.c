#include "harness/sources/shared_object.h"

#include "algorithms/shared_options.h"
#include "support/hash.h"
#include "support/memory_file.h"
#include "support/process.h"

#include <dlfcn.h>
#include <link.h>
#include <string.h>
#include <unistd.h>

/* NULL if the object has no such section, or is no ELF file. */
static const ElfW(Shdr) * find_section(Source object, const char *name) {
    const ElfW(Ehdr) *header = (const ElfW(Ehdr) *)object.bytes;
    if (object.size < sizeof *header || memcmp(header->e_ident, ELFMAG, SELFMAG) != 0 ||
        header->e_shoff > object.size || header->e_shnum * sizeof(ElfW(Shdr)) > object.size - header->e_shoff)
        return NULL;
    const ElfW(Shdr) *sections = (const ElfW(Shdr) *)(object.bytes + header->e_shoff);
    const char *names = object.bytes + sections[header->e_shstrndx].sh_offset;
    for (int i = 0; i < header->e_shnum; i++)
        if (text_equal(names + sections[i].sh_name, name))
            return &sections[i];
    return NULL;
}

uint64_t shared_object_compiler(Source object) {
    const ElfW(Shdr) *comment = find_section(object, ".comment");
    if (!comment)
        return 0;
    return hash_bytes(0, object.bytes + comment->sh_offset, comment->sh_size);
}

typedef struct {
    TextList algorithms;
    bool is_direct; /* it calls direct_search */
} Symbols;

static Symbols read_symbols(Pool *pool, Source object) {
    const ElfW(Shdr) *table = find_section(object, ".dynsym"), *names = find_section(object, ".dynstr");
    Symbols found = {0};
    for (size_t i = 0; table && names && i < table->sh_size / sizeof(ElfW(Sym)); i++) {
        const ElfW(Sym) *symbol = (const ElfW(Sym) *)(object.bytes + table->sh_offset) + i;
        const char *name = object.bytes + names->sh_offset + symbol->st_name, *ending = strrchr(name, '_');
        if (symbol->st_shndx == SHN_UNDEF)
            found.is_direct |= text_equal(name, "direct_search");
        else if (ending && text_equal(ending, "_ALGORITHM") && symbol->st_size >= sizeof(Algorithm))
            text_list_add(pool, &found.algorithms, text_format(pool, "%s", name));
    }
    text_list_sort(found.algorithms);
    return found;
}

const Algorithm *shared_object_load(Pool *pool, int descriptor, Origin origin, Diag *diag) {
    Pool scratch = {0};
    const Symbols symbols = read_symbols(pool, memory_file_read(&scratch, descriptor));
    pool_free(&scratch);
    if (symbols.algorithms.count == 0) {
        diag_error(
            diag, origin,
            "the file defines no Algorithm; it needs one `const Algorithm NAME_ALGORITHM`, not static");
        return NULL;
    }
    if (symbols.algorithms.count > 1) {
        diag_error(diag, origin, "the file must define one Algorithm, but it has %d: %s",
                   symbols.algorithms.count, text_join(pool, symbols.algorithms, ", "));
        return NULL;
    }
    const char *path = memory_file_path(pool, descriptor);
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    if (!library) {
        const char *cause = dlerror();
        if (strncmp(cause, path, strlen(path)) == 0)
            cause += strlen(path) + strlen(": ");
        diag_error(diag, origin, "cannot load the compiled file: %s", cause);
        return NULL;
    }
    const Algorithm *algorithm = dlsym(library, symbols.algorithms.items[0]);
    if (!algorithm_check_descriptor(algorithm, origin, diag))
        return NULL;
    if (!symbols.is_direct)
        return algorithm;
    return algorithm_with_shared_options(pool, algorithm, "");
}

bool shared_object_try(int descriptor, Origin origin, Diag *diag) {
    enum { MOST_SECONDS = 20 };
    fflush(NULL);
    const int proof = memory_file_new("", 0); /* that the file has not called exit */
    const pid_t child = fork();
    if (child == 0) {
        Pool pool = {0};
        alarm(MOST_SECONDS);
        shared_object_load(&pool, descriptor, origin, &(Diag){0});
        _exit(!descriptor_write(proof, "loaded", 1));
    }
    const bool has_ended_well = process_succeeds(child), is_loaded = lseek(proof, 0, SEEK_END) > 0;
    close(proof);
    if (!has_ended_well)
        return diag_error(diag, origin,
                          "loading the file crashed; is option_count larger than its table of options?");
    return is_loaded || diag_error(diag, origin, "the file ends the program while it is loaded");
}
