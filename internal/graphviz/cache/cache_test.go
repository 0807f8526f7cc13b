//go:build unix

package cache

import (
	"os"
	"path/filepath"
	"testing"
)

func TestMain(m *testing.M) {
	Finish()
	m.Run()
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestChoosesOnlyPrivateFolders(t *testing.T) {
	base := t.TempDir()
	at := func(name string) string { return filepath.Join(base, name) }
	must(t, os.WriteFile(at("file"), nil, 0o600))
	must(t, os.Symlink(t.TempDir(), at("link")))
	must(t, os.Mkdir(at("open"), 0o700))
	must(t, os.Chmod(at("open"), 0o777))
	unfit := []string{at("file"), at("file/below"), at("link"), at("open"), at("missing/below")}
	must(t, os.Mkdir(at("foreign"), 0o700))
	if os.Chown(at("foreign"), os.Geteuid()+1, -1) == nil {
		unfit = append(unfit, at("foreign"))
	}
	if got := choose(unfit, "v"); got != nil {
		t.Errorf("chose %s", got.home)
	}
	if got := choose(append(unfit, at("new")), "v"); got == nil || got.home != at("new/v") {
		t.Errorf("chose %v, want the new folder", got)
	}
}

func TestKeepsOnlySealedEntries(t *testing.T) {
	replace := func(path string, create func(string) error) error {
		if err := os.RemoveAll(path); err != nil {
			return err
		}
		return create(path)
	}
	file := func(path string) error { return os.WriteFile(path, []byte("cOde"), 0o600) }
	tests := []struct {
		name   string
		damage func(entry string) error
		kept   bool
	}{
		{"sound", func(string) error { return nil }, true},
		{"truncated", func(entry string) error { return os.Truncate(entry, 2) }, false},
		{"one bit changed", file, false},
		{"a folder for the entry", func(entry string) error {
			return replace(entry, func(path string) error { return os.Mkdir(path, 0o700) })
		}, false},
		{"a file for the folder", func(entry string) error { return replace(filepath.Dir(entry), file) }, false},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			base := []string{filepath.Join(t.TempDir(), "cache")}
			first, second := choose(base, "v"), choose(base, "v")
			for _, s := range []*store{first, second} {
				must(t, os.MkdirAll(filepath.Join(s.work, library, "engine"), 0o700))
				must(t, os.WriteFile(filepath.Join(s.work, library, "engine", "entry"), []byte("code"), 0o600))
				s.publish()
			}
			if left, _ := os.ReadDir(first.home); len(left) != 1 {
				t.Errorf("two first runs left %v", left)
			}
			entry := filepath.Join(first.home, library, "engine", "entry")
			must(t, test.damage(entry))
			if next := choose(base, "v"); (next.work == first.home) != test.kept {
				t.Errorf("the next run works in %s", next.work)
			}
			if _, err := os.Lstat(entry); (err == nil) != test.kept {
				t.Errorf("kept: want %v, but Lstat gives %v", test.kept, err)
			}
		})
	}
}
