package module

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
)

// Build compiles a generated program in a module of its own, and returns the executable.
// GOOS and GOARCH apply as they do to go build.
func Build(ctx context.Context, source []byte) ([]byte, error) {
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
	if err := os.WriteFile(filepath.Join(root, "parser.go"), source, 0o666); err != nil {
		return nil, err
	}
	binary := filepath.Join(dir, "binary")
	command := exec.CommandContext(ctx, goTool, "build", "-mod=mod", "-trimpath", "-buildvcs=false", "-o", binary, ".")
	command.Dir, command.Env = root, append(os.Environ(), "CGO_ENABLED=0", "GOWORK=off", "GOPROXY=off", "GO111MODULE=on")
	if output, err := command.CombinedOutput(); err != nil {
		return nil, fmt.Errorf("go build failed: %w\n%s", err, output)
	}
	return os.ReadFile(binary)
}
