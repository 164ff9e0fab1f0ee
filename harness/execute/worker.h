/* A process, pinned to one CPU, that makes the jobs it is sent and stores their records. */
#pragma once

#include "harness/store/record.h"

/* The first argument with which the program is a worker, whose channel is this descriptor. */
#define WORKER_WORD "--worker"
enum { WORKER_CHANNEL = 3 };
/* In place of a run's request, it asks the worker for the speed of its CPU. */
#define CALIBRATE_WORD "calibrate"

/* A worker's answer to a request. STATUS_MISSING means that the run could not be made or stored. */
typedef struct {
    Status status;
    int64_t wall_micros;
    int speed;    /* the answer to CALIBRATE_WORD */
    bool retires; /* without making the run, as memory of earlier ones would count in its peak */
} Reply;

/* Serves until the channel closes; returns the exit status. */
int worker_serve(int cpu);
