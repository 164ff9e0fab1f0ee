#include "support/interrupt.h"

#include "support/pool.h"

#include <signal.h>
#include <stdio.h>

static const int SIGNALS[] = {SIGINT, SIGTERM, SIGHUP};
static volatile sig_atomic_t arrived;

static void note(int number) {
    arrived = number;
}

static void handle_all(void (*handler)(int)) {
    for (int i = 0; i < COUNT(SIGNALS); i++) {
        struct sigaction before;
        sigaction(SIGNALS[i], NULL, &before);
        if (SIGNALS[i] == SIGHUP && before.sa_handler == SIG_IGN)
            continue; /* under nohup */
        sigaction(SIGNALS[i], &(struct sigaction){.sa_handler = handler}, NULL);
    }
}

void interrupt_catch(void) {
    handle_all(note);
}

int interrupt_signal(void) {
    return arrived;
}

void interrupt_release(void) {
    fflush(NULL);
    handle_all(SIG_DFL);
    if (arrived)
        raise(arrived);
}

void interrupt_ignore(void) {
    handle_all(SIG_IGN);
}
