package cli

import (
	"os"
	"os/signal"
	"syscall"

	"github.com/deppc/deppc/runtime/textfile"
)

// statusSignalled plus a signal's number is the status that shells give a program which it stopped.
const statusSignalled = 128

// discardIfStopped removes the unfinished file and exits if the user stops the program before cancel is called.
func discardIfStopped(file *textfile.Output) (cancel func()) {
	stop := make(chan os.Signal, 1)
	for _, s := range []os.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP} {
		if !signal.Ignored(s) { // as under nohup
			signal.Notify(stop, s)
		}
	}
	notStopped := make(chan struct{})
	go func() {
		if s, ok := (<-stop).(syscall.Signal); ok {
			file.Discard()
			os.Exit(statusSignalled + int(s))
		}
		close(notStopped)
	}()
	return func() {
		signal.Stop(stop)
		close(stop)
		<-notStopped // else a write to the discarded file could be reported as the failure
	}
}

// outliveClosedPipe makes a write to a closed standard output an error to handle, rather than the end of the process.
func outliveClosedPipe() (cancel func()) {
	closed := make(chan os.Signal, 1)
	signal.Notify(closed, syscall.SIGPIPE)
	return func() { signal.Stop(closed) }
}
