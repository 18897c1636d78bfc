"""Prints spaCy's version, and the CPU seconds that it takes to parse a file's paragraphs on one thread."""

import os
import sys
import time

for library in "OMP", "OPENBLAS", "MKL", "BLIS":
    os.environ[library + "_NUM_THREADS"] = "1"

import spacy

nlp = spacy.load("en_core_web_sm", exclude=["ner"])
with open(sys.argv[1], encoding="utf-8") as file:
    paragraphs = file.read().split("\n\n")
start = time.process_time()
for _ in nlp.pipe(paragraphs, batch_size=64):
    pass
print(spacy.__version__, time.process_time() - start)
