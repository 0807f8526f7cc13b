package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/cpconv/cpconv/lint"
)

// reportOf runs a command, and returns the JSON that it prints and its standard error.
func reportOf[T report](t *testing.T, args ...string) (value T, stderr string) {
	t.Helper()
	var out, messages bytes.Buffer
	run(t.Context(), process{Args: args, Stdout: &out, Stderr: &messages})
	if err := json.Unmarshal(out.Bytes(), &value); err != nil {
		t.Fatalf("%v: %s", err, &messages)
	}
	return value, messages.String()
}

// piledNodes returns a line of GML with n nodes that all overlap, and differ in shape so as to be no stack.
func piledNodes(n int, label string) string {
	shapes := []string{"rectangle", "ellipse", "diamond"}
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, `node [ id %d label "%s" graphics [ x %d y 0 w 900 h 300 type "%s" ] ] `, i, label, i, shapes[i%len(shapes)])
	}
	return text.String()
}

func TestSarifHasWhatGitHubRequires(t *testing.T) {
	t.Chdir(t.TempDir())
	line := piledNodes(3, "𝑥")
	writeFile(t, "a.gml", "graph [\r\n"+line+"\r\n]")
	log, _ := reportOf[sarifLog](t, "lint", "--format", "sarif", "a.gml")
	rules, results := log.Runs[0].Tool.Driver.Rules, log.Runs[0].Results
	if len(rules) != len(lint.Kinds()) || len(results) != 3 {
		t.Fatalf("got %d rules and %d results", len(rules), len(results))
	}
	for _, rule := range rules {
		if rule.Description.Text == "" || rule.Full.Text == "" || rule.Help.Text == "" {
			t.Errorf("a text is missing from %v", rule)
		}
	}
	width := len(strings.ReplaceAll(line, "𝑥", "xx")) // that letter is two code units
	for i, result := range results {
		if got, want := result.Locations[0].Physical.Region, (sarifRegion{2, 1, 2, width + 1}); got != want {
			t.Errorf("the region is %v, want %v", got, want)
		}
		// The three faults are alike but for their number.
		if got, want := result.Fingerprints["primaryLocationLineHash"], fmt.Sprint(result.Fingerprints["cpconv/v1"], ":", i+1); got != want {
			t.Errorf("the hash is %q, want %q", got, want)
		}
	}

	if err := os.Symlink("a.gml", "link.gml"); err != nil {
		t.Skip(err)
	}
	if uri := sarifURI("link.gml"); uri != "a.gml" {
		t.Errorf("a link is reported as %q", uri)
	}
}

func TestSarifKeepsToGitHubsLimit(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile(t, "a.gml", "graph [ "+piledNodes(230, "a")+"]")
	writeFile(t, "b.gml", "graph [ "+piledNodes(3, "b")+"]")
	log, stderr := reportOf[sarifLog](t, "lint", "--format", "sarif", "a.gml", "b.gml")
	counts := map[string]int{}
	for _, result := range log.Runs[0].Results {
		counts[result.Locations[0].Physical.Artifact.URI]++
	}
	if counts["a.gml"] != 24_997 || counts["b.gml"] != 3 {
		t.Errorf("the results by file are %v", counts)
	}
	const warning = "only 25000 of the 26338 faults"
	invocation := log.Runs[0].Invocations[0]
	if !strings.Contains(stderr, warning) || !strings.Contains(fmt.Sprint(invocation.Notifications), warning) || !invocation.Successful {
		t.Errorf("got %q and %v", stderr, invocation)
	}
}
