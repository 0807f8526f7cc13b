package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/cpconv/cpconv/formats"
)

func TestAFileIsNotReplacedAtALoss(t *testing.T) {
	t.Parallel()
	const one = "graph { a -- b }"
	tests := []struct {
		name, onDisk string
		warnings     []formats.Warning
		refusal      string
	}{
		{"nothing lost", one, nil, ""},
		{"a warning", one, []formats.Warning{{Kind: "font", Message: "fonts are dropped"}}, "since fonts are dropped"},
		{"edited meanwhile", "graph { a -- c }", nil, "it changed while it was being mended"},
		{"removed meanwhile", "", nil, "it changed while it was being mended"},
	}
	for _, test := range tests {
		path := filepath.Join(t.TempDir(), "diagram.gv")
		if test.onDisk != "" {
			if err := os.WriteFile(path, []byte(test.onDisk), 0o600); err != nil {
				t.Fatal(err)
			}
		}
		file := loadedFile{data: []byte(one)}
		err := file.checkReplacement(path, test.warnings)
		if (err == nil) != (test.refusal == "") || err != nil && !strings.Contains(err.Error(), test.refusal) {
			t.Errorf("%s: got %v, want %q", test.name, err, test.refusal)
		}
	}
}
