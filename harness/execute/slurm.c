#include "harness/execute/slurm.h"

#include "support/plain.h"
#include "support/process.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { DEFAULT_TASKS = 16 };

/* sbatch reads these lines, not the shell. */
static void put_directive(FILE *out, const char *start, const char *value) {
    if (!value)
        return;
    fprintf(out, "#SBATCH %s", start);
    const bool quoted = strpbrk(value, " \t\"'\\#") != NULL;
    fputs(text_if(quoted, "\""), out);
    for (; *value; value++) {
        if (strchr("\"\\", *value))
            fputc('\\', out);
        fputc(*value, out);
    }
    if (quoted)
        fputc('"', out);
    fputc('\n', out);
}

/* The value that the user's options give this one, or "" if it has none; NULL if they do not name it. sbatch
 * takes the start of a long name too. `letter` may be 0. */
static const char *users_option(const Experiment *experiment, const char *name, char letter) {
    enum { SHORTEST_START = 5 };
    const TextList options = experiment->slurm.options;
    for (int i = options.count; i-- > 0;) {
        const char *word = options.items[i], *next = i + 1 < options.count ? options.items[i + 1] : "";
        const size_t length = strcspn(word, "=");
        const bool is_other_option = length == strlen("--ntasks") && strncmp(word, "--ntasks", length) == 0;
        if (length >= SHORTEST_START && strncmp(word, name, length) == 0 && !is_other_option)
            return word[length] ? word + length + 1 : next;
        if (letter && word[0] == '-' && word[1] == letter)
            return word[2] ? word + 2 : next;
    }
    return NULL;
}

/* sbatch refuses --hint beside any of the others. */
static bool user_lays_out_cores(const Experiment *experiment) {
    static const char *const NAMES[] = {"--hint", "--ntasks-per-core", "--threads-per-core",
                                        "--cores-per-socket", "--sockets-per-node"};
    for (int i = 0; i < COUNT(NAMES); i++)
        if (users_option(experiment, NAMES[i], 0))
            return true;
    return users_option(experiment, "--extra-node-info", 'B') != NULL;
}

static bool check_cpus(const Session *session) {
    const char *given = users_option(&session->experiment, "--cpus-per-task", 'c');
    if (!given || strtol(given, NULL, 10) >= session->options.jobs)
        return true;
    return diag_error(session->diag, IN_FILE(session->experiment.path),
                      "--cpus-per-task in [slurm] is '%s', but --jobs needs %d CPU%s for each task", given,
                      session->options.jobs, plural(session->options.jobs));
}

static void put_header(Pool *pool, FILE *out, const Experiment *experiment, const char *job) {
    const SlurmSpec *slurm = &experiment->slurm;
    fputs("#!/bin/sh\n", out);
    put_directive(out, "--job-name=", text_format(pool, "%s-%s", text_slug(pool, experiment->name), job));
    put_directive(out, "--partition=", slurm->partition);
    put_directive(out, "--time=", slurm->time);
    put_directive(out, "--mem=", slurm->memory);
    for (int i = 0; i < slurm->options.count; i++) {
        /* An option's value may be the next word. */
        const char *word = slurm->options.items[i];
        const bool has_value = i + 1 < slurm->options.count && *slurm->options.items[i + 1] != '-';
        if (has_value) {
            i++;
            put_directive(out, text_format(pool, "%s ", word), slurm->options.items[i]);
        } else {
            put_directive(out, "", word);
        }
    }
}

static const char *quoted_path(Pool *pool, const char *path) {
    return text_shell_word(pool, path_absolute(pool, path));
}

/* "1-3,7"; empty if no shard has a run left. */
static const char *busy_shards(Pool *pool, const Session *session, const Results *results, int tasks) {
    const RunList runs = plan_runs(pool, &session->plan);
    bool *busy = NEW(pool, bool, tasks + 2);
    for (int i = 0; i < runs.count; i++)
        busy[shard_of(i, tasks)] |= session_needs(session, results, runs.items[i]);
    TextList ranges = {0};
    for (int last = 1, first = 1; last <= tasks; last++) {
        if (!busy[last - 1])
            first = last;
        if (busy[last] && !busy[last + 1])
            text_list_add(pool, &ranges,
                          first == last ? text_format(pool, "%d", last)
                                        : text_format(pool, "%d-%d", first, last));
    }
    return text_join(pool, ranges, ",");
}

