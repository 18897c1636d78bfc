"""Run by the Go tests, with deppc on the PATH."""

import importlib.util
import unittest
from xml.etree import ElementTree

from deppc import Error, Parser


class ParserTest(unittest.TestCase):
    def setUp(self) -> None:
        self.parser = Parser("en")
        self.addCleanup(self.parser.close)

    def test_each_request_gets_one_answer(self) -> None:
        counts = {
            "%PDF-1.4 came first": 1,
            "": 0,
            " \n\n": 0,
            "Dogs bark. Cats sleep.\n\nThe end": 3,
            "dog/NN": 1,
            "It is (e.g.": 1,
        }
        for text, count in counts.items():
            self.assertEqual(len(self.parser.parse(text)), count, text)

    def test_words(self) -> None:
        (sentence,) = self.parser.parse("The café\u2028didn't open.")
        words = [(word.form, word.head, word.space_after) for word in sentence.words]
        self.assertEqual(
            words[:5], [("The", 2, True), ("café", 5, True), ("did", 5, False), ("n't", 5, True), ("open", 0, False)]
        )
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
        self.assertEqual(self.parser.parse("Four.")[0].text, "Four.")

    def test_a_stopped_process_is_an_error(self) -> None:
        with Parser("no-such-grammar.dp") as parser:
            self.assertRaises(Error, parser.parse, "Hello.")

    def test_no_text_ends_the_process(self) -> None:
        book = "The Project Gutenberg eBook of Tides\n\n*** START OF THE PROJECT GUTENBERG EBOOK TIDES ***\n\nWe row.\n\n"
        book += "*** END OF THE PROJECT GUTENBERG EBOOK TIDES ***\n\nWe rest."
        for text in [book, "a \x02\x03\x04 b \x05", "a\0b", "a \ud800 b", "<html><p>Hi</p>", "1\ta\t_\t_\t_\t_\t_\t_\t_\t_"]:
            self.assertTrue(self.parser.parse(text), text)
            self.assertEqual(self.parser.parse("Still here.")[0].text, "Still here.")

    def test_offsets_slice_the_callers_string(self) -> None:
        for opening in ["", "\ufeff", "\U0001f600 Hi!\r\n\r\n", "Cafe\u0301s open. ", "\0", "TokenRange=0:1\n\n"]:
            text = opening + "We'll sell the old\r\nferry of Vigo, I think."
            words = {word.form: word for word in self.parser.parse(text)[-1].words}
            self.assertEqual([text[words[form].start : words[form].end] for form in ["We", "'ll", "Vigo"]], ["We", "'ll", "Vigo"])
            self.assertEqual(words["ferry"].phrase.text, "the old\r\nferry of Vigo")
            self.assertEqual([word.form for word in words["ferry"].children], ["the", "old", "Vigo"])
            self.assertEqual([word.form for word in words["Vigo"].subtree], ["of", "Vigo"])

    def test_conllu_has_offsets_only_on_request(self) -> None:
        self.assertNotIn("TokenRange", self.parser.parse("Dogs bark.")[0].conllu)
        with Parser("en", ["--offsets"]) as parser:
            for _ in range(2):
                self.assertIn("SpaceAfter=No|TokenRange=5:9\n", parser.parse("Dogs bark.")[0].conllu)

    def test_a_sentence_draws_itself(self) -> None:
        picture = ElementTree.fromstring(self.parser.parse("Dogs <b>bark</b>.")[0]._repr_svg_())
        self.assertIn("Dogs", list(picture.itertext()))

    @unittest.skipUnless(all(map(importlib.util.find_spec, ["conllu", "spacy"])), "needs conllu and spaCy")
    def test_bridges(self) -> None:
        import conllu
        from spacy.vocab import Vocab

        from deppc.bridges import to_spacy

        text = " The old ferry from Vigo didn't  carry John Smith's car.\n\nNobody waved.\n"
        sentences = self.parser.parse(text)
        self.assertEqual(conllu.parse(sentences[0].conllu)[0].to_tree().token["lemma"], "carry")
        doc = to_spacy(sentences, Vocab())
        self.assertEqual(doc.text, text)
        self.assertEqual([sentence.root.text for sentence in doc.sents], ["carry", "waved"])
        self.assertEqual([chunk.text for chunk in doc.noun_chunks], ["The old ferry", "Vigo", "John Smith's car", "Nobody"])
        with Parser("es") as spanish:
            doc = to_spacy(spanish.parse("Vino del mar."), Vocab())
        self.assertEqual([(token.text, token.head.text) for token in doc][1:3], [("del", "mar"), ("mar", "Vino")])
