package write

import (
	"cmp"
	"strings"

	"github.com/deppc/deppc/runtime/core"
)

// mayStartSpace holds the first bytes of all spaces in UTF-8.
var mayStartSpace = func() (set [256]bool) {
	for _, b := range []byte("\t\n\v\f\r\x1c\x1d\x1e\x1f \xc2\xe1\xe2\xe3") {
		set[b] = true
	}
	return set
}()

// WithTidySpaces fits a form or a lemma to CoNLL-U, which allows no space at its ends and no two in a row.
func WithTidySpaces(text string) string {
	afterSpace := true
	for _, c := range text {
		if afterSpace && core.IsSpace(c) {
			break
		}
		afterSpace = core.IsSpace(c)
	}
	if afterSpace {
		return cmp.Or(strings.Join(strings.FieldsFunc(text, core.IsSpace), " "), "_")
	}
	return text
}
