package engine

// The versions of generated code that this runtime can run. A generated file of version N has
//
//	const _ = engine.RuntimeIsTooOld_RunDeppcInit(engine.NewestVersion - N)
//	const _ = engine.ParserIsTooOld_RunDeppcAgain(N - engine.OldestVersion)
//
// so a mismatch overflows a constant, and the compiler's message names the cure.
const (
	OldestVersion = 3
	NewestVersion = 3
)

//nolint:revive // the names are read as messages
type (
	// RuntimeIsTooOld_RunDeppcInit is overflowed by code from a later deppc.
	RuntimeIsTooOld_RunDeppcInit uint
	// ParserIsTooOld_RunDeppcAgain is overflowed by code that this runtime no longer runs.
	ParserIsTooOld_RunDeppcAgain uint
)
