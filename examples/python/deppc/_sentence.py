"""Sentences and words. Each reads its CoNLL-U only as far as it is asked to."""

from __future__ import annotations

import re
import subprocess
from functools import cached_property
from typing import NamedTuple

_TOKEN_RANGE = re.compile(r"([\t|])TokenRange=(\d+):(\d+)")


def token_range(line: str) -> tuple[int, int]:
    """Return the offsets in a line of CoNLL-U."""
    found = _TOKEN_RANGE.findall(line)[-1]  # the word itself may look like one
    return int(found[1]), int(found[2])


class Source(NamedTuple):
    """A text, where it starts in all that its parser has read, and that parser's command."""

    text: str
    start: int
    command: tuple[str, ...]


class Span(NamedTuple):
    """A stretch of the text that was parsed: `text[start:end]`."""

    text: str
    start: int
    end: int

    def __str__(self) -> str:
        return self.text


class Word:
    """A line of CoNLL-U. Ids count from 1, and the root's head is 0."""

    __slots__ = ("_feats", "deprel", "form", "head", "id", "lemma", "sentence", "upos")

    def __init__(self, sentence: Sentence, row: list[str]) -> None:
        number, self.form, self.lemma, self.upos, _, self._feats, head, self.deprel, _ = row
        self.sentence, self.id, self.head = sentence, int(number), int(head)

    def __repr__(self) -> str:
        return f"Word({self.id}, {self.form!r}, {self.upos}, {self.deprel} of {self.head})"

    @property
    def feats(self) -> dict[str, str]:
        """The features, as in {"Number": "Sing"}."""
        return dict(pair.split("=", 1) for pair in self._feats.split("|") if pair != "_")

    @property
    def start(self) -> int:
        """Where the word starts in the text. Words that do not spell their token, as in "del", share its place."""
        return self.sentence._places[self.id - 1][0]

    @property
    def end(self) -> int:
        """Where the word ends in the text."""
        return self.sentence._places[self.id - 1][1]

    @property
    def space_after(self) -> bool:
        """Whether a space parts the word from the next. One does in "de el", but not in "didn't"."""
        following = self.sentence._places[self.id : self.id + 1]
        if following:
            return following[0][0] != self.end
        return not self.sentence.source.text[self.end : self.end + 1].strip()

    @property
    def children(self) -> list[Word]:
        """The word's dependents, in order."""
        return [word for word in self.sentence.words if word.head == self.id]

    @property
    def subtree(self) -> list[Word]:
        """The word and all that hangs from it, in order."""
        found = [self]
        for word in found:
            found.extend(word.children)
        return sorted(found, key=lambda word: word.id)

    @property
    def phrase(self) -> Span:
        """The subtree as it was written, less punctuation at its edges."""
        words = [word for word in self.subtree if word.upos != "PUNCT" or word is self]
        start, end = words[0].start, words[-1].end
        return Span(self.sentence.source.text[start:end], start, end)


class Sentence:
    """A parsed sentence. In Jupyter it draws itself."""

    def __init__(self, conllu: str, source: Source) -> None:
        self._conllu, self.source = conllu, source

    def __repr__(self) -> str:
        return f"Sentence({self.text!r})"

    def _repr_svg_(self) -> str:
        command = [*self.source.command, "--from", "lines", "--to", "svg", "--labels"]
        return subprocess.run(command, input=f"\n{self.text}".encode(), stdout=subprocess.PIPE, check=True).stdout.decode()

    @property
    def text(self) -> str:
        """The sentence on one line."""
        return self._conllu.partition("# text = ")[2].partition("\n")[0]

    @cached_property
    def words(self) -> list[Word]:
        """The words in order."""
        rows = (line.split("\t", 8) for line in self._conllu.split("\n") if line[0] != "#")
        return [Word(self, row) for row in rows if "-" not in row[0]]

    @property
    def root(self) -> Word:
        """The word that has no head."""
        return next(word for word in self.words if word.head == 0)

    @property
    def conllu(self) -> str:
        """All that deppc printed for the sentence. With --offsets, they count from the start of its text."""

        def own_range(found: re.Match[str]) -> str:
            if "--offsets" in self.source.command:
                return f"{found[1]}TokenRange={int(found[2]) - self.source.start}:{int(found[3]) - self.source.start}"
            return "\t_" if found[1] == "\t" else ""

        return re.sub(_TOKEN_RANGE.pattern + "(?m:$)", own_range, self._conllu) + "\n\n"

    @cached_property
    def _places(self) -> list[tuple[int, int]]:
        places: list[tuple[int, int]] = []
        for line in self._conllu.split("\n"):
            first, _, last = line.partition("\t")[0].partition("-")
            if line[0] != "#" and int(first) > len(places):
                start, end = (offset - self.source.start for offset in token_range(line))
                places += self._word_places(self.words[int(first) - 1 : int(last or first)], start, end)
        return places

    def _word_places(self, words: list[Word], start: int, end: int) -> list[tuple[int, int]]:
        if "".join(word.form for word in words) != self.source.text[start:end]:
            return [(start, end)] * len(words)
        places = []
        for word in words:
            places.append((start, start + len(word.form)))
            start += len(word.form)
        return places
