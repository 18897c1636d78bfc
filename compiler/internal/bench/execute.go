//go:build unix

package main

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime"
	"runtime/debug"
	"strings"
	"syscall"
	"time"
)

// A usage is what one run of a program cost.
type usage struct{ cpu, wall, megabytes float64 }

// execute runs a command on a file. With no writer, its output goes to the null device.
func execute(args []string, input string, output io.Writer) (usage, error) {
	file, err := os.Open(input)
	if err != nil {
		return usage{}, err
	}
	defer func() { _ = file.Close() }()
	var stderr strings.Builder
	command := exec.Command(args[0], args[1:]...)
	command.Stdin, command.Stdout, command.Stderr = file, output, &stderr
	start := time.Now()
	if err := command.Run(); err != nil {
		return usage{}, fmt.Errorf("%s: %w\n%s", strings.Join(args, " "), err, &stderr)
	}
	state := command.ProcessState
	used := usage{cpu: (state.UserTime() + state.SystemTime()).Seconds(), wall: time.Since(start).Seconds()}
	if system, ok := state.SysUsage().(*syscall.Rusage); ok {
		if used.megabytes = float64(system.Maxrss) / 1024; runtime.GOOS == "darwin" { // which counts bytes
			used.megabytes /= 1024
		}
	}
	return used, nil
}

// forgetPeakMemory keeps the making of the input out of the children's peaks, on Linux.
func forgetPeakMemory() {
	debug.FreeOSMemory()
	_ = os.WriteFile("/proc/self/clear_refs", []byte("5"), 0)
}

// compareOutputs makes sure that the fast cases do all the work of the slow ones.
func (b *bench) compareOutputs(in text) error {
	sums := map[string]bool{}
	for _, args := range [][]string{{b.path("parser"), "--jobs", "1"}, {b.path("parser")}, {b.deppc, "run", b.grammar, "--lenient"}} {
		hash := sha256.New()
		if _, err := execute(args, in.path, hash); err != nil {
			return err
		}
		sums[string(hash.Sum(nil))] = true
	}
	if len(sums) > 1 {
		return errors.New("one worker, all workers and the interpreter do not print the same bytes")
	}
	return nil
}
