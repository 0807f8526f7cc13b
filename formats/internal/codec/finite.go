package codec

import (
	"fmt"
	"math"

	"github.com/cpconv/cpconv/graph"
)

// checkFinite returns an error for the first element with a coordinate or size
// that is infinite or not a number.
func checkFinite(g *graph.Graph) error {
	fault := func(kind, id string, line int) error {
		cause := fmt.Sprintf("%s %q has a coordinate or size that is not a finite number", kind, id)
		return &graph.InputError{File: g.File, Line: line, Cause: cause}
	}
	if !finiteLook(nil, g.Label, g.Style) {
		return fault("graph", g.ID, 0)
	}
	for i := range g.Nodes {
		if n := &g.Nodes[i]; !finiteLook(n.Box, n.Label, n.Style) {
			return fault("node", n.ID, n.Line)
		}
	}
	for i := range g.Clusters {
		if c := &g.Clusters[i]; !finiteLook(c.Box, c.Label, c.Style) {
			return fault("cluster", c.ID, c.Line)
		}
	}
	for i := range g.Edges {
		if e := &g.Edges[i]; !finiteLook(nil, e.Label, e.Style) || !finiteRoute(e.Route) {
			return fault("edge", e.ID, e.Line)
		}
	}
	return nil
}

func finiteLook(box *graph.Box, label *graph.Label, style *graph.Style) bool {
	return finiteBox(box) && (label == nil || finiteBox(label.Box)) && (style == nil || finite(style.LineWidth, style.FontSize))
}

func finiteBox(b *graph.Box) bool { return b == nil || finite(b.X, b.Y, b.Width, b.Height) }

func finiteRoute(r *graph.Route) bool {
	if r == nil {
		return true
	}
	for _, p := range [...]*graph.Point{r.Start, r.End, r.StartTip, r.EndTip} {
		if p != nil && !finite(p.X, p.Y) {
			return false
		}
	}
	for _, p := range r.Points {
		if !finite(p.X, p.Y) {
			return false
		}
	}
	return true
}

func finite(values ...float64) bool {
	for _, v := range values {
		if math.IsNaN(v) || math.IsInf(v, 0) {
			return false
		}
	}
	return true
}
