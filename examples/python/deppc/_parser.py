"""Send texts to `deppc run`, and cut what it prints into one answer for each."""

from __future__ import annotations

import contextlib
import queue
import re
import secrets
import shutil
import string
import subprocess
import threading
from collections.abc import Generator, Iterable, Sequence
from pathlib import Path

from ._sentence import Sentence, Source, token_range

# A wheel has the program in the package. A checkout has it on the PATH.
PROGRAM = shutil.which("deppc", path=Path(__file__).with_name("bin")) or "deppc"

# Control characters, and halves of surrogate pairs. Each is sent as one space, so that offsets hold.
_NOT_TEXT = re.compile("[\0-\x08\x0e-\x1a\ud800-\udfff]")


class Error(Exception):
    """deppc has stopped. It has said why on standard error."""


class Parser:
    """One deppc process, for one thread at a time.

    `grammar` is a language or a path, and `flags` are those of `deppc run`.
    """

    def __init__(self, grammar: str, flags: Sequence[str] = (), program: str = PROGRAM) -> None:
        self._command = (program, "run", grammar, "--from", "text", *flags)
        self._process = subprocess.Popen(
            [*self._command, "--to", "conllu", "--offsets"], stdin=subprocess.PIPE, stdout=subprocess.PIPE
        )
        assert self._process.stdin and self._process.stdout
        self._input, self._output = self._process.stdin, self._process.stdout
        # A text may have any number of sentences, so a number that no text has marks the end of each.
        self._end = "".join(secrets.choice(string.digits) for _ in range(30))
        self._end_line = f"# text = {self._end}\n".encode()
        self._sent: queue.SimpleQueue[str] = queue.SimpleQueue()  # texts whose answers have not been read
        self._start = 0  # of the first of those, in all that deppc has read
        self._streaming = False
        # deppc stops reading while its output is full, so a thread of its own does the writing.
        self._requests: queue.SimpleQueue[bytes | None] = queue.SimpleQueue()
        self._writer = threading.Thread(target=self._write_requests, daemon=True)
        self._writer.start()
        self._send("")  # deppc judges a file by its opening, which must not be the caller's text

    def parse(self, text: str) -> list[Sentence]:
        """Return the sentences of a text, which may have none."""
        (sentences,) = self.parse_all([text])
        return sentences

    def parse_all(self, texts: Iterable[str], ahead: int = 256) -> Generator[list[Sentence], None, None]:
        """Yield one answer for each text, in order. deppc works on up to `ahead` texts meanwhile."""
        if self._streaming:
            raise RuntimeError("the parser is busy: finish or close the last parse_all first")
        self._streaming = True
        try:
            while not self._sent.empty():  # the opening, or what the last caller left
                self._receive()
            for text in texts:
                self._send(text)
                if self._sent.qsize() > ahead:
                    while self._sent.qsize() > ahead // 2:  # so that the next texts are sent together
                        yield self._receive()
            while not self._sent.empty():
                yield self._receive()
        finally:
            self._streaming = False

    def close(self) -> None:
        """End the process."""
        self._process.kill()
        self._requests.put(None)
        self._writer.join()
        self._output.close()
        self._process.wait()

    def __enter__(self) -> Parser:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _send(self, text: str) -> None:
        self._requests.put(f"{_NOT_TEXT.sub(' ', text)}\n\n{self._end}\n\n".encode())
        self._sent.put(text)

    def _write_requests(self) -> None:
        with contextlib.suppress(OSError), self._input:  # if deppc has stopped, _receive says so
            for request in iter(self._requests.get, None):
                self._input.write(request)
                if self._requests.empty():
                    self._input.flush()

    def _receive(self) -> list[Sentence]:
        lines: list[bytes] = []
        for line in self._output:
            if line == self._end_line:
                break
            lines.append(line)
        else:
            raise Error(f"deppc stopped with status {self._process.wait()}")
        source = Source(self._sent.get(), self._start, self._command)
        self._start = token_range(self._output.readline().decode())[1] + len("\n\n")
        self._output.readline()
        *blocks, _ = b"".join(lines).decode().split("\n\n")  # the last has the comments of the end mark
        return [Sentence(block, source) for block in blocks]
