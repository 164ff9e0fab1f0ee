#include "harness/cli/crash_guard.h"

#include "harness/cli/command.h"
#include "harness/execute/judge.h"
#include "support/clock.h"
#include "support/interrupt.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <unistd.h>

static const int CRASHES[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGTRAP};

/* Signal handlers have no context of their own. */
static const char *guarded; /* NULL while there is none */
static pid_t guarded_process;
static volatile sig_atomic_t most_seconds, has_deadline, seconds_since_interrupt;

static _Noreturn void give_up(const char *cause, const char *detail) {
    const char *const parts[] = {"ttbench: error: the algorithm ", guarded, cause, detail, "\n"};
    for (int i = 0; i < COUNT(parts); i++)
        descriptor_write(STDERR_FILENO, parts[i], strlen(parts[i]));
    _exit(EXIT_BROKEN);
}

/* An algorithm's own child processes may end as they like. */
static bool is_guarded(void) {
    return guarded && getpid() == guarded_process;
}

static void on_exit_call(void) {
    if (!is_guarded())
        return;
    fflush(NULL);
    give_up(" ended the program", "; it must return instead of calling exit");
}

void crash_guard_exit(int status) {
    on_exit_call();
    _exit(status);
}

static void on_crash(int number) {
    if (!is_guarded()) {
        signal(number, SIG_DFL);
        raise(number);
        return;
    }
    give_up(" crashed: ", sigdescr_np(number));
}

/* As in an experiment, by its CPU time or by the time for which it has used none. */
static bool has_run_too_long(void) {
    enum { MICROS_OF_A_TICK = 200 };
    static int64_t last_seen;
    static int idle_seconds;
    const int64_t now = cpu_micros();
    if (now - last_seen > MICROS_OF_A_TICK)
        idle_seconds = 0;
    else
        idle_seconds = idle_seconds + 1;
    last_seen = now;
    return idle_seconds > most_seconds || seconds_of(now) > most_seconds;
}

static void on_tick(int number) {
    enum { SECONDS_TO_NOTICE = 3 };
    (void)number;
    if (has_deadline && has_run_too_long())
        give_up(" was stopped far beyond its time limit", "; its loop must ask whether the search goes on");
    if (interrupt_signal() && ++seconds_since_interrupt > SECONDS_TO_NOTICE)
        give_up(" took no notice of the interrupt", "; its loop must ask whether the search goes on");
}

void crash_guard_begin(const char *algorithm, double time_limit) {
    static char stack[1 << 16]; /* the crash may be an overflow of the usual one */
    guarded = algorithm;
    guarded_process = getpid();
    atexit(on_exit_call);
    at_quick_exit(on_exit_call);
    has_deadline = time_limit > 0 && hang_seconds(time_limit) < INT32_MAX;
    if (has_deadline)
        most_seconds = (int)hang_seconds(time_limit);
    else
        most_seconds = 0;
    sigaltstack(&(stack_t){.ss_sp = stack, .ss_size = sizeof stack}, NULL);
    for (int i = 0; i < COUNT(CRASHES); i++)
        sigaction(CRASHES[i], &(struct sigaction){.sa_handler = on_crash, .sa_flags = SA_ONSTACK}, NULL);
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = on_tick, .sa_flags = SA_RESTART}, NULL);
    setitimer(ITIMER_REAL, &(struct itimerval){{.tv_sec = 1}, {.tv_sec = 1}}, NULL);
}

void crash_guard_end(void) {
    guarded = NULL;
    setitimer(ITIMER_REAL, &(struct itimerval){0}, NULL);
    for (int i = 0; i < COUNT(CRASHES); i++)
        signal(CRASHES[i], SIG_DFL);
}
