package main

import (
	"bytes"
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/testkit/mixture"
)

var (
	mixtures     = flag.Int("mixtures", 12, "how many diagrams of each format TestMixtures makes")
	firstMixture = flag.Int("first-mixture", 0, "the seed of the first of them")
)

// TestMixtures runs every drawing command on diagrams that mix features.
func TestMixtures(t *testing.T) {
	seeds := []int{21, 130, 154, 185, 207, 224} // which have found faults
	for i := range *mixtures {
		seeds = append(seeds, *firstMixture+i)
	}
	for _, seed := range seeds {
		for _, d := range []mixture.Diagram{mixture.DOT(seed), mixture.YEd(seed)} {
			t.Run(fmt.Sprintf("%d.%s", seed, d.Extension), func(t *testing.T) {
				t.Parallel()
				m := newMixed(t, d)
				m.pictures()
				m.files()
				m.fixes()
				m.differences()
				m.fixes("--also", "label-overlap")
				if t.Failed() {
					t.Log("\n" + d.Text)
				}
			})
		}
	}
}

// mixed is a diagram in a folder of its own.
type mixed struct {
	*testing.T
	mixture.Diagram
	folder, path string
}

func newMixed(t *testing.T, d mixture.Diagram) *mixed {
	m := &mixed{T: t, Diagram: d, folder: t.TempDir()}
	m.path = m.file("in." + d.Extension)
	if err := os.WriteFile(m.path, []byte(d.Text), 0o600); err != nil {
		t.Fatal(err)
	}
	return m
}

func (m *mixed) file(name string) string { return filepath.Join(m.folder, name) }

// outcome is what a command did.
type outcome struct {
	command        string
	code           exitCode
	stdout, stderr string
}

// cpconv runs a command, which must not break down, nor exit with a code above the worst.
func (m *mixed) cpconv(worst exitCode, args ...string) outcome {
	var stdout, stderr bytes.Buffer
	code := run(m.Context(), process{Args: args, Stdout: &stdout, Stderr: &stderr})
	o := outcome{strings.ReplaceAll(strings.Join(args, " "), m.file("")+"/", ""), exitCode(code), stdout.String(), stderr.String()}
	if o.code > worst || strings.Contains(o.stdout+o.stderr, "a bug in") {
		m.Errorf("%s: exit %d: %s", o.command, code, o.stderr)
	}
	return o
}

// afresh runs a command that makes a new drawing, which has no need of a fallback.
func (m *mixed) afresh(worst exitCode, args ...string) outcome {
	o := m.cpconv(worst, args...)
	for line := range strings.Lines(o.stderr) {
		if o.code == exitOK && (strings.Contains(line, "plain route") || strings.Contains(line, "not in the picture")) {
			m.Errorf("%s: %s", o.command, line)
		}
	}
	return o
}

var mixedStyles = []string{"layered", "orthogonal"}

func (m *mixed) pictures() {
	svg := m.file("out.svg")
	m.showsAll(svg, m.cpconv(exitOK, "convert", m.path, "-o", svg))
	for _, style := range mixedStyles {
		m.showsAll(svg, m.afresh(exitOK, "layout", "--style", style, m.path, "-o", svg))
		m.showsAll(svg, m.afresh(exitOK, "layout", "--like", svg, m.path, "-o", svg))
		m.showsAll(svg, m.afresh(exitOK, "layout", "--style", style, "--like", m.path, m.path, "-o", svg))
	}
	m.showsAll(svg, m.cpconv(exitNo, "fix", m.path, "-o", svg))
	if m.Extension == "gv" {
		m.showsAll(svg, m.afresh(exitOK, "dot", "-Tsvg", m.path, "-o", svg))
	}
	if o := m.afresh(exitNo, "render", m.path, "-o", svg); o.code == exitOK {
		m.showsAll(svg, o)
	}
	if o := m.cpconv(exitBadInput, "render", "--keep-positions", m.path, "-o", svg); o.code == exitOK {
		m.showsAll(svg, o)
	}
	m.proof()
}

// proof checks a saved verdict, and pictures the paper's algorithm on an embedding if it applies.
func (m *mixed) proof() {
	report, embedded, svg := m.file("report.json"), m.file("embedded."+m.Extension), m.file("out.svg")
	if err := os.WriteFile(report, []byte(m.cpconv(exitNo, "check", "--json", m.path).stdout), 0o600); err != nil {
		m.Fatal(err)
	}
	m.cpconv(exitOK, "verify", m.path, report)
	if m.cpconv(exitNo, "convert", "--rotations", m.path, "-o", embedded).code != exitOK {
		return
	}
	if o := m.afresh(exitUndecided, "render", "--step", "last", embedded, "-o", svg); o.code == exitBadInput {
		m.Errorf("%s: %s", o.command, o.stderr)
	}
}

