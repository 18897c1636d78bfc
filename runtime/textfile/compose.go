package textfile

import "golang.org/x/text/unicode/norm"

// Compose returns text in NFC.
func Compose(text string) string { return norm.NFC.String(text) }
