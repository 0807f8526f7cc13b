package dot

import (
	"bufio"
	"cmp"
	"reflect"
	"slices"
	"strings"
	"testing"

	gocmp "github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
)

func read(t testing.TB, text string) *graph.Graph {
	t.Helper()
	g, err := readText(text, &codec.Input{})
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	if err := g.Validate(); err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	return g
}

func writeWarning(t testing.TB, g *graph.Graph) (string, []graph.Warning) {
	t.Helper()
	var text strings.Builder
	var out codec.Output
	dst := bufio.NewWriter(&text)
	if err := cmp.Or(writeText(dst, g, &out), dst.Flush()); err != nil {
		t.Fatal(err)
	}
	return text.String(), out.List
}

func write(t testing.TB, g *graph.Graph) string {
	t.Helper()
	text, _ := writeWarning(t, g)
	return text
}

// foreign returns g as if it came from another format.
func foreign(g *graph.Graph) *graph.Graph {
	g = g.Clone()
	g.Native = nil
	for i := range g.Nodes {
		g.Nodes[i].Native = nil
	}
	for i := range g.Edges {
		g.Edges[i].Native = nil
	}
	for i := range g.Clusters {
		g.Clusters[i].Native = nil
	}
	return g
}

// item is an element with ids in place of indices, and nothing that depends on
// how a file is laid out.
type item struct {
	Within, Source, Target       string
	Rotation                     string
	Flag, Saturator, HasRotation bool
	Label                        graph.Label
	Box                          *graph.Box
	Route                        *graph.Route
	Style                        graph.Style
	Attrs                        []graph.Attr
}

func newItem(label *graph.Label, style *graph.Style, attrs []graph.Attr) item {
	it := item{Attrs: slices.Clone(attrs)}
	if label != nil {
		it.Label = *label
	}
	if style != nil {
		it.Style = *style
	}
	slices.SortStableFunc(it.Attrs, func(a, b graph.Attr) int { return cmp.Compare(a.Name+"="+a.Value, b.Name+"="+b.Value) })
	return it
}

// essence describes a graph. Routes, which are clipped when they are written
// anew, are in it only on request.
func essence(g *graph.Graph, routes bool) (elements map[string]item, edgeIDs []string) {
	within := func(c int) string {
		if c == graph.None {
			return ""
		}
		return "in " + g.Clusters[c].ID
	}
	whole := newItem(g.Label, g.Style, g.Attrs)
	whole.Flag = g.Directed
	elements = map[string]item{"graph " + g.ID: whole}
	for _, c := range g.Clusters {
		it := newItem(c.Label, c.Style, c.Attrs)
		it.Within, it.Flag, it.Box = within(c.Parent), c.Closed, c.Box
		elements["cluster "+c.ID] = it
	}
	for _, n := range g.Nodes {
		it := newItem(n.Label, n.Style, n.Attrs)
		it.Within, it.Box, it.Rotation, it.HasRotation = within(n.Cluster), n.Box, n.Rotation, n.HasRotation
		it.Label.Text, it.Style.Shape = n.Text(), cmp.Or(it.Style.Shape, graph.ShapeRectangle)
		elements["node "+n.ID] = it
	}
	for _, e := range g.Edges {
		it := newItem(e.Label, e.Style, e.Attrs)
		it.Source, it.Target, it.Flag, it.Saturator = g.EndID(e.Source), g.EndID(e.Target), e.Directed, e.Saturator
		it.Style.SourceArrow, it.Style.TargetArrow = e.Arrows()
		if routes {
			it.Route = e.Route
		}
		elements["edge "+e.ID], edgeIDs = it, append(edgeIDs, e.ID)
	}
	return elements, edgeIDs
}

func diff[T any](want, got T) string {
	if reflect.DeepEqual(want, got) { // far quicker, which the fuzzer needs
		return ""
	}
	return gocmp.Diff(want, got, cmpopts.EquateEmpty(), cmpopts.EquateApprox(1e-12, 1e-3))
}

// roundTrip checks that g reads back the same, and returns what was written.
func roundTrip(t testing.TB, g *graph.Graph, routes bool) string {
	t.Helper()
	text := write(t, g)
	want, wantEdges := essence(g, routes)
	got, gotEdges := essence(read(t, text), routes)
	if d := diff(want, got) + diff(wantEdges, gotEdges); d != "" {
		t.Fatalf("read back differently (-want +got):\n%s\nfrom\n%.3000s", d, text)
	}
	return text
}
