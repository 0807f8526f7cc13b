package curve

import (
	"cmp"
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// mended returns the route of e without two slips that Graphviz writes but does
// not show: splines=ortho may exchange an edge's arrow tips, and splines=curved
// may run from the target to the source.
func mended(g *graph.Graph, e *graph.Edge) graph.Route {
	if e.Route == nil {
		return graph.Route{}
	}
	r := *e.Route
	if r.Start == nil || r.End == nil {
		return r
	}
	if r.StartTip != nil && r.EndTip != nil {
		written := geom.Distance(*r.StartTip, *r.Start) + geom.Distance(*r.EndTip, *r.End)
		if exchanged := geom.Distance(*r.EndTip, *r.Start) + geom.Distance(*r.StartTip, *r.End); exchanged < 0.9*written {
			r.StartTip, r.EndTip = r.EndTip, r.StartTip
		}
	}
	_, source := ShapeAt(g, e.Source)
	_, target := ShapeAt(g, e.Target)
	first, last := *cmp.Or(r.StartTip, r.Start), *cmp.Or(r.EndTip, r.End)
	if source.Placed && target.Placed && gap(first, target) < gap(first, source) && gap(last, source) < gap(last, target) {
		r.Start, r.End, r.StartTip, r.EndTip = r.End, r.Start, r.EndTip, r.StartTip
		r.Points = slices.Clone(r.Points)
		slices.Reverse(r.Points)
	}
	return r
}

// gap returns how far p lies outside a box.
func gap(p graph.Point, b graph.Box) float64 {
	return math.Hypot(max(0, math.Abs(p.X-b.X)-b.Width/2), max(0, math.Abs(p.Y-b.Y)-b.Height/2))
}
