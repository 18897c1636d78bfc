package core

import "fmt"

// An InputError is a fault in the input.
type InputError struct {
	File    string // empty if the message has it
	Line    int    // 0 for a fault of the whole file
	Message string
	Kind    error // if not nil, the kind of fault, or why reading failed
}

func (e *InputError) Error() string {
	switch {
	case e.File == "":
		return e.Message
	case e.Line == 0:
		return e.File + ": " + e.Message
	}
	return fmt.Sprintf("%s:%d: %s", e.File, e.Line, e.Message)
}

func (e *InputError) Unwrap() error { return e.Kind }
