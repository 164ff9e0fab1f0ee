#include "support/text.h"

#include "support/hash.h"
#include "support/plain.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <utf8proc.h>

enum { LONGEST_SLUG = 48, REPLACEMENT = 0xFFFD, ZERO_WIDTH_SPACE = 0x200B, BYTE_ORDER_MARK = 0xFEFF };

FILE *buffer_open(Buffer *buffer) {
    buffer->stream = open_memstream(&buffer->data, &buffer->size);
    if (!buffer->stream)
        out_of_memory();
    return buffer->stream;
}

char *buffer_close(Buffer *buffer, Pool *pool) {
    if (ferror(buffer->stream) || fclose(buffer->stream) != 0)
        out_of_memory();
    char *text = text_copy(pool, buffer->data, buffer->size);
    free(buffer->data);
    return buffer->data = text;
}

char *text_copy(Pool *pool, const char *text, size_t length) {
    char *copy = NEW(pool, char, length + 1);
    if (length > 0)
        memcpy(copy, text, length);
    return copy;
}

char *text_format(Pool *pool, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = text_format_list(pool, format, arguments);
    va_end(arguments);
    return text;
}

char *text_format_list(Pool *pool, const char *format, va_list arguments) {
    char *heap = NULL;
    const int length = vasprintf(&heap, format, arguments);
    if (length < 0)
        out_of_memory();
    char *text = text_copy(pool, heap, (size_t)length);
    free(heap);
    return text;
}

int32_t text_next(const char **text) {
    int32_t character = (unsigned char)**text;
    utf8proc_ssize_t length = 1;
    if (character >= 0x80)
        length = utf8proc_iterate((const uint8_t *)*text, (utf8proc_ssize_t)strnlen(*text, 4), &character);
    *text += length > 0 ? length : 1;
    if (length > 0)
        return character;
    return REPLACEMENT;
}

static bool is_space(int32_t character) {
    if (character < 0x80)
        return isspace(character) != 0;
    return utf8proc_category(character) == UTF8PROC_CATEGORY_ZS || character == ZERO_WIDTH_SPACE ||
           character == BYTE_ORDER_MARK;
}

char *text_trim(Pool *pool, const char *text, size_t length) {
    char *copy = text_copy(pool, text, length);
    char *first = NULL, *end = copy;
    for (const char *at = copy; *at;) {
        char *start = copy + (at - copy);
        if (is_space(text_next(&at)))
            continue;
        if (!first)
            first = start;
        end = copy + (at - copy);
    }
    *end = '\0';
    if (first)
        return first;
    return copy;
}

TextList text_split(Pool *pool, const char *text, const char *separators) {
    TextList parts = {0};
    while (*text) {
        const size_t length = strcspn(text, separators);
        const char *part = "";
        if (length > 0)
            part = text_trim(pool, text, length);
        if (*part)
            text_list_add(pool, &parts, part);
        text += length + (text[length] != '\0');
    }
    return parts;
}

char *text_join(Pool *pool, TextList list, const char *separator) {
    Buffer buffer;
    FILE *out = buffer_open(&buffer);
    for (int i = 0; i < list.count; i++)
        fprintf(out, "%s%s", i > 0 ? separator : "", list.items[i]);
    return buffer_close(&buffer, pool);
}

bool text_words(Pool *pool, const char *text, TextList *words) {
    char *out = NEW(pool, char, strlen(text) + 1);
    *words = (TextList){0};
    while (*(text += strspn(text, " \t"))) {
        text_list_add(pool, words, out);
        char quote = '\0';
        for (; *text && (quote || !isblank((unsigned char)*text)); text++) {
            if (*text == quote)
                quote = '\0';
            else if (!quote && (*text == '"' || *text == '\''))
                quote = *text;
            else
                *out++ = *text;
        }
        if (quote)
            return false;
        out++;
    }
    return true;
}