// files lays the diagram out into each format, and pictures what was written.
func (m *mixed) files() {
	for _, extension := range []string{"gv", "graphml", "gml"} {
		out, svg := m.file("laid-out."+extension), m.file("out.svg")
		for _, style := range mixedStyles {
			m.keepsAll(out, m.afresh(exitOK, "layout", "--style", style, m.path, "-o", out))
			m.cpconv(exitOK, "diff", m.path, out)
			if extension == m.Extension {
				m.showsAll(svg, m.afresh(exitOK, "convert", out, "-o", svg))
			}
		}
	}
	out := m.file("same." + m.Extension)
	m.keepsAll(out, m.cpconv(exitOK, "convert", m.path, "-o", out))
	m.keepsAll(out, m.cpconv(exitNo, "render", m.path, "-o", out))
}

// differences pictures the diagram as new, as deleted, and in place of another.
func (m *mixed) differences() {
	svg, other := m.file("out.svg"), m.file("other.graphml")
	if err := os.WriteFile(other, []byte(mixture.YEd(len(m.Text)).Text), 0o600); err != nil {
		m.Fatal(err)
	}
	m.showsAll(svg, m.cpconv(exitNo, "diff", os.DevNull, m.path, "-o", svg))
	m.cpconv(exitNo, "diff", m.path, os.DevNull, "-o", svg)
	m.cpconv(exitNo, "diff", other, m.path, "-o", svg)
	m.cpconv(exitNo, "diff", m.path, other, "-o", m.file("out.html"))
}

// verdict is the part of the reports of lint and fix that must agree.
type verdict struct {
	Faults []struct {
		Kind string
		IDs  []string
	}
	Changes  []json.RawMessage
	CutShort bool `json:"cut_short"`
}

func (m *mixed) verdict(o outcome) (v verdict, faults []string) {
	if err := json.Unmarshal([]byte(o.stdout), &v); err != nil {
		m.Errorf("%s: %v", o.command, err)
	}
	for _, f := range v.Faults {
		faults = append(faults, fmt.Sprint(f.Kind, slices.Sorted(slices.Values(f.IDs))))
	}
	slices.Sort(faults)
	return v, faults
}

// fixes runs fix and lint, both with some flags.
func (m *mixed) fixes(flags ...string) {
	run := func(args ...string) outcome { return m.cpconv(exitNo, append(args, flags...)...) }
	fixed := m.file("fixed." + m.Extension)
	o := run("fix", "--json", m.path, "-o", fixed)
	if o.code > exitNo {
		return
	}
	m.keepsAll(fixed, o)
	first, left := m.verdict(o)
	linted := run("lint", "--json", fixed)
	if _, found := m.verdict(linted); !slices.Equal(left, found) || o.code != linted.code {
		m.Errorf("fix leaves %v and exits %d, but lint finds %v and exits %d", left, o.code, found, linted.code)
	}
	if len(left) == 0 || first.CutShort {
		return
	}
	if second, _ := m.verdict(run("fix", "--json", fixed, "-o", m.file("again."+m.Extension))); len(second.Changes) > 0 {
		m.Errorf("a second fix makes %d more changes", len(second.Changes))
	}
}

// keepsAll checks that a file reads back with every element, and in the diagram's own format
// with its comments.
func (m *mixed) keepsAll(path string, o outcome) {
	g, _, err := formats.ReadFile(path, formats.ReadOptions{})
	if err != nil {
		m.Errorf("%s: %v", o.command, err)
		return
	}
	edges := slices.DeleteFunc(g.Edges, func(e graph.Edge) bool { return e.Saturator })
	if len(g.Nodes) != len(m.Nodes) || len(g.Clusters) != len(m.Clusters) || len(edges) != len(m.Edges) {
		m.Errorf("%s: %d nodes, %d clusters and %d edges, want %d, %d and %d",
			o.command, len(g.Nodes), len(g.Clusters), len(edges), len(m.Nodes), len(m.Clusters), len(m.Edges))
	}
	text, err := os.ReadFile(path)
	if err != nil || filepath.Ext(path) != "."+m.Extension {
		return
	}
	for _, comment := range m.Comments {
		var found bool
		_, text, found = bytes.Cut(text, []byte(comment))
		if !found {
			m.Errorf("%s: the comment %q is lost or out of order", o.command, comment)
			return
		}
	}
}