/* Slurm expands a % anywhere in the log's whole path, its working folder's part too. */
static void put_log(Pool *pool, FILE *out, const Session *session, const char *name) {
    if (users_option(&session->experiment, "--output", 'o'))
        return;
    const char *folder = path_absolute(pool, path_join(pool, session->folders.results, "slurm"));
    char *doubled = NEW(pool, char, 2 * strlen(folder) + 1), *end = doubled;
    for (const char *at = folder; *at; at++) {
        if (*at == '%')
            *end++ = '%';
        *end++ = *at;
    }
    put_directive(out, "--output=", strchr(folder, '%') ? path_join(pool, doubled, name) : name);
}

/* Those by which the loader, the compiler and Python find their files, as `module load` sets them. */
static bool guides_a_tool(const char *name) {
    return strncmp(name, "PYTHON", strlen("PYTHON")) == 0 ||
           text_is_among(name, " PATH LD_LIBRARY_PATH CC CPATH C_INCLUDE_PATH LIBRARY_PATH COMPILER_PATH "
                               "GCC_EXEC_PREFIX VIRTUAL_ENV CONDA_PREFIX MAMBA_ROOT_PREFIX PYENV_ROOT "
                               "PYENV_VERSION CLASSPATH JAVA_HOME R_HOME R_LIBS R_LIBS_USER R_LIBS_SITE ");
}

/* The tasks must plan what was submitted, whatever environment they are given. */
static void put_variables(Pool *pool, FILE *out, const Experiment *experiment) {
    TextList names = {0};
    for (char *const *entry = environ; *entry; entry++) {
        const size_t length = strspn(*entry, "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_");
        if ((*entry)[length] == '=' && guides_a_tool(text_copy(pool, *entry, length)))
            text_list_add_once(pool, &names, text_copy(pool, *entry, length));
    }
    text_list_sort(names);
    for (int i = 0; i < experiment->algorithm_count; i++) {
        const AlgorithmSource *source = experiment->algorithms[i].source;
        if (source)
            text_list_add_once(pool, &names, source->is_python ? "PYTHON" : "CC");
    }
    for (int i = 0; i < experiment->variables.count; i++)
        text_list_add_once(pool, &names, experiment->variables.items[i]);
    for (int i = 0; i < names.count; i++) {
        const char *value = getenv(names.items[i]);
        fprintf(out, "export %s\n",
                text_shell_word(pool, text_format(pool, "%s=%s", names.items[i], text_or(value, ""))));
    }
}

static void put_run_command(Pool *pool, FILE *out, const Session *session, const char *log,
                            const char *part) {
    const RunOptions *options = &session->options;
    if (!users_option(&session->experiment, "--cpus-per-task", 'c'))
        fprintf(out, "#SBATCH --cpus-per-task=%d\n", options->jobs);
    if (!user_lays_out_cores(&session->experiment))
        fputs("#SBATCH --hint=nomultithread\n", out);
    put_log(pool, out, session, log);
    fprintf(out, "cd %s || exit 2\n", quoted_path(pool, "."));
    put_variables(pool, out, &session->experiment);
    fprintf(out, "exec %s run --out %s --jobs %d --any-cpu%s%s %s -- %s\n",
            quoted_path(pool, "/proc/self/exe"), quoted_path(pool, options->out), options->jobs,
            text_if(options->retries_failed, " --retry-failed"), text_if(options->reuses, " --reuse"), part,
            text_shell_word(pool, session->experiment.path));
}

static const char *array_script(Pool *pool, const Session *session, const char *shards, int tasks) {
    const int most = session->experiment.slurm.max_running;
    Buffer buffer;
    FILE *out = buffer_open(&buffer);
    put_header(pool, out, &session->experiment, "run");
    fprintf(out, "#SBATCH --array=%s%s\n", shards, most > 0 ? text_format(pool, "%%%d", most) : "");
    put_run_command(pool, out, session, "run-%A_%a.log",
                    text_format(pool, "--no-tuning --shard \"$SLURM_ARRAY_TASK_ID/%d\"", tasks));
    return buffer_close(&buffer, pool);
}

static const char *tuning_script(Pool *pool, const Session *session) {
    Buffer buffer;
    FILE *out = buffer_open(&buffer);
    put_header(pool, out, &session->experiment, "tune");
    put_run_command(pool, out, session, "tune-%j.log", "--tune-only");
    return buffer_close(&buffer, pool);
}

