package atomicfile

import (
	"io"
	"os"
	"path/filepath"
	"runtime"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestReplacesThroughLinkAndKeepsMode(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs links and Unix permissions")
	}
	dir := t.TempDir()
	file, link := filepath.Join(dir, "file"), filepath.Join(dir, "link")
	must(t, os.Symlink("file", link))
	must(t, Write(link, []byte("old")))
	must(t, os.Chmod(file, 0o640))
	reader, err := os.Open(file)
	must(t, err)
	must(t, Write(link, []byte("new")))

	seen := make([]byte, 3)
	_, err = reader.Read(seen)
	must(t, err)
	must(t, reader.Close())
	now, err := os.ReadFile(file)
	must(t, err)
	if string(seen) != "old" || string(now) != "new" {
		t.Errorf("an open reader saw %q and the file holds %q", seen, now)
	}
	info, err := os.Lstat(file)
	must(t, err)
	entries, err := os.ReadDir(dir)
	must(t, err)
	if info.Mode() != 0o640 || len(entries) != 2 {
		t.Errorf("mode %v, %d files", info.Mode(), len(entries))
	}
}

func TestFailureLeavesNothing(t *testing.T) {
	dir := t.TempDir()
	must(t, os.Mkdir(filepath.Join(dir, "folder"), 0o755))
	nothing, broken := func(io.Writer) error { return nil }, func(io.Writer) error { return io.ErrShortWrite }
	if Write(filepath.Join(dir, "missing", "file"), nil) == nil || replace(filepath.Join(dir, "folder"), nothing, nil) == nil ||
		Stream(filepath.Join(dir, "file"), broken) == nil {
		t.Error("want errors")
	}
	if entries, err := os.ReadDir(dir); err != nil || len(entries) != 1 {
		t.Errorf("left %v (%v)", entries, err)
	}
}
