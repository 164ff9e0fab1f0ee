#include "harness/execute/supervisor.h"

#include "harness/execute/external.h"
#include "harness/execute/machine.h"
#include "harness/execute/progress.h"
#include "harness/store/journal.h"
#include "support/clock.h"
#include "support/interrupt.h"
#include "support/process.h"

#include <errno.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum { TICK_MILLIS = 100, LONGEST_TICK_MICROS = 1000000, EXTERNAL_MARGIN_SECONDS = 30, NAP_MICROS = 200000 };

typedef struct {
    pid_t pid; /* 0 if the post has no worker now */
    int cpu, channel;
    bool busy;
    RunId run;
    int64_t waited_micros;
} Post;

typedef struct {
    const Workplace *workplace;
    Diag *diag;
    Pool pool;
    Post *posts;
    int post_count;
    Journal journal; /* for the runs that their workers could not record */
    Progress progress;
    bool failed;
} Supervisor;

/* In a group of its own, the worker outlives a kill of the harness's group just long enough to end an
   external program. */
static _Noreturn void become_worker(const Supervisor *supervisor, const Post *post, int channel,
                                    pid_t parent) {
    setpgid(0, 0);
    interrupt_ignore();
    signal(SIGTTOU, SIG_IGN);
    signal(DISMISS_SIGNAL, SIG_DFL);
    prctl(PR_SET_PDEATHSIG, DISMISS_SIGNAL);
    for (int i = 0; i < supervisor->post_count; i++)
        if (supervisor->posts[i].pid > 0 || &supervisor->posts[i] == post)
            close(supervisor->posts[i].channel);
    _exit(getppid() == parent ? worker_serve(supervisor->workplace, post->cpu, channel) : 0);
}

static bool hire(Supervisor *supervisor, Post *post) {
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends) != 0)
        return diag_errno(supervisor->diag, NULL, "start a worker");
    post->channel = ends[0];
    fflush(NULL);
    const pid_t parent = getpid(), child = fork();
    if (child == 0)
        become_worker(supervisor, post, ends[1], parent);
    close(ends[1]);
    post->pid = child > 0 ? child : 0;
    return child > 0 || diag_errno(supervisor->diag, NULL, "start a worker");
}

/* Ends the worker, with a signal unless that is 0, and returns its wait status. */
static int dismiss(Post *post, int signal_number) {
    int status = 0;
    close(post->channel);
    if (signal_number) {
        kill(post->pid, signal_number);
        kill(post->pid, SIGCONT);
    }
    while (waitpid(post->pid, &status, 0) < 0 && errno == EINTR)
        continue;
    post->pid = 0;
    post->busy = false;
    return status;
}

static void record_failure(Supervisor *supervisor, Post *post, Status status) {
    const Plan *plan = supervisor->workplace->plan;
    const int ending = dismiss(post, status == STATUS_TIMEOUT ? DISMISS_SIGNAL : 0);
    /* If the whole job is being killed, the worker may only have been first. */
    if (status == STATUS_CRASHED)
        usleep(NAP_MICROS);
    if (interrupt_signal())
        return;
    Pool pool = {0};
    Record record =
        record_begin(plan, post->run, post->cpu, machine_host(&pool), machine_cpu_model(&pool, post->cpu));
    record.status = status;
    record.wall_micros = post->waited_micros;
    record.detail = status == STATUS_TIMEOUT
                        ? text_format(&pool, "stopped after %.1f s", seconds_of(post->waited_micros))
                        : process_ending(&pool, ending);
    const Source encoded =
        record_encode(&pool, &record,
                      &(Attachments){.timetable = "", .trace = "", .milestones = NULL, .milestone_count = 0},
                      run_description(&pool, plan, post->run));
    supervisor->failed |= !journal_append(&supervisor->journal, encoded, supervisor->diag);
    progress_note(&supervisor->progress, post->run, (Reply){status, post->waited_micros});
    pool_free(&pool);
}

