"""Run by the Go tests, with deppc on the PATH."""

import importlib.util
import unittest

from deppc import Error, Parser


class ParserTest(unittest.TestCase):
    def setUp(self) -> None:
        self.parser = Parser("en")
        self.addCleanup(self.parser.close)

    def test_each_request_gets_one_answer(self) -> None:
        counts = {"%PDF-1.4 came first": 1, "": 0, " \n\n": 0, "Dogs bark. Cats sleep.\n\nThe end": 3, "dog/NN": 1, "It is (e.g.": 1}
        for text, count in counts.items():
            self.assertEqual(len(self.parser.parse(text)), count, text)

    def test_words(self) -> None:
        (sentence,) = self.parser.parse("The café\u2028didn't open.")
        words = [(word.form, word.head, word.space_after) for word in sentence.words]
        self.assertEqual(words[:5], [("The", 2, True), ("café", 5, True), ("did", 5, False), ("n't", 5, True), ("open", 0, False)])
        self.assertEqual(sentence.words[1].feats, {"Number": "Sing"})

    def test_a_large_batch_does_not_deadlock(self) -> None:
        self.assertEqual(len(self.parser.parse("The dog sleeps. " * 20_000)), 20_000)
        texts = [f"We saw {n} dogs." for n in range(3000)]
        self.assertEqual([answer[0].text for answer in self.parser.parse_all(texts)], texts)

    def test_answers_that_were_not_read_are_dropped(self) -> None:
        answers = self.parser.parse_all(["One.", "Two.", "Three."])
        next(answers)
        self.assertRaises(RuntimeError, self.parser.parse, "Too soon.")
        answers.close()
        self.assertRaises(ValueError, self.parser.parse, "a\0b")
        self.assertEqual(self.parser.parse("Four.")[0].text, "Four.")

    def test_a_stopped_process_is_an_error(self) -> None:
        with Parser("no-such-grammar.dp") as parser:
            self.assertRaises(Error, parser.parse, "Hello.")

    @unittest.skipUnless(all(map(importlib.util.find_spec, ["conllu", "spacy"])), "needs conllu and spaCy")
    def test_bridges(self) -> None:
        from spacy.vocab import Vocab

        from bridges import to_conllu, to_spacy

        text = "The ferry left. Nobody didn't wave."
        sentences = self.parser.parse(text)
        self.assertEqual(to_conllu(sentences[0]).to_tree().token["lemma"], "leave")
        doc = to_spacy(sentences, Vocab())
        self.assertEqual(doc.text.strip(), text)
        self.assertEqual([(s.root.text, s[0].head.text) for s in doc.sents], [("left", "ferry"), ("wave", "wave")])
