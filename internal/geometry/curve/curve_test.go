package curve

import (
	"math"
	"slices"
	"testing"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

func box(x, y, w, h float64) *graph.Box {
	return &graph.Box{X: x, Y: y, Width: w, Height: h, Placed: true}
}

// scene has the nodes a at (0, 0) and b at (100, 0), both 20 by 20, a cluster
// around b, a node that is a point and one with no place.
func scene() *graph.Graph {
	return &graph.Graph{
		Clusters: []graph.Cluster{{ID: "c", Parent: graph.None, Box: box(110, 0, 80, 100)}},
		Nodes: []graph.Node{
			{ID: "a", Cluster: graph.None, Box: box(0, 0, 20, 20)},
			{ID: "b", Cluster: 0, Box: box(100, 0, 20, 20)},
			{ID: "point", Cluster: graph.None, Box: box(0, 50, 0, 0)},
			{ID: "nowhere", Cluster: graph.None},
		},
	}
}

func alike(a, b []graph.Point) bool {
	return slices.EqualFunc(a, b, func(p, q graph.Point) bool { return math.Hypot(p.X-q.X, p.Y-q.Y) < 1e-6 })
}

func TestVisible(t *testing.T) {
	a, b, c := graph.AtNode(0), graph.AtNode(1), graph.AtCluster(0)
	tests := []struct {
		name           string
		source, target graph.End
		route          *graph.Route
		want           []graph.Point
	}{
		{"straight", a, b, nil, polygon(10, 0, 90, 0)},
		{"to a point", a, graph.AtNode(2), nil, polygon(0, 10, 0, 50)},
		{"to nowhere", a, graph.AtNode(3), nil, nil},
		{"bends inside the ends", a, b, &graph.Route{Points: polygon(0, 5, 100, 5)}, polygon(10, 5, 90, 5)},
		{"port outside", a, b, &graph.Route{Start: &graph.Point{X: 15}}, polygon(15, 0, 90, 0)},
		{"port on the far side", a, b, &graph.Route{Start: &graph.Point{X: -10}}, polygon(10, 0, 90, 0)},
		{"tip", a, b, &graph.Route{End: &graph.Point{X: 80}, EndTip: &graph.Point{X: 90}}, polygon(10, 0, 80, 0, 90, 0)},
		{"tips exchanged", a, b, &graph.Route{StartTip: &graph.Point{X: 90}, Start: &graph.Point{X: 20}, End: &graph.Point{X: 80}, EndTip: &graph.Point{X: 10}},
			polygon(10, 0, 20, 0, 80, 0, 90, 0)},
		{"written backwards", a, b, &graph.Route{Start: &graph.Point{X: 90}, Points: polygon(60, 9, 40, 9), End: &graph.Point{X: 10}},
			polygon(10, 0, 40, 9, 60, 9, 90, 0)},
		{"to a cluster", a, c, nil, polygon(10, 0, 70, 0)},
		{"to a cluster by its member", graph.End{Node: 1, Cluster: 0}, a, nil, polygon(70, 0, 10, 0)},
		{"from a cluster to its member", c, b, nil, polygon(70, 0, 90, 0)},
		{"from a cluster's port to its member", c, b, &graph.Route{Start: &graph.Point{X: 150}}, polygon(150, 0, 110, 0)},
		{"from a member round to its cluster", b, c, &graph.Route{Points: polygon(100, 80, 110, 80)}, polygon(100, 10, 100, 80, 110, 80, 110, 50)},
		{"loop with no route", a, a, nil, nil},
		{"loop", a, a, &graph.Route{Points: polygon(0, 30, 30, 0)}, polygon(0, 10, 0, 30, 30, 0, 10, 0)},
	}
	for _, test := range tests {
		e := &graph.Edge{Source: test.source, Target: test.target, Route: test.route}
		if got := Visible(scene(), e); !alike(got, test.want) {
			t.Errorf("%s: got %v, want %v", test.name, got, test.want)
		}
	}
}

func distanceToLine(p graph.Point, line []graph.Point) float64 {
	least := math.Inf(1)
	for i := 1; i < len(line); i++ {
		least = min(least, geom.DistanceToSegment(p, line[i-1], line[i]))
	}
	return least
}

func TestCurveKinds(t *testing.T) {
	tests := []struct {
		kind            graph.Curve
		points, through []graph.Point
	}{
		{graph.CurvePolyline, polygon(50, 60), polygon(25, 30, 50, 60)},
		{graph.CurveCubic, polygon(0, 80, 100, 80), polygon(50, 60)},
		{graph.CurveSpline, polygon(50, 64), polygon(25, 44, 50, 64)},
		{graph.CurveBezier, polygon(50, 60), polygon(50, 40)},
		{graph.CurveQuadratic, polygon(50, 60), polygon(25, 30, 50, 46.5)},
		{graph.CurveArc, polygon(50, 50), polygon(20, 40, 50, 50, 90, 30)},
		{graph.CurveArc, polygon(50, -50), polygon(20, -40, 90, -30)},
	}
	g := scene()
	for _, test := range tests {
		e := &graph.Edge{Source: graph.AtNode(0), Target: graph.AtNode(1), Route: &graph.Route{Curve: test.kind, Points: test.points}}
		whole := Polyline(g, e)
		for _, p := range test.through {
			if d := distanceToLine(p, whole); d > Flatness {
				t.Errorf("kind %d misses %v by %g", test.kind, p, d)
			}
		}
		controls := Cubic(g, e)
		last := len(controls) - 1
		if p := controls[0]; math.Abs(max(math.Abs(p.X), math.Abs(p.Y))-10) > 1e-4 {
			t.Errorf("kind %d starts at %v, off the outline", test.kind, p)
		}
		e.Route = &graph.Route{Curve: graph.CurveCubic, Start: &controls[0], End: &controls[last], Points: controls[1:last]}
		if again := Cubic(g, e); !slices.Equal(again, controls) {
			t.Errorf("kind %d: clipping again changes %v to %v", test.kind, controls, again)
		}
		for _, p := range Visible(g, e) {
			if d := distanceToLine(p, whole); d > 2*Flatness {
				t.Errorf("kind %d: the Béziers stray by %g at %v", test.kind, d, p)
			}
		}
	}
}

func TestOutlinesAreConvexAndFillTheirBox(t *testing.T) {
	shapes := []graph.Shape{"", graph.ShapeRectangle, graph.ShapeRounded, graph.ShapeText}
	for shape := range unitShapes {
		shapes = append(shapes, shape)
	}
	for _, shape := range shapes {
		corners := Outline(shape, *box(10, 20, 60, 40))
		low, high := corners[0], corners[0]
		for i, p := range corners {
			if geom.Side(p, corners[(i+1)%len(corners)], corners[(i+2)%len(corners)]) <= 0 {
				t.Errorf("%q does not turn clockwise after %v", shape, p)
			}
			low = graph.Point{X: min(low.X, p.X), Y: min(low.Y, p.Y)}
			high = graph.Point{X: max(high.X, p.X), Y: max(high.Y, p.Y)}
		}
		if !alike([]graph.Point{low, high}, polygon(-20, 0, 40, 40)) {
			t.Errorf("%q spans %v to %v", shape, low, high)
		}
	}
}
