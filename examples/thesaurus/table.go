package main

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unique"
)

// A method says how a table was counted. Only tables of one method can be added up.
type method struct{ language, contexts string }

func (m method) String() string { return "--lang " + m.language + " --contexts " + m.contexts }

// A table counts nouns and their contexts. The zero value is empty, and takes the method
// of the first file that it reads.
type table struct {
	method method
	words  int64 // the size of the corpus
	nouns  map[string]profile
}

// A profile counts one noun in each context. Many nouns share a context, so its text is held once.
type profile map[unique.Handle[string]]int64

// anywhere is the context that every occurrence of a noun has. No real context can be mistaken for it, since those have a space.
const anywhere = "*"

func (t *table) add(noun, context string, count int64) {
	if t.nouns == nil {
		t.nouns = map[string]profile{}
	}
	if t.nouns[noun] == nil {
		t.nouns[strings.Clone(noun)] = profile{} // or it would keep a whole block of the input alive
	}
	t.nouns[noun][unique.Make(context)] += count
}

// merge adds the counts of another table of the same method.
func (t *table) merge(other *table) {
	t.words += other.words
	for noun, counts := range other.nouns {
		for context, count := range counts {
			t.add(noun, context.Value(), count)
		}
	}
}

// byFrequency returns the nouns, the most frequent first.
func (t *table) byFrequency() []string {
	own := unique.Make(anywhere)
	return slices.SortedFunc(maps.Keys(t.nouns), func(a, b string) int { return cmp.Or(cmp.Compare(t.nouns[b][own], t.nouns[a][own]), cmp.Compare(a, b)) })
}

// contexts returns them sorted, so that no result depends on the order in which counts were added.
func (p profile) contexts() []unique.Handle[string] {
	return slices.SortedFunc(maps.Keys(p), func(a, b unique.Handle[string]) int { return cmp.Compare(a.Value(), b.Value()) })
}

// The header gives the number of lines after it, so that a shard which was cut short is noticed.
const (
	signature    = "thesaurus-counts 1"
	headerFormat = signature + " lang %s contexts %s words %d lines %d"
)

// countBits leaves room to add up 32,000 files of the largest.
const countBits = 48

// write prints a header, then a line of context, noun and frequency for each count.
func (t *table) write(w io.Writer) error {
	out, lines := bufio.NewWriter(w), 0
	for _, counts := range t.nouns {
		lines += len(counts)
	}
	fmt.Fprintf(out, headerFormat+"\n", t.method.language, t.method.contexts, t.words, lines)
	for _, noun := range t.byFrequency() {
		for _, context := range t.nouns[noun].contexts() {
			fmt.Fprintf(out, "%s\t%s\t%d\n", context.Value(), noun, t.nouns[noun][context])
		}
	}
	return out.Flush()
}

// read adds the counts that write printed, once or several times over. The name is for errors.
func (t *table) read(name string, r io.Reader) error {
	started, remaining := false, uint64(0)
	err := eachLine(name, r, func(line string) (err error) {
		if remaining > 0 {
			remaining--
			return t.readCount(line)
		}
		started = true
		remaining, err = t.readHeader(line)
		return err
	})
	switch {
	case err != nil:
		return err
	case !started:
		return fmt.Errorf("%s: the file is empty; expected what \"thesaurus count\" prints", name)
	case remaining > 0:
		return fmt.Errorf("%s: the file was cut short; lines missing: %d", name, remaining)
	}
	return nil
}

func (t *table) readHeader(line string) (length uint64, err error) {
	var m method
	var words uint64
	_, err = fmt.Sscanf(line+"\n", headerFormat+"\n", &m.language, &m.contexts, &words, &length)
	if err != nil || words>>countBits > 0 {
		return 0, unexpected(line, fmt.Sprintf("the header that \"thesaurus count\" prints, which starts %q", signature))
	}
	t.words += int64(words)
	if t.method = cmp.Or(t.method, m); t.method != m {
		return 0, fmt.Errorf("counts made with %s cannot be added to those made with %s", m, t.method)
	}
	return length, nil
}

func (t *table) readCount(line string) error {
	context, rest, _ := strings.Cut(line, "\t")
	noun, number, _ := strings.Cut(rest, "\t")
	count, err := strconv.ParseUint(number, 10, countBits)
	if err != nil || count == 0 || context == "" || noun == "" {
		return unexpected(line, "a context, a noun and a frequency above 0, with tabs between")
	}
	t.add(noun, context, int64(count))
	return nil
}
