package geom

import (
	"math"

	"github.com/cpconv/cpconv/graph"
)

// Rect is a closed rectangle with sides along the axes. It is empty if Min lies
// beyond Max.
type Rect struct {
	Min, Max graph.Point
}

// Bounds returns the least rectangle around one or more points.
func Bounds(points ...graph.Point) Rect {
	return Rect{points[0], points[0]}.With(points[1:]...)
}

// RectOf returns the rectangle that a box covers.
func RectOf(b graph.Box) Rect {
	return Rect{graph.Point{X: b.X - b.Width/2, Y: b.Y - b.Height/2}, graph.Point{X: b.X + b.Width/2, Y: b.Y + b.Height/2}}
}

// RectAt returns the rectangle of a size round a centre.
func RectAt(centre graph.Point, size graph.Size) Rect {
	return RectOf(graph.Box{X: centre.X, Y: centre.Y, Width: size.Width, Height: size.Height})
}

// Union returns the least rectangle round two, either of which may be Nowhere.
func (r Rect) Union(s Rect) Rect {
	return Rect{
		graph.Point{X: min(r.Min.X, s.Min.X), Y: min(r.Min.Y, s.Min.Y)},
		graph.Point{X: max(r.Max.X, s.Max.X), Y: max(r.Max.Y, s.Max.Y)},
	}
}

// Intersect returns the common part of two rectangles that meet.
func (r Rect) Intersect(s Rect) Rect {
	return Rect{
		graph.Point{X: max(r.Min.X, s.Min.X), Y: max(r.Min.Y, s.Min.Y)},
		graph.Point{X: min(r.Max.X, s.Max.X), Y: min(r.Max.Y, s.Max.Y)},
	}
}

// Centre returns the middle of r.
func (r Rect) Centre() graph.Point { return Mix(r.Min, r.Max, 0.5) }

// Meets reports whether two rectangles have a point in common.
func (r Rect) Meets(s Rect) bool {
	return r.Min.X <= s.Max.X && s.Min.X <= r.Max.X && r.Min.Y <= s.Max.Y && s.Min.Y <= r.Max.Y
}

// Holds reports whether p lies inside r or on it.
func (r Rect) Holds(p graph.Point) bool { return r.Meets(Rect{p, p}) }

// Closest returns the point of r that is nearest to p.
func (r Rect) Closest(p graph.Point) graph.Point {
	return graph.Point{X: min(max(p.X, r.Min.X), r.Max.X), Y: min(max(p.Y, r.Min.Y), r.Max.Y)}
}

// Moved returns r moved by a vector.
func (r Rect) Moved(by graph.Point) Rect { return Rect{Plus(r.Min, by), Plus(r.Max, by)} }

// Nowhere returns the empty rectangle.
func Nowhere() Rect {
	far := math.Inf(1)
	return Rect{graph.Point{X: far, Y: far}, graph.Point{X: -far, Y: -far}}
}

// Empty reports whether the rectangle holds no point.
func (r Rect) Empty() bool { return r.Min.X > r.Max.X }

// Size returns the width and the height.
func (r Rect) Size() (w, h float64) { return r.Max.X - r.Min.X, r.Max.Y - r.Min.Y }

// With returns the least rectangle that holds r and the points.
func (r Rect) With(points ...graph.Point) Rect {
	for _, p := range points {
		r.Min = graph.Point{X: min(r.Min.X, p.X), Y: min(r.Min.Y, p.Y)}
		r.Max = graph.Point{X: max(r.Max.X, p.X), Y: max(r.Max.Y, p.Y)}
	}
	return r
}

// Grown returns r with a margin on every side.
func (r Rect) Grown(margin float64) Rect {
	return Rect{graph.Point{X: r.Min.X - margin, Y: r.Min.Y - margin}, graph.Point{X: r.Max.X + margin, Y: r.Max.Y + margin}}
}

// Corners returns the corners, clockwise from the top left.
func (r Rect) Corners() []graph.Point {
	return []graph.Point{r.Min, {X: r.Max.X, Y: r.Min.Y}, r.Max, {X: r.Min.X, Y: r.Max.Y}}
}

// Box returns the box that covers r.
func (r Rect) Box() *graph.Box {
	w, h := r.Size()
	return &graph.Box{X: r.Min.X + w/2, Y: r.Min.Y + h/2, Width: w, Height: h, Placed: true}
}
