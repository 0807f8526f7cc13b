package graphics

import (
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
)

// Ends is what an edge joins. Dialects measure its ports and labels from them.
type Ends struct {
	Graph          *graph.Graph
	Source, Target graph.End
}

// Boxes returns the boxes of the source and the target.
func (e Ends) Boxes() (source, target graph.Box) {
	_, source = curve.Figure(e.Graph, e.Source)
	_, target = curve.Figure(e.Graph, e.Target)
	return source, target
}

// Visible returns the part of a route that lies outside the ends, or nil.
func (e Ends) Visible(route *graph.Route) []graph.Point {
	return curve.Visible(e.Graph, &graph.Edge{Source: e.Source, Target: e.Target, Route: route})
}

// Span returns where a route starts and ends, if both are known.
func (e Ends) Span(route *graph.Route) (start, end graph.Point, known bool) {
	source, target := e.Boxes()
	start, end = graph.Point{X: source.X, Y: source.Y}, graph.Point{X: target.X, Y: target.Y}
	if route.Start != nil {
		start = *route.Start
	}
	if route.End != nil {
		end = *route.End
	}
	return start, end, source.Placed && target.Placed
}

// Apex returns the apex of an arc that stands height to the left of the line
// from start to end, as seen on screen, as its single point.
func Apex(start, end graph.Point, height float64) []graph.Point {
	length := math.Hypot(end.X-start.X, end.Y-start.Y)
	if length == 0 || height == 0 {
		return nil
	}
	return []graph.Point{{
		X: Tidy((start.X+end.X)/2 + (end.Y-start.Y)/length*height),
		Y: Tidy((start.Y+end.Y)/2 - (end.X-start.X)/length*height),
	}}
}

// Height reverses Apex.
func Height(start, end, apex graph.Point) float64 {
	length := math.Hypot(end.X-start.X, end.Y-start.Y)
	if length == 0 {
		return 0
	}
	return Tidy((end.Y-start.Y)/length*(apex.X-start.X) - (end.X-start.X)/length*(apex.Y-start.Y))
}

// Drawable returns the route nearest to a given one that has no arrow tips, is
// a polyline or one of curves, and has ports only at ends with a place. An end
// that aims at a member of its cluster gets a port there.
func (e Ends) Drawable(route *graph.Route, curves ...graph.Curve) graph.Route {
	var r graph.Route
	if route != nil {
		r = *route
	}
	if r.Curve != graph.CurvePolyline && !slices.Contains(curves, r.Curve) || r.StartTip != nil || r.EndTip != nil {
		r = e.flattened(r)
	}
	source, target := e.Boxes()
	r.Start, r.End = e.port(r.Start, e.Source, source), e.port(r.End, e.Target, target)
	return r
}

func (e Ends) flattened(r graph.Route) graph.Route {
	line := simplified(curve.Polyline(e.Graph, &graph.Edge{Source: e.Source, Target: e.Target, Route: &r}))
	if len(line) < 2 {
		return graph.Route{Points: r.Points}
	}
	for i, p := range line[1 : len(line)-1] {
		line[i+1] = graph.Point{X: math.Round(p.X*100) / 100, Y: math.Round(p.Y*100) / 100}
	}
	return graph.Route{Start: &line[0], Points: line[1 : len(line)-1], End: &line[len(line)-1]}
}

func (e Ends) port(at *graph.Point, end graph.End, box graph.Box) *graph.Point {
	if at == nil && end.Node != graph.None && end.Cluster != graph.None {
		if member := e.Graph.Nodes[end.Node].Box; Placed(member) {
			at = &graph.Point{X: member.X, Y: member.Y}
		}
	}
	if !box.Placed || SamePoint(at, &graph.Point{X: box.X, Y: box.Y}) {
		return nil
	}
	return at
}

// simplified drops the points of a flattened curve that the eye would not miss,
// by the method of Douglas and Peucker, so that few bends are left to edit.
func simplified(line []graph.Point) []graph.Point {
	const tolerance = 0.5
	if len(line) < 3 {
		return line
	}
	kept := []graph.Point{line[0]}
	for from, pending := 0, []int{len(line) - 1}; len(pending) > 0; {
		to := pending[len(pending)-1]
		farthest, most := 0, tolerance
		for i := from + 1; i < to; i++ {
			if _, distance := Project(line[i], line[from], line[to]); distance > most {
				farthest, most = i, distance
			}
		}
		if farthest > 0 {
			pending = append(pending, farthest)
		} else {
			kept, from, pending = append(kept, line[to]), to, pending[:len(pending)-1]
		}
	}
	return kept
}

// Project returns how far along the segment from a to b, from 0 to 1, it comes
// nearest to p, and how near.
func Project(p, a, b graph.Point) (ratio, distance float64) {
	dx, dy := b.X-a.X, b.Y-a.Y
	if along := ((p.X-a.X)*dx + (p.Y-a.Y)*dy) / (dx*dx + dy*dy); along > 0 {
		ratio = min(along, 1)
	}
	return ratio, math.Hypot(a.X+ratio*dx-p.X, a.Y+ratio*dy-p.Y)
}
