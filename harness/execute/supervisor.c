#include "harness/execute/supervisor.h"

#include "harness/execute/calibration.h"
#include "harness/execute/judge.h"
#include "harness/execute/machine.h"
#include "harness/execute/progress.h"
#include "harness/execute/run_request.h"
#include "harness/store/journal.h"
#include "support/clock.h"
#include "support/interrupt.h"
#include "support/process.h"
#include "support/process_tree.h"
#include "support/process_watch.h"

#include <assert.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum { TICK_MILLIS = 100, MARGIN_SECONDS = 30, NAP_MICROS = 200000 };

typedef struct {
    pid_t pid; /* 0 if the slot has no worker now */
    int cpu, channel;
    CpuSpeed *speed; /* NULL if it is not measured */
    bool busy;
    bool is_calibrating; /* before it makes its run */
    RunId run;
    int64_t waited_micros, idle_micros; /* since the run began, and since the worker last used its CPU */
    int64_t cpu_at_start, cpu_last_seen;
} WorkerSlot;

typedef struct {
    const Session *session;
    Diag *diag;
    Pool pool;
    const char *folder;     /* absolute */
    IntList other_children; /* that this process had before, such as irace */
    WorkerSlot *slots;
    int slot_count;
    Journal journal; /* for the runs that their workers could not record */
    Progress progress;
    bool failed;
} Supervisor;

/* In a group of its own, the worker outlives a kill of the harness's group just long enough to end an
 * external program. */
static _Noreturn void become_worker(int cpu, int channel, pid_t parent) {
    setpgid(0, 0);
    interrupt_ignore();
    signal(SIGTTOU, SIG_IGN);
    signal(DISMISS_SIGNAL, SIG_DFL);
    prctl(PR_SET_PDEATHSIG, DISMISS_SIGNAL);
    Pool pool = {0};
    if (getppid() == parent && dup2(channel, WORKER_CHANNEL) >= 0 && fcntl(WORKER_CHANNEL, F_SETFD, 0) == 0) {
        execl("/proc/self/exe", "ttbench", WORKER_WORD, text_format(&pool, "%d", cpu), (char *)NULL);
        diag_errno(&(Diag){.stream = stderr}, "/proc/self/exe", "start a worker");
        send(WORKER_CHANNEL, &(Reply){.status = STATUS_MISSING}, sizeof(Reply), MSG_NOSIGNAL);
    }
    _exit(1);
}

static bool start_worker(Supervisor *supervisor, WorkerSlot *slot) {
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends) != 0)
        return diag_errno(supervisor->diag, NULL, "start a worker");
    slot->channel = ends[0];
    fflush(NULL);
    const pid_t parent = getpid(), child = fork();
    if (child == 0)
        become_worker(slot->cpu, ends[1], parent);
    close(ends[1]);
    if (child > 0)
        slot->pid = child;
    else
        slot->pid = 0;
    return child > 0 || diag_errno(supervisor->diag, NULL, "start a worker");
}

/* A worker that was killed, or that an algorithm ended, has left its children to us. */
static void kill_orphans(const Supervisor *supervisor) {
    Pool pool = {0};
    IntList spared = {0};
    for (int i = 0; i < supervisor->other_children.count; i++)
        int_list_add(&pool, &spared, supervisor->other_children.items[i]);
    for (int i = 0; i < supervisor->slot_count; i++)
        int_list_add(&pool, &spared, supervisor->slots[i].pid);
    process_kill_children(spared);
    pool_free(&pool);
}

static int64_t cpu_of_worker(const WorkerSlot *slot) {
    clockid_t clock = 0;
    if (clock_getcpuclockid(slot->pid, &clock) != 0)
        return 0;
    return clock_micros(clock);
}

/* In the seconds of the slot's own CPU. */
static double time_limit_in(const Supervisor *supervisor, const WorkerSlot *slot) {
    const Configuration *configuration = &supervisor->session->plan.configurations[slot->run.configuration];
    if (!configuration->is_calibrated)
        return configuration->time_limit;
    assert(slot->speed);
    return calibrated_seconds(configuration->time_limit, slot->speed->speed);
}

static RunRequest request_in(Pool *pool, const Supervisor *supervisor, const WorkerSlot *slot) {
    RunRequest request = request_of(pool, supervisor->folder, &supervisor->session->experiment,
                                    &supervisor->session->plan, slot->run);
    if (slot->speed)
        request.speed = slot->speed->speed;
    request.configuration.time_limit = time_limit_in(supervisor, slot);
    return request;
}

