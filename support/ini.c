#include "support/ini.h"

#include "support/names.h"
#include "support/plain.h"

#include <ctype.h>
#include <string.h>

enum { LONGEST_LINE = 1 << 16 };

typedef struct {
    Pool *pool;
    IniFile *file;
    Diag *diag;
    Origin origin;
    NameIndex seen;
} Reader;

/* Ends the value at a ';' or '#' that follows a space outside quotes. */
static size_t length_before_comment(const char *value) {
    const char *at = value;
    for (; *at; at++) {
        const bool starts_word = at == value || isblank((unsigned char)at[-1]);
        if (starts_word && (*at == ';' || *at == '#'))
            break;
        const bool quotes = *at == '"' || (starts_word && *at == '\'');
        const char *closing = NULL;
        if (quotes)
            closing = strchr(at + 1, *at);
        if (closing)
            at = closing;
    }
    return (size_t)(at - value);
}

static const char *unquote(Pool *pool, const char *raw) {
    if (*raw != '"')
        return raw;
    char *value = NEW(pool, char, strlen(raw)), *out = value;
    for (const char *at = raw + 1; *at; at++) {
        if (*at == '"' && *++at != '"')
            return *at ? raw : value;
        *out++ = *at;
    }
    return raw;
}

static bool is_new(Reader *reader, const char *identity, const char *what) {
    const int earlier = names_find(&reader->seen, identity);
    if (earlier >= 0)
        return diag_error(reader->diag, reader->origin, "%s is already given on line %d", what, earlier);
    names_add(reader->pool, &reader->seen, identity, reader->origin.line);
    return true;
}

/* The keys of a dataset's [sheet] and [durations] hold the user's own words, and their values are plain.
   There the key takes any '=' and ':' that the value would otherwise have. */
static size_t key_length(const Reader *reader, const char *line) {
    const size_t first = strcspn(line, "=:");
    const IniFile *file = reader->file;
    if (file->count == 0 || !text_is_among(file->sections[file->count - 1].kind, " sheet durations "))
        return first;
    for (size_t at = first; line[at]; at += 1 + strcspn(line + at + 1, "=:")) {
        const char *value = line + at + 1;
        const size_t length = length_before_comment(value);
        if (strcspn(value, "=:") >= length && strspn(value, " \t") < length)
            return at;
    }
    return first;
}

static void add_entry(Reader *reader, const char *line) {
    Pool *pool = reader->pool;
    char *name = text_trim(pool, line, key_length(reader, line));
    const char *value = line + key_length(reader, line) + 1;
    if (reader->file->count == 0) {
        diag_error(reader->diag, reader->origin, "the key '%s' stands before any [section]", name);
        return;
    }
    const char *spelled = text_format(pool, "%s", name);
    /* What stands before a dot is a name of the user's, and keeps its case. */
    for (char *at = strchr(name, '.') ? strrchr(name, '.') : name; *at; at++)
        *at = (char)tolower((unsigned char)*at);
    if (!is_new(reader, text_format(pool, "%d %s", reader->file->count, name),
                text_format(pool, "the key '%s'", name)))
        return;
    IniSection *section = &reader->file->sections[reader->file->count - 1];
    const char *raw = text_trim(pool, value, length_before_comment(value));
    *PUSH(pool, section->entries, section->count) = (IniEntry){
        .key = name, .value = unquote(pool, raw), .raw = raw, .origin = reader->origin, .spelled = spelled};
}