static void assign(Supervisor *supervisor, Post *post, RunId run) {
    /* A worker that died while idle is no fault of the next run. */
    if (post->pid > 0 && send(post->channel, &run, sizeof run, MSG_NOSIGNAL) < 0)
        dismiss(post, SIGKILL);
    if (post->pid == 0) {
        if (hire(supervisor, post))
            send(post->channel, &run, sizeof run, MSG_NOSIGNAL);
        else
            supervisor->failed = true;
    }
    post->busy = post->pid > 0;
    post->run = run;
    post->waited_micros = 0;
}

static void attend(Supervisor *supervisor, Post *post, bool has_news) {
    const Configuration *configuration =
        &supervisor->workplace->plan->configurations[post->run.configuration];
    /* The worker itself stops an external program. */
    const double deadline = run_deadline(supervisor->workplace->experiment, configuration) +
                            (configuration->directory ? EXTERNAL_MARGIN_SECONDS : 0);
    Reply reply;
    if (!has_news) {
        if (seconds_of(post->waited_micros) > deadline)
            record_failure(supervisor, post, STATUS_TIMEOUT);
    } else if (recv(post->channel, &reply, sizeof reply, 0) != sizeof reply)
        record_failure(supervisor, post, STATUS_CRASHED);
    else {
        post->busy = false;
        if (reply.status == STATUS_MISSING)
            supervisor->failed = true;
        else
            progress_note(&supervisor->progress, post->run, reply);
    }
}

/* False if no worker is busy. */
static bool wait_for_news(Supervisor *supervisor, struct pollfd *watched) {
    bool any = false;
    for (int i = 0; i < supervisor->post_count; i++) {
        watched[i] =
            (struct pollfd){supervisor->posts[i].busy ? supervisor->posts[i].channel : -1, POLLIN, 0};
        any |= supervisor->posts[i].busy;
    }
    if (!any)
        return false;
    const int64_t before = wall_micros();
    poll(watched, (nfds_t)supervisor->post_count, TICK_MILLIS);
    /* A far longer tick means that the job was suspended, which is no hang. */
    const int64_t tick = wall_micros() - before;
    for (int i = 0; i < supervisor->post_count && !interrupt_signal(); i++) {
        supervisor->posts[i].waited_micros += tick < LONGEST_TICK_MICROS ? tick : 0;
        if (supervisor->posts[i].busy)
            attend(supervisor, &supervisor->posts[i], watched[i].revents != 0);
    }
    return true;
}

bool supervise_runs(const Workplace *workplace, RunList runs, IntList cpus, Diag *diag) {
    if (runs.count == 0)
        return true;
    Supervisor supervisor = {.workplace = workplace, .diag = diag, .post_count = cpus.count};
    Pool *pool = &supervisor.pool;
    supervisor.posts = NEW(pool, Post, cpus.count);
    supervisor.journal.folder = path_join(pool, workplace->folder, "records");
    supervisor.progress = progress_begin(pool, workplace->plan, runs, cpus.count);
    struct pollfd *watched = NEW(pool, struct pollfd, cpus.count);
    for (int i = 0; i < cpus.count; i++)
        supervisor.posts[i].cpu = cpus.items[i];
    interrupt_catch();
    for (int next = 0; !supervisor.failed && !interrupt_signal(); progress_tick(&supervisor.progress)) {
        for (int i = 0; i < cpus.count && next < runs.count; i++)
            if (!supervisor.posts[i].busy)
                assign(&supervisor, &supervisor.posts[i], runs.items[next++]);
        if (!wait_for_news(&supervisor, watched))
            break;
    }
    for (Post *post = supervisor.posts; post < supervisor.posts + cpus.count; post++) {
        const int status = post->pid > 0 ? dismiss(post, post->busy ? DISMISS_SIGNAL : 0) : 0;
        supervisor.failed |= WIFEXITED(status) && WEXITSTATUS(status) != 0;
    }
    supervisor.failed |= !journal_close(&supervisor.journal, diag);
    progress_end(&supervisor.progress);
    if (supervisor.failed || interrupt_signal())
        fputs("Stopped. The finished runs are kept, and the same command goes on from here.\n", stderr);
    pool_free(pool);
    interrupt_release();
    return !supervisor.failed;
}
