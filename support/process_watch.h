/* Runs a program within a limit on the CPU time of its whole process tree. The wall clock only catches hangs.
 */
#pragma once

#include "support/capped_log.h"
#include "support/process.h"

#include <signal.h>

/* A worker gets this when its supervisor wants it gone, or is gone itself. */
#define DISMISS_SIGNAL SIGUSR1

/* In seconds; 0 is no limit. */
typedef struct {
    double cpu, idle, wall;
    double least_activity; /* a program that takes at most this share of a CPU, and is not waiting for one, is
                              idle */
} Allowance;

typedef enum { EXITED, OUT_OF_CPU, HUNG, OUT_OF_WALL, DEAF_TO_INTERRUPT, DISMISSED } Ending;

typedef struct {
    Ending ending;
    int status; /* as from wait */
    int64_t cpu_micros, wall_micros, peak_kilobytes;
} Watched;

/* With a log, the program gets a process group of its own, and its output goes there. Without one it shares
   our terminal, and its output goes to standard error. An interrupt is passed on. No descendant survives the
   call. False if the program could not be started. */
bool watchdog_run(TextList words, const char *folder, Allowance allowance, CappedLog *log, Watched *watched);
/* For any ending but EXITED. */
const char *watchdog_reason(Pool *pool, Ending ending, Allowance allowance);

/* A wait far longer than was asked for means that the job was suspended, which does not count. */
static inline int64_t unless_suspended(int64_t micros) {
    if (micros < 1000000)
        return micros;
    return 0;
}
