package documents

import (
	"cmp"
	"errors"
	"fmt"
	"os/exec"
	"regexp"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/textfile"
)

var (
	bookStart  = regexp.MustCompile(`\*\*\* ?START OF TH(?:E|IS) PROJECT GUTENBERG(?:[^*]{0,300}\*\*\*|.*)`)
	bookEnd    = regexp.MustCompile(`\n *(?:\*\*\* ?END OF TH(?:E|IS) PROJECT GUTENBERG|End of (?:the |this )?Project Gutenberg)`)
	bookCredit = regexp.MustCompile(`(?m)^(Title|Author): (.*(?:\n +\S.*)*)`)
	// withoutItalics keeps blanks such as "Mr. B____". It also drops the space that stands for a CR.
	withoutItalics = strings.NewReplacer("__", "__", "_", "", " \n", "\n")
	// pageInSentence is a page break before a small letter. pdftotext puts a blank line there, which would end the sentence.
	pageInSentence = regexp.MustCompile(`\n+\f(\p{Ll})`)
)

func readGutenberg(f *file) error {
	text, err := readWhole(&textfile.Reader{Source: f.Content, Encoding: f.Encoding, KeepCount: true})
	if !utf8.Valid(text) {
		err = cmp.Or(err, error(&textfile.EncodingError{File: f.Name, Line: textfile.BadLine(string(text))}))
	}
	if err == nil {
		f.sendBooks(string(text), nil)
	}
	return err
}

// sendBooks sends each book of Project Gutenberg in a text, for files may have been joined. Any other text is one document.
func (f *file) sendBooks(text string, meta []core.Field) {
	marks := append(bookStart.FindAllStringIndex(text, -1), []int{len(text)})
	if len(marks) == 1 {
		f.send(&core.Document{ID: f.Name, Meta: meta}, text)
	}
	passed, id := 0, f.Name
	for i, mark := range marks[:len(marks)-1] {
		for _, credit := range bookCredit.FindAllStringSubmatch(text[passed:mark[0]], -1) {
			meta = withField(meta, strings.ToLower(credit[1]), oneLine(credit[2]))
		}
		book := bookEnd.Split(text[mark[1]:marks[i+1][0]], 2)[0]
		kept := withoutItalics.Replace(book)
		if f.Format == "gutenberg" {
			f.inFile = placesIn(text[:mark[1]], book, kept)
		}
		f.send(&core.Document{ID: id, Meta: meta}, kept)
		passed, id, meta = mark[1]+len(book), fmt.Sprintf("%s:%d", f.Name, i+2), nil
	}
}

// placesIn leads from each character that was kept of a book to its place in the file. Only --offsets pays for that.
func placesIn(before, book, kept string) func(int) int {
	places := sync.OnceValue(func() (places []int32) {
		start := utf8.RuneCountInString(before)
		for i, r := range []rune(book) {
			if rest, isKept := strings.CutPrefix(kept, string(r)); isKept {
				kept, places = rest, append(places, int32(start+i))
			}
		}
		return places
	})
	return func(character int) int { return int(places()[character]) }
}

func readPDF(f *file) error {
	var complaint strings.Builder
	command := exec.Command("pdftotext", "-enc", "UTF-8", "-eol", "unix", "-", "-")
	command.Stdin, command.Stderr = f.Content, &complaint
	output, err := command.StdoutPipe()
	if err := cmp.Or(err, command.Start()); err != nil {
		return fmt.Errorf("to read PDF, install pdftotext, from the package poppler-utils or poppler: %w", err)
	}
	text, err := readWhole(output)
	_ = output.Close() // past the limit, this stops the program
	if failure := command.Wait(); err != nil || failure != nil {
		cause, _, _ := strings.Cut(complaint.String(), "\n")
		return cmp.Or(err, fmt.Errorf("the file is damaged or encrypted; pdftotext says %q", cause))
	}
	joined := strings.ReplaceAll(pageInSentence.ReplaceAllString(string(text), "\n$1"), "\f", "")
	if strings.TrimSpace(joined) == "" {
		return errors.New("the file has no text; a scan needs OCR first")
	}
	f.send(&core.Document{ID: f.Name}, joined)
	return nil
}
