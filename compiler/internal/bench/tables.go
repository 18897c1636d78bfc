//go:build unix

package main

import "fmt"

// prose makes $W/NAME.txt of a language's raw paragraphs, shuffled and none twice. It parses that to $W/NAME.conllu.
func prose(name, language string, bytes int) string {
	return fmt.Sprintf(`gzip -cd "$DATA"/raw/%[2]s-*.gz | awk 'NF && !seen[$0]++' | shuf --random-source=<(yes) | head -c %[3]d | sed '$d;G' > $W/%[1]s.txt
		bin/deppc run %[2]s $W/%[1]s.txt --to conllu > $W/%[1]s.conllu
		echo "%[1]s.txt: $(grep -cP '^\d+\t' $W/%[1]s.conllu) words"`, name, language, bytes)
}

const (
	mediumBytes = 2_000_000
	largeBytes  = 10 * mediumBytes
	toCoNLLU    = " --to conllu --jobs 1 > /dev/null"
)

func quiet(name, command string) benchCase {
	return benchCase{name: name, command: command + " > /dev/null"}
}

// withBefore runs deppc with these arguments, and the earlier one too if it was given.
func withBefore(name, arguments string) []benchCase {
	cases := []benchCase{quiet(name, "bin/deppc "+arguments)}
	if *before != "" {
		cases = append(cases, quiet(name+", before", `"$BEFORE" `+arguments))
	}
	return cases
}

func tables() (all []table) {
	for _, language := range []string{"en", "es", "fr", "gl", "pt"} {
		file := " $W/" + language + ".txt"
		all = append(all, table{language, "raw text to CoNLL-U, on one core", []string{prose(language, language, mediumBytes)}, append(
			withBefore("compiled", "run "+language+file+" --to conllu --jobs 1"),
			benchCase{name: "its grammar file, run at once", command: "bin/deppc run grammars/" + language + file + toCoNLLU},
			quiet("one sentence", "bin/deppc run "+language+" <<< 'Maria canta.'"),
		)})
	}
	medium, large := prose("en", "en", mediumBytes), prose("large", "en", largeBytes)
	const verbs, rare = `find 'v=VERB' $W/large.conllu --count v.lemma --jobs 1`, `find '_<lemma:ferry>' $W/large.conllu --jobs 1`
	all = append(all,
		table{"scale", "more words, and more workers", []string{medium, large, `gzip -kf $W/large.txt`,
			`rm -rf $W/folder; mkdir $W/folder; split -n l/10000 -a 4 --additional-suffix=.txt $W/large.txt $W/folder/`,
			`bin/deppc run en $W/large.txt --to conllu --jobs 1 | cmp - $W/large.conllu`,
		}, []benchCase{
			{name: "large.txt, one worker", command: "bin/deppc run en $W/large.txt" + toCoNLLU},
			{name: "a tenth of it", command: "bin/deppc run en $W/en.txt" + toCoNLLU},
			quiet("two workers", "bin/deppc run en $W/large.txt --to conllu --jobs 2"),
			quiet("two workers, gzip", "bin/deppc run en $W/large.txt.gz --to conllu --jobs 2"),
			quiet("two workers, 10,000 files", "bin/deppc run en $W/folder --to conllu --jobs 2"),
		}},
		table{"rare", "a rare lemma in stored CoNLL-U, on one core", []string{large},
			append([]benchCase{{name: "grep -c", command: "grep -c ferry $W/large.conllu"}}, withBefore("find", rare)...)},
		table{"verbs", "counting all verbs in stored CoNLL-U, on one core", []string{large}, withBefore("find --count", verbs)},
		awkward(medium),
	)
	if *python != "" {
		const script = `env PYTHONPATH=examples/python "$PYTHON" compiler/internal/bench/testdata/time_python.py `
		all = append(all, table{"spacy", "raw English, on one core", []string{medium}, []benchCase{
			{name: "deppc run", command: "bin/deppc run en $W/en.txt" + toCoNLLU},
			{name: "deppc from Python", command: script + "deppc $W/en.txt", timesItself: true},
			{name: "spaCy", command: script + "spacy $W/en.txt", timesItself: true},
		}})
	}
	if *original != "" {
		all = append(all, againstOriginal())
	}
	return all
}

// awkward sets 20 sentences of 20,000 words, each a unit repeated, against about as many words of prose.
func awkward(medium string) table {
	t := table{"awkward", "400,000 tagged words in sentences of 20,000", []string{medium},
		[]benchCase{{name: "prose", command: "bin/deppc run en $W/en.conllu" + toCoNLLU}}}
	for i, unit := range []string{"dog/NN ,/,", "dog/NN dog/NN", "big/JJ big/JJ", "dog/NN of/IN", "(/-LRB- dog/NN"} {
		file := fmt.Sprintf("$W/awkward%d.txt", i)
		t.prepare = append(t.prepare, fmt.Sprintf(`for _ in {1..20}; do printf '%s %%.0s' {1..9999}; echo dog/NN; done > %s`, unit, file))
		t.cases = append(t.cases, benchCase{name: unit + " ...", command: "bin/deppc run en --tagset penn " + file + toCoNLLU})
	}
	return t
}

func againstOriginal() table {
	const build = ` build "$ORIGINAL"/grammars/grammar-devel-es/grammar-es.dp --lenient --force -o `
	t := table{"original", "the original's Spanish grammar, from tagged text to triplets, on one core", []string{
		`: > $W/empty.dp; bin/deppc run $W/empty.dp -c "$DATA"/ud/es-*.conllu.gz > $W/es.tagged; echo "$(grep -c . $W/es.tagged) words"`,
		"bin/deppc" + build + "$W/original",
	}, []benchCase{
		quiet("compiled", "$W/original -a --jobs 1 $W/es.tagged"),
		quiet("the original's Perl", `perl "$ORIGINAL"/parsers/parserDefault-es.perl -a < $W/es.tagged`),
	}}
	if *before != "" {
		t.prepare = append(t.prepare, `"$BEFORE"`+build+"$W/original-before")
		t.cases = append(t.cases, quiet("compiled, before", "$W/original-before -a --jobs 1 $W/es.tagged"))
	}
	return t
}
