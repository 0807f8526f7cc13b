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

// manual enters the repository's root, and gives the text of each page by its path.
func manual(t *testing.T) map[string]string {
	t.Helper()
	t.Chdir("../..")
	pages := map[string]string{}
	for _, path := range append(glob(t, "docs/*.md"), "README.md") {
		pages[path] = readText(t, path)
	}
	return pages
}

func glob(t *testing.T, pattern string) []string {
	t.Helper()
	paths, err := filepath.Glob(pattern)
	if err != nil || len(paths) == 0 {
		t.Fatalf("nothing matches %s: %v", pattern, err)
	}
	return paths
}

func readText(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// runShown runs a command line of the manual, and gives what it writes.
func runShown(t *testing.T, line string) (stdout, stderr string) {
	t.Helper()
	var made, said bytes.Buffer
	code := exitCode(run(t.Context(), process{Args: strings.Fields(line), Stdout: &made, Stderr: &said}))
	if code != exitOK && code != exitNo {
		t.Fatalf("cpconv %s: exit %d: %s", line, code, &said)
	}
	return made.String(), said.String()
}

// TestManualShowsWhatItsCommandsMake runs the commands that make the manual's pictures, and those
// whose output it quotes. CPCONV_UPDATE=1 rewrites the pictures.
func TestManualShowsWhatItsCommandsMake(t *testing.T) {
	headings := map[string]string{ // what the text beside each picture of the proof is about
		"start.svg": "Start", "donut.svg": "Simplification 5",
		"wall.svg": "Test 1", "ring.svg": "Test 2", "swap.svg": "Test 3", "reach.svg": "Test 4",
	}
	var (
		picturing = regexp.MustCompile(`(?m)^(?:\$ )?cpconv (.*) -o (docs/\S+)$`)
		quoting   = regexp.MustCompile("(?m)^\\$ cpconv (.*)\n([^`]*)")
	)
	pages := manual(t)
	stale := glob(t, "docs/*/*.svg")
	for _, page := range pages {
		for _, command := range picturing.FindAllStringSubmatch(page, -1) {
			path := command[2]
			out := filepath.Join(t.TempDir(), filepath.Base(path))
			if os.Getenv("CPCONV_UPDATE") != "" {
				out = path
			}
			runShown(t, command[1]+" -o "+out)
			made := readText(t, out)
			heading, ofProof := headings[filepath.Base(path)]
			if ofProof && !strings.Contains(made, ": "+heading+" (") {
				t.Errorf("%s is no picture of %s", path, heading)
			}
			if made == readText(t, path) {
				stale = slices.DeleteFunc(stale, func(p string) bool { return p == path })
			}
		}
		for _, command := range quoting.FindAllStringSubmatch(page, -1) {
			stdout, stderr := runShown(t, strings.Replace(command[1], "docs/pictures", t.TempDir(), 1))
			for line := range strings.Lines(command[2]) {
				if line != "...\n" && !strings.Contains(stdout+stderr, line) {
					t.Errorf("cpconv %s does not print %q", command[1], line)
				}
			}
		}
	}
	if len(stale) > 0 {
		t.Errorf("no command shown makes %v: CPCONV_UPDATE=1 rewrites them; then see that the text still fits", stale)
	}
}

func TestManualHasNoDeadLinkAndShowsEveryPicture(t *testing.T) {
	var (
		links   = regexp.MustCompile(`(?:\]\(|src=")([\w./-]*)(?:#([\w-]+))?[)"]`)
		pages   = manual(t)
		unshown = glob(t, "docs/*/*.svg")
	)
	for path, page := range pages {
		for _, link := range links.FindAllStringSubmatch(page, -1) {
			target := path
			if link[1] != "" {
				target = filepath.Join(filepath.Dir(path), link[1])
			}
			text := readText(t, target)
			heading := regexp.MustCompile(`(?mi)^#+ ` + strings.ReplaceAll(link[2], "-", "[- ]") + `$`)
			if link[2] != "" && !heading.MatchString(text) {
				t.Errorf("%s: %s has no heading %s", path, target, link[2])
			}
			unshown = slices.DeleteFunc(unshown, func(p string) bool { return p == target })
		}
	}
	if len(unshown) > 0 {
		t.Errorf("no page shows %v", unshown)
	}
}
