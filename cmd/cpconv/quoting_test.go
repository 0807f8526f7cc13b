//go:build unix

package main

import (
	"bytes"
	"encoding/json"
	"os"
	"strings"
	"testing"

	"github.com/cpconv/cpconv/lint"
)

func TestTextStaysText(t *testing.T) {
	t.Chdir(t.TempDir())
	const hostile = "\x1b[2J\u009b\u202e\u2028\r\n::stop-commands::x ##[error]"
	source := `graph { a [pos="0,0" label="` + hostile + `"] b [pos="400,0"] c [pos="400,400"] d [pos="0,400"] a -- c; b -- d }`
	for _, name := range []string{"::warning::a.gv", " ::warning::a.gv", hostile + ".gv"} {
		if err := os.WriteFile(name, []byte(source), 0o600); err != nil {
			t.Fatal(err)
		}
		for _, args := range []string{"lint", "lint --format github", "lint --format sarif", "lint --json", "inspect", "inspect --json",
			"check --embedding coordinates", "check --graph 2", "convert -o no/such/folder.gv"} {
			var out, complaints bytes.Buffer
			for _, path := range []string{name, name + "-missing"} {
				run(t.Context(), process{Args: append(strings.Fields(args), path), Stdout: &out, Stderr: &complaints})
			}
			for line := range strings.Lines(out.String() + complaints.String()) {
				annotation := strings.Contains(args, "github") && strings.HasPrefix(line, "::error file=")
				if strings.ContainsAny(line, "\x1b\u009b\u202e\u2028\r") || strings.Contains(line, "##[") || strings.HasPrefix(strings.TrimSpace(line), "::") && !annotation {
					t.Errorf("%s prints %q", args, line)
				}
			}
			first, _, _ := strings.Cut(out.String(), "\n")
			if args == "lint --json" {
				var report lint.Report
				if err := json.Unmarshal([]byte(first), &report); err != nil || report.File != name {
					t.Errorf("the JSON does not give the name back: %v: %q", err, first)
				}
			}
		}
	}
}
