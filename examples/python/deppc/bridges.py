"""Take deppc's sentences into spaCy."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby

from spacy.tokens import Doc, Span
from spacy.vocab import Vocab

from . import Sentence, Word

# The dependents that belong to a noun's chunk, if they come before it.
_MODIFIERS = {"det", "det:predet", "amod", "nummod", "compound", "nmod:poss", "nmod:desc", "flat"}


def to_spacy(sentences: list[Sentence], vocab: Vocab) -> Doc:
    """Return one Doc for the sentences of a text. Its text is that text.

    A token that its words do not spell, such as Spanish "del", stays whole, with the tags of the highest of them.
    """
    text = sentences[0].source.text if sentences else ""
    tokens: list[tuple[str, Word | None]] = []  # None for what lies between words, if it is not one space
    spaces: list[bool] = []
    token_of: dict[Word, int] = {}

    def add_gap(gap: str) -> None:
        if gap.startswith(" ") and tokens:
            spaces[-1], gap = True, gap[1:]
        if gap:
            tokens.append((gap, None))
            spaces.append(False)

    passed = 0
    for sentence in sentences:
        for (start, end), group in groupby(sentence.words, key=lambda word: (word.start, word.end)):
            words = list(group)
            add_gap(text[passed:start])
            token_of.update(dict.fromkeys(words, len(tokens)))
            tokens.append((text[start:end], min(words, key=_depth)))
            spaces.append(False)
            passed = end
    add_gap(text[passed:])

    heads: list[int] = []
    for _, word in tokens:
        if word:
            sentence = word.sentence
        elif not heads:
            sentence = sentences[0]
        # A space hangs from its sentence's root, and so stays out of phrases.
        heads.append(token_of[sentence.words[word.head - 1] if word and word.head else sentence.root])

    doc = Doc(
        vocab,
        words=[form for form, _ in tokens],
        spaces=spaces,
        lemmas=[word.lemma if word else form for form, word in tokens],
        pos=[word.upos if word else "SPACE" for _, word in tokens],
        morphs=["|".join(map("=".join, word.feats.items())) if word else "" for _, word in tokens],
        heads=heads,
        deps=["dep" if word is None else word.deprel if word.head else "ROOT" for _, word in tokens],
    )
    # spaCy's English iterator knows other labels than UD's.
    doc.noun_chunks_iterator = _noun_chunks  # type: ignore[attr-defined]
    return doc


def _depth(word: Word) -> int:
    depth = 0
    while word.head:
        word, depth = word.sentence.words[word.head - 1], depth + 1
    return depth


def _noun_chunks(tokens: Doc | Span) -> Iterator[tuple[int, int, int]]:
    chunks: list[tuple[int, int]] = []
    for token in tokens:
        if token.pos_ not in ("NOUN", "PROPN", "PRON") or (chunks and token.i < chunks[-1][1]):
            continue
        start = min([token.i, *(child.left_edge.i for child in token.lefts if child.dep_ in _MODIFIERS)])
        last = max([token.i, *(child.right_edge.i for child in token.rights if child.dep_.startswith("flat"))])
        while chunks and chunks[-1][1] > start:  # these modify the token
            chunks.pop()
        chunks.append((start, last + 1))
    for start, end in chunks:
        yield start, end, tokens.vocab.strings.add("NP")
