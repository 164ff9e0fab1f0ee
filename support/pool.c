#include "support/pool.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Each allocation is a malloc of its own, so that the sanitizers see its bounds. */
struct PoolBlock {
    PoolBlock *older, *newer;
    size_t capacity;
    max_align_t data[];
};

_Noreturn void out_of_memory(void) {
    fputs("error: out of memory\n", stderr);
    _Exit(2);
}

static size_t block_size(size_t count, size_t size) {
    if (size > 0 && count > (SIZE_MAX / 2) / size)
        out_of_memory();
    return sizeof(PoolBlock) + count * size;
}

void *pool_alloc(Pool *pool, size_t count, size_t size) {
    PoolBlock *block = calloc(1, block_size(count, size));
    if (!block)
        out_of_memory();
    block->capacity = count;
    block->older = pool->newest;
    if (block->older)
        block->older->newer = block;
    pool->newest = block;
    return block->data;
}

void *pool_grow(Pool *pool, void *items, int count, size_t size) {
    if (!items)
        return pool_alloc(pool, 2, size);
    PoolBlock *block = (PoolBlock *)((char *)items - offsetof(PoolBlock, data));
    const size_t used = (size_t)count;
    if (used >= block->capacity) {
        block = realloc(block, block_size(2 * used + 2, size));
        if (!block)
            out_of_memory();
        block->capacity = 2 * used + 2;
        if (block->older)
            block->older->newer = block;
        if (block->newer)
            block->newer->older = block;
        else
            pool->newest = block;
    }
    memset((char *)block->data + used * size, 0, size);
    return block->data;
}

void pool_free(Pool *pool) {
    PoolBlock *block = pool->newest;
    pool->newest = NULL;
    while (block) {
        PoolBlock *older = block->older;
        free(block);
        block = older;
    }
}

void int_list_add(Pool *pool, IntList *list, int item) {
    *PUSH(pool, list->items, list->count) = item;
}
