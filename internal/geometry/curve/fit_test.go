package curve

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

func TestBendsOfASmoothCurveAreAFewKnotsNearIt(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		x, y := 40+200*rng.Float64(), 100+300*rng.Float64()
		line := Chain{{}, {Y: y / 2}, {X: x, Y: y / 2}, {X: x, Y: y}}.Flattened()
		kind, knots := Bends(line, 0.5)
		if kind != graph.CurveSpline || len(knots) > len(line)/2 || knots[0] != line[0] || knots[len(knots)-1] != line[len(line)-1] {
			t.Fatalf("to %v,%v: the curve %d through %v", x, y, kind, knots)
		}
		edge := graph.Edge{Route: &graph.Route{Curve: kind, Start: &knots[0], Points: knots[1 : len(knots)-1], End: &knots[len(knots)-1]}}
		edge.Source, edge.Target = graph.AtNode(0), graph.AtNode(0)
		shown := Polyline(&graph.Graph{Nodes: []graph.Node{{Cluster: graph.None, Box: &graph.Box{Placed: true}}}}, &edge)
		for _, p := range line {
			if _, apart := geom.Nearest(shown, p); apart > 1.25 {
				t.Fatalf("to %v,%v: the spline misses %v by %v", x, y, p, apart)
			}
		}
	}
}

func TestBendsKeepCornersAndStraightLines(t *testing.T) {
	for _, line := range [][]graph.Point{{{}, {X: 50}}, {{}, {X: 50}, {X: 50, Y: 50}}, {{}, {X: 100, Y: 15}, {X: 200}}} {
		if kind, bends := Bends(line, 0.5); kind != graph.CurvePolyline || !slices.Equal(bends, line) {
			t.Errorf("%v becomes the curve %d through %v", line, kind, bends)
		}
	}
}
