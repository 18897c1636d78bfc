"""Print the CPU seconds that spacy or deppc takes to parse a file's paragraphs on one thread, with each head and label read.

spaCy's time leaves out its start. deppc's has its start, and that of its process.
"""

import os
import sys


def cpu_seconds() -> float:
    """Count this process, and the children that have ended."""
    return sum(os.times()[:4])


def time_spacy(paragraphs: list[str]) -> float:
    for library in "OMP", "OPENBLAS", "MKL", "BLIS":
        os.environ[library + "_NUM_THREADS"] = "1"
    import spacy

    nlp = spacy.load("en_core_web_sm", exclude=["ner"])
    start = cpu_seconds()
    for doc in nlp.pipe(paragraphs, batch_size=64):
        _ = [(token.head.i, token.dep_) for token in doc]
    return cpu_seconds() - start


def time_deppc(paragraphs: list[str]) -> float:
    import deppc

    start = cpu_seconds()
    with deppc.Parser("en", ["--jobs", "1"], "bin/deppc") as parser:
        for sentences in parser.parse_all(paragraphs):
            _ = [(word.head, word.deprel) for sentence in sentences for word in sentence.words]
    return cpu_seconds() - start


if __name__ == "__main__":
    with open(sys.argv[2], encoding="utf-8") as file:
        print({"spacy": time_spacy, "deppc": time_deppc}[sys.argv[1]](file.read().split("\n\n")))
