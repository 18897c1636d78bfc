package segment

import (
	"slices"
	"strings"
)

// topDomains are common, and seldom a word after a full stop whose space was left out.
var topDomains = strings.Fields("com org net edu gov gob info io eu uk fr pt br gal ar mx cl ca ch ru es de it")

// wordLikeDomains of them are taken only before a path, or in a name of three parts.
var wordLikeDomains = strings.Fields("es de it")

func isAddressByte(b byte) bool {
	return isASCIILetter(b) || isDigit(b) || b == '.' || b == '-' || b == '_' || b == '+' || b == '@'
}

// addressLength returns the length of the URL, domain name or e-mail address that starts a run of text, or 0.
func addressLength(run string) int {
	end := 0
	for end < len(run) && isAddressByte(run[end]) {
		end++
	}
	name, rest := strings.TrimRight(run[:end], ".-_+@"), run[end:]
	if name == "" || !isASCIILetter(name[0]) && !isDigit(name[0]) {
		return 0
	}
	lastDot, atSign := strings.LastIndexByte(name, '.'), strings.IndexByte(name, '@')
	hasPath := len(name) == end && strings.HasPrefix(rest, "/")
	top := name[lastDot+1:]
	switch {
	case len(rest) > len("://") && strings.HasPrefix(rest, "://") && len(name) == end, name == "mailto" && len(rest) > 1 && rest[0] == ':':
		return urlLength(run)
	case lastDot < 0 || strings.Contains(name, ".."):
		return 0
	case atSign > 0 && atSign < lastDot:
		return len(name)
	case strings.HasPrefix(name, "www."):
	case !slices.Contains(topDomains, top):
		return 0
	case slices.Contains(wordLikeDomains, top) && !hasPath && strings.Count(name, ".") == 1:
		return 0
	}
	if hasPath {
		return urlLength(run)
	}
	return len(name)
}

// urlLength leaves out the punctuation that follows a URL, and a bracket that it did not open.
func urlLength(run string) int {
	depth := 0
	end := strings.IndexFunc(run, func(r rune) bool {
		switch r {
		case '(', '[':
			depth++
		case ')', ']':
			depth--
		}
		return depth < 0 || strings.ContainsRune(`<>"“”«»’…—`, r)
	})
	if end < 0 {
		end = len(run)
	}
	return len(strings.TrimRight(run[:end], ".,;:!?'*"))
}
