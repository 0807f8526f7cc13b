//go:build unix

package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/cpconv/cpconv/formats"
)

func TestAnEmptyFolderGetsACommandForEachTangle(t *testing.T) {
	list, err := tangles()
	if err != nil || len(list) == 0 {
		t.Fatalf("got %d tangles and the error %v", len(list), err)
	}
	err = compareClutter(t.Context(), t.TempDir())
	for _, want := range list {
		if err == nil || !strings.Contains(err.Error(), "cat-file blob "+want.blob+" > "+want.name) {
			t.Errorf("%s is not in the error %v", want.name, err)
		}
	}
}

func TestOnlyTheListedVersionWillDo(t *testing.T) {
	dir := t.TempDir()
	list := []tangle{{name: "a.gv", repository: "a/b", blob: "ce013625030ba8dba906f756967f9e9ca394464a"}}
	for text, wanted := range map[string]bool{"hello\n": true, "hello\r\n": false} {
		if err := os.WriteFile(filepath.Join(dir, "a.gv"), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		if err := requireFiles(dir, list); (err == nil) != wanted {
			t.Errorf("%q: got the error %v", text, err)
		}
	}
}

func TestClutterIsCrossingsAndPassages(t *testing.T) {
	const drawing = `graph {
		a [pos="0,0"]; b [pos="600,0"]; c [pos="100,-100"]; d [pos="100,100"]
		subgraph cluster_x { bb="300,-50,500,150"; e [pos="400,100"] }
		f [pos="200,0"]
		a -- b; c -- d
	}`
	g, _, err := formats.Read(strings.NewReader(drawing), formats.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	if got, err := clutter(t.Context(), g); got != 2 || err != nil {
		t.Errorf("got %d and the error %v; want 2, as the edge through f is no clutter", got, err)
	}
}
