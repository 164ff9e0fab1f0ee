/* Ctrl-C and its kin ask the program to stop at the next safe point. */
#pragma once

#include <stdbool.h>

void interrupt_catch(void);
/* The signal that has arrived, or 0. */
int interrupt_signal(void);
/* Stops catching. If a signal has arrived it dies of it, so that a calling shell or make stops too. */
void interrupt_release(void);
/* For a worker, whose supervisor decides when to stop. */
void interrupt_ignore(void);
