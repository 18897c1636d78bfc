package documents

import (
	"cmp"
	"errors"
	"fmt"
	"os/exec"
	"regexp"
	"strings"

	"github.com/deppc/deppc/runtime/core"
)

var (
	bookStart  = regexp.MustCompile(`\*\*\* ?START OF TH(?:E|IS) PROJECT GUTENBERG(?:[^*]{0,300}\*\*\*|.*)`)
	bookEnd    = regexp.MustCompile(`\n *(?:\*\*\* ?END OF TH(?:E|IS) PROJECT GUTENBERG|End of (?:the |this )?Project Gutenberg)`)
	bookCredit = regexp.MustCompile(`(?m)^(Title|Author): (.*(?:\n +\S.*)*)`)
	// withoutItalics keeps blanks such as "Mr. B____".
	withoutItalics = strings.NewReplacer("__", "__", "_", "")
	// pageInSentence is a page break before a small letter. pdftotext puts a blank line there, which would end the sentence.
	pageInSentence = regexp.MustCompile(`\n+\f(\p{Ll})`)
)

func readGutenberg(f *file) error {
	text, err := readWhole(f.decoded())
	if err == nil {
		f.sendBooks(string(text), nil)
	}
	return err
}

// sendBooks sends each book of Project Gutenberg in a text, for files may have been joined. Any other text is one document.
func (f *file) sendBooks(text string, meta []core.Field) {
	pieces := bookStart.Split(text, -1)
	if len(pieces) == 1 {
		f.send(&core.Document{ID: f.Name, Meta: meta}, text)
	}
	header, id := pieces[0], f.Name
	for i, piece := range pieces[1:] {
		for _, credit := range bookCredit.FindAllStringSubmatch(header, -1) {
			meta = withField(meta, strings.ToLower(credit[1]), oneLine(credit[2]))
		}
		book := bookEnd.Split(piece, 2)[0]
		f.send(&core.Document{ID: id, Meta: meta}, withoutItalics.Replace(book))
		header, id, meta = piece[len(book):], fmt.Sprintf("%s:%d", f.Name, i+2), nil
	}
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
