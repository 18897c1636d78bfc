package textfile

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// A Guard keeps a command from writing over its user's work. It holds the one rule for all output:
// a command may replace an ordinary result, such as parsed text, and its own unedited output.
// Anything else needs Force, and nothing lets it replace what it reads.
type Guard struct {
	Force  bool      // the --force flag
	Inputs []string  // the files and folders that the command reads
	Stdin  io.Reader // an input too, if it is a file
	// Own, if not nil, reports whether an existing file is the command's own unedited output.
	// It is given the first bytes as they are stored, which is enough to see a signature.
	Own func(path, start string) bool
}

// Create is [Create] for a path that passes Check.
func (g Guard) Create(path string) (*Output, error) {
	if err := g.Check(path); err != nil {
		return nil, err
	}
	return Create(path)
}

// Check returns an error if the file at path must not be replaced. It changes nothing.
func (g Guard) Check(path string) error {
	old, err := os.Stat(path)
	if err != nil || !old.Mode().IsRegular() {
		return nil // there is nothing to lose, and Create reports any fault
	}
	if stdin, ok := g.Stdin.(*os.File); ok {
		if in, err := stdin.Stat(); err == nil && os.SameFile(in, old) {
			return fmt.Errorf("%s is also the standard input; choose another name for the output", path)
		}
	}
	var inputs []string
	for _, name := range g.Inputs {
		listed, _ := List(name) // a folder that cannot be listed is reported when it is read
		for _, input := range listed {
			inputs = append(inputs, input.Name)
		}
	}
	if err := refuseInput(path, old, inputs); err != nil || g.Force || old.Size() == 0 || namesStream(path) {
		return err
	}
	stored, text, err := readStart(path)
	if err != nil {
		return fmt.Errorf("cannot tell what %s holds: %w; add --force to replace it", path, err)
	}
	if g.Own != nil && g.Own(path, stored) {
		return nil
	}
	work := kindOfWork(path, text)
	if work == "" && isResult(path, text) {
		return nil
	}
	return fmt.Errorf("%s is %s, and not this command's unedited output; choose another name, or add --force to replace it",
		path, cmp.Or(work, "a file of some other kind"))
}

// startBytes leaves room for a long preamble of comments before a result's first word.
const startBytes = 64 << 10

// readStart returns a file's first bytes, as stored and as text. The text is empty if the file has none.
func readStart(path string) (stored, text string, err error) {
	file, err := os.Open(path)
	if err != nil {
		return "", "", err
	}
	defer func() { _ = file.Close() }() // it is only read
	raw, err := io.ReadAll(io.LimitReader(file, startBytes))
	stored = string(raw)
	// A compressed file gives an error where its start is cut off, after the text that is needed.
	clean, _ := io.ReadAll(io.LimitReader(NewReader(strings.NewReader(stored)), startBytes))
	return stored, string(clean), err
}

// kindsOfWork are the files that people write, by their extension or their first line that is not a comment.
// Such a file is never taken for a result, whatever else it looks like.
var kindsOfWork = []struct{ noun, extension, opening string }{
	{"a grammar", ".dp", ""},
	{"a part of a grammar", ".conf", ""},
	{"a case file", ".cases", `cases \d+`},
	{"a tagset", ".tags", `tagset \d+`},
	{"Go code", ".go", ""},
	{"a tagger", "", `deppc tagger \d+`},
	{"a file of rules", ".levels", `deppc \w+ \d+`},
}

func kindOfWork(path, text string) (noun string) {
	lines := contentLines(text)
	for _, kind := range kindsOfWork {
		named := kind.extension != "" && strings.EqualFold(filepath.Ext(path), kind.extension)
		if named || kind.opening != "" && len(lines) > 0 && matches("^"+kind.opening+"$", lines[0]) {
			return kind.noun
		}
	}
	return ""
}

// matches compiles its pattern each time, since few runs get this far.
func matches(pattern, text string) bool { return regexp.MustCompile(pattern).MatchString(text) }

// resultNames are names that say by themselves that a file is a result.
const resultNames = `(?i)\.(conllu|conll|out)$|^(out|output|results?|parsed)(\.(txt|tsv|jsonl?|svg|pl))?$`

// resultOpenings match the first line of each ordinary result, comments and markup aside.
var resultOpenings = []string{
	`SENT::`,                                        // -a, -fa
	`[^\t]+\t(.*\|)?tag:`,                           // -c
	`\d[\d.-]*(\t[^\t]*){7}`,                        // -conll, CoNLL-U
	`\{("(id|new\w+)":.*)?"words":\[`,               // JSON
	`\{"id":"[^"]*",.*"text":"`,                     // the same, with a text too long to see past
	`\((ROOT|X) \(`,                                 // phrase trees
	`% deppc facts |(:- encoding\(utf8\)\.$)|s\(\[`, // Prolog
}

// resultLines match every line of the results whose first line alone could be something else.
var resultLines = []string{
	`\S.*[ \t]\S+[ \t](O|[BI]-\S+)$`, // chunks
	`[ ─│┌└├┬┴┼►]*\S.*  (F[a-z]+|[A-Z]+)(  .+ of .+|  idiom .+)?$|[ ─│┌└├┬┴┼►]*[─│┌└├┬┴┼►]`, // --to tree
}

// ourPicture matches the start of --to svg.
const ourPicture = `^<svg xmlns="[^>]*>\n<rect class="paper" `

func isResult(path, text string) bool {
	if matches(resultNames, strings.TrimSuffix(filepath.Base(path), ".gz")) || matches(ourPicture, text) {
		return true
	}
	lines := contentLines(text)
	if len(lines) == 0 {
		return text != "" && strings.TrimSpace(text) == ""
	}
	if matches("^("+strings.Join(resultOpenings, "|")+")", lines[0]) {
		return true
	}
	return slices.ContainsFunc(resultLines, func(pattern string) bool {
		line := regexp.MustCompile("^(" + pattern + ")")
		return !slices.ContainsFunc(lines, func(text string) bool { return !line.MatchString(text) })
	})
}

// contentLines returns the first lines that are not blank, comments or markup.
func contentLines(text string) (lines []string) {
	const enough = 20
	for line := range strings.Lines(text) {
		line = strings.TrimRight(line, " \t\n")
		isMarkup := strings.HasPrefix(strings.TrimSpace(line), "<") && strings.HasSuffix(line, ">")
		if line != "" && line[0] != '#' && !isMarkup && len(lines) < enough {
			lines = append(lines, line)
		}
	}
	return lines
}
