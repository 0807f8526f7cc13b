package graphics

import (
	"slices"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/geometry/outline"
	"github.com/cpconv/cpconv/internal/model"
)

// Ends is what an edge joins. Dialects measure its ports and labels from them.
type Ends struct {
	Graph          *graph.Graph
	Source, Target graph.End
}

// Boxes returns the boxes of the source and the target.
func (e Ends) Boxes() (source, target graph.Box) {
	_, source = curve.ShapeAt(e.Graph, e.Source)
	_, target = curve.ShapeAt(e.Graph, e.Target)
	return source, target
}

// Visible returns the part of a route that lies outside the ends as yEd draws them, or nil.
func (e Ends) Visible(route *graph.Route) []graph.Point {
	return outline.Visible(e.Graph, &graph.Edge{Source: e.Source, Target: e.Target, Route: route})
}

// Span returns where a route starts and ends, if both are known.
func (e Ends) Span(route *graph.Route) (start, end graph.Point, known bool) {
	source, target := e.Boxes()
	return codec.OrCentre(route.Start, source), codec.OrCentre(route.End, target), source.Placed && target.Placed
}

// Apex returns the apex of an arc, as for curve.Apex, as its single point.
func Apex(start, end graph.Point, height float64) []graph.Point {
	if start == end || height == 0 {
		return nil
	}
	p := curve.Apex(start, end, height)
	return []graph.Point{{X: Tidy(p.X), Y: Tidy(p.Y)}}
}

// Drawable returns the route nearest to a given one that has no arrow tips, is
// a polyline or one of curves, and has ports only at ends with a place. An end
// that aims at a member of its cluster gets a port there.
func (e Ends) Drawable(route *graph.Route, curves ...graph.Curve) graph.Route {
	r := codec.OrZero(route)
	if r.Curve != graph.CurvePolyline && !slices.Contains(curves, r.Curve) || r.StartTip != nil || r.EndTip != nil {
		r = e.redrawn(r, slices.Contains(curves, graph.CurveSpline))
	}
	source, target := e.Boxes()
	r.Start, r.End = e.port(r.Start, e.Source, source), e.port(r.End, e.Target, target)
	return r
}

// straying is how far, in points, the bends that stand for a curve may be from it. Less
// is smoother, and leaves more bends to drag.
const straying = 0.5

// redrawn returns a route as a polyline, or as a spline if that is allowed and fits.
func (e Ends) redrawn(r graph.Route, spline bool) graph.Route {
	kind, line := graph.CurvePolyline, curve.Polyline(e.Graph, &graph.Edge{Source: e.Source, Target: e.Target, Route: &r})
	if spline {
		kind, line = curve.Bends(line, straying)
	} else {
		line = curve.Thinned(line, straying)
	}
	if len(line) < 2 {
		return graph.Route{Points: r.Points}
	}
	for i, p := range line[1 : len(line)-1] {
		line[i+1] = geom.Rounded(p)
	}
	return graph.Route{Curve: kind, Start: &line[0], Points: line[1 : len(line)-1], End: &line[len(line)-1]}
}

func (e Ends) port(at *graph.Point, end graph.End, box graph.Box) *graph.Point {
	if at == nil && end.Node != graph.None && end.Cluster != graph.None {
		if member := e.Graph.Nodes[end.Node].Box; model.Placed(member) {
			at = &graph.Point{X: member.X, Y: member.Y}
		}
	}
	if !box.Placed || SamePoint(at, &graph.Point{X: box.X, Y: box.Y}) {
		return nil
	}
	return at
}
