package engine

// Version3_RunGoGenerate is named by each generated file. Its number goes up whenever such files change,
// so the Go compiler's message about an older one says what to do.
const Version3_RunGoGenerate = true //nolint:revive // the name is read as a message
