package curve

import (
	"math"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// Reaches reports whether a point is in the box of an edge's end, or within a distance of it.
// It is false for a point that is not finite.
func Reaches(g *graph.Graph, end graph.End, p graph.Point, distance float64) bool {
	_, box := ShapeAt(g, end)
	return box.Placed && gap(p, box) <= distance
}

// PlainRoute returns a route that shows, whatever the boxes of the edge's ends: a straight
// line if they are apart, and else one that leaves both and comes back. It takes no notice
// of other nodes. The ends must have places.
func PlainRoute(g *graph.Graph, e *graph.Edge) *graph.Route {
	const room = 20 // for an arrowhead
	_, source := ShapeAt(g, e.Source)
	_, target := ShapeAt(g, e.Target)
	from, to := graph.Point{X: source.X, Y: source.Y}, graph.Point{X: target.X, Y: target.Y}
	route := &graph.Route{Start: &from, End: &to}
	if !geom.RectOf(source).Grown(1).Meets(geom.RectOf(target)) {
		return route
	}
	both := geom.RectOf(source).With(geom.RectOf(target).Corners()...).Grown(room)
	middle, dx, dy := geom.Mix(from, to, 0.5), to.X-from.X, to.Y-from.Y
	if math.Abs(dx) > math.Abs(dy) {
		half := math.Copysign(max(math.Abs(dx), room)/2, dx)
		route.Points = []graph.Point{{X: middle.X - half, Y: both.Min.Y}, {X: middle.X + half, Y: both.Min.Y}}
	} else {
		half := math.Copysign(max(math.Abs(dy), room)/2, dy)
		route.Points = []graph.Point{{X: both.Max.X, Y: middle.Y - half}, {X: both.Max.X, Y: middle.Y + half}}
	}
	return route
}
