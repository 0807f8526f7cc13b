package lint

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/drawn/drawntest"
)

func summary(faults []Fault) []string {
	lines := []string{}
	for _, f := range faults {
		lines = append(lines, string(f.Kind)+" "+strings.Join(f.IDs, " "))
	}
	return lines
}

func mustCheck(t testing.TB, g *graph.Graph) []Fault {
	t.Helper()
	faults, err := Check(t.Context(), g)
	if err != nil {
		t.Fatal(err)
	}
	return faults
}

// pair has the edge e0 from a to b, 400 points along the x axis.
func pair() *drawntest.Sketch {
	return drawntest.New().Node("a", 0, 0, 40, 40).Node("b", 400, 0, 40, 40).Edge("a", "b")
}

// group has the cluster c, 200 points square about the origin, with the members
// a and b, and the node out to its east.
func group() *drawntest.Sketch {
	return drawntest.New().Cluster("c", 0, 0, 200, 200).In("c").Node("a", -50, 0, 40, 40).Node("b", 50, 0, 40, 40).
		In("").Node("out", 300, 0, 40, 40)
}

func nodeStyle(i int, s graph.Style) func(*graph.Graph) {
	return func(g *graph.Graph) { g.Nodes[i].Style = &s }
}

func triangle() *drawntest.Sketch {
	return pair().Node("x", 200, -30, 80, 80).With(nodeStyle(2, graph.Style{Shape: graph.ShapeTriangle}))
}

type fromDOT struct{}

func (fromDOT) Format() string { return "dot" }

func closed(g *graph.Graph) { g.Clusters[0].Closed = true }

func TestFaults(t *testing.T) {
	invisible, ellipse := graph.Style{Invisible: true}, graph.Style{Shape: graph.ShapeEllipse}
	unpainted := graph.Style{Stroke: "#00000000", Fill: "#ffffff00"}
	upright := func() *drawntest.Sketch { return pair().Node("p", 200, -100, 40, 40).Node("q", 200, 100, 40, 40) }
	tests := []struct {
		name   string
		sketch *drawntest.Sketch
		want   string
	}{
		{"nothing", drawntest.New(), ""},
		{"crossing", upright().Edge("p", "q"), "edge-crossing e0 e1"},
		{"crossing thrice", upright().Edge("p", "q", 150, 30, 250, -30), "edge-crossing e0 e1"},
		{"crossing copies", upright().Edge("b", "a").Edge("p", "q"), "edge-crossing e0 e2, edge-crossing e1 e2"},
		{"crossing with a common end", upright().Edge("a", "q", 150, -50), "edge-crossing e0 e1"},
		{"crossing an invisible edge", upright().Edge("p", "q").With(func(g *graph.Graph) { g.Edges[0].Style = &invisible }), ""},
		{"crossing an unpainted edge", upright().Edge("p", "q").With(func(g *graph.Graph) { g.Edges[0].Style = &unpainted }), ""},
		{"overlap", upright().Edge("p", "q", 150, 0, 250, 0), "edge-crossing e0 e1"},
		{"bus", upright().Edge("a", "p", 200, 0).Edge("q", "a", 200, 0), ""},
		{"curve clear of its control point", upright().Node("r", 300, -100, 40, 40).Ported("p", "r", graph.CurveBezier, 200, -80, 250, 20, 300, -80), ""},
		{"crossing under an end", pair().Node("p", 200, 0, 40, 40).Node("q", 200, -100, 40, 40).Edge("p", "q", 200, 10, 210, 10), "edge-through-node e0 p"},

		{"through a node", pair().Node("x", 200, 10, 40, 40), "edge-through-node e0 x"},
		{"through a neighbour", pair().Node("x", 200, 0, 40, 40).Edge("a", "x"), "edge-through-node e0 x"},
		{"grazing a node", pair().Node("x", 200, 19, 40, 40), ""},
		{"through an invisible node", pair().Node("x", 200, 0, 40, 40).With(nodeStyle(2, invisible)), ""},
		{"through the margin of bare text", pair().Node("x", 200, 12, 54, 36).With(nodeStyle(2, graph.Style{Shape: graph.ShapeText})), ""},
		{"through the margin of an unpainted node", pair().Node("x", 200, 12, 54, 36).With(nodeStyle(2, unpainted)), ""},
		{"through bare text", pair().Node("x", 200, 0, 54, 36).With(nodeStyle(2, graph.Style{Shape: graph.ShapeText})), "edge-through-node e0 x"},
		{"through a triangle's base", triangle(), "edge-through-node e0 x"},
		{"under Graphviz's triangle", triangle().With(func(g *graph.Graph) { g.Native = fromDOT{} }), ""},
		{"over a point", pair().Node("x", 200, 0, 0, 0), "edge-through-node e0 x"},
		{"past a point", pair().Node("x", 200, 0.1, 0, 0), ""},
		{"past an ellipse", drawntest.New().Node("x", 0, 0, 100, 100).With(nodeStyle(0, ellipse)).
			Node("a", 0, 80, 9, 9).Node("b", 80, 0, 9, 9).Edge("a", "b"), ""},

		{"into a cluster", group().Edge("out", "b").Edge("a", "b"), ""},
		{"through a cluster", pair().Cluster("c", 200, 0, 100, 100), "edge-through-cluster e0 c"},
		{"along a border", pair().Cluster("c", 200, 50, 100, 100), ""},
		{"out and back", group().Edge("a", "b", 0, -150), "edge-through-cluster e0 c"},
		{"in, out and in", group().Edge("out", "a", 60, -60, 0, -150), "edge-through-cluster e0 c"},
		{"to a cluster", group().Edge("out", "c").Edge("c", "a").Edge("b", "c", 50, 150, 0, 150), ""},
		{"through a cluster to its far side", group().Edge("out", "c", 300, -70, -200, -70), "edge-through-cluster e0 c"},
		{"through an invisible cluster", pair().Cluster("c", 200, 0, 100, 100).With(func(g *graph.Graph) { g.Clusters[0].Style = &invisible }), ""},
		{"through an unpainted cluster", pair().Cluster("c", 200, 0, 100, 100).With(func(g *graph.Graph) { g.Clusters[0].Style = &unpainted }), ""},
		{"to a cluster with no box", pair().Cluster("c", 0, 0, 0, 0).Edge("a", "c").With(func(g *graph.Graph) { g.Clusters[0].Box = nil }), ""},

		{"overlapping nodes", pair().Node("x", 0, 30, 40, 40), "node-overlap a x"},
		{"abutting nodes", pair().Node("x", 0, 40, 40, 40), ""},
		{"round nodes whose boxes overlap", pair().Node("x", 30, 30, 40, 40).With(nodeStyle(0, ellipse)).With(nodeStyle(2, ellipse)), ""},
		{"coincident points", drawntest.New().Node("a", 1, 1, 0, 0).Node("b", 1, 1, 0, 0).Node("c", 1, 1.001, 0, 0), "node-overlap a b"},
		{"nodes on a backdrop", pair().Node("x", 200, 0, 600, 200), ""},

		{"a member outside", group().In("c").Node("x", 0, 300, 40, 40).Edge("x", "a"), "node-outside-cluster x c"},
		{"a member astride", group().In("c").Node("x", 0, 90, 40, 40), "node-outside-cluster x c"},
		{"a member flush", group().In("c").Node("x", 0, 80, 40, 40), ""},
		{"outside the cluster above one with no box", group().In("c").Cluster("d", 0, 0, 0, 0).In("d").Node("x", 0, 300, 9, 9), "node-outside-cluster x c"},
		{"a stranger inside", group().Node("x", 0, 60, 40, 40), "node-in-foreign-cluster x c"},
		{"a member in a child", group().In("c").Cluster("d", -50, 0, 60, 60), "node-in-foreign-cluster a d"},
		{"overlapping clusters", group().Cluster("d", 0, 120, 100, 100), "cluster-overlap c d"},
		{"a child astride", group().In("c").Cluster("d", 0, 90, 50, 50), "cluster-overlap d c"},

		{"the contents of a folder", group().In("c").Node("x", 300, 0, 40, 40).Node("y", 0, 0, 0, 0).Edge("x", "a").Edge("out", "y").
			With(closed).With(func(g *graph.Graph) { g.Nodes[4].Box = nil }), ""},
		{"an edge to a folder's contents", group().Node("x", 200, 0, 40, 40).In("c").Node("y", 900, 900, 9, 9).Edge("out", "y").With(closed), "edge-through-node e0 x"},
		{"through a folder", group().Node("x", -300, 0, 40, 40).Edge("x", "out").With(closed), "edge-through-cluster e0 c"},
	}
	for _, test := range tests {
		if got := strings.Join(summary(mustCheck(t, test.sketch.G)), ", "); got != test.want {
			t.Errorf("%s: got %q, want %q", test.name, got, test.want)
		}
	}
}

