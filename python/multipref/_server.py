"""The `multipref serve` process behind a knowledge base."""

from __future__ import annotations

import contextlib
import itertools
import json
import os
import shutil
import subprocess
import tempfile
import threading
import weakref
from typing import IO, Any, cast

from .errors import ServerError

Answer = dict[str, Any]


class Server:
    """Sends requests one at a time.

    Each request is complete in itself, so a process that died or was interrupted is simply replaced.
    """

    def __init__(self, executable: str | os.PathLike[str] | None) -> None:
        name = os.fspath(executable or os.environ.get("MULTIPREF_BIN") or "multipref")
        found = shutil.which(name)
        if found is None:
            raise ServerError(f"cannot find the command {name!r}: install multipref, or set MULTIPREF_BIN to its path")
        self._executable = os.path.abspath(found)
        self._folder = os.getcwd()  # relative paths keep their meaning after os.chdir
        self._ids = itertools.count(1)
        self._lock = threading.Lock()
        self._process: _Process | None = None

    def ask(self, request: dict[str, object]) -> Answer:
        number = next(self._ids)
        line = json.dumps({"id": number, **request}).encode() + b"\n"
        with self._lock:
            # The process is put back only after a whole exchange, so no interrupt can leave an answer unread in it.
            process, self._process = self._process, None
            if process is None or not process.running():
                process = _Process(self._executable, self._folder)
            try:
                answer = process.exchange(line, number)
            except BaseException:
                process.stop()
                raise
            self._process = process
        return answer

    def close(self) -> None:
        with self._lock:
            process, self._process = self._process, None
        if process is not None:
            process.stop()


class _Process:
    def __init__(self, executable: str, folder: str) -> None:
        self._log = tempfile.TemporaryFile()  # a pipe could fill, and block the server
        try:
            # In a session of its own, an idle server keeps what it has loaded when another cell is interrupted.
            self._popen = subprocess.Popen([executable, "serve"], cwd=folder, start_new_session=True,
                                           stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=self._log)
        except OSError as error:
            self._log.close()
            raise ServerError(f"cannot start {executable}: {error}") from error
        self._requests, self._answers = cast(IO[bytes], self._popen.stdin), cast(IO[bytes], self._popen.stdout)
        self.stop = weakref.finalize(self, _stop, self._popen, self._requests, self._answers, self._log)

    def running(self) -> bool:
        """Is false in a forked child too, which thus gets a server of its own."""
        return self._popen.poll() is None

    def exchange(self, line: bytes, number: int) -> Answer:
        with contextlib.suppress(BrokenPipeError):  # the missing answer tells of it
            self._requests.write(line)
            self._requests.flush()
        text = self._answers.readline()
        if not text.endswith(b"\n"):
            status = self._popen.wait()
            self._log.seek(0)
            said = self._log.read(2000).decode(errors="replace").strip()
            raise ServerError(f"multipref serve ended with status {status}" + (f": {said}" if said else ""))
        with contextlib.suppress(ValueError):
            answer = json.loads(text)
            if isinstance(answer, dict) and answer.get("id") == number:
                return answer
        raise ServerError(f"multipref serve gave no answer to the request, but {text[:200]!r}")


def _stop(popen: subprocess.Popen[bytes], *files: IO[bytes]) -> None:
    popen.kill()
    popen.wait()
    for file in files:
        with contextlib.suppress(OSError):
            file.close()
