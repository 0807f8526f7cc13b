package main

import (
	"os"
	"os/exec"
	"path"
	"regexp"
	"strings"
	"testing"
)

// forbidden lists packages, and what they must not depend on, even indirectly.
var forbidden = map[string]string{
	`^graph$`:                               `.`,
	`^internal/`:                            `^(formats|checker|lint|layout|render|fix|cmd)`,
	`^(formats|checker|lint)`:               `^(layout|render|cmd|internal/graphviz)`,
	`^layout`:                               `^(formats|render|cmd|internal/graphviz)`,
	`^(formats|checker|lint|layout|render)`: `^(fix|cmd)`,
	`^fix`:                                  `^cmd`,
	`^render/internal/[^m]`:                 `^(checker|lint|layout|render/internal/measure)`,
	`^render/internal/measure`:              `^render/internal/picture`,
}

func TestPackagesAreAsTheArchitecturePageSays(t *testing.T) {
	const module = "github.com/cpconv/cpconv/"
	page, err := os.ReadFile("../../docs/architecture.md")
	if err != nil {
		t.Fatal(err)
	}
	listing, err := exec.Command("go", "list", "-f", `{{.ImportPath}} {{join .Deps " "}}`, module+"...").Output()
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(listing)) {
		words := strings.Fields(line)
		name := strings.TrimPrefix(words[0], module)
		if !strings.Contains(string(page), path.Base(name)+"`") {
			t.Errorf("the page lacks %s", name)
		}
		for importer, imported := range forbidden {
			if !regexp.MustCompile(importer).MatchString(name) {
				continue
			}
			for _, word := range words[1:] {
				if dependency, ours := strings.CutPrefix(word, module); ours && regexp.MustCompile(imported).MatchString(dependency) {
					t.Errorf("%s depends on %s", name, dependency)
				}
			}
		}
	}
}
