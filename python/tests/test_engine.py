"""The life of the child process. These tests read /proc."""

import contextlib
import os
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from support import MOVE

import typev
from typev import _engine

PRELUDE = f"""
import os, signal, sys, threading
import numpy as np
import typev

def move(distance=4):
    return typev.plan(**{MOVE!r} | dict(target_position=distance))

def engine():
    move()
    return typev._engine._idle[0].process.pid

def plan_for_hours():
    points = np.random.default_rng(1).normal(size=(5000, 7))
    limits = dict(max_velocity=1, max_acceleration=1, max_jerk=1, effort=100)
    typev.plan_waypoints(current_position=points[0], intermediate_positions=points, target_position=0, **limits)
"""


def status_of(pid: int) -> list[str]:
    """The fields of its stat after the name; none if it has ended."""
    try:
        fields = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    except (FileNotFoundError, ProcessLookupError):
        return []
    return [] if fields[0] in "ZX" else fields


def wait_until(holds: Callable[[], object]) -> None:
    deadline = time.monotonic() + 60
    while not holds():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def wait_until_busy(pid: int) -> None:
    """Until it has worked for 0.2 s more, which no start and no move takes."""
    ticks = int(status_of(pid)[11]) + 0.2 * os.sysconf("SC_CLK_TCK")
    wait_until(lambda: int(status_of(pid)[11]) > ticks)


@contextlib.contextmanager
def python(script: str, **environment: str) -> Iterator[tuple["subprocess.Popen[str]", Callable[[], str]]]:
    """Another Python with a process group of its own, as in a terminal, and what reads a line from it."""
    command = [sys.executable, "-u", "-W", "error::ResourceWarning", "-c", PRELUDE + script]
    pipe, env = subprocess.PIPE, os.environ | environment
    with subprocess.Popen(
        command, stdin=pipe, stdout=pipe, stderr=subprocess.STDOUT, text=True, env=env, start_new_session=True
    ) as process:
        try:
            yield process, lambda: process.stdout.readline().strip() if process.stdout else ""
        finally:
            process.kill()


def launcher(folder: Path, script: str) -> str:
    (folder / "node").write_text(f"#!/bin/sh\n{script}\n")
    (folder / "node").chmod(0o755)
    return str(folder / "node")


@pytest.fixture
def _no_engine() -> None:
    _engine._stop_idle()


def test_threads_share_one_engine_and_get_their_own_results() -> None:
    def duration(distance: int) -> float:
        return typev.plan(current_position=[0], target_position=distance, max_velocity=1).duration

    duration(0)
    engine = set(_engine._children)
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(duration, range(2000))) == list(range(2000))
    assert _engine._children == engine
    assert len(engine) == 1


def test_an_engine_that_was_killed_is_replaced() -> None:
    move = typev.plan(**MOVE)
    _engine._idle[0].process.kill()
    assert move.peaks(0).velocity.max == 1


def test_a_call_is_repeated_once_if_its_engine_dies() -> None:
    script = """
print(engine())
try:
    plan_for_hours()
except typev.Error as error:
    print(error.code, error)
print(move().duration)
"""
    with python(script) as (process, read):
        first = int(read())
        wait_until_busy(first)
        os.kill(first, signal.SIGKILL)
        children = Path(f"/proc/{process.pid}/task/{process.pid}/children")

        def others() -> list[int]:
            pids = [int(pid) for pid in children.read_text().split()]
            return [pid for pid in pids if pid != first and (status := status_of(pid)) and int(status[11]) > 20]

        wait_until(others)
        os.kill(others()[0], signal.SIGKILL)
        assert read().startswith("engine-failed the engine ended by signal 9")
        assert read() == "6.0"


def test_ctrl_c_ends_a_long_plan_and_the_next_call_works() -> None:
    script = """
signal.signal(signal.SIGINT, signal.default_int_handler)
earlier = move()
print(engine())
try:
    plan_for_hours()
except KeyboardInterrupt:
    print(move(5).duration, earlier.peaks(0).velocity.max)
"""
    with python(script) as (process, read):
        engine = int(read())
        wait_until_busy(engine)
        os.killpg(process.pid, signal.SIGINT)
        assert (read(), read(), process.wait()) == ("7.0 1.0", "", 0)
        assert not status_of(engine)