/* Ends the worker, with a signal unless that is 0, and returns its wait status. */
static int stop_worker(const Supervisor *supervisor, WorkerSlot *slot, int signal_number) {
    int status = 0;
    close(slot->channel);
    if (signal_number) {
        kill(slot->pid, signal_number);
        kill(slot->pid, SIGCONT);
    }
    while (waitpid(slot->pid, &status, 0) < 0 && errno == EINTR)
        continue;
    slot->pid = 0;
    slot->busy = false;
    kill_orphans(supervisor);
    return status;
}

static void record_failure(Supervisor *supervisor, WorkerSlot *slot, Status status) {
    const int ending = stop_worker(supervisor, slot, status == STATUS_TIMEOUT ? DISMISS_SIGNAL : 0);
    /* If the whole job is being killed, the worker may only have been first. */
    if (status == STATUS_CRASHED)
        usleep(NAP_MICROS);
    if (interrupt_signal())
        return;
    Pool pool = {0};
    const RunRequest request = request_in(&pool, supervisor, slot);
    Record record =
        request_record(&request, slot->cpu, machine_host(&pool), machine_cpu_model(&pool, slot->cpu));
    record.status = status;
    record.wall_micros = slot->waited_micros;
    if (status == STATUS_TIMEOUT)
        record.detail = text_format(&pool, "stopped after %.1f s", seconds_of(slot->waited_micros));
    else
        record.detail = process_ending(&pool, ending);
    const Source encoded = record_encode(&pool, &record, &NO_ATTACHMENTS, request.about);
    supervisor->failed |= !journal_append(&supervisor->journal, encoded, supervisor->diag);
    progress_note(&supervisor->progress, slot->run,
                  (Reply){.status = status, .wall_micros = slot->waited_micros});
    pool_free(&pool);
}

static void send_to_worker(Supervisor *supervisor, WorkerSlot *slot, Source message) {
    /* A worker that died while idle is no fault of the next run. */
    if (slot->pid > 0 && send(slot->channel, message.bytes, message.size, MSG_NOSIGNAL) < 0)
        stop_worker(supervisor, slot, SIGKILL);
    if (slot->pid == 0 && start_worker(supervisor, slot))
        send(slot->channel, message.bytes, message.size, MSG_NOSIGNAL);
    if (slot->pid == 0) {
        supervisor->failed = true;
        return;
    }
    slot->busy = true;
    slot->waited_micros = 0;
    slot->idle_micros = 0;
    slot->cpu_at_start = cpu_of_worker(slot);
    slot->cpu_last_seen = slot->cpu_at_start;
}

static void begin_run(Supervisor *supervisor, WorkerSlot *slot) {
    Pool pool = {0};
    const Source request = request_encode(&pool, request_in(&pool, supervisor, slot));
    if (request.size <= LARGEST_REQUEST) {
        send_to_worker(supervisor, slot, request);
    } else {
        diag_error(supervisor->diag, NOWHERE,
                   "a run's names and command are longer than the limit of %d bytes", LARGEST_REQUEST);
        supervisor->failed = true;
    }
    pool_free(&pool);
}

static bool speed_is_stale(const Supervisor *supervisor, const WorkerSlot *slot) {
    if (!slot->speed)
        return false;
    const double age = seconds_of(wall_micros() - slot->speed->measured_at);
    return age >= supervisor->session->experiment.calibration_interval;
}

static void assign(Supervisor *supervisor, WorkerSlot *slot, RunId run) {
    assert(!slot->busy);
    slot->run = run;
    slot->is_calibrating = speed_is_stale(supervisor, slot);
    if (slot->is_calibrating)
        send_to_worker(supervisor, slot, (Source){NULL, CALIBRATE_WORD, sizeof CALIBRATE_WORD});
    else
        begin_run(supervisor, slot);
}

/* If the worker gave no speed, the last one stays. */
static void end_calibration(Supervisor *supervisor, WorkerSlot *slot) {
    Reply reply;
    const bool has_answered = recv(slot->channel, &reply, sizeof reply, 0) == sizeof reply;
    if (has_answered && reply.speed > 0)
        *slot->speed = (CpuSpeed){reply.speed, wall_micros()};
    else
        stop_worker(supervisor, slot, SIGKILL);
    slot->is_calibrating = false;
    slot->busy = false;
    begin_run(supervisor, slot);
}

/* A shared CPU slows a run down on the wall, so only `timeout` goes by that clock. */
static bool is_hung(const Supervisor *supervisor, WorkerSlot *slot) {
    const Configuration *configuration = &supervisor->session->plan.configurations[slot->run.configuration];
    const double timeout = supervisor->session->experiment.timeout;
    const double limit = time_limit_in(supervisor, slot);
    /* The worker itself stops an external program and Python, and uses some CPU while it watches them. */
    const bool is_watched = !configuration->descriptor;
    if (timeout > 0 || limit == 0) {
        double allowed = ONE_DAY;
        if (timeout > 0)
            allowed = timeout;
        if (is_watched)
            allowed += MARGIN_SECONDS;
        return seconds_of(slot->waited_micros) > allowed;
    }
    const int64_t cpu = cpu_of_worker(slot);
    if (cpu > slot->cpu_last_seen)
        slot->idle_micros = 0;
    slot->cpu_last_seen = cpu;
    const bool is_asleep = seconds_of(slot->idle_micros) > hang_seconds(limit);
    const bool is_spinning = !is_watched && seconds_of(cpu - slot->cpu_at_start) > hang_seconds(limit);
    return is_asleep || is_spinning;
}

