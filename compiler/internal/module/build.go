package module

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// Build compiles the files of a generated program in a module of its own, and returns the executable.
// GOOS and GOARCH apply as they do to go build.
func Build(ctx context.Context, files map[string]string) ([]byte, error) {
	goTool, err := exec.LookPath("go")
	if err != nil {
		return nil, errors.New(`building a parser needs Go, and no go command was found; "deppc run" parses without it`)
	}
	dir, err := os.MkdirTemp("", "deppc-build-")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	root := filepath.Join(dir, "parser") // with -trimpath, a fixed name lets Go's cache serve the next build
	if err := Create(root); err != nil {
		return nil, err
	}
	for name, data := range files {
		if err := os.WriteFile(filepath.Join(root, name), []byte(data), 0o666); err != nil {
			return nil, err
		}
	}
	binary := filepath.Join(dir, "binary")
	command := exec.CommandContext(ctx, goTool, slices.Concat([]string{"build"}, ownFlags, []string{"-o", binary, "."})...)
	command.Dir, command.Env = root, append(os.Environ(), "CGO_ENABLED=0", "GOWORK=off", "GO111MODULE=on")
	if output, err := command.CombinedOutput(); err != nil {
		if flags := goEnv("GOFLAGS"); flags != "" {
			output = fmt.Appendf(output, "It ran with GOFLAGS=%s, which may be the cause.", flags)
		}
		return nil, fmt.Errorf("go build failed: %w\n%s", err, output)
	}
	return os.ReadFile(binary)
}

// ownFlags override what GOFLAGS may hold for the user's own module, or for a build with cgo.
var ownFlags = []string{
	"-mod=mod", "-modfile=", "-overlay=", "-trimpath", "-buildvcs=false", "-race=false", "-msan=false", "-asan=false",
}

// ProgramSuffix returns .exe if Build is building for Windows, and otherwise nothing.
func ProgramSuffix() string { return goEnv("GOEXE") }

// goEnv returns a setting of the go command, which may come from its own file. It is empty if there is no such command.
func goEnv(name string) string {
	command := exec.Command("go", "env", name)
	command.Dir, command.Env = os.TempDir(), append(os.Environ(), "GOWORK=off", "GOTOOLCHAIN=local")
	value, _ := command.Output()
	return strings.TrimSpace(string(value))
}
