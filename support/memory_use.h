/* How much memory this process has. */
#pragma once

#include <stdint.h>

/* Its peak resident memory since the last reset. */
void peak_memory_reset(void);
int64_t peak_memory_kilobytes(void);
/* What it has resident now, apart from its code. */
int64_t heap_kilobytes(void);
