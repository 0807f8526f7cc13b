package graphml

import (
	"bufio"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	gocmp "github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/cpconv/cpconv/formats/graphml/internal/graphics"
	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/labels"
	"github.com/cpconv/cpconv/internal/geometry/lanes"
)

var dialects = []string{"", "yed", "plain"}

// failer is what the helpers need of a test, from package testing or rapid.
type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

func read(t failer, text string) *graph.Graph {
	t.Helper()
	g, err := readText(text, &codec.Input{File: "a.graphml"})
	if err != nil {
		t.Fatalf("%v in:\n%s", err, text)
	}
	if err := g.Validate(); err != nil {
		t.Fatalf("%v in:\n%s", err, text)
	}
	return g
}

func write(t failer, g *graph.Graph, dialect string) (string, []graph.Warning) {
	t.Helper()
	var text strings.Builder
	w, out := bufio.NewWriter(&text), &codec.Output{Dialect: dialect}
	if err := errors.Join(writeText(w, g, out), w.Flush()); err != nil {
		t.Fatalf("writing dialect %q: %v", dialect, err)
	}
	return text.String(), out.List
}

// roundTrip writes a graph, checks that it reads back the same, and returns the
// text.
func roundTrip(t failer, g *graph.Graph, dialect string) string {
	t.Helper()
	text, _ := write(t, g, dialect)
	if diff := difference(g, read(t, text)); diff != "" {
		t.Fatalf("dialect %q reads back differently:\n%s\nfrom:\n%.60000s", dialect, diff, text)
	}
	return text
}

func samples(t testing.TB) map[string]string {
	paths, _ := filepath.Glob("testdata/*.graphml")
	if len(paths) == 0 {
		t.Fatal("no samples")
	}
	texts := map[string]string{}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		texts[strings.TrimSuffix(filepath.Base(path), ".graphml")] = string(data)
	}
	return texts
}

// wellFormed checks XML with the standard library, namespaces included.
func wellFormed(t failer, text string) {
	t.Helper()
	for d := xml.NewDecoder(strings.NewReader(text)); ; {
		token, err := d.Token()
		if errors.Is(err, io.EOF) {
			return
		} else if err != nil {
			t.Fatalf("%v in:\n%s", err, text)
		}
		if start, ok := token.(xml.StartElement); ok && !strings.Contains(start.Name.Space, "/") {
			t.Fatalf("<%s:%s> is in no namespace in:\n%s", start.Name.Space, start.Name.Local, text)
		}
	}
}

// entry is what must survive of one element, with ids in place of indices.
type entry struct {
	Appearance graphics.Appearance
	Parts      [3][]graph.Part
	Home       []string
	Ends       []string
	Rotation   []string
	Saturator  bool
	Attrs      []graph.Attr
}

// essence returns the elements of a graph by id, and the edges also by order.
func essence(g *graph.Graph) map[string]entry {
	all := map[string]entry{}
	add := func(name string, e entry, home int, label *graph.Label, box *graph.Box, style *graph.Style, attrs []graph.Attr) {
		if home != graph.None {
			e.Home = []string{g.Clusters[home].ID}
		}
		if style != nil {
			e.Appearance.Style = *style
		}
		e.Appearance.Label, e.Appearance.Box, e.Attrs = label, box, slices.Clone(attrs)
		for _, role := range labels.Roles {
			l := e.Appearance.LabelFor(role)
			e.Parts[role] = e.Appearance.PartsOf(role)
			if e.Parts[role] != nil {
				*l = &graph.Label{Text: (*l).Text}
			} else if *l != nil {
				*l = &graph.Label{Text: (*l).Text, Markup: (*l).Markup, Source: (*l).Source, Box: (*l).Box}
			}
		}
		if t := e.Appearance.Table; t != nil && box != nil {
			e.Appearance.Table = lanes.Fitted(t, *box)
		}
		slices.SortFunc(e.Attrs, func(a, b graph.Attr) int {
			return cmp.Or(cmp.Compare(a.Name, b.Name), cmp.Compare(a.Value, b.Value), cmp.Compare(a.Type, b.Type))
		})
		all[name] = e
	}
	add("graph "+g.ID, entry{Appearance: graphics.Appearance{Directed: g.Directed}}, graph.None, g.Label, nil, g.Style, g.Attrs)
	for _, n := range g.Nodes {
		e := entry{Appearance: graphics.Appearance{Class: n.Class, Rank: n.Rank}}
		if n.HasRotation {
			e.Rotation = []string{n.Rotation}
		}
		add("node "+n.ID, e, n.Cluster, n.Label, n.Box, n.Style, n.Attrs)
	}
	for _, c := range g.Clusters {
		add("cluster "+c.ID, entry{Appearance: graphics.Appearance{Closed: c.Closed, Table: c.Table}}, c.Parent, c.Label, c.Box, c.Style, c.Attrs)
	}
	for i, e := range g.Edges {
		it := entry{Appearance: graphics.Appearance{Route: e.Route, Directed: e.Directed, SourceLabel: e.SourceLabel, TargetLabel: e.TargetLabel}, Saturator: e.Saturator}
		for _, end := range []graph.End{e.Source, e.Target} {
			it.Ends = append(it.Ends, g.EndID(end))
			if end.Node != graph.None {
				it.Ends = append(it.Ends, g.Nodes[end.Node].ID)
			}
		}
		style := codec.OrZero(e.Style)
		style.SourceArrow, style.TargetArrow = e.Arrows()
		add(fmt.Sprintf("edge %d %s", i, e.ID), it, graph.None, e.Label, nil, &style, e.Attrs)
	}
	return all
}

func difference(want, got *graph.Graph) string {
	return gocmp.Diff(essence(want), essence(got), cmpopts.EquateEmpty(),
		gocmp.Comparer(graphics.SamePart), gocmp.Comparer(graphics.SameTable), gocmp.Comparer(graphics.SameBox), gocmp.Comparer(graphics.SameRoute))
}

func nodeCalled(t failer, g *graph.Graph, id string) *graph.Node {
	t.Helper()
	i := slices.IndexFunc(g.Nodes, func(n graph.Node) bool { return n.ID == id })
	if i < 0 {
		t.Fatalf("no node %q", id)
	}
	return &g.Nodes[i]
}

func box(x, y, width, height float64) *graph.Box {
	return &graph.Box{X: x, Y: y, Width: width, Height: height, Placed: true}
}

func equal[T any](t failer, what string, got, want T) {
	t.Helper()
	if diff := gocmp.Diff(want, got, cmpopts.EquateEmpty(), cmpopts.EquateApprox(0, 1e-6)); diff != "" {
		t.Fatalf("%s (-want +got):\n%s", what, diff)
	}
}
