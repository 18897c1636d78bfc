"""Counts ten patterns in a treebank with the conllu package, as a check on deppc find.

It prints each pattern, a tab, and its number of matches.
"""

import sys

import conllu


def has(word, *labels):
    return word["deprel"].split(":")[0] in labels


def under(words, head):
    return [word for word in words if word["head"] == head["id"]]


def below(words, head):
    return [deeper for word in under(words, head) for deeper in [word, *below(words, word)]]


def feature(word, name):
    return (word["feats"] or {}).get(name)


# Each counts the matches whose first node is the word w, among the words s.
PATTERNS = {
    "v=_<upos:VERB> -obj-> o=_<upos:NOUN>":
        lambda s, w: w["upos"] == "VERB" and sum(has(o, "obj") and o["upos"] == "NOUN" for o in under(s, w)),
    "v -nsubj-> s; v before s": lambda s, w: sum(has(d, "nsubj") and d["id"] > w["id"] for d in under(s, w)),
    "v=_<upos:VERB>; not v -nsubj|csubj-> _": lambda s, w: w["upos"] == "VERB" and not any(has(d, "nsubj", "csubj") for d in under(s, w)),
    "n -nmod-> m -case-> p": lambda s, w: sum(has(p, "case") for m in under(s, w) if has(m, "nmod") for p in under(s, m)),
    "r -->> p=PRON; not _ --> r": lambda s, w: w["head"] == 0 and sum(d["upos"] == "PRON" for d in below(s, w)),
    "a=_<upos:ADJ> next n=_<Number:Plur>":
        lambda s, w: w["upos"] == "ADJ" and w["id"] < len(s) and feature(s[w["id"]], "Number") == "Plur",
    "h --> a=PUNCT; h --> b=PUNCT": lambda s, w: (n := sum(d["upos"] == "PUNCT" for d in under(s, w))) * (n - 1),
    "_ -det-> _<lemma:the|el|le|o>": lambda s, w: any(has(d, "det") and d["lemma"] in ("the", "el", "le", "o") for d in under(s, w)),
    "v -nsubj:pass-> s; v -aux-> _":
        lambda s, w: any(has(d, "aux") for d in under(s, w)) and sum(d["deprel"] == "nsubj:pass" for d in under(s, w)),
    "a -conj-> b; not b -cc-> _": lambda s, w: sum(has(b, "conj") and not any(has(c, "cc") for c in under(s, b)) for b in under(s, w)),
}

with open(sys.argv[1], encoding="utf-8") as file:
    sentences = [[word for word in tokens if isinstance(word["id"], int)] for tokens in conllu.parse_incr(file)]
for pattern, count in PATTERNS.items():
    print(pattern, sum(count(s, w) for s in sentences for w in s), sep="\t")
