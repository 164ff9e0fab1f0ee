/* Names for the small choices that would otherwise be conditional expressions. Users' files do not see them.
 */
#pragma once

#include "support/text.h"

#include <math.h>

static inline int64_t min_int64(int64_t a, int64_t b) {
    if (a < b)
        return a;
    return b;
}

static inline int64_t max_int64(int64_t a, int64_t b) {
    if (a > b)
        return a;
    return b;
}

/* The text, unless it is NULL. */
static inline const char *text_or(const char *text, const char *otherwise) {
    if (text)
        return text;
    return otherwise;
}

/* The text, unless it is NULL or empty. */
static inline const char *filled_or(const char *text, const char *otherwise) {
    if (text && *text)
        return text;
    return otherwise;
}

/* A part of a sentence that is only sometimes there. */
static inline const char *text_if(bool condition, const char *text) {
    if (condition)
        return text;
    return "";
}

/* The same with a format. */
PRINTF_LIKE(3) static inline const char *text_format_if(Pool *pool, bool condition, const char *format, ...) {
    if (!condition)
        return "";
    va_list arguments;
    va_start(arguments, format);
    const char *text = text_format_list(pool, format, arguments);
    va_end(arguments);
    return text;
}

/* NAN stands for no number, and shows as an empty cell. */
static inline double number_if(bool condition, double number) {
    if (condition)
        return number;
    return NAN;
}

static inline const char *yes_or_no(bool condition) {
    if (condition)
        return "yes";
    return "no";
}

/* The form of a word that agrees with a number, as "is" or "are". */
static inline const char *agreeing(int64_t count, const char *singular, const char *several) {
    if (count == 1)
        return singular;
    return several;
}

/* The ending of a regular noun. */
static inline const char *plural(int64_t count) {
    return agreeing(count, "", "s");
}
