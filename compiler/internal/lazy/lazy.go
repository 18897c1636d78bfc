// Package lazy puts off work that most runs of deppc never need.
package lazy

import (
	"regexp"
	"sync"
)

// Regexp compiles an expression when it is first wanted. It is for those with a class such as \pL,
// which together would add milliseconds to the start of every run.
func Regexp(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}
