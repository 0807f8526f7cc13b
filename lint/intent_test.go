package lint

import (
	"slices"
	"strings"
	"testing"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/drawn/drawntest"
)

type fromEditor struct{}

func (fromEditor) Format() string { return "graphml" }

func edited(g *graph.Graph) { g.Native = fromEditor{} }

func text(label string, nodes ...int) func(*graph.Graph) {
	return func(g *graph.Graph) {
		for _, v := range nodes {
			g.Nodes[v].Label = &graph.Label{Text: label}
		}
	}
}

func TestWhatIsMeantIsNoFault(t *testing.T) {
	strangers := func() *drawntest.Sketch {
		return group().Node("x", -60, 60, 30, 30).Node("y", 0, 60, 30, 30).Node("z", 60, 60, 30, 30)
	}
	borderless := func(g *graph.Graph) {
		g.Clusters[0].Style, g.Clusters[0].Label = &graph.Style{Stroke: "#00000000"}, &graph.Label{Text: "c"}
	}
	tests := []struct {
		name   string
		sketch *drawntest.Sketch
		want   string
	}{
		{"a frame", pair().Node("x", 0, 0, 100, 100), ""},
		{"a frame round a cluster", group().Node("x", 0, 0, 260, 260), ""},
		{"astride a frame", pair().Node("x", 0, 50, 100, 100).Edge("x", "b"), "node-overlap a x"},
		{"through a frame", pair().Node("x", 200, 30, 100, 100).Node("y", 200, 50, 20, 20), "edge-through-node e0 x"},

		{"a badge, and its host's edge under it", pair().Node("x", 25, 0, 20, 20), ""},
		{"a small node with edges", pair().Node("x", 0, 25, 20, 20).Edge("x", "b"), "node-overlap a x"},
		{"a badge from outside its host's cluster", group().Edge("a", "b").Node("x", 70, -20, 16, 16), ""},
		{"a sign on a border", pair().Node("x", 0, 20, 16, 16).Edge("x", "b", 0, 80, 400, 80).With(text("", 2)), ""},

		{"a stack with one text", pair().Node("x", 6, 6, 40, 40).With(text("page", 0, 2)), ""},
		{"the top of a stack", pair().Node("x", 7, 0, 40, 40).Node("y", 10, 0, 40, 40).With(text("page", 0, 2)), ""},
		{"a copy on the same spot", pair().Node("x", 400, 200, 40, 40).Node("y", 400, 200, 40, 40).With(text("page", 2, 3)), "node-overlap x y"},
		{"a stack of three", pair().Node("x", -8, -8, 40, 40).Node("y", -16, -16, 40, 40), ""},
		{"a row that is too tight", pair().Node("x", -30, 0, 40, 40).Node("y", -60, 0, 40, 40), "node-overlap a x, node-overlap x y"},

		{"a band", pair().Node("x", 200, 0, 20, 400).With(edited), ""},
		{"a backdrop", strangers().With(edited), ""},
		{"strangers in a computed box", strangers().With(func(g *graph.Graph) { g.Native = fromDOT{} }),
			"node-in-foreign-cluster x c, node-in-foreign-cluster y c, node-in-foreign-cluster z c"},
		{"one stranger", group().Node("x", 0, 60, 30, 30).With(edited), "node-in-foreign-cluster x c"},
		{"a tight frame", pair().Node("x", 0, -1, 46, 48).With(edited), ""},
		{"a node that an engine dropped on a larger one", pair().Node("x", 0, 0, 100, 100).Edge("x", "b", 0, 200, 400, 200).With(func(g *graph.Graph) { g.Native = fromDOT{} }),
			"node-overlap a x"},
		{"a group drawn in another", group().Cluster("d", 0, 60, 60, 50).Node("x", 0, 60, 30, 30).With(edited).With(func(g *graph.Graph) { g.Nodes[3].Cluster = 1 }),
			"cluster-overlap c d"},
		{"a dot on an edge", pair().Node("x", 200, 0, 8, 8).With(edited), ""},
		{"a full node on an edge", pair().Node("x", 200, 0, 30, 30).With(edited), "edge-through-node e0 x"},
		{"a dividing line", pair().Edge("a", "b").With(edited).With(func(g *graph.Graph) {
			g.Edges[1].Directed, g.Edges[1].Route = false, &graph.Route{Start: &graph.Point{X: 200, Y: -200}, End: &graph.Point{X: 200, Y: 200}}
		}), ""},
		{"through a cluster that is only a label", pair().Cluster("c", 200, 0, 100, 100).With(borderless), ""},
	}
	for _, test := range tests {
		if got := strings.Join(summary(mustCheck(t, test.sketch.G)), ", "); got != test.want {
			t.Errorf("%s: got %q, want %q", test.name, got, test.want)
		}
	}
}

func TestMessagesQuoteTheFilesText(t *testing.T) {
	g := pair().Node("x\x1b", 200, 0, 40, 40).With(text("", 2)).With(text("\u202eevil\r::error", 0)).G
	g.Edges[0].Label = &graph.Label{Text: "\x07bell\u2066"}
	if message := mustCheck(t, g)[0].Message; strings.ContainsAny(message, "\x1b\x07\r\u202e\u2066") {
		t.Errorf("%q has raw control characters", message)
	}
}

func TestSplit(t *testing.T) {
	for kind, want := range map[Kind]int{EdgeCrossing: 2, EdgeThroughNode: 1, EdgeThroughCluster: 1, NodeOverlap: 0} {
		ids := []string{"a", "b"}
		if edges, others := (Fault{Kind: kind, IDs: ids}).Split(); !slices.Equal(edges, ids[:want]) || !slices.Equal(others, ids[want:]) {
			t.Errorf("%s: got %q and %q", kind, edges, others)
		}
	}
}
