#include "model/weekly/sheets/instance/look_alikes.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#include "model/weekly/sheets/instance/name_lists.h"
#include "support/plain.h"

/* Letters of two bytes that pass for plain Latin ones, in one case or the other, and carry no accent to
 * strip. */
static const char FOREIGN[] = "авекмнорстухіıłøđ", LATIN[] = "abekmhopctyxiilod";
static const char TITLES[] = " dr prof assoc asst doc mr mrs ms phd ing eng д-р проф доц ас ";

/* Without case, accents or special forms of letters. */
static const char *plain_letters(Pool *pool, const char *name) {
    uint8_t *mapped = NULL;
    utf8proc_map((const uint8_t *)name, 0, &mapped,
                 UTF8PROC_NULLTERM | UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT | UTF8PROC_CASEFOLD |
                     UTF8PROC_STRIPMARK | UTF8PROC_LUMP);
    const char *plain = text_format(pool, "%s", mapped ? (const char *)mapped : name);
    free(mapped);
    return plain;
}

/* The Latin letter that the character of so many bytes passes for, or 0. */
static char latin_twin(const char *character, size_t length) {
    const char *foreign = NULL;
    if (length > 1)
        foreign = memmem(FOREIGN, sizeof FOREIGN, character, length);
    if (!foreign)
        return '\0';
    return LATIN[(foreign - FOREIGN) / 2];
}

static bool is_mark(char character) {
    return strchr(" .,-_'", character) != NULL;
}

/* A mark counts only between digits, where "1.2" is not "12". A zero does not count where it pads a number.
 */
static bool counts(char character, bool after_digit, bool before_digit) {
    if (is_mark(character))
        return after_digit && before_digit;
    return character != '0' || after_digit || !before_digit;
}

/* What is left of a name without the differences that are easily made by mistake. */
static const char *outline(Pool *pool, const char *name) {
    const char *next = plain_letters(pool, name);
    char *result = NEW(pool, char, strlen(next) + 1), *end = result;
    while (*next) {
        const char *character = next;
        text_next(&next);
        const size_t length = (size_t)(next - character);
        const bool after_digit = end > result && isdigit((unsigned char)end[-1]);
        if (after_digit && is_mark(*character) && *character != ' ' && text_equal(next, "0"))
            break; /* a spreadsheet's 42.0 */
        if (latin_twin(character, length))
            *end++ = latin_twin(character, length);
        else if (counts(*character, after_digit, isdigit((unsigned char)*next)))
            end = mempcpy(end, character, length);
    }
    return result;
}

/* A person's outline also goes without titles, and takes the words in any order. */
static const char *personal_outline(Pool *pool, const char *name) {
    const TextList words = text_split(pool, text_fold(pool, name), " .,");
    TextList kept = {0};
    for (int i = 0; i < words.count; i++)
        if (!text_is_among(words.items[i], TITLES))
            text_list_add(pool, &kept, outline(pool, words.items[i]));
    if (kept.count == 0)
        return name;
    text_list_sort(kept);
    return text_join(pool, kept, " ");
}

/* Names one slip apart meet when each loses at most one letter. Initials, numbers and short words tell people
   apart on purpose, so only the letters of longer words are left out. */
static int earlier_with_slip(Pool *pool, NameIndex *shortened, const char *person, int number) {
    enum { SHORTEST_WORD = 4, LONGEST_NAME = 100 };
    int earlier = -1;
    TextList words = (TextList){0};
    if (strlen(person) <= LONGEST_NAME)
        words = text_split(pool, person, " ");
    TextList keys = {0};
    text_list_add(pool, &keys, person);
    const char *start = person;
    for (int w = 0; w < words.count; w++) {
        const char *word = strstr(start, words.items[w]);
        start = word + strlen(words.items[w]);
        if (text_width(words.items[w]) < SHORTEST_WORD || strpbrk(words.items[w], "0123456789"))
            continue;
        for (const char *letter = word, *next = word; letter < start; letter = next) {
            text_next(&next);
            text_list_add(pool, &keys, text_format(pool, "%.*s%s", (int)(letter - person), person, next));
        }
    }
    for (int i = 0; i < keys.count; i++) {
        const int found = names_find(shortened, keys.items[i]);
        if (found < 0)
            names_add(pool, shortened, keys.items[i], number);
        else if (found != number)
            earlier = found;
    }
    return earlier;
}

static void notice_same_looks(Pool *pool, const Instance *instance, Kind kind, Diag *diag) {
    NameIndex seen = {0}, people = {0}, shortened = {0};
    for (int i = 0; i < instance->resources[kind].count; i++) {
        const Resource *resource = resource_at(instance, kind, i);
        const char *key = outline(pool, resource->name);
        const char *person = key;
        if (kind == LECTURER)
            person = personal_outline(pool, resource->name);
        int earlier = max_int(names_find(&seen, key), names_find(&people, person));
        if (earlier < 0) {
            names_add(pool, &seen, key, i);
            names_add(pool, &people, person, i);
            earlier = earlier_with_slip(pool, &shortened,
                                        kind == LECTURER ? person : text_fold(pool, resource->name), i);
        }
        if (earlier >= 0)
            diag_notice(diag, resource->origin,
                        "the %s '%s' looks like '%s' but is spelled differently, so they count as two",
                        KIND_NAMES[kind], resource->name, resource_at(instance, kind, earlier)->name);
    }
}

/* A faculty that writes "Surname, Name" throughout hears of it once. */
static void notice_shared_cells(Pool *pool, const Instance *instance, Kind kind, Diag *diag) {
    bool told_of_comma = false;
    for (int i = 0; i < instance->resources[kind].count; i++) {
        const Resource *resource = resource_at(instance, kind, i);
        const TextList parts = name_parts(pool, resource->name);
        bool suspect = parts.count > 2 || !strchr(resource->name, ',');
        for (int j = 0; j < parts.count; j++)
            suspect |= instance_find(instance, kind, parts.items[j]) >= 0;
        if (parts.count < 2 || (!suspect && told_of_comma))
            continue;
        told_of_comma |= !suspect;
        diag_notice(diag, resource->origin, "'%s' counts as one %s%s; separate several with ';' or '|'",
                    resource->name, KIND_NAMES[kind],
                    text_if(!suspect, ", as does every such name with one comma"));
    }
}

void notice_look_alikes(const Instance *instance, bool groups_are_declared_by_name, Diag *diag) {
    Pool pool = {0};
    notice_same_looks(&pool, instance, LECTURER, diag);
    notice_same_looks(&pool, instance, COURSE, diag);
    notice_shared_cells(&pool, instance, LECTURER, diag);
    if (groups_are_declared_by_name) {
        notice_same_looks(&pool, instance, GROUP, diag);
        notice_shared_cells(&pool, instance, GROUP, diag);
    }
    pool_free(&pool);
}
