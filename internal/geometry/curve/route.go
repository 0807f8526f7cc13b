package curve

import (
	"cmp"
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// Tolerance is how far apart two lengths may be and still count as one. Large
// lengths may also differ in their last few bits.
type Tolerance float64

// Near reports whether two lengths agree.
func (t Tolerance) Near(a, b float64) bool { return math.Abs(a-b) <= float64(t)+1e-12*math.Abs(a) }

// SamePoint reports whether two points, either of which may be nil, agree.
func (t Tolerance) SamePoint(a, b *graph.Point) bool {
	return a == b || a != nil && b != nil && t.Near(a.X, b.X) && t.Near(a.Y, b.Y)
}

// SameRoute reports whether two routes, either of which may be nil, agree.
func (t Tolerance) SameRoute(a, b *graph.Route) bool {
	a, b = cmp.Or(a, &graph.Route{}), cmp.Or(b, &graph.Route{})
	return a.Curve == b.Curve && t.SamePoint(a.Start, b.Start) && t.SamePoint(a.End, b.End) &&
		t.SamePoint(a.StartTip, b.StartTip) && t.SamePoint(a.EndTip, b.EndTip) &&
		slices.EqualFunc(a.Points, b.Points, func(p, q graph.Point) bool { return t.SamePoint(&p, &q) })
}

// Thinned is geom.Thinned for a line that is to be written, so that a curve becomes few
// enough bends to edit. It takes linear time.
func Thinned(line []graph.Point, distance float64) []graph.Point {
	const (
		reach = 256  // bounds the time on a line that splits unevenly
		tie   = 1e-6 // keeps the choice between equals from hanging on rounding
	)
	if len(line) < 3 {
		return line
	}
	kept := []graph.Point{line[0]}
	for ; len(line) > reach+1; line = line[reach:] {
		kept = geom.AppendThinned(kept, line[:reach+1], distance, tie)
	}
	return geom.AppendThinned(kept, line, distance, tie)
}

// Apex returns the apex of the arc that stands height to the left of the line from a
// to b, as seen on screen. a and b must differ.
func Apex(a, b graph.Point, height float64) graph.Point {
	return geom.Step(geom.Mix(a, b, 0.5), graph.Point{X: b.Y - a.Y, Y: a.X - b.X}, height/math.Hypot(b.X-a.X, b.Y-a.Y))
}

// ArcHeight reverses Apex.
func ArcHeight(a, b, apex graph.Point) float64 {
	length := math.Hypot(b.X-a.X, b.Y-a.Y)
	return (b.Y-a.Y)/length*(apex.X-a.X) - (b.X-a.X)/length*(apex.Y-a.Y)
}
