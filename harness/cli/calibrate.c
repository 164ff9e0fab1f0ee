#include "harness/cli/command.h"
#include "harness/execute/calibration.h"
#include "harness/execute/cpu_choice.h"
#include "harness/execute/machine.h"
#include "harness/experiment/experiment.h"

static int run(const Arguments *arguments) {
    const IntList cpus = cpus_claim(arguments->pool, 1, ANY_CPU, arguments->diag);
    if (cpus.count == 0)
        return EXIT_ERROR;
    const CpuSpeed *speeds = calibration_measure_cpus(arguments->pool, cpus, arguments->diag);
    if (!speeds) {
        diag_error(arguments->diag, NOWHERE, "cannot measure the CPU's speed");
        return EXIT_ERROR;
    }
    printf("speed: %.2f\ncpu: %d\ncpu_model: %s\n", (double)speeds[0].speed / SPEED_ONE, cpus.items[0],
           machine_cpu_model(arguments->pool, cpus.items[0]));
    return EXIT_DONE;
}

const Command CALIBRATE_COMMAND = {
    .name = "calibrate",
    .operands = "",
    .summary = "Measure this machine's speed, by which `calibrate = yes` scales time limits",
    .run = run};
