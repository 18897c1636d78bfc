"""Parse text with deppc, which stays open as a co-process.

    with Parser("en") as parser:
        for sentence in parser.parse("The ferry left. Nobody waved."):
            print([(word.form, word.head, word.deprel) for word in sentence.words])
"""

from __future__ import annotations

import contextlib
import queue
import secrets
import string
import subprocess
import threading
from collections.abc import Generator, Iterable, Sequence
from dataclasses import dataclass


class Error(Exception):
    """deppc has stopped. It has said why on standard error."""


@dataclass
class Word:
    """A line of CoNLL-U. Ids count from 1, and the root's head is 0."""

    id: int
    form: str
    lemma: str
    upos: str
    feats: dict[str, str]
    head: int
    deprel: str
    space_after: bool


@dataclass
class Sentence:
    """A parsed sentence. `conllu` is all that deppc printed for it."""

    text: str
    words: list[Word]
    conllu: str


class Parser:
    """One deppc process, for one thread at a time.

    `grammar` is a language or a path, and `flags` are those of `deppc run`.
    """

    def __init__(self, grammar: str, flags: Sequence[str] = (), program: str = "deppc") -> None:
        self._process = subprocess.Popen(
            [program, "run", grammar, "--from", "text", "--to", "conllu", *flags],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
        )
        assert self._process.stdin and self._process.stdout
        self._input, self._output = self._process.stdin, self._process.stdout
        # A text may have any number of sentences, so a number that no text has marks the end of each.
        self._end = "".join(secrets.choice(string.digits) for _ in range(40))
        self._owed = 0  # answers that have not been read
        self._streaming = False
        # deppc stops reading while its output is full, so a thread of its own does the writing.
        self._requests: queue.SimpleQueue[bytes | None] = queue.SimpleQueue()
        self._writer = threading.Thread(target=self._write_requests, daemon=True)
        self._writer.start()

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
            while self._owed:  # the last caller stopped early
                self._receive()
            for text in texts:
                self._send(text)
                if self._owed > ahead:
                    yield self._receive()
            while self._owed:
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
        if "\0" in text:
            raise ValueError("the text has a NUL character, so deppc would refuse it as binary")
        # The first line end keeps the text's own start from being taken for a file's signature.
        self._requests.put(f"\n{text}\n\n{self._end}\n\n".encode())
        self._owed += 1

    def _write_requests(self) -> None:
        with contextlib.suppress(OSError), self._input:  # if deppc has stopped, _receive says so
            for request in iter(self._requests.get, None):
                self._input.write(request)
                self._input.flush()

    def _receive(self) -> list[Sentence]:
        sentences: list[Sentence] = []
        lines: list[str] = []
        for line in self._output:
            lines.append(line.decode())
            if line != b"\n":
                continue
            sentence, lines = _read_sentence(lines), []
            if sentence.text == self._end:
                self._owed -= 1
                return sentences
            sentences.append(sentence)
        raise Error(f"deppc stopped with status {self._process.wait()}")


def _read_sentence(lines: list[str]) -> Sentence:
    text = next(line for line in lines if line.startswith("# text = ")).removeprefix("# text = ").rstrip("\n")
    rows = [line.rstrip("\n").split("\t") for line in lines if line[0].isdigit()]
    words = [_read_word(row) for row in rows if "-" not in row[0]]
    for row in rows:
        if "-" in row[0]:
            _space_contraction(row, words)
    return Sentence(text, words, "".join(lines))


def _read_word(row: list[str]) -> Word:
    number, form, lemma, upos, _, feats, head, deprel, _, misc = row
    features = dict(pair.split("=", 1) for pair in feats.split("|") if pair != "_")
    return Word(int(number), form, lemma, upos, features, int(head), deprel, "SpaceAfter=No" not in misc)


def _space_contraction(row: list[str], words: list[Word]) -> None:
    """Join the words of "didn't", which spell it, but not those of "del". The last takes the space after it."""
    first, last = map(int, row[0].split("-"))
    parts = words[first - 1 : last]
    for word in parts:
        word.space_after = "".join(part.form for part in parts) != row[1]
    parts[-1].space_after = "SpaceAfter=No" not in row[9]
