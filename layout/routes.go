package layout

import (
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// This file holds routes as polylines. Half-edge h is the source of route h/2 if h is even,
// and else its target.

func endsOf(e *graph.Edge) [2]graph.End { return [2]graph.End{e.Source, e.Target} }

func routeEnds(e *graph.Edge) [2]graph.Point { return [2]graph.Point{*e.Route.Start, *e.Route.End} }

// footOf returns the point at which a half-edge ends.
func footOf(routes [][]graph.Point, h int) graph.Point {
	route := routes[h/2]
	if h%2 == 0 {
		return route[0]
	}
	return route[len(route)-1]
}

// pastFoot returns a point of a half-edge just off its end, by which those that end at
// one point can be told apart.
func pastFoot(routes [][]graph.Point, h int) graph.Point {
	const step = 1e-3 // points
	route, foot := routes[h/2], footOf(routes, h)
	next := route[1]
	if h%2 == 1 {
		next = route[len(route)-2]
	}
	return geom.Mix(foot, next, step/max(step, geom.Distance(foot, next)))
}

// approach returns where each of some half-edges meets a node's room, and where it meets
// the node's outline if it goes on from there.
func approach(routes [][]graph.Point, halves []int, need NodeSize, box, room graph.Box) (feet, ends []graph.Point) {
	r := geom.RectOf(room)
	for _, h := range halves {
		feet = append(feet, r.Closest(footOf(routes, h)))
	}
	return feet, need.contour().Attach(box, room, feet)
}

// lengthen carries a half-edge on to a point, in a new slice for its route.
func lengthen(routes [][]graph.Point, h int, to graph.Point) {
	to = geom.Rounded(to)
	route := slices.Clone(routes[h/2])
	if h%2 == 0 {
		slices.Reverse(route)
	}
	last, before := route[len(route)-1], route[len(route)-2]
	if last == to || before.X == last.X && to.X == last.X || before.Y == last.Y && to.Y == last.Y {
		route = route[:len(route)-1]
	}
	route = append(route, to)
	if h%2 == 0 {
		slices.Reverse(route)
	}
	routes[h/2] = route
}

// routeThrough returns a polyline as a route, or nil for no line.
func routeThrough(line []graph.Point) *graph.Route {
	last := len(line) - 1
	if last < 1 {
		return nil
	}
	return &graph.Route{Start: &line[0], Points: line[1:last:last], End: &line[last]}
}

// lineOf is the reverse of routeThrough. It flattens a curve.
func lineOf(e *graph.Edge) []graph.Point {
	if e.Route == nil {
		return nil
	}
	points := slices.Concat([]graph.Point{*e.Route.Start}, e.Route.Points, []graph.Point{*e.Route.End})
	if e.Route.Curve == graph.CurveCubic {
		return curve.Chain(points).Flattened()
	}
	return points
}

// linesOf returns the line of each edge.
func linesOf(g *graph.Graph) (lines [][]graph.Point) {
	for i := range g.Edges {
		lines = append(lines, lineOf(&g.Edges[i]))
	}
	return lines
}
