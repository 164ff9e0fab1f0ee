/* Small operations on UTF-8 strings. Results live in the given pool. */
#pragma once

#include "support/diag.h"
#include "support/pool.h"

#include <stdarg.h>
#include <stdint.h>

typedef struct {
    const char **items;
    int count;
} TextList;

/* Text that is written with stdio and kept in memory. */
typedef struct {
    FILE *stream;
    char *data;
    size_t size;
} Buffer;

FILE *buffer_open(Buffer *buffer);
/* Closes the buffer and moves its text to the pool; `size` stays valid. */
char *buffer_close(Buffer *buffer, Pool *pool);

char *text_copy(Pool *pool, const char *text, size_t length);
char *text_format(Pool *pool, const char *format, ...) PRINTF_LIKE(2);
char *text_format_list(Pool *pool, const char *format, va_list arguments);
/* A copy without the white space, of any script, at either end. */
char *text_trim(Pool *pool, const char *text, size_t length);
/* The trimmed, non-empty parts between any of the separators. */
TextList text_split(Pool *pool, const char *text, const char *separators);
char *text_join(Pool *pool, TextList list, const char *separator);
/* Words as a shell would split them, with quotes but no expansion. False for an open quote. */
bool text_words(Pool *pool, const char *text, TextList *words);
/* The form under which names compare: composed, without case, with single spaces. */
char *text_fold(Pool *pool, const char *text);
/* A name for a file: only letters, digits, '-' and '_', and different for different texts. */
char *text_slug(Pool *pool, const char *text);
/* The text as one word for sh. */
char *text_shell_word(Pool *pool, const char *text);

void text_list_add(Pool *pool, TextList *list, const char *text);
/* Unless it is there already, or empty. */
void text_list_add_once(Pool *pool, TextList *list, const char *text);
/* By their bytes. */
void text_list_sort(TextList list);
/* Its index, or -1. */
int text_list_find(TextList list, const char *text);
bool text_equal(const char *a, const char *b);
bool text_has_suffix(const char *text, const char *suffix); /* ignoring ASCII case */
/* The suffixes are separated by spaces. */
bool text_has_any_suffix(const char *text, const char *suffixes);
/* True if `words`, with a space before and after each, holds this one. */
bool text_is_among(const char *word, const char *words);
/* The character at *text, which is moved past it. A broken byte reads as U+FFFD. */
int32_t text_next(const char **text);
/* Columns on a terminal. */
int text_width(const char *text);
