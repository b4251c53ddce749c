"""The child process that does all planning. It keeps no state that matters, so it can be replaced at any time."""

import atexit
import contextlib
import os
import re
import shutil
import signal
import subprocess
import sys
import threading
from pathlib import Path

from ._error import Error

LEAST_NODE = (20, 19)
_ENGINE = Path(__file__).with_name("engine.mjs")
_CHUNK = 1 << 16
_VERSION_SECONDS = 60


def _find_node() -> str:
    chosen = os.environ.get("TYPEV_NODE")
    need = "typev needs Node.js {}.{} or later".format(*LEAST_NODE)
    advice = "Install it from https://nodejs.org or conda-forge, and put it on the PATH or name it in TYPEV_NODE."
    node = shutil.which(chosen or "node")
    if node is None:
        lack = f"TYPEV_NODE is {chosen!r}, which is not a program" if chosen else "there is no `node` on the PATH"
        raise Error(f"{need}, but {lack}. {advice}", "no-node")
    try:
        run = subprocess.run(
            [node, "--version"], stdin=subprocess.DEVNULL, capture_output=True, timeout=_VERSION_SECONDS
        )
        said = (run.stdout + run.stderr).decode(errors="replace").strip()
    except (OSError, subprocess.TimeoutExpired) as error:
        raise Error(f"{need}, but {node} does not run: {error}. {advice}", "no-node") from None
    version = re.search(r"^v(\d+)\.(\d+)\.\d+", said, re.MULTILINE)
    if version is None:
        raise Error(f"{need}, but `{node} --version` says {said[:200]!r}. {advice}", "no-node")
    if (int(version[1]), int(version[2])) < LEAST_NODE:
        raise Error(f"{need}, but {node} is {version[0]}, which is too old. {advice}", "no-node")
    return node


class _Child:
    def __init__(self) -> None:
        with _starting:
            command = [_find_node(), str(_ENGINE), "--parent", str(os.getpid())]
            # In a session of its own, it is spared the Ctrl-C that is meant for another thread's work.
            self.process = subprocess.Popen(
                command, bufsize=0, stdin=subprocess.PIPE, stdout=subprocess.PIPE, start_new_session=True
            )
            assert self.process.stdin
            assert self.process.stdout
            self.requests, self.replies = self.process.stdin, self.process.stdout
            self.has_answered = False
            _children.add(self)

    def ask(self, line: bytes) -> bytes | None:
        """None if the process has ended."""
        if not self.has_answered:
            # It watches for Python's end once it answers. Before that it must get nothing that takes long.
            greeting = self._transfer(b'{"call":"version"}\n')
            if greeting is None:
                return None
            if not greeting.startswith(b'{"result":'):
                cause = "see whether NODE_OPTIONS or a launcher of Node prints that"
                raise Error(f"the engine began with {greeting[:100]!r}; {cause}", "engine-failed")
            self.has_answered = True
        return self._transfer(line)

    def _transfer(self, line: bytes) -> bytes | None:
        if self.process.poll() is not None:
            return None
        unsent = memoryview(line)
        with contextlib.suppress(BrokenPipeError):
            while unsent:
                unsent = unsent[self.requests.write(unsent) :]
        chunks = []
        while chunk := self.replies.read(_CHUNK):
            chunks.append(chunk)
            if chunk.endswith(b"\n"):
                return b"".join(chunks)
        return None

    def close(self) -> None:
        _children.discard(self)
        self.requests.close()
        self.replies.close()

    def stop(self) -> None:
        if sys.platform == "win32":
            self.process.kill()
        elif self.process.poll() is None:
            # The whole group, since `node` may be a launcher.
            with contextlib.suppress(ProcessLookupError, PermissionError):
                os.killpg(self.process.pid, signal.SIGKILL)
        self.close()
        self.process.wait()


# A child is taken out of `_idle` while it works, so that an interrupted call cannot leave its reply to the next one.
# A signal handler that plans in the middle of a call finds none there, and gets its own.
_idle: list[_Child] = []
_children: set[_Child] = set()
_turn = threading.RLock()
_starting = threading.RLock()


def exchange(request: str) -> bytes:
    """The engine's reply to one line. If the engine has ended or ends meanwhile, a new one is asked, once."""
    line = (request + "\n").encode()
    with _turn:
        for _ in range(2):
            child = _idle.pop() if _idle else _Child()
            reply = None
            try:
                reply = child.ask(line)
            finally:
                if reply is None or _idle:
                    child.stop()
                else:
                    _idle.append(child)
            if reply is not None:
                return reply
    status = child.process.returncode
    how = f"by signal {-status}" if status < 0 else f"with exit code {status}"
    raise Error(f"the engine ended {how}, also when started anew; its standard error may say why", "engine-failed")


@atexit.register
def _stop_idle() -> None:
    # One that works for a daemon thread sees for itself that Python has ended.
    while _idle:
        _idle.pop().stop()


def _disown() -> None:
    """After a fork, the children are the other process's."""
    global _turn, _starting
    _turn, _starting = threading.RLock(), threading.RLock()
    _idle.clear()
    for child in list(_children):
        child.close()
        child.process.returncode = 0


if sys.platform != "win32":
    # A fork in the middle of a start would inherit pipes that nobody here knows of.
    os.register_at_fork(
        before=lambda: _starting.acquire(), after_in_parent=lambda: _starting.release(), after_in_child=_disown
    )
