package dep_test

import (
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