static void add_section(Reader *reader, const char *line) {
    Pool *pool = reader->pool;
    const char *end = line + strcspn(line, " \t]") - 1;
    /* A name in quotes may hold anything; a doubled quote in it just starts the next stretch. */
    for (const char *quote = end + 1 + strspn(end + 1, " \t"); *quote == '"' && strchr(quote + 1, '"');
         quote = end + 1)
        end = strchr(quote + 1, '"');
    while ((end = strchr(end + 1, ']')) && !strchr(";#", end[1 + strspn(end + 1, " \t")]))
        continue;
    if (!end) {
        diag_error(reader->diag, reader->origin, "a section's header must end with ']'");
        end = line + strlen(line);
    }
    const char *header = text_trim(pool, line + 1, (size_t)(end - line - 1));
    const size_t word = strcspn(header, " \t");
    const IniSection section = {.kind = text_fold(pool, text_copy(pool, header, word)),
                                .name = unquote(pool, text_trim(pool, header + word, strlen(header + word))),
                                .origin = reader->origin};
    is_new(reader, text_format(pool, "[%s %s", section.kind, section.name),
           text_format(pool, "the section [%s]", header));
    *PUSH(pool, reader->file->sections, reader->file->count) = section;
}

static bool parse(Pool *pool, const char *path, const char *text, IniFile *file, Diag *diag) {
    const int errors_before = diag->errors;
    *file = (IniFile){0};
    Reader reader = {.pool = pool, .file = file, .diag = diag, .origin = {path, 0}, .seen = {0}};
    while (text && *text && !diag_full(diag)) {
        const size_t length = strcspn(text, "\n");
        const char *line = "";
        if (length > 0)
            line = text_trim(pool, text, length);
        text += length + (text[length] == '\n');
        reader.origin.line++;
        if (length > LONGEST_LINE)
            diag_error(diag, reader.origin, "the line is longer than the limit of %d bytes", LONGEST_LINE);
        else if (*line == '[')
            add_section(&reader, line);
        else if (!*line || strchr(";#", *line))
            continue;
        else if (line[key_length(&reader, line)])
            add_entry(&reader, line);
        else
            diag_error(diag, reader.origin, "expected `key = value` or `[section]`, not '%s'", line);
    }
    return text && diag->errors == errors_before;
}

const char *ini_text(Pool *pool, const Source *source, Diag *diag) {
    /* Latin-1 takes any byte, so a first silent pass can look for the key. */
    IniFile file;
    parse(pool, source->path, decode(pool, source, (Encoding){"ISO-8859-1", false}, &(Diag){0}), &file,
          &(Diag){0});
    Encoding encoding = {0};
    for (int i = 0; i < file.count; i++) {
        const IniEntry *entry = ini_find(&file.sections[i], "encoding");
        if (entry && !encoding_check(entry->value, entry->origin, diag))
            return NULL;
        if (entry && !encoding.name)
            encoding.name = entry->value;
    }
    return decode(pool, source, encoding, diag);
}

bool ini_read(Pool *pool, const Source *source, IniFile *file, Diag *diag) {
    return parse(pool, source->path, ini_text(pool, source, diag), file, diag);
}

bool ini_read_file(Pool *pool, const char *path, IniFile *file, Diag *diag) {
    Source source;
    *file = (IniFile){0};
    return file_read(pool, path, &source, diag) && ini_read(pool, &source, file, diag);
}

const IniEntry *ini_find(const IniSection *section, const char *key) {
    for (int i = 0; section && i < section->count; i++)
        if (text_equal(section->entries[i].key, key))
            return &section->entries[i];
    return NULL;
}

Field ini_field(const IniEntry *entry) {
    return (Field){entry->value, entry->key, entry->origin};
}

static void put_value(FILE *out, const char *value) {
    const bool quoted =
        strpbrk(value, ";#\"'") || isblank((unsigned char)*value) || text_has_suffix(value, " ");
    fputs(text_if(quoted, "\""), out);
    for (; *value; value++)
        fprintf(out, *value == '"' ? "\"%c" : "%c", iscntrl((unsigned char)*value) ? ' ' : *value);
    fputs(text_if(quoted, "\""), out);
}

void ini_put(FILE *out, const char *key, const char *value) {
    fprintf(out, "%s = ", key);
    put_value(out, value);
    fputc('\n', out);
}

void ini_put_header(FILE *out, const char *kind, const char *name) {
    fprintf(out, "\n[%s%s", kind, text_if(*name, " "));
    put_value(out, name);
    fputs("]\n", out);
}
