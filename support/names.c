#include "support/names.h"

#include "support/hash.h"
#include "support/number.h"

#include <ctype.h>
#include <limits.h>
#include <string.h>
#include <strings.h>

enum { LONGEST_COMPARED = 64, MOST_LISTED = 14 };

static NameSlot *slot_for(const NameIndex *index, const char *key) {
    size_t at = (size_t)hash_text(0, key) & (index->capacity - 1);
    while (index->slots[at].key && !text_equal(index->slots[at].key, key))
        at = (at + 1) & (index->capacity - 1);
    return &index->slots[at];
}

int names_find(const NameIndex *index, const char *key) {
    const NameSlot *slot = NULL;
    if (index->capacity > 0)
        slot = slot_for(index, key);
    if (slot && slot->key)
        return slot->value;
    return -1;
}

void names_add(Pool *pool, NameIndex *index, const char *key, int value) {
    if (2 * index->count >= index->capacity) {
        const NameIndex old = *index;
        if (old.capacity > 0)
            index->capacity = 2 * old.capacity;
        else
            index->capacity = 16;
        index->slots = NEW(pool, NameSlot, index->capacity);
        for (size_t i = 0; i < old.capacity; i++)
            if (old.slots[i].key)
                *slot_for(index, old.slots[i].key) = old.slots[i];
    }
    *slot_for(index, key) = (NameSlot){key, value};
    index->count++;
}

void names_set(NameIndex *index, const char *key, int value) {
    slot_for(index, key)->value = value;
}

int names_number(Pool *pool, NameIndex *index, const char *key) {
    if (names_find(index, key) < 0)
        names_add(pool, index, key, (int)index->count);
    return names_find(index, key);
}

/* Swapping two neighbours counts as one edit, since that is the commonest slip. */
static int edit_distance(const char *a, const char *b) {
    const int a_length = (int)strnlen(a, LONGEST_COMPARED), b_length = (int)strnlen(b, LONGEST_COMPARED);
    int rows[3][LONGEST_COMPARED + 1] = {{0}};
    for (int j = 0; j <= b_length; j++)
        rows[0][j] = j;
    for (int i = 1; i <= a_length; i++) {
        int *row = rows[i % 3];
        const int *above = rows[(i + 2) % 3], *two_above = rows[(i + 1) % 3];
        row[0] = i;
        for (int j = 1; j <= b_length; j++) {
            const int differs = tolower((unsigned char)a[i - 1]) != tolower((unsigned char)b[j - 1]);
            row[j] = min_int(above[j - 1] + differs, 1 + min_int(above[j], row[j - 1]));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                row[j] = min_int(row[j], two_above[j - 2] + 1);
        }
    }
    return rows[a_length % 3][b_length];
}

const char *names_nearest(const char *name, TextList valid) {
    const char *nearest = NULL;
    int least = INT_MAX;
    for (int i = 0; i < valid.count; i++) {
        const int distance = edit_distance(name, valid.items[i]);
        if (distance < least) {
            least = distance;
            nearest = valid.items[i];
        }
    }
    return nearest;
}

const char *names_misspelled(const char *name, TextList valid) {
    enum { LETTERS_PER_SLIP = 9 };
    const char *nearest = names_nearest(name, valid);
    const int slips = 1 + (int)strnlen(name, LONGEST_COMPARED) / LETTERS_PER_SLIP;
    if (nearest && edit_distance(name, nearest) <= slips)
        return nearest;
    return NULL;
}

const char *names_hint(Pool *pool, const char *name, TextList valid) {
    const char *nearest = names_nearest(name, valid);
    if (!nearest)
        return "";
    if (edit_distance(name, nearest) > 2 + (int)strnlen(name, LONGEST_COMPARED) / 4 &&
        valid.count <= MOST_LISTED)
        return text_format(pool, "; the choices are %s", text_join(pool, valid, ", "));
    return text_format(pool, "; did you mean '%s'?", nearest);
}

int names_choose(TextList valid, const char *name, const char *what, Origin origin, Diag *diag) {
    const int exact = text_list_find(valid, name);
    if (exact >= 0)
        return exact;
    for (int i = 0; i < valid.count; i++)
        if (strcasecmp(valid.items[i], name) == 0)
            return i;
    Pool pool = {0};
    diag_error(diag, origin, "unknown %s '%s'%s", what, name,
               diag_full(diag) ? "" : names_hint(&pool, name, valid));
    pool_free(&pool);
    return -1;
}

TextList names_of(Pool *pool, const void *table, int count, size_t stride) {
    TextList names = {NEW(pool, const char *, count), count};
    for (int i = 0; i < count; i++)
        memcpy(&names.items[i], (const char *)table + (size_t)i * stride, sizeof(char *));
    return names;
}
