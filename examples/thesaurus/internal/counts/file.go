package counts

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/deppc/deppc/examples/thesaurus/internal/lines"
)

// The header gives the number of lines after it, so that a shard which was cut short is noticed.
const (
	signature    = "thesaurus-counts 1"
	headerFormat = signature + " lang %s contexts %s words %d lines %d"
)

// countBits leaves room to add up 32,000 files of the largest counts.
const countBits = 48

// Write prints a header, then a line of context, noun and frequency for each count.
func (t *Table) Write(w io.Writer) error {
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, headerFormat+"\n", t.Method.Language, t.Method.Contexts, t.Words, len(t.cells))
	rows, contexts := t.Rows()
	for _, row := range rows {
		if row.Frequency > 0 {
			fmt.Fprintf(out, "%s\t%s\t%d\n", anywhere, row.Noun, row.Frequency)
		}
		for _, entry := range row.Entries {
			fmt.Fprintf(out, "%s\t%s\t%d\n", contexts[entry.Context], row.Noun, entry.Count)
		}
	}
	return out.Flush()
}

// Read adds the counts that Write printed, once or several times over. The name is for errors.
func (t *Table) Read(name string, r io.Reader) error {
	started, remaining := false, uint64(0)
	err := lines.Each(name, r, func(line string) (err error) {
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

func (t *Table) readHeader(line string) (length uint64, err error) {
	var method Method
	var words uint64
	_, err = fmt.Sscanf(line+"\n", headerFormat+"\n", &method.Language, &method.Contexts, &words, &length)
	if err != nil || words>>countBits > 0 {
		return 0, lines.Unexpected(line, fmt.Sprintf("the header that \"thesaurus count\" prints, which starts %q", signature))
	}
	t.Words += int64(words)
	return length, t.adopt(method)
}

func (t *Table) adopt(m Method) error {
	t.Method = cmp.Or(t.Method, m)
	if t.Method != m {
		return fmt.Errorf("counts made with %s cannot be added to those made with %s", m, t.Method)
	}
	return nil
}

func (t *Table) readCount(line string) error {
	context, rest, _ := strings.Cut(line, "\t")
	noun, number, _ := strings.Cut(rest, "\t")
	count, err := strconv.ParseUint(number, 10, countBits)
	if err != nil || count == 0 || context == "" || noun == "" {
		return lines.Unexpected(line, "a context, a noun and a frequency above 0, with tabs between")
	}
	t.add(noun, context, int64(count))
	return nil
}
