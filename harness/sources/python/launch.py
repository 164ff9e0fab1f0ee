"""Loads a user's algorithm, and checks it or makes one run of it.

Usage: launch.py OWN_MODULES BINDING SNAPSHOT check ANSWER
       launch.py OWN_MODULES BINDING SNAPSHOT run LIBRARY COPY_FOLDER COPY_FILE ANSWER SEED PARAMETERS OWN_NAMES WORD...

The first two are own_modules.py and ttbench.py. SNAPSHOT holds the user's files as they were when the runs were
planned. The result goes into the file ANSWER. After a failure that file has the cause in one line.

Every run starts Python afresh, so what only a check or a failure needs is imported only then.
"""

from __future__ import annotations

import atexit
import contextlib
import gc
import importlib.util
import io
import math
import os
import random
import signal
import sys
from importlib.machinery import SourceFileLoader
from types import CodeType, ModuleType
from typing import Any, NoReturn

LATER_OPTIONS = ("landscape", "clash_weight")  # ours, unless a file has parameters of these names
SETTING = "TTBENCH_PYTHON_RUN"  # in the environment, for the fresh interpreters of a process pool
SEPARATOR = "\x1f"


def load_module(name: str, path: str) -> ModuleType:
    loader = SourceFileLoader(name, path)
    spec = importlib.util.spec_from_file_location(name, path, loader=loader)
    assert spec is not None
    module = sys.modules[name] = importlib.util.module_from_spec(spec)
    loader.exec_module(module)
    return module


def prepare() -> Any:
    """Returns the OwnModules, through which the algorithm can then be imported."""
    own_modules, binding, snapshot, copy_folder, copy_file, seed = os.environ[SETTING].split(SEPARATOR)

    def seed_numpy(module: ModuleType | None) -> None:
        if module is not None and module.__name__ == "numpy.random":
            module.seed(int(seed))

    modules = load_module("__own_modules__", own_modules).OwnModules(snapshot, copy_folder, copy_file)
    load_module("ttbench", binding)
    modules.install(seed_numpy)
    random.seed(int(seed))
    seed_numpy(sys.modules.get("numpy.random"))
    sys.argv = [modules.path]
    return modules


def write_cause(answer: str, cause: str) -> None:
    with open(answer, "w", encoding="utf-8", errors="replace") as file:
        file.write(" ".join(cause.replace("\0", " ").split()))


def leave_at_once(status: int) -> NoReturn:
    """Without waiting for threads, but with what they and the algorithm have written."""
    for thing in gc.get_objects():
        if issubclass(type(thing), io.IOBase):
            with contextlib.suppress(Exception):
                thing.flush()
    os._exit(status)


def leave() -> None:
    """The answer is written, so nothing that the algorithm has left running may hold the process up."""
    signal.signal(signal.SIGALRM, signal.SIG_DFL)
    signal.alarm(5)
    threading = sys.modules.get("threading")
    if threading is None or threading.active_count() == 1:
        return
    # A pool's own handler would wait for its processes, which ended with the run.
    if "multiprocessing.util" not in sys.modules:
        atexit._run_exitfuncs()
    leave_at_once(0)


def fail_with_traceback(answer: str, error: BaseException) -> NoReturn:
    """Prints the traceback without our own frames."""
    import traceback

    report = traceback.TracebackException.from_exception(error)
    waiting = [report]
    while waiting:
        part = waiting.pop()
        part.stack[:] = [frame for frame in part.stack if not frame.filename.startswith(("/proc/", "<frozen importlib"))]
        waiting += [earlier for earlier in (part.__cause__, part.__context__) if earlier]
    sys.stderr.write("".join(report.format()))
    cause = f"{type(error).__name__}: {error}"
    if report.stack:
        cause = f"{os.path.basename(report.stack[-1].filename)}:{report.stack[-1].lineno}: {cause}"
    write_cause(answer, cause)
    leave_at_once(1)


def names_in(code: CodeType) -> set[object]:
    """The constants and the arguments' names in the code, which are the ways to read a parameter."""
    names: set[object] = set(code.co_varnames[: code.co_argcount + code.co_kwonlyargcount])
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            names |= names_in(constant)
        else:
            names.update(constant if isinstance(constant, tuple) else [constant])
    return names


def check(answer: str) -> None:
    import inspect

    write_cause(answer, "it ends the program while it is loaded")
    modules = prepare()
    module = __import__("__algorithm__")
    search: Any = getattr(module, "search", None)
    try:
        inspect.signature(search).bind("problem", "solution", "run")
    except TypeError:
        write_cause(answer, "it must define a function search(problem, solution, run)")
        return
    modules.note_other_kinds()
    landscape = str(getattr(module, "LANDSCAPE", ""))[:100]
    names = names_in(compile(modules.files[modules.path], modules.path, "exec"))
    own_names = "".join(f" {name} " for name in LATER_OPTIONS if name in names)
    with open(answer, "wb") as file:
        for text in [sys.version, landscape, own_names, *sorted(modules.files)]:
            file.write(os.fsencode(text.replace("\0", " ")) + b"\0")


def parameter_value(text: str) -> int | float | str:
    if "_" in text or not text.isascii():
        return text
    with contextlib.suppress(ValueError):
        return int(text)
    with contextlib.suppress(ValueError):
        if math.isfinite(float(text)):
            return float(text)
    return text


def give_forks_their_signals() -> None:
    """The engine catches these signals to end the run. In a forked process nothing would heed them, and a pool could not end it."""
    caught = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)
    masks: list[Any] = []

    def hold_back() -> None:
        masks.append(signal.pthread_sigmask(signal.SIG_BLOCK, caught))

    def let_through() -> None:
        signal.pthread_sigmask(signal.SIG_SETMASK, masks.pop())

    def restore_handlers() -> None:
        for number in caught:
            signal.signal(number, signal.getsignal(number))  # Python knows only its own handlers
        let_through()

    os.register_at_fork(before=hold_back, after_in_parent=let_through, after_in_child=restore_handlers)


def run(library: str, words: list[str]) -> None:
    answer, seed, pairs, own_names = words[:4]
    parameters = {pair.partition("=")[0]: parameter_value(pair.partition("=")[2]) for pair in pairs.split()}
    for ours in {"moves", "finish", *LATER_OPTIONS} - set(own_names.split()):
        parameters.pop(ours, None)
    give_forks_their_signals()
    modules = prepare()
    search = __import__("__algorithm__").search
    sys.modules["ttbench"].run_search(
        library, words, search, int(seed), parameters, lambda error: fail_with_traceback(answer, error)
    )
    modules.note_other_kinds()


def main() -> None:
    ours, action, arguments = sys.argv[1:4], sys.argv[4], sys.argv[5:]
    if action == "check":
        answer, copy, seed = arguments[0], ["", ""], "0"
    else:
        answer, copy, seed = arguments[3], arguments[1:3], arguments[4]
    os.environ[SETTING] = SEPARATOR.join([*ours, *copy, seed])
    try:
        if action == "check":
            check(answer)
        else:
            run(arguments[0], arguments[3:])
    except BaseException as error:  # noqa: BLE001 - sys.exit() in the user's file is a failure too
        fail_with_traceback(answer, error)
    leave()


if __name__ == "__main__":
    main()
elif __name__ == "__mp_main__":
    prepare()