char *text_fold(Pool *pool, const char *text) {
    char *plain = NEW(pool, char, strlen(text) + 1), *out = plain;
    bool ascii = true, space_due = false;
    while (*text) {
        const char *start = text;
        const int32_t character = text_next(&text);
        if (is_space(character)) {
            space_due |= out > plain && character != ZERO_WIDTH_SPACE;
            continue;
        }
        if (space_due)
            *out++ = ' ';
        space_due = false;
        ascii &= character < 0x80;
        while (start < text)
            *out++ = (char)tolower((unsigned char)*start++);
    }
    uint8_t *folded = NULL;
    utf8proc_ssize_t length = -1;
    if (!ascii)
        length = utf8proc_map((const uint8_t *)plain, out - plain, &folded,
                              UTF8PROC_COMPOSE | UTF8PROC_CASEFOLD | UTF8PROC_IGNORE | UTF8PROC_STABLE);
    if (length >= 0)
        plain = text_copy(pool, (const char *)folded, (size_t)length);
    free(folded);
    return plain;
}

char *text_slug(Pool *pool, const char *text) {
    char *slug = NEW(pool, char, LONGEST_SLUG + 1), *out = slug;
    for (const char *at = text; *at && out < slug + LONGEST_SLUG; at++)
        if (isalnum((unsigned char)*at) || (out > slug && (*at == '-' || *at == '_')))
            *out++ = *at;
    if (*text && text_equal(slug, text))
        return slug;
    return text_format(pool, "%s%s%08x", slug, text_if(*slug, "-"), (unsigned)hash_text(0, text));
}

char *text_shell_word(Pool *pool, const char *text) {
    bool plain = *text != '\0';
    for (const char *at = text; *at; at++)
        plain &= isalnum((unsigned char)*at) || strchr("_-./+", *at);
    Buffer buffer;
    FILE *out = buffer_open(&buffer);
    fputs(text_if(!plain, "'"), out);
    for (; *text; text++)
        if (*text == '\'')
            fputs("'\\''", out);
        else
            fputc(*text, out);
    fputs(text_if(!plain, "'"), out);
    return buffer_close(&buffer, pool);
}

void text_list_add(Pool *pool, TextList *list, const char *text) {
    *PUSH(pool, list->items, list->count) = text;
}

void text_list_add_once(Pool *pool, TextList *list, const char *text) {
    if (*text && text_list_find(*list, text) < 0)
        text_list_add(pool, list, text);
}

static int compare_texts(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

void text_list_sort(TextList list) {
    if (list.count > 1)
        qsort(list.items, (size_t)list.count, sizeof *list.items, compare_texts);
}

int text_list_find(TextList list, const char *text) {
    for (int i = 0; i < list.count; i++)
        if (text_equal(list.items[i], text))
            return i;
    return -1;
}

bool text_equal(const char *a, const char *b) {
    return strcmp(a, b) == 0;
}

bool text_has_suffix(const char *text, const char *suffix) {
    const size_t length = strlen(text), tail = strlen(suffix);
    return length >= tail && strcasecmp(text + length - tail, suffix) == 0;
}

int text_width(const char *text) {
    int width = 0;
    while (*text)
        width += utf8proc_charwidth(text_next(&text));
    return width;
}

bool text_has_any_suffix(const char *text, const char *suffixes) {
    Pool pool = {0};
    const TextList each = text_split(&pool, suffixes, " ");
    bool found = false;
    for (int i = 0; i < each.count; i++)
        found |= text_has_suffix(text, each.items[i]);
    pool_free(&pool);
    return found;
}

bool text_is_among(const char *word, const char *words) {
    if (!*words)
        return false;
    const size_t length = strlen(word);
    for (const char *at = words + 1; length > 0 && !strchr(word, ' ') && (at = strstr(at, word)); at++)
        if (at[-1] == ' ' && at[length] == ' ')
            return true;
    return false;
}
