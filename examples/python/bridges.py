"""Take deppc's sentences into the conllu package and into spaCy."""

import conllu
from spacy.tokens import Doc
from spacy.vocab import Vocab

from deppc import Sentence


def to_conllu(sentence: Sentence) -> conllu.TokenList:
    """Return the sentence as the conllu package has it."""
    return conllu.parse(sentence.conllu)[0]


def to_spacy(sentences: list[Sentence], vocab: Vocab) -> Doc:
    """Return one Doc for a text. A contraction becomes its words, so Spanish "del" is "de el"."""
    words = [word for sentence in sentences for word in sentence.words]
    return Doc(
        vocab,
        words=[word.form for word in words],
        spaces=[word.space_after for word in words],
        lemmas=[word.lemma for word in words],
        pos=[word.upos for word in words],
        morphs=["|".join(f"{name}={value}" for name, value in word.feats.items()) for word in words],
        # spaCy counts from 0 through the whole Doc, and a root is its own head.
        heads=[i + word.head - word.id if word.head else i for i, word in enumerate(words)],
        deps=[word.deprel if word.head else "ROOT" for word in words],
    )
