package main

import (
	"bytes"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// TestWalkThroughShowsWhatItsCommandsMake runs the commands of docs/proof.md that make its
// pictures. CPCONV_UPDATE=1 rewrites those.
func TestWalkThroughShowsWhatItsCommandsMake(t *testing.T) {
	t.Chdir("../..")
	manual, err := os.ReadFile("docs/proof.md")
	if err != nil {
		t.Fatal(err)
	}
	headings := map[string]string{ // what the text beside each picture is about
		"start.svg": "Start", "donut.svg": "Simplification 5",
		"wall.svg": "Test 1", "ring.svg": "Test 2", "swap.svg": "Test 3", "reach.svg": "Test 4",
	}
	commands := regexp.MustCompile(`(?m)^cpconv (render .*) -o docs/(\S+)`).FindAllStringSubmatch(string(manual), -1)
	if len(commands) != len(headings) {
		t.Fatalf("%d commands make pictures, want %d", len(commands), len(headings))
	}
	for _, command := range commands {
		args, link := strings.Fields(command[1]), command[2]
		name := filepath.Base(link)
		t.Run(name, func(t *testing.T) {
			if !bytes.Contains(manual, []byte("]("+link+")")) {
				t.Error("the page does not show it")
			}
			var made, said bytes.Buffer
			code := exitCode(run(t.Context(), process{Args: args, Stdout: &made, Stderr: &said}))
			if !slices.Contains([]exitCode{exitOK, exitNo}, code) || !strings.Contains(made.String(), ": "+headings[name]+" (") {
				t.Fatalf("exit %d, and want a picture of %s: %s", code, headings[name], &said)
			}
			path := filepath.Join("docs", link)
			if os.Getenv("CPCONV_UPDATE") != "" {
				if err := os.WriteFile(path, made.Bytes(), 0o600); err != nil {
					t.Fatal(err)
				}
			}
			committed, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			if !bytes.Equal(committed, made.Bytes()) {
				t.Errorf("%s is stale: CPCONV_UPDATE=1 rewrites it; then see that the text still fits", path)
			}
		})
	}
}
