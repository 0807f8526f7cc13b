package lint

import (
	"fmt"
	"slices"
	"testing"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/drawn/drawntest"
	"github.com/cpconv/cpconv/internal/geometry/labels"
)

func labelFaults(t testing.TB, g *graph.Graph) []Fault {
	t.Helper()
	faults, err := CheckAlso(t.Context(), g, LabelOverlap)
	if err != nil {
		t.Fatal(err)
	}
	return slices.DeleteFunc(faults, func(f Fault) bool { return f.Kind != LabelOverlap })
}

// rails is pair, with the edge e1 so far below e0.
func rails(apart float64) *drawntest.Sketch {
	return pair().Node("p", -100, apart, 20, 20).Node("q", 500, apart, 20, 20).Edge("p", "q")
}

// banded has a cluster whose title stands in a band, and an edge that comes down through that at x.
func banded(align graph.Align, x float64) *drawntest.Sketch {
	return drawntest.New().Cluster("c", 0, 0, 300, 200).Node("p", x, -200, 20, 20).In("c").Node("a", x, 0, 20, 20).Edge("p", "a").With(func(g *graph.Graph) {
		band := graph.Part{Text: "Title", Box: graph.Box{Y: -90, Width: 300, Height: 20}, Align: align, Band: true}
		g.Clusters[0].Label = labels.Join([]graph.Part{band}, *g.Clusters[0].Box, true)
	})
}

func TestLabelsThatCollide(t *testing.T) {
	turned := func(g *graph.Graph) {
		part := graph.Part{Text: "a long label", Box: graph.Box{X: 200, Width: 80, Height: 20}, Angle: 90, Align: graph.AlignCentre}
		g.Edges[0].Label = labels.Join([]graph.Part{part}, graph.Box{}, true)
	}
	xlabel := func(g *graph.Graph) { g.Nodes[0].Attrs = []graph.Attr{{Name: "xlabel", Value: "aside"}} }
	tests := []struct {
		name   string
		sketch *drawntest.Sketch
		want   string
	}{
		{"on its own edge", pair().Label("e0", "word", 200, 0), ""},
		{"on another edge", rails(30).Label("e0", "word", 200, 30), "e0 e1"},
		{"a graze", rails(30).Label("e0", "word", 200, 24), ""},
		{"between its lines", rails(40).Label("e0", "one\n\n\ntwo", 200, 40), ""},
		{"on an invisible edge", rails(30).Label("e0", "word", 200, 30).With(func(g *graph.Graph) { g.Edges[1].Style = &graph.Style{Invisible: true} }), ""},
		{"on a trunk", pair().Node("c", 300, 100, 40, 40).Edge("a", "c", 300, 0).Label("e0", "word", 150, 0), ""},
		{"on a node", pair().Node("x", 200, 40, 40, 40).Label("e0", "word", 170, 30), "e0 x"},
		{"on a node and its text", pair().Node("x", 200, 40, 40, 40).Label("e0", "word", 200, 40), "e0 x"},
		{"on its own end", pair().Label("e0", "word", 25, -12), "e0 a"},
		{"wide letters", pair().Node("x", 200, 40, 40, 40).Label("e0", "WWWWW", 160, 30), "e0 x"},
		{"narrow letters", pair().Node("x", 200, 40, 40, 40).Label("e0", "iiiii", 160, 30), ""},
		{"padded with spaces", pair().Node("x", 200, 40, 40, 40).Label("e0", "i                ", 170, 30), ""},
		{"by a round node's corner", pair().Node("x", 200, 70, 100, 100).Label("e0", "no", 155, 25).With(func(g *graph.Graph) { g.Nodes[2].Style = &graph.Style{Shape: graph.ShapeEllipse} }), ""},
		{"in a frame", pair().Node("frame", 200, 0, 600, 300).Label("e0", "word", 100, -12), ""},
		{"two labels", rails(40).Label("e0", "one", 200, 18).Label("e1", "two", 205, 22), "e0 e1"},
		{"the same words in one place", rails(40).Label("e0", "one", 200, 20).Label("e1", "one", 200, 20), ""},
		{"two of one edge", pair().Label("e0", "one", 200, 20).With(func(g *graph.Graph) {
			g.Edges[0].TargetLabel = &graph.Label{Text: "1..n", Box: g.Edges[0].Label.Box}
		}), "e0 e0"},
		{"turned", rails(30).With(turned), "e0 e1"},
		{"no box", rails(-10).With(func(g *graph.Graph) { g.Edges[0].Label = &graph.Label{Text: "word"} }), "e0 e1"},
		{"a caption", rails(35).Label("a", "word", 0, 35), "e1 a"},
		{"a caption on a node", pair().Node("x", 0, 60, 40, 40).Label("a", "word", 0, 42), "a x"},
		{"text that overflows its node", pair().Label("a", "a text that is too long", 0, 0), ""},
		{"an xlabel", rails(-30).With(xlabel), "e1 a"},
		{"a title", banded(graph.AlignCentre, 0), "e0 c"},
		{"the empty part of a band", banded(graph.AlignRight, 0), ""},
		{"a title at the right", banded(graph.AlignRight, 135), "e0 c"},
		{"a title under a member", group().Label("c", "Title", -50, -18), "c a"},
	}
	for _, test := range tests {
		var want []string
		if test.want != "" {
			want = []string{"label-overlap " + test.want}
		}
		if got := summary(labelFaults(t, test.sketch.G)); !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", test.name, got, want)
		}
		if slices.ContainsFunc(mustCheck(t, test.sketch.G), func(f Fault) bool { return f.Kind == LabelOverlap }) {
			t.Errorf("%s: it is reported unasked", test.name)
		}
	}
}

func TestSplitTellsALabelsEdgeFromANodeWithItsID(t *testing.T) {
	g := rails(35).Label("a", "word", 0, 35).G
	g.Edges[1].ID = "a"
	if edges, others := labelFaults(t, g)[0].Split(); len(edges) != 1 || len(others) != 1 {
		t.Errorf("got the edges %v and the others %v", edges, others)
	}
}

func BenchmarkLabels(b *testing.B) {
	for _, family := range drawntest.Families {
		for _, n := range []int{2000, 20000} {
			b.Run(fmt.Sprint(family.Name, "/", n), func(b *testing.B) {
				g := family.Make(n)
				for i := range g.Edges {
					g.Edges[i].Label = &graph.Label{Text: g.Edges[i].ID}
				}
				for b.Loop() {
					b.ReportMetric(float64(len(labelFaults(b, g))), "faults")
				}
			})
		}
	}
}
