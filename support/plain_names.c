#include "support/plain_names.h"

#include "support/hash.h"
#include "support/names.h"

#include <string.h>
#include <utf8proc.h>

enum { LONGEST_NAME = 60 };

static bool is_plain(int32_t character, bool is_first) {
    const utf8proc_category_t category = utf8proc_category(character);
    if (category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_NO)
        return true;
    return !is_first && (character == '.' || character == '-');
}

static const char *plain_name(Pool *pool, const char *name) {
    char *plain = NEW(pool, char, strlen(name) + 2), *end = plain;
    for (int length = 0; *name && length < LONGEST_NAME; length++) {
        const char *start = name;
        if (is_plain(text_next(&name), length == 0))
            end = mempcpy(end, start, (size_t)(name - start));
        else
            *end++ = '_';
    }
    if (end == plain)
        *end = '_';
    return plain;
}

TextList plain_names(Pool *pool, TextList names) {
    TextList plain = {0};
    NameIndex seen = {0}, repeated = {0};
    for (int i = 0; i < names.count; i++) {
        text_list_add(pool, &plain, plain_name(pool, names.items[i]));
        if (names_find(&seen, plain.items[i]) >= 0)
            names_number(pool, &repeated, plain.items[i]);
        names_number(pool, &seen, plain.items[i]);
    }
    for (int i = 0; i < names.count; i++)
        if (names_find(&repeated, plain.items[i]) >= 0 && !text_equal(plain.items[i], names.items[i]))
            plain.items[i] =
                text_format(pool, "%s-%08" PRIx32, plain.items[i], (uint32_t)hash_text(0, names.items[i]));
    return plain;
}
