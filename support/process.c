#include "support/process.h"

#include "support/files.h"
#include "support/interrupt.h"
#include "support/plain.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

enum { CANNOT_EXECUTE = 127 };

const char *program_find(Pool *pool, const char *name, const char *folder) {
    const char *search = getenv("PATH");
    const TextList folders =
        strchr(name, '/') ? (TextList){&folder, 1} : text_split(pool, text_or(search, "/usr/bin:/bin"), ":");
    for (int i = 0; i < folders.count; i++) {
        /* Only the folder is resolved: a program may depend on the name that it is called by. */
        const char *path = path_join(pool, path_absolute(pool, folders.items[i]), name);
        if (access(path, X_OK) == 0 && !path_is_folder(path))
            return path;
    }
    return NULL;
}

static bool take_input(Launch launch) {
    if (launch.keeps_input)
        return true;
    return dup2(launch.input > 0 ? launch.input : open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO) >= 0;
}

static _Noreturn void become(Launch launch, pid_t parent) {
    Pool pool = {0};
    char **words = NEW(&pool, char *, launch.words.count + 1);
    memcpy(words, launch.words.items, (size_t)launch.words.count * sizeof *words);
    if (launch.own_group)
        setpgid(0, 0);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    for (int number = 1; number < SIGRTMIN; number++)
        signal(number, SIG_DFL);
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    if (getppid() == parent && dup2(launch.output, STDOUT_FILENO) >= 0 &&
        dup2(launch.errors, STDERR_FILENO) >= 0 && take_input(launch) && chdir(launch.folder) == 0)
        execv(words[0], words);
    dprintf(STDERR_FILENO, "cannot run %s: %s\n", words[0], strerror(errno));
    _exit(CANNOT_EXECUTE);
}

pid_t process_start(Launch launch) {
    const pid_t parent = getpid(), child = fork();
    if (child == 0)
        become(launch, parent);
    if (child > 0 && launch.own_group)
        setpgid(child, child); /* whichever of the two runs first */
    return child;
}

bool process_succeeds(pid_t child) {
    int status = 0;
    for (bool has_ended = child <= 0; !has_ended;) {
        if (interrupt_signal())
            kill(child, interrupt_signal());
        has_ended = waitpid(child, &status, 0) >= 0;
        if (!has_ended && errno != EINTR)
            return false;
    }
    return child > 0 && WIFEXITED(status) && WEXITSTATUS(status) == 0;
}

const char *process_ending(Pool *pool, int status) {
    if (WIFSIGNALED(status))
        return text_format(pool, "killed by signal %d", WTERMSIG(status));
    return text_format(pool, "exit status %d", WEXITSTATUS(status));
}
