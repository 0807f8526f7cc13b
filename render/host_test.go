//go:build unix

package render_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

func TestLeavesTheHostProgramAlone(t *testing.T) {
	folder := t.TempDir()
	program := filepath.Join(folder, "host")
	if out, err := exec.Command("go", "build", "-o", program, "./testdata/host").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	host := exec.Command(program)
	host.Dir, host.Env = folder, append(os.Environ(), "TMPDIR="+folder)
	out, err := host.CombinedOutput()
	if want := "early sees " + folder + "\nmain sees " + folder + "\ndrawn\n"; err != nil || string(out) != want {
		t.Errorf("%v: got\n%swant\n%s", err, out, want)
	}
	if runs, err := os.ReadFile(filepath.Join(folder, "runs.log")); string(runs) != "started\n" {
		t.Errorf("%v: init should run once, but its log is %q", err, runs)
	}
}
