/* Memory that is freed all at once. Running out of it ends the program with status 2. */
#pragma once

#include <stddef.h>

typedef struct PoolBlock PoolBlock;

typedef struct {
    PoolBlock *newest;
} Pool;

/* Zeroed memory for `count` items. */
void *pool_alloc(Pool *pool, size_t count, size_t size);
/* Makes space for item number `count` in an array of this pool (or NULL), and zeroes that item. */
void *pool_grow(Pool *pool, void *items, int count, size_t size);
void pool_free(Pool *pool);
_Noreturn void out_of_memory(void);

#define NEW(pool, type, count) ((type *)pool_alloc((pool), (size_t)(count), sizeof(type)))
/* Appends a zeroed item to a growing array and gives its address. */
#define PUSH(pool, items, count)                                                                             \
    ((items) = pool_grow((pool), (items), (count), sizeof(__typeof__(*(items)))), &(items)[(count)++])
#define COUNT(array) ((int)(sizeof(array) / sizeof((array)[0])))

typedef struct {
    int *items;
    int count;
} IntList;

void int_list_add(Pool *pool, IntList *list, int item);
