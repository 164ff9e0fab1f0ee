/* How fast a CPU is for a search. Speed 1 is a core on which release 1.2's sa makes 22 million moves a second
   on comp01 to comp21. */
#pragma once

#include "harness/store/record.h"

typedef struct {
    int speed;
    int64_t measured_at; /* by wall_micros */
} CpuSpeed;

/* Of the CPU that this process is on. It takes about a second, and warns if the CPU seems busy. */
int calibration_measure(Diag *diag);
/* The same in less than half the time and without warnings, for the pauses between runs. */
int calibration_measure_again(void);
/* Of each of these CPUs, while all of them work. NULL if that fails. */
CpuSpeed *calibration_measure_cpus(Pool *pool, IntList cpus, Diag *diag);
/* The seconds that a limit at speed 1 takes at this speed. */
double calibrated_seconds(double seconds, int speed);
