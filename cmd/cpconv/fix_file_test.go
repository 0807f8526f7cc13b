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
	const one, two, mended = "graph { a -- b }", "graph { a -- b } graph { c }", "graph { a -- b [pos=\"0,0 1,1 2,2 3,3\"] }"
	tests := []struct {
		name, read, onDisk, written string
		warnings                    []formats.Warning
		refusal                     string
	}{
		{"nothing lost", one, one, mended, nil, ""},
		{"other graphs kept", two, two, mended + " graph { c }", nil, ""},
		{"other graphs lost", two, two, mended, nil, "its other graphs would be lost"},
		{"a warning", one, one, mended, []formats.Warning{{Kind: "font", Message: "fonts are dropped"}}, "since fonts are dropped"},
		{"an edge lost", one, one, "graph { a; b }", nil, "would not read back the same"},
		{"edited meanwhile", one, "graph { a -- c }", mended, nil, "it changed while it was being mended"},
		{"removed meanwhile", one, "", mended, nil, "it changed while it was being mended"},
	}
	for _, test := range tests {
		path := filepath.Join(t.TempDir(), "diagram.gv")
		if test.onDisk != "" {
			if err := os.WriteFile(path, []byte(test.onDisk), 0o600); err != nil {
				t.Fatal(err)
			}
		}
		g, report, err := readBack([]byte(test.read), formats.DOT)
		if err != nil {
			t.Fatal(err)
		}
		file := loadedFile{input{g, report}, []byte(test.read)}
		err = file.checkReplacement(path, g, []byte(test.written), test.warnings)
		if (err == nil) != (test.refusal == "") || err != nil && !strings.Contains(err.Error(), test.refusal) {
			t.Errorf("%s: got %v, want %q", test.name, err, test.refusal)
		}
	}
}
