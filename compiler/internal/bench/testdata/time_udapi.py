"""Counts verbs with their objects in udapi. It prints the matches, and the CPU seconds that they took after the imports."""

import collections
import sys
import time

from udapi.core.document import Document

start = time.process_time()
counts = collections.Counter()
for node in Document(sys.argv[1]).nodes:
    if node.udeprel == "obj" and node.upos == "NOUN" and node.parent.upos == "VERB":
        counts[node.parent.lemma, node.lemma] += 1
print(counts.total(), time.process_time() - start)
