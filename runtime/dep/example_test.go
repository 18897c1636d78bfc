package dep_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/deppc/deppc/grammars/en"
	"github.com/deppc/deppc/runtime/dep"
)

func ExampleParser_Parse() {
	var sentence dep.Sentence
	for _, err := range []error{
		sentence.Add("Owls", "owl", "NOUN", dep.Feature{Name: "number", Value: "P"}),
		sentence.Add("hunt", "hunt", "VERB", dep.Feature{Name: "mode", Value: "I"}),
		sentence.Add("mice", "mouse", "NOUN", dep.Feature{Name: "number", Value: "P"}),
	} {
		if err != nil {
			log.Fatal(err)
		}
	}
	en.Parser.Parse(&sentence)
	for i, node := range sentence.Tree() {
		fmt.Println(i, sentence.Word(i).Token(), node.Head, node.Label)
	}
	// Output:
	// 0 Owls 1 nsubj
	// 1 hunt -1 root
	// 2 mice 1 obj
}

func ExampleParser_Stream() {
	corpus := strings.NewReader("The/DT tide/NN turned/VBD ./.\nOur/PRP$ boat/NN drifted/VBD ./.\n")
	for sentence, err := range en.Parser.Stream(dep.NewReader(corpus, dep.ReadOptions{})) {
		if err != nil {
			log.Fatal(err)
		}
		for arc := range sentence.Arcs() {
			if arc.Label == "nsubj" {
				fmt.Println(sentence.Word(arc.Dependent).Token(), sentence.Word(arc.Head).Token())
			}
		}
	}
	// Output:
	// tide turned
	// boat drifted
}

func ExampleParser_WithTagger() {
	parser := en.Parser.WithTagger(en.Tagger())
	text := strings.NewReader("The tide turned. Our boats didn't move.")
	for sentence, err := range parser.Stream(dep.NewReader(text, dep.ReadOptions{})) {
		if err != nil {
			log.Fatal(err)
		}
		for arc := range sentence.Arcs() {
			if arc.Label == "nsubj" {
				fmt.Println(sentence.Word(arc.Dependent).Lemma(), sentence.Word(arc.Head).Lemma())
			}
		}
	}
	// Output:
	// tide turn
	// boat move
}

func ExampleWriter() {
	var sentence dep.Sentence
	if err := dep.NewReader(strings.NewReader("cold/JJ water/NN"), dep.ReadOptions{Tagset: "penn"}).Read(&sentence); err != nil {
		log.Fatal(err)
	}
	en.Parser.Parse(&sentence)
	writer, err := dep.NewWriter(os.Stdout, "conllu")
	if err == nil {
		err = writer.Write(&sentence)
	}
	if err == nil {
		err = writer.Flush()
	}
	if err != nil {
		log.Fatal(err)
	}
	// Output:
	// # sent_id = 1
	// # text = cold water
	// 1	cold	cold	ADJ	JJ	_	2	amod	2:amod	_
	// 2	water	water	NOUN	NN	Number=Sing	0	root	0:root	_
}

// A service that returns each sentence's subject, verb and object, as they were written.
func Example() {
	text := "The old ferry of Vigo carries 40 cars. We'll take it."
	sentences, err := en.Parse(context.Background(), text)
	if err != nil {
		log.Fatal(err)
	}
	for _, s := range sentences {
		verb := s.Root()
		for argument := range verb.Children("nsubj", "obj") {
			span := argument.Phrase()
			fmt.Printf("%s of %s: %s\n", argument.Label(), verb.PlainLemma(), text[span.Start:span.End])
		}
	}
	// Output:
	// nsubj of carry: The old ferry of Vigo
	// obj of carry: 40 cars
	// nsubj of take: We
	// obj of take: it
}

func ExampleParser_ParseTexts() {
	texts := []string{"The old ferry from Vigo carried John Smith's car.", "", "Nobody waved."}
	parsed, err := en.Parser.WithTagger(en.Tagger()).ParseTexts(context.Background(), texts)
	if err != nil {
		log.Fatal(err)
	}
	for i, sentences := range parsed {
		for _, s := range sentences {
			for noun, span := range s.NounChunks() {
				fmt.Println(i, noun.Label(), texts[i][span.Start:span.End])
			}
		}
	}
	// Output:
	// 0 nsubj The old ferry
	// 0 nmod Vigo
	// 0 obj John Smith's car
	// 2 nsubj Nobody
}
