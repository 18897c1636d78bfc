// Package lines reads the thesaurus's line-based files, however they were saved.
package lines

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/deppc/deppc/runtime/textfile"
)

// maxBytes is far above the longest synset of WordNet, which has 13,000.
const maxBytes = 1 << 20

// Each calls use with each line of r that is not blank, less its trailing spaces.
// It stops at the first error, and puts name and the line's number before it.
func Each(name string, r io.Reader, use func(line string) error) error {
	scanner := bufio.NewScanner(textfile.NewReader(r))
	scanner.Buffer(nil, maxBytes+len("\n"))
	number := 1
	// After a failed read the scanner still hands over the broken last line.
	for ; scanner.Scan() && scanner.Err() == nil; number++ {
		if line := strings.TrimRight(scanner.Text(), " \t"); line != "" {
			if err := use(norm.NFC.String(line)); err != nil {
				return fmt.Errorf("%s:%d: %w", name, number, err)
			}
		}
	}
	switch err := scanner.Err(); {
	case errors.Is(err, bufio.ErrTooLong):
		return fmt.Errorf("%s:%d: found a line of over %d bytes", name, number, maxBytes)
	case err != nil:
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}

// Unexpected describes a bad line.
func Unexpected(line, expected string) error {
	return fmt.Errorf("found %.60q; expected %s", line, expected)
}
