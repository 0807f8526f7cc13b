//go:build unix

package graphviz

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
)

// start runs a copy of the program, which must get as far as main with the
// environment it was given.
func start(t *testing.T, home, temp string) {
	cmd := exec.Command(os.Args[0])
	cmd.Env = []string{"REPORT_TMPDIR=1", "HOME=" + home, "XDG_CACHE_HOME=" + home, "TMPDIR=" + temp}
	if out, err := cmd.CombinedOutput(); err != nil || !strings.HasPrefix(string(out), temp+" true\n") {
		t.Errorf("%v\n%s", err, out)
	}
}

func TestStartsAfreshAndAfterDamage(t *testing.T) {
	temp := t.TempDir()
	entry := func() (string, os.FileInfo) {
		found, _ := filepath.Glob(filepath.Join(temp, "cpconv-*/*/go-graphviz/*", strings.Repeat("?", 64)))
		if len(found) != 1 {
			t.Fatalf("cache entries: %q", found)
		}
		info, err := os.Stat(found[0])
		if err != nil {
			t.Fatal(err)
		}
		return found[0], info
	}
	var wg sync.WaitGroup
	for range 2 {
		wg.Go(func() { start(t, os.DevNull, temp) })
	}
	wg.Wait()

	path, whole := entry()
	if err := os.Truncate(path, whole.Size()/2); err != nil {
		t.Fatal(err)
	}
	start(t, os.DevNull, temp)
	_, mended := entry()
	if mended.Size() != whole.Size() {
		t.Errorf("the entry has %d bytes, want %d", mended.Size(), whole.Size())
	}

	start(t, os.DevNull, temp)
	if _, again := entry(); !again.ModTime().Equal(mended.ModTime()) {
		t.Error("a sound entry was compiled again")
	}
}
