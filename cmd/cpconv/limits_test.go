package main

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/cpconv/cpconv/formats"
)

func TestHugeFilesAreRefusedUnread(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.Truncate(writeFile(t, "huge.gv", "graph {"), formats.DefaultMaxBytes+1); err != nil {
		t.Fatal(err)
	}
	for _, args := range []string{"dot -Tsvg", "check -", "lint -", "fix -", "layout -", "render -", "convert -", "inspect -"} {
		file, err := os.Open("huge.gv")
		if err != nil {
			t.Fatal(err)
		}
		var out bytes.Buffer
		code := run(t.Context(), process{Args: strings.Fields(args), Stdin: file, Stdout: &out, Stderr: &out})
		if code != 2 || !strings.Contains(out.String(), "larger than 256 MiB") {
			t.Errorf("%s: exit %d: %s", args, code, &out)
		}
		if read, err := file.Seek(0, io.SeekCurrent); err != nil || read > 1<<20 {
			t.Errorf("%s reads %d bytes first: %v", args, read, err)
		}
		if err := file.Close(); err != nil {
			t.Error(err)
		}
	}
}

// The graph has no positions, so any work on it would end in another message.
func TestHugePicturesAreRefusedBeforeAnyWork(t *testing.T) {
	t.Chdir(t.TempDir())
	var side strings.Builder
	for i := range 1000 {
		fmt.Fprint(&side, " ", i)
	}
	writeFile(t, "dense.gv", fmt.Sprintf("digraph { {%s} -> {%[1]s} }", &side))
	for _, command := range []string{"lint", "convert", "render"} {
		var out bytes.Buffer
		code := run(t.Context(), process{Args: []string{command, "dense.gv", "-o", "out.svg"}, Stdout: &out, Stderr: &out})
		if code != 2 || !strings.HasPrefix(out.String(), "dense.gv: the graph has 1001000 nodes, edges and clusters, and the limit for a picture") {
			t.Errorf("%s: exit %d: %s", command, code, &out)
		}
	}
}

func TestFixTakesTheDeepestNestingThatIsRead(t *testing.T) {
	t.Chdir(t.TempDir())
	const depth = 200
	var opened strings.Builder
	for i := range depth {
		fmt.Fprintf(&opened, "subgraph cluster_%d { n%[1]d ", i)
	}
	writeFile(t, "deep.gv", "digraph { "+opened.String()+strings.Repeat("}", depth)+" n0 -> n199 }")
	if fixed, stderr := reportOf[fixReport](t, "fix", "--json", "deep.gv", "-o", "out.gv"); fixed.Layout != "dot" || stderr != "" {
		t.Errorf("got %v and %q", fixed, stderr)
	}
}
