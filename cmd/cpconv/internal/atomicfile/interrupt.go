package atomicfile

import (
	"os"
	"os/signal"
	"sync"
	"syscall"
	"time"
)

// temporaries are the files that must not outlive an interrupted process.
var temporaries = struct {
	sync.Mutex
	paths map[string]bool
}{paths: map[string]bool{}}

// createTemporary makes a new file, which is removed if a signal ends the process before
// forget is called.
func createTemporary(path string, mode os.FileMode) (f *os.File, forget func(), err error) {
	watchSignals()
	temporaries.Lock()
	defer temporaries.Unlock()
	if f, err = os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode); err != nil {
		return nil, nil, err
	}
	temporaries.paths[path] = true
	return f, func() {
		temporaries.Lock()
		defer temporaries.Unlock()
		delete(temporaries.paths, path)
	}, nil
}

var watchSignals = sync.OnceFunc(func() {
	caught := make(chan os.Signal, 1)
	for _, s := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP} {
		if !signal.Ignored(s) {
			signal.Notify(caught, s)
		}
	}
	go func() {
		s := <-caught
		temporaries.Lock() // for good: no write may begin or report its failure now
		for path := range temporaries.paths {
			_ = os.Remove(path) // it may have its final name already
		}
		// Die of the signal, so that a shell knows why. Windows cannot.
		signal.Reset(s)
		if self, err := os.FindProcess(os.Getpid()); err == nil && self.Signal(s) == nil {
			time.Sleep(time.Second)
		}
		const interrupted = 130 // what shells report for Ctrl-C
		os.Exit(interrupted)
	}()
})