func TestFaultsComeByLineWithAPlace(t *testing.T) {
	g := pair().Node("x", 300, 0, 40, 40).Node("y", 300, 30, 40, 40).G
	g.Edges[0].Line, g.Nodes[2].Line, g.Nodes[2].Label = 9, 4, &graph.Label{Text: "two\nlines"}
	var got []string
	for _, f := range mustCheck(t, g) {
		got = append(got, fmt.Sprintf("%d: %s at %.0f", f.Line, f.Message, f.At))
	}
	want := []string{`4: node "two lines" overlaps node "y" at {300 15}`, `9: edge "a" -- "b" runs through node "two lines" at {300 0}`}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestErrors(t *testing.T) {
	if _, err := Check(t.Context(), pair().With(func(g *graph.Graph) { g.Nodes[1].Box = nil }).G); !errors.Is(err, ErrNoLayout) {
		t.Errorf("a node with no position: %v", err)
	}
	for _, s := range []*drawntest.Sketch{pair().Node("x", math.NaN(), 0, 1, 1), pair().With(func(g *graph.Graph) { g.Edges[0].Target.Node = 7 })} {
		if _, err := Check(t.Context(), s.G); !errors.As(err, new(*graph.InputError)) {
			t.Errorf("an invalid graph: %v", err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Check(ctx, pair().G); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: %v", err)
	}
}

func TestFamiliesAreClean(t *testing.T) {
	for _, family := range drawntest.Families {
		if faults := mustCheck(t, family.Make(400)); len(faults) > 0 {
			t.Errorf("%s: %d faults, such as %v", family.Name, len(faults), faults[0])
		}
	}
}

func BenchmarkCheck(b *testing.B) {
	for _, family := range drawntest.Families {
		for _, n := range []int{5000, 50000} {
			b.Run(fmt.Sprint(family.Name, "/", n), func(b *testing.B) {
				g := family.Make(n)
				for b.Loop() {
					if faults := mustCheck(b, g); len(faults) > 0 {
						b.Fatal(faults[0])
					}
				}
			})
		}
	}
}
