#include "harness/execute/job.h"

#include "harness/version.h"

#include <string.h>

/* A job is sent as its struct, whose pointers mean nothing to the receiver, and then these texts. */
static const size_t TEXTS[] = {offsetof(Job, folder),
                               offsetof(Job, about),
                               offsetof(Job, file_name),
                               offsetof(Job, dataset.copy),
                               offsetof(Job, dataset.formulation),
                               offsetof(Job, dataset.encoding),
                               offsetof(Job, dataset.file_name),
                               offsetof(Job, configuration.type),
                               offsetof(Job, configuration.parameters),
                               offsetof(Job, configuration.code),
                               offsetof(Job, program.command),
                               offsetof(Job, program.here),
                               offsetof(Job, program.directory),
                               offsetof(Job, program.exit_codes)};

static const char **text_at(Job *job, int number) {
    return (const char **)((char *)job + TEXTS[number]);
}

Job job_of(Pool *pool, const char *folder, const Experiment *experiment, const Plan *plan, RunId run) {
    const Configuration *configuration = &plan->configurations[run.configuration];
    return (Job){.folder = folder,
                 .about = run_description(pool, plan, run),
                 .file_name =
                     configuration->program ? run_file_name(pool, plan, run, configuration->key) : NULL,
                 .dataset = plan->datasets[configuration->dataset],
                 .configuration = *configuration,
                 .program = configuration->program ? *configuration->program : (Program){0},
                 .repetition = run.repetition,
                 .timeout = experiment->timeout,
                 .grace = experiment->grace};
}

Source job_encode(Pool *pool, Job job) {
    Buffer buffer;
    FILE *out = buffer_open(&buffer);
    fwrite(&job, sizeof job, 1, out);
    for (int i = 0; i < COUNT(TEXTS); i++)
        if (*text_at(&job, i))
            fwrite(*text_at(&job, i), strlen(*text_at(&job, i)) + 1, 1, out);
    const char *bytes = buffer_close(&buffer, pool);
    return (Source){NULL, bytes, buffer.size};
}

Job job_decode(const char *bytes) {
    Job job;
    memcpy(&job, bytes, sizeof job);
    bytes += sizeof job;
    for (int i = 0; i < COUNT(TEXTS); i++)
        if (*text_at(&job, i)) {
            *text_at(&job, i) = bytes;
            bytes += strlen(bytes) + 1;
        }
    return job;
}

Record job_record(const Job *job, int cpu, const char *host, const char *cpu_model) {
    return (Record){.repetition = job->repetition,
                    .cpu = cpu,
                    .key = job->configuration.key,
                    .seed = run_seed(&job->configuration, job->repetition),
                    .host = host,
                    .cpu_model = cpu_model,
                    .build = BUILD_ID,
                    .code = job->configuration.code,
                    .detail = ""};
}
