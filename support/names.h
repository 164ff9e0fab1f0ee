/* Finding names: a hash index from text to number, and the nearest valid name for an error. */
#pragma once

#include "support/text.h"

typedef struct {
    const char *key;
    int value;
} NameSlot;

typedef struct {
    NameSlot *slots;
    size_t capacity, count;
} NameIndex;

/* The key's value, or -1. */
int names_find(const NameIndex *index, const char *key);
/* The key must be new, and must outlive the index. */
void names_add(Pool *pool, NameIndex *index, const char *key, int value);
/* The key must be there. */
void names_set(NameIndex *index, const char *key, int value);
/* Numbers keys from 0 in the order in which they are first seen. */
int names_number(Pool *pool, NameIndex *index, const char *key);

/* By edit distance; NULL if there is none. */
const char *names_nearest(const char *name, TextList valid);
/* The nearest, if a slip of the hand can explain the difference; otherwise NULL. */
const char *names_misspelled(const char *name, TextList valid);
/* "; did you mean 'x'?", a list of few names, or "": the end of an error about `name`. */
const char *names_hint(Pool *pool, const char *name, TextList valid);
/* The index of `name` among the valid ones, in any case, or -1 after an error "unknown WHAT". */
int names_choose(TextList valid, const char *name, const char *what, Origin origin, Diag *diag);
/* The names in a table of structs whose first member is the name. */
TextList names_of(Pool *pool, const void *table, int count, size_t stride);
#define NAMES_OF(pool, table, count) names_of((pool), (table), (count), sizeof *(table))
