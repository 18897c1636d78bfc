//go:build unix

package main

import (
	"fmt"
	"hash/crc64"
	"io"
	"os"
	"os/exec"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"syscall"
	"time"
)

// A command is a program and its arguments.
type command []string

func (c command) with(more ...string) command { return slices.Concat(c, more) }

// A usage is what one run of a command cost. Its times are in seconds.
type usage struct{ cpu, wall, megabytes float64 }

// run runs the command. With no output, what it prints goes to the null device.
func (c command) run(input io.Reader, output io.Writer) (usage, error) {
	var stderr strings.Builder
	process := exec.Command(c[0], c[1:]...)
	process.Stdin, process.Stdout, process.Stderr = input, output, &stderr
	start := time.Now()
	if err := process.Run(); err != nil {
		return usage{}, fmt.Errorf("%s: %w\n%s", strings.Join(c, " "), err, &stderr)
	}
	state := process.ProcessState
	used := usage{cpu: (state.UserTime() + state.SystemTime()).Seconds(), wall: time.Since(start).Seconds()}
	if system, ok := state.SysUsage().(*syscall.Rusage); ok {
		used.megabytes = float64(system.Maxrss) / 1024
	}
	if runtime.GOOS == "darwin" { // which counts bytes
		used.megabytes /= 1024
	}
	return used, nil
}

func (c command) output() (string, error) {
	var printed strings.Builder
	_, err := c.run(nil, &printed)
	return printed.String(), err
}

// measure returns each command's median usage. It takes them in turn, which spreads the machine's changes of pace over all.
func measure(rounds int, commands ...command) ([]usage, error) {
	forgetPeakMemory()
	runs := make([][]usage, len(commands))
	for range rounds {
		for i, c := range commands {
			used, err := c.run(nil, nil)
			if err != nil {
				return nil, err
			}
			runs[i] = append(runs[i], used)
		}
	}
	medians := make([]usage, len(commands))
	for i, all := range runs {
		medians[i] = medianUsage(all)
	}
	return medians, nil
}

func medianUsage(runs []usage) usage {
	return usage{
		cpu:       median(runs, func(u usage) float64 { return u.cpu }),
		wall:      median(runs, func(u usage) float64 { return u.wall }),
		megabytes: median(runs, func(u usage) float64 { return u.megabytes }),
	}
}

func median(runs []usage, of func(usage) float64) float64 {
	var values []float64
	for _, u := range runs {
		values = append(values, of(u))
	}
	slices.Sort(values)
	return values[len(values)/2]
}

// forgetPeakMemory keeps the making of the input out of the children's peaks, on Linux.
func forgetPeakMemory() {
	debug.FreeOSMemory()
	_ = os.WriteFile("/proc/self/clear_refs", []byte("5"), 0)
}

// sameWords returns how many words of CoNLL-U the commands print. It fails unless they all print the same bytes.
func sameWords(commands ...command) (int, error) {
	var first uint64
	var words wordCounter
	for i, c := range commands {
		sum := crc64.New(crc64.MakeTable(crc64.ISO))
		words = wordCounter{}
		if _, err := c.run(nil, io.MultiWriter(sum, &words)); err != nil {
			return 0, err
		}
		if i == 0 {
			first = sum.Sum64()
		} else if sum.Sum64() != first {
			return 0, fmt.Errorf("%v and %v do not print the same bytes", commands[0], c)
		}
	}
	if words.count == 0 {
		return 0, fmt.Errorf("%v prints no word", commands[0])
	}
	return words.count, nil
}

// A wordCounter counts the lines of CoNLL-U that begin with a number and a tab.
type wordCounter struct {
	count  int
	pastID bool
}

func (w *wordCounter) Write(text []byte) (int, error) {
	for _, b := range text {
		switch {
		case b == '\n':
			w.pastID = false
		case w.pastID || '0' <= b && b <= '9':
		case b == '\t':
			w.count, w.pastID = w.count+1, true
		default:
			w.pastID = true
		}
	}
	return len(text), nil
}
