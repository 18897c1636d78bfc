package cli

import (
	"os"
	"os/signal"
	"syscall"
)

// outliveClosedPipe makes a write to a closed standard output an error to handle, rather than the end of the process.
func outliveClosedPipe() (cancel func()) {
	closed := make(chan os.Signal, 1)
	signal.Notify(closed, syscall.SIGPIPE)
	return func() { signal.Stop(closed) }
}
