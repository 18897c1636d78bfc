"""Parse text with deppc, which stays open as a co-process.

with Parser("en") as parser:
    for sentence in parser.parse("The ferry left. Nobody waved."):
        print([(word.form, word.head, word.deprel) for word in sentence.words])
"""

from ._parser import Error, Parser
from ._sentence import Sentence, Span, Word

__all__ = ["Error", "Parser", "Sentence", "Span", "Word"]