static void end_run(Supervisor *supervisor, WorkerSlot *slot) {
    Reply reply;
    if (recv(slot->channel, &reply, sizeof reply, 0) != sizeof reply) {
        record_failure(supervisor, slot, STATUS_CRASHED);
        return;
    }
    if (reply.retires) {
        supervisor->failed |= stop_worker(supervisor, slot, 0) != 0;
        begin_run(supervisor, slot);
        return;
    }
    slot->busy = false;
    if (reply.status == STATUS_MISSING)
        supervisor->failed = true;
    else
        progress_note(&supervisor->progress, slot->run, reply);
}

static void attend(Supervisor *supervisor, WorkerSlot *slot, bool has_news) {
    if (slot->is_calibrating) {
        if (has_news)
            end_calibration(supervisor, slot);
    } else if (has_news) {
        end_run(supervisor, slot);
    } else if (is_hung(supervisor, slot)) {
        record_failure(supervisor, slot, STATUS_TIMEOUT);
    }
}

/* False if no worker is busy. */
static bool wait_for_news(Supervisor *supervisor, struct pollfd *watched) {
    bool any = false;
    for (int i = 0; i < supervisor->slot_count; i++) {
        watched[i] =
            (struct pollfd){supervisor->slots[i].busy ? supervisor->slots[i].channel : -1, POLLIN, 0};
        any |= supervisor->slots[i].busy;
    }
    if (!any)
        return false;
    const int64_t before = wall_micros();
    poll(watched, (nfds_t)supervisor->slot_count, TICK_MILLIS);

    const int64_t tick = unless_suspended(wall_micros() - before);
    for (int i = 0; i < supervisor->slot_count && !interrupt_signal(); i++) {
        supervisor->slots[i].waited_micros += tick;
        supervisor->slots[i].idle_micros += tick;
        if (supervisor->slots[i].busy)
            attend(supervisor, &supervisor->slots[i], watched[i].revents != 0);
    }
    return true;
}

bool supervise_runs(const Session *session, RunList runs) {
    const IntList cpus = session->cpus;
    Diag *diag = session->diag;
    if (runs.count == 0)
        return true;
    Supervisor supervisor = {.session = session, .diag = diag, .slot_count = cpus.count};
    Pool *pool = &supervisor.pool;
    supervisor.slots = NEW(pool, WorkerSlot, cpus.count);
    supervisor.journal.folder = path_join(pool, session->folders.results, "records");
    supervisor.progress = progress_begin(pool, &session->plan, runs, cpus.count);
    supervisor.progress.is_silent = session->is_silent;
    struct pollfd *watched = NEW(pool, struct pollfd, cpus.count);
    for (int i = 0; i < cpus.count; i++) {
        supervisor.slots[i].cpu = cpus.items[i];
        if (session->speeds)
            supervisor.slots[i].speed = &session->speeds[i];
    }
    supervisor.folder = path_absolute(pool, session->folders.results);
    supervisor.other_children = process_children(pool);
    process_adopt_orphans(true);
    interrupt_catch();
    for (int next = 0; !supervisor.failed && !interrupt_signal(); progress_tick(&supervisor.progress)) {
        for (int i = 0; i < cpus.count && next < runs.count; i++)
            if (!supervisor.slots[i].busy)
                assign(&supervisor, &supervisor.slots[i], runs.items[next++]);
        if (!wait_for_news(&supervisor, watched))
            break;
    }
    for (WorkerSlot *slot = supervisor.slots; slot < supervisor.slots + cpus.count; slot++) {
        if (slot->pid == 0)
            continue;
        const int status = stop_worker(&supervisor, slot, slot->busy ? DISMISS_SIGNAL : 0);
        supervisor.failed |= WIFEXITED(status) && WEXITSTATUS(status) != 0;
    }
    process_adopt_orphans(false);
    supervisor.failed |= !journal_close(&supervisor.journal, diag);
    progress_end(&supervisor.progress);
    if (supervisor.failed || interrupt_signal())
        fputs("Stopped. The finished runs are kept, and the same command goes on from here.\n", stderr);
    pool_free(pool);
    interrupt_release();
    return !supervisor.failed;
}
