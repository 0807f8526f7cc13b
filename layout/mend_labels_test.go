package layout

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/drawn/drawntest"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/lint"
)

// onlyLabels mends nothing else.
var onlyLabels = MendOptions{
	Also:   []lint.Kind{lint.LabelOverlap},
	Ignore: slices.DeleteFunc(lint.Kinds(), func(k lint.Kind) bool { return k == lint.LabelOverlap }),
}

func labelCentre(l *graph.Label) graph.Point { return graph.Point{X: l.Box.X, Y: l.Box.Y} }

func TestALabelMovesTheLeast(t *testing.T) {
	level := func() *drawntest.Sketch {
		return drawntest.New().Node("a", 0, 0, 40, 40).Node("b", 400, 0, 40, 40).Edge("a", "b")
	}
	upright := func(s *drawntest.Sketch) *drawntest.Sketch {
		return s.Node("p", 200, -200, 20, 20).Node("q", 200, 200, 20, 20).Edge("p", "q")
	}
	ofEdge := func(g *graph.Graph) *graph.Label { return g.Edges[0].Label }
	tests := []struct {
		name   string
		sketch *drawntest.Sketch
		label  func(*graph.Graph) *graph.Label
		within geom.Rect
	}{
		{"along its edge", upright(level()).Label("e0", "word", 205, -12), ofEdge, geom.Bounds(graph.Point{X: 215, Y: -14}, graph.Point{X: 222, Y: -8})},
		{"to the other side", level().Node("x", 200, -30, 300, 40).Label("e0", "word", 200, -12), ofEdge, geom.Bounds(graph.Point{X: 198, Y: 5}, graph.Point{X: 202, Y: 12})},
		{"a caption", level().Node("x", 0, 200, 40, 40).Edge("a", "x").Label("a", "a long caption", 0, 30),
			func(g *graph.Graph) *graph.Label { return g.Nodes[0].Label }, geom.Bounds(graph.Point{X: -1, Y: -35}, graph.Point{X: 1, Y: -26})},
		{"a title", upright(drawntest.New().Cluster("c", 200, 200, 300, 200)).Label("c", "Title", 198, 110),
			func(g *graph.Graph) *graph.Label { return g.Clusters[0].Label }, geom.Bounds(graph.Point{X: 178, Y: 110}, graph.Point{X: 186, Y: 110})},
	}
	for _, test := range tests {
		m := mustMend(t, test.sketch.G, onlyLabels)
		if at := labelCentre(test.label(m.Graph)); len(m.Changes) != 1 || len(m.Left) > 0 || !test.within.Holds(at) {
			t.Errorf("%s: %v take it to %v, and leave %v", test.name, m.Changes, at, m.Left)
		}
		if m := mustMend(t, test.sketch.G, MendOptions{Ignore: onlyLabels.Ignore}); len(m.Changes) > 0 {
			t.Errorf("%s: unasked, %v", test.name, m.Changes)
		}
	}
}

func TestALabelStaysIfEveryClearPlaceIsByAnotherEdge(t *testing.T) {
	s := drawntest.New()
	for i, y := range []float64{0, -7, 7} {
		from, to := fmt.Sprint("a", i), fmt.Sprint("b", i)
		s.Node(from, 0, y, 6, 6).Node(to, 600, y, 6, 6).Edge(from, to)
	}
	if m := mustMend(t, s.Label("e0", "word", 300, -7).G, onlyLabels); len(m.Changes) > 0 || len(m.Left) != 1 {
		t.Errorf("%v leave %v", m.Changes, m.Left)
	}
}

// lettered returns handDrawn with a label near the middle of each edge.
func lettered(seed uint64, n int) *graph.Graph {
	g, rng := handDrawn(seed, n, seed%2 == 0), rand.New(rand.NewPCG(seed, 5))
	for i := range g.Edges {
		if line := curve.Visible(g, &g.Edges[i]); len(line) > 1 {
			at, _ := geom.PointAlong(line, geom.Length(line)/2)
			box := &graph.Box{X: at.X + 20*rng.NormFloat64(), Y: at.Y + 10*rng.NormFloat64(), Placed: true}
			g.Edges[i].Label = &graph.Label{Text: fmt.Sprint("label ", i), Box: box}
		}
	}
	return g
}

func TestOnlyLabelsMoveAndEachStaysByItsEdge(t *testing.T) {
	moves := 0
	for seed := range uint64(8) {
		g := lettered(seed, 25)
		m := mustMend(t, g, onlyLabels)
		for _, f := range m.Left {
			if !slices.ContainsFunc(m.Found, func(was lint.Fault) bool {
				return slices.Equal(slices.Sorted(slices.Values(was.IDs)), slices.Sorted(slices.Values(f.IDs)))
			}) {
				t.Errorf("seed %d: a new fault: %s", seed, f.Message)
			}
		}
		for i := range g.Nodes {
			if g.Nodes[i].Box != m.Graph.Nodes[i].Box {
				t.Errorf("seed %d: node %d moves", seed, i)
			}
		}
		for i, e := range m.Graph.Edges {
			if e.Route != g.Edges[i].Route {
				t.Errorf("seed %d: edge %d moves", seed, i)
			}
			if e.Label == g.Edges[i].Label {
				continue
			}
			moves++
			_, own := geom.Nearest(seen(m, i), labelCentre(e.Label))
			for k := range g.Edges {
				const trunk = 3 // edges that run together are equally near
				if _, other := geom.Nearest(seen(m, k), labelCentre(e.Label)); other < own-trunk {
					t.Errorf("seed %d: the label of edge %d is %.0f from that and %.0f from edge %d", seed, i, own, other, k)
				}
			}
		}
		if again := mustMend(t, m.Graph, onlyLabels); len(again.Changes) > 0 {
			t.Errorf("seed %d: a second run makes %v", seed, again.Changes)
		}
	}
	if moves < 50 {
		t.Errorf("only %d labels moved", moves)
	}
}

func BenchmarkMendLabels(b *testing.B) {
	for _, n := range []int{200, 2000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			g := lettered(1, n)
			for b.Loop() {
				mended, err := Mend(b.Context(), g, onlyLabels)
				if err != nil {
					b.Fatal(err)
				}
				b.ReportMetric(float64(len(mended.Found)), "found")
				b.ReportMetric(float64(len(mended.Left)), "left")
			}
		})
	}
}