static const char *report_script(Pool *pool, const Session *session) {
    Buffer buffer;
    FILE *out = buffer_open(&buffer);
    put_header(pool, out, &session->experiment, "report");
    put_log(pool, out, session, "report-%j.log");
    put_variables(pool, out, &session->experiment);
    fprintf(out, "exec %s report %s\n", quoted_path(pool, "/proc/self/exe"),
            quoted_path(pool, session->folders.results));
    return buffer_close(&buffer, pool);
}

/* The job's number, or NULL after an error. */
static const char *sbatch(Pool *pool, const char *folder, const char *script, const char *after, Diag *diag) {
    const char *program = program_find(pool, "sbatch", ".");
    int ends[2];
    if (!program || pipe2(ends, O_CLOEXEC) != 0) {
        diag_error(diag, NOWHERE, "cannot run sbatch; --slurm needs Slurm's commands on PATH");
        return NULL;
    }
    TextList words = {0};
    text_list_add(pool, &words, program);
    text_list_add(pool, &words, "--parsable");
    if (after)
        text_list_add(pool, &words, text_format(pool, "--dependency=%s", after));
    text_list_add(pool, &words, script);
    const pid_t child = process_start((Launch){
        .words = words, .folder = folder, .output = ends[1], .errors = STDERR_FILENO, .own_group = false});
    close(ends[1]);
    Source answer;
    const bool answered = file_read(pool, text_format(pool, "/proc/self/fd/%d", ends[0]), &answer, diag);
    close(ends[0]);
    size_t digits = 0;
    if (answered)
        digits = strspn(answer.bytes, "0123456789");
    if (process_succeeds(child) && digits > 0)
        return text_copy(pool, answer.bytes, digits);
    diag_error(diag, IN_FILE(path_join(pool, folder, script)),
               "sbatch did not take the job; check the section [slurm]");
    return NULL;
}

/* The job waits for the dependency in `wait`, and leaves there the one by which the next waits for it. */
static bool submit_job(Pool *pool, const char *folder, const char *script, const char *key,
                       const char *condition, const char **wait, Diag *diag) {
    const char *job = sbatch(pool, folder, script, *wait, diag);
    if (!job)
        return false;
    printf("%s: %s\n", key, job);
    *wait = text_format(pool, "%s:%s", condition, job);
    return true;
}

bool slurm_launch(const Session *session, const Results *results, bool tunes_first, bool submit) {
    Pool pool = {0};
    Diag *diag = session->diag;
    int tasks = DEFAULT_TASKS;
    if (session->experiment.slurm.tasks > 0)
        tasks = session->experiment.slurm.tasks;
    const char *folder = path_join(&pool, session->folders.results, "slurm"),
               *shards = busy_shards(&pool, session, tunes_first ? NULL : results, tasks);
    const char *script = path_join(&pool, folder, "run.sbatch");
    if (session->experiment.cpu != ANY_CPU)
        diag_notice(diag, IN_FILE(session->experiment.path),
                    "cpu = %d does not apply under Slurm: each task takes the CPUs that it is given",
                    session->experiment.cpu);
    bool ok =
        check_cpus(session) && folder_make(folder, diag) &&
        file_write_script(path_join(&pool, folder, "report.sbatch"), report_script(&pool, session), diag) &&
        (!*shards || file_write_script(script, array_script(&pool, session, shards, tasks), diag));
    if (ok && tunes_first) {
        const char *path = path_join(&pool, folder, "tune.sbatch");
        ok = file_write_script(path, tuning_script(&pool, session), diag);
        printf("tuning_script: %s\n", path);
    }
    if (ok && *shards)
        printf("script: %s\ntasks: %s\n", script, shards);
    else if (ok)
        puts("tasks: none, since no run is missing");
    const char *wait = NULL;
    if (ok && submit && tunes_first)
        ok = submit_job(&pool, folder, "tune.sbatch", "tuning_job", "afterany", &wait, diag);
    if (ok && submit && *shards)
        ok = submit_job(&pool, folder, "run.sbatch", "array_job", "afterany", &wait, diag);
    if (ok && submit)
        ok = submit_job(&pool, folder, "report.sbatch", "report_job", "afterany", &wait, diag);
    pool_free(&pool);
    return ok;
}