def test_a_signal_handler_can_plan_during_a_call() -> None:
    script = "signal.signal(signal.SIGUSR1, lambda *_: print(move().duration)); print(engine()); plan_for_hours()"
    with python(script) as (process, read):
        wait_until_busy(int(read()))
        process.send_signal(signal.SIGUSR1)
        assert read() == "6.0"


@pytest.mark.parametrize("has_launcher", [False, True])
def test_the_engine_ends_in_a_long_plan_when_python_is_killed(tmp_path: Path, has_launcher: bool) -> None:
    node = launcher(tmp_path, 'node "$@"; exit') if has_launcher else "node"
    with python("print(engine()); plan_for_hours()", TYPEV_NODE=node) as (process, read):
        engine = int(read())
        if has_launcher:
            engine = int(Path(f"/proc/{engine}/task/{engine}/children").read_text())
        wait_until_busy(engine)
        process.kill()
        try:
            # Until someone waits for it, Python keeps its process id.
            wait_until(lambda: not status_of(engine))
        finally:
            if status_of(engine):
                os.kill(engine, signal.SIGKILL)


@pytest.mark.parametrize("last", ["", "threading.Thread(target=plan_for_hours, daemon=True).start(); input()"])
def test_python_ends_quietly_and_takes_the_engine_along(last: str) -> None:
    with python(f"print(engine()); {last}") as (process, read):
        engine = int(read())
        if last:
            wait_until_busy(engine)
        assert (process.communicate("\n")[0], process.returncode) == ("", 0)
        wait_until(lambda: not status_of(engine))


def test_the_engine_outlives_the_thread_that_started_it() -> None:
    script = """
import time
thread = threading.Thread(target=lambda: print(engine()))
thread.start(), thread.join(), time.sleep(0.3), print(engine())
"""
    with python(script) as (_, read):
        assert int(read()) == int(read())


def test_a_fork_gets_its_own_engine_even_while_a_thread_plans() -> None:
    script = """
import multiprocessing, warnings
warnings.simplefilter("ignore", DeprecationWarning)
own = engine()
if os.fork() == 0:
    print(engine() != own)
    sys.exit()
os.wait()
print(engine() == own, own)
threading.Thread(target=plan_for_hours, daemon=True).start()
input()
with multiprocessing.get_context("fork").Pool(2) as pool:
    print([float(each.at(each.duration).position[0]) for each in pool.map(move, range(4), 1)])
"""
    with python(script) as (process, read):
        assert read() == "True"
        is_same, engine = read().split()
        assert is_same == "True"
        wait_until_busy(int(engine))
        assert process.communicate("\n")[0] == "[0.0, 1.0, 2.0, 3.0]\n"


@pytest.mark.usefixtures("_no_engine")
@pytest.mark.parametrize(
    ("script", "code", "message"),
    [
        (None, "no-node", "needs Node.js 20.19 or later, but there is no `node` on the PATH"),
        ("echo v20.9.0", "no-node", "is v20.9.0, which is too old"),
        ("echo no version is set >&2; exit 1", "no-node", "says 'no version is set'"),
        ('[ "$1" = --version ] && echo v100.0.0 || exit 3', "engine-failed", "ended with exit code 3"),
        ('[ "$1" = --version ] && echo v22.0.0 || { echo hello; read a; }', "engine-failed", "began with b'hello"),
    ],
)
def test_a_node_that_cannot_serve_is_named(tmp_path: Path, script: str | None, code: str, message: str) -> None:
    if script:
        launcher(tmp_path, script)
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PATH", str(tmp_path))
        patch.delenv("TYPEV_NODE", raising=False)
        with pytest.raises(typev.Error, match=message) as caught:
            typev.plan(**MOVE)
    assert caught.value.code == code
    assert not _engine._children
