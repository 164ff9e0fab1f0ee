/* The workload colours a random graph by threshold accepting: small tables, random places, and branches that
   cannot be predicted. Stored speeds depend on it, so it never changes, and it shares no code with the
   algorithms. */
#include "harness/execute/calibration.h"

#include "support/clock.h"
#include "support/cpus.h"
#include "support/process.h"

#include <math.h>
#include <sys/mman.h>
#include <unistd.h>

enum { VERTICES = 320, COLOURS = 24, DEGREE = 16, LARGEST_WEIGHT = 7, STEPS_PER_ROUND = 100000 };
enum { WARM_UP_MICROS = 50000, REPEATS = 5, REPEAT_MICROS = 200000 };
static const double STEPS_PER_MICRO_AT_SPEED_ONE = 58;

typedef struct {
    uint64_t random;
    uint16_t neighbours[VERTICES][DEGREE];
    uint8_t degrees[VERTICES], colours[VERTICES];
    uint8_t prices[VERTICES][COLOURS];
    int16_t clashes[VERTICES][COLOURS];
} Colouring;

/* Marsaglia's xorshift. */
static uint32_t draw_below(Colouring *colouring, uint32_t count) {
    colouring->random ^= colouring->random << 13;
    colouring->random ^= colouring->random >> 7;
    colouring->random ^= colouring->random << 17;
    return (uint32_t)((colouring->random >> 32) * count >> 32);
}

static void count_clashes(Colouring *colouring, uint32_t vertex, int step) {
    for (int i = 0; i < colouring->degrees[vertex]; i++) {
        int16_t *clashes = &colouring->clashes[colouring->neighbours[vertex][i]][colouring->colours[vertex]];
        *clashes = (int16_t)(*clashes + step);
    }
}

static void make_graph(Colouring *colouring) {
    *colouring = (Colouring){.random = UINT64_C(88172645463325252)};
    for (uint32_t vertex = 0; vertex < VERTICES; vertex++) {
        colouring->degrees[vertex] = (uint8_t)(1 + draw_below(colouring, DEGREE));
        for (int i = 0; i < DEGREE; i++)
            colouring->neighbours[vertex][i] = (uint16_t)draw_below(colouring, VERTICES);
        for (int colour = 0; colour < COLOURS; colour++)
            colouring->prices[vertex][colour] = (uint8_t)draw_below(colouring, LARGEST_WEIGHT);
        colouring->colours[vertex] = (uint8_t)draw_below(colouring, COLOURS);
        count_clashes(colouring, vertex, 1);
    }
}

/* Returns the number of moves made. */
static uint32_t work_one_round(Colouring *colouring) {
    uint32_t made = 0;
    for (int step = 0; step < STEPS_PER_ROUND; step++) {
        const uint32_t vertex = draw_below(colouring, VERTICES), to = draw_below(colouring, COLOURS),
                       from = colouring->colours[vertex];
        if (colouring->clashes[vertex][to] > colouring->clashes[vertex][from])
            continue;
        if (colouring->prices[vertex][to] - colouring->prices[vertex][from] >= (int)draw_below(colouring, 3))
            continue;
        count_clashes(colouring, vertex, -1);
        colouring->colours[vertex] = (uint8_t)to;
        count_clashes(colouring, vertex, 1);
        made++;
    }
    return made;
}

static double steps_per_micro(Colouring *colouring, int64_t micros) {
    volatile uint32_t made = 0; /* so that the work cannot be optimised away */
    const int64_t began = cpu_micros();
    int64_t steps = 0, used = 0;
    for (; used < micros; used = cpu_micros() - began) {
        made += work_one_round(colouring);
        steps += STEPS_PER_ROUND;
    }
    (void)made;
    return (double)steps / (double)used;
}

static void warm_up(Colouring *colouring) {
    make_graph(colouring);
    steps_per_micro(colouring, WARM_UP_MICROS);
}

static double measure_speed(Colouring *colouring, int64_t micros) {
    return steps_per_micro(colouring, micros) / STEPS_PER_MICRO_AT_SPEED_ONE;
}

static int as_stored(double speed) {
    return (int)fmax(1, round(SPEED_ONE * speed));
}

int calibration_measure_again(void) {
    enum { MICROS = 2 * REPEAT_MICROS };
    Colouring colouring;
    warm_up(&colouring);
    return as_stored(measure_speed(&colouring, MICROS));
}

int calibration_measure(Diag *diag) {
    static const double AGREEING = 1.25, UNSHARED = 1.25;
    Colouring colouring;
    warm_up(&colouring);
    const int64_t began = wall_micros();
    double sum = 0, least = INFINITY, most = 0;
    for (int i = 0; i < REPEATS; i++) {
        const double speed = measure_speed(&colouring, REPEAT_MICROS);
        sum += speed;
        least = fmin(least, speed);
        most = fmax(most, speed);
    }
    if (most > AGREEING * least)
        diag_notice(
            diag, NOWHERE,
            "the repeats of the calibration disagree, with speeds from %.2f to %.2f; the machine may be busy",
            least, most);
    else if ((double)(wall_micros() - began) > UNSHARED * REPEATS * REPEAT_MICROS)
        diag_notice(diag, NOWHERE,
                    "the CPU was busy with other work during the calibration, so its speed may be off");
    return as_stored(sum / REPEATS);
}

CpuSpeed *calibration_measure_cpus(Pool *pool, IntList cpus, Diag *diag) {
    const size_t size = (size_t)cpus.count * sizeof(int);
    int *shared = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (shared == MAP_FAILED)
        return NULL;
    fflush(NULL);
    pid_t *children = NEW(pool, pid_t, cpus.count);
    for (int i = 0; i < cpus.count; i++) {
        children[i] = fork();
        if (children[i] == 0) {
            cpu_pin(cpus.items[i]); /* if that fails, so will the worker, with a message */
            shared[i] = calibration_measure(diag);
            _exit(0);
        }
    }
    CpuSpeed *speeds = NEW(pool, CpuSpeed, cpus.count);
    bool ok = true;
    for (int i = 0; i < cpus.count; i++) {
        ok &= process_succeeds(children[i]);
        speeds[i] = (CpuSpeed){shared[i], wall_micros()};
    }
    munmap(shared, size);
    if (!ok)
        return NULL;
    return speeds;
}

double calibrated_seconds(double seconds, int speed) {
    enum { MICROS = 1000000 };
    return ceil(seconds * SPEED_ONE / speed * MICROS) / MICROS;
}
