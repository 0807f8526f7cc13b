//go:build unix

package atomicfile

import (
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strconv"
	"syscall"
	"testing"
	"time"
)

func TestSignalLeavesNoTemporaryFile(t *testing.T) {
	if folder := os.Getenv("INTERRUPT_IN"); folder != "" {
		number, _ := strconv.Atoi(os.Getenv("INTERRUPT_BY"))
		if _, _, err := createTemporary(filepath.Join(folder, "half-written"), 0o600); err != nil {
			t.Fatal(err)
		}
		_ = syscall.Kill(os.Getpid(), syscall.Signal(number))
		time.Sleep(time.Minute)
	}
	for _, s := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM} {
		if signal.Ignored(s) {
			continue // as in a shell's background job, and then the child ignores it too
		}
		folder, child := t.TempDir(), exec.Command(os.Args[0], "-test.run", t.Name())
		child.Env = append(os.Environ(), "INTERRUPT_IN="+folder, "INTERRUPT_BY="+strconv.Itoa(int(s)))
		_ = child.Run()
		if status, _ := child.ProcessState.Sys().(syscall.WaitStatus); status.Signal() != s {
			t.Errorf("the child ended with %v, want %v", child.ProcessState, s)
		}
		if left, err := os.ReadDir(folder); err != nil || len(left) > 0 {
			t.Errorf("%v leaves %v: %v", s, left, err)
		}
	}
}
