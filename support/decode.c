#include "support/decode.h"

#include <ctype.h>
#include <errno.h>
#include <iconv.h>
#include <string.h>
#include <utf8proc.h>

enum { SNIFFED_BYTES = 512, LONGEST_SAMPLE = 80, END_OF_FILE_MARK = 0x1A };

typedef struct {
    const char *encoding, *bytes;
    size_t size;
} Mark;

static const Mark MARKS[] = {
    {"UTF-8", "\xEF\xBB\xBF", 3}, {"UTF-32LE", "\xFF\xFE\0\0", 4}, {"UTF-32BE", "\0\0\xFE\xFF", 4},
    {"UTF-16LE", "\xFF\xFE", 2},  {"UTF-16BE", "\xFE\xFF", 2},
};

static bool starts_with(const Source *source, const char *bytes, size_t size) {
    return source->size >= size && memcmp(source->bytes, bytes, size) == 0;
}

/* Counts the well-formed characters beyond ASCII, and the bytes that are not UTF-8. */
static void survey_utf8(const Source *source, size_t *good, size_t *bad) {
    *good = *bad = 0;
    for (size_t at = 0; at < source->size; at++) {
        const uint8_t *bytes = (const uint8_t *)source->bytes + at;
        if (*bytes < 0x80)
            continue;
        int32_t character = 0;
        const utf8proc_ssize_t length =
            utf8proc_iterate(bytes, (utf8proc_ssize_t)(source->size - at), &character);
        *good += length > 0;
        *bad += length <= 0;
        if (length > 0)
            at += (size_t)length - 1;
    }
}

/* The Unicode form that the file shows, or none for a legacy code page. */
static Mark unicode_form(const Source *source) {
    for (int i = 0; i < COUNT(MARKS); i++)
        if (starts_with(source, MARKS[i].bytes, MARKS[i].size))
            return MARKS[i];
    size_t zeros[2] = {0, 0}, sniffed = 0;
    for (; sniffed < source->size && sniffed < SNIFFED_BYTES; sniffed++)
        zeros[sniffed % 2] += !source->bytes[sniffed];
    for (int odd = 0; odd < 2; odd++)
        if (zeros[odd] > sniffed / 16 && zeros[odd] > 4 * zeros[!odd])
            return (Mark){odd ? "UTF-16LE" : "UTF-16BE", "", 0};
    size_t good = 0, bad = 0;
    survey_utf8(source, &good, &bad);
    /* Mostly UTF-8 with a few stray bytes is a damaged file, not a code page. */
    return (Mark){good >= bad ? "UTF-8" : NULL, "", 0};
}

Encoding encoding_guess(const Source *sources, int count) {
    /* Accented letters stand among ASCII ones; Cyrillic letters make whole words. */
    size_t among_ascii = 0, apart = 0;
    for (const Source *source = sources; source < sources + count; source++) {
        if (!source->bytes || unicode_form(source).encoding)
            continue;
        const unsigned char *bytes = (const unsigned char *)source->bytes;
        for (size_t at = 0; at < source->size; at++)
            if (bytes[at] >= 0xC0 && ((at > 0 && isalpha(bytes[at - 1])) || isalpha(bytes[at + 1])))
                among_ascii++;
            else if (bytes[at] >= 0xC0)
                apart++;
    }
    return (Encoding){apart > among_ascii ? "windows-1251" : "windows-1252", true};
}

static bool open_converter(const char *name, iconv_t *converter) {
    *converter = iconv_open("UTF-8", name);
    return (intptr_t)*converter != -1;
}

bool encoding_check(const char *name, Origin origin, Diag *diag) {
    iconv_t converter;
    if (!*name || !open_converter(name, &converter))
        return diag_error(diag, origin,
                          "unknown encoding '%s'; try windows-1251 or windows-1252, or see `iconv -l`", name);
    iconv_close(converter);
    return true;
}

/* Rewrites the line ends in place, and stops at a control character. Returns the line reached. */
static int normalise(char *text, size_t size, int *control) {
    int line = 1;
    char *out = text;
    *control = -1;
    while (size > 0 && text[size - 1] == END_OF_FILE_MARK)
        size--;
    for (size_t at = 0; at < size; at++) {
        char byte = text[at];
        if (byte == '\r') {
            const size_t returns = strspn(text + at, "\r");
            if (returns <= 2 && text[at + returns] == '\n')
                at += returns;
            byte = '\n';
        }
        if (iscntrl((unsigned char)byte) && !isspace((unsigned char)byte)) {
            *control = (unsigned char)byte;
            break;
        }
        line += byte == '\n';
        *out++ = (char)(byte == '\f' || byte == '\v' ? ' ' : byte);
    }
    *out = '\0';
    return line;
}

static void announce_guess(const char *path, const char *text, const char *encoding, Diag *diag) {
    const char *line = text, *at = text;
    int number = 1;
    for (; *at && (unsigned char)*at < 0x80; at++)
        if (*at == '\n') {
            line = at + 1;
            number++;
        }
    for (at = line; *at && *at != '\n' && at - line < LONGEST_SAMPLE;)
        text_next(&at);
    diag_notice(
        diag, (Origin){path, number},
        "not UTF-8; guessed the encoding %s, which gives \"%.*s\". If that is wrong, save the file as "
        "UTF-8 or name its code page with the key `encoding`",
        encoding, (int)(at - line), line);
}

char *decode(Pool *pool, const Source *source, Encoding encoding, Diag *diag) {
    if (starts_with(source, "PK\3\4", 4) || starts_with(source, "\xD0\xCF\x11\xE0", 4)) {
        diag_error(diag, IN_FILE(source->path),
                   "this is a workbook or an archive, where text is needed; unpack an archive, and save a "
                   "sheet as CSV");
        return NULL;
    }
    if (starts_with(source,
                    "\xFD"
                    "7zXZ",
                    5) ||
        starts_with(source, "\x1F\x8B", 2)) {
        diag_error(diag, IN_FILE(source->path),
                   "this file is compressed; unpack it first, with `xz -d` or `gzip -d`");
        return NULL;
    }
    const Mark mark = unicode_form(source);
    if (!mark.encoding && !encoding.name)
        encoding = encoding_guess(source, 1);
    const char *name = encoding.name;
    if (mark.encoding)
        name = mark.encoding;
    iconv_t converter;
    if (!open_converter(name, &converter)) {
        diag_error(diag, IN_FILE(source->path), "this system cannot decode %s; save the file as UTF-8", name);
        return NULL;
    }
    size_t left = source->size - mark.size, room = (text_equal(name, "UTF-8") ? 1 : 4) * left + 4;
    char *text = NEW(pool, char, room + 1), *out = text, *in = (char *)source->bytes + mark.size;
    const bool converted = iconv(converter, &in, &left, &out, &room) != (size_t)-1;
    iconv(converter, NULL, NULL, &out, &room);
    iconv_close(converter);
    int control = -1;
    const Origin reached = {source->path, normalise(text, (size_t)(out - text), &control)};
    if (control >= 0)
        diag_error(diag, reached, "control character 0x%02X: this is not a text file", (unsigned)control);
    else if (!converted)
        diag_error(diag, reached,
                   "the bytes here are not %s: the file is cut off, mixes encodings, or is in a code "
                   "page that the key `encoding` must name",
                   name);
    else if (!mark.encoding && encoding.guessed)
        announce_guess(source->path, text, name, diag);
    if (converted && control < 0)
        return text;
    return NULL;
}
