package geom

import (
	"math"

	"github.com/cpconv/cpconv/graph"
)

// The conversions in this file keep a compiler from fusing operations, so that every
// machine rounds alike.

// Plus returns the sum of two vectors.
func Plus(a, b graph.Point) graph.Point { return graph.Point{X: a.X + b.X, Y: a.Y + b.Y} }

// Minus returns the vector from b to a.
func Minus(a, b graph.Point) graph.Point { return graph.Point{X: a.X - b.X, Y: a.Y - b.Y} }

// Scaled returns a multiple of a vector.
func Scaled(v graph.Point, by float64) graph.Point {
	return graph.Point{X: float64(v.X * by), Y: float64(v.Y * by)}
}

// Step returns p moved by a multiple of v.
func Step(p, v graph.Point, by float64) graph.Point { return Plus(p, Scaled(v, by)) }

// Dot returns the dot product of two vectors.
func Dot(a, b graph.Point) float64 { return float64(a.X*b.X) + float64(a.Y*b.Y) }

// Mix returns the point a fraction t of the way from a to b.
func Mix(a, b graph.Point, t float64) graph.Point {
	return graph.Point{X: a.X + float64((b.X-a.X)*t), Y: a.Y + float64((b.Y-a.Y)*t)}
}

// Rounded returns p to the hundredth of a point, as files have it.
func Rounded(p graph.Point) graph.Point {
	return graph.Point{X: math.Round(p.X*100) / 100, Y: math.Round(p.Y*100) / 100}
}

// Distance returns the distance between two points.
func Distance(a, b graph.Point) float64 { return math.Hypot(a.X-b.X, a.Y-b.Y) }

// Closest returns the point of the segment from a to b that is nearest to p, and its
// fraction of the way.
func Closest(p, a, b graph.Point) (at graph.Point, t float64) {
	span := Minus(b, a)
	if square := Dot(span, span); square > 0 {
		t = min(1, max(0, Dot(Minus(p, a), span)/square))
	}
	return Mix(a, b, t), t
}

// DistanceToSegment returns how far p is from the segment from a to b.
func DistanceToSegment(p, a, b graph.Point) float64 {
	at, _ := Closest(p, a, b)
	return Distance(p, at)
}
