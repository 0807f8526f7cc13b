package codec

import (
	"fmt"
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
)

// checkFinite returns an error for the first element with a coordinate or size
// that is infinite or not a number.
func checkFinite(g *graph.Graph) error {
	fault := func(kind, id string, line int) error {
		cause := fmt.Sprintf("%s %q has a coordinate or size that is not a finite number", kind, id)
		return &graph.InputError{File: g.File, Line: line, Cause: cause}
	}
	if !finiteAppearance(nil, g.Label, g.Style) {
		return fault("graph", g.ID, 0)
	}
	for i := range g.Nodes {
		if n := &g.Nodes[i]; !finiteAppearance(n.Box, n.Label, n.Style) {
			return fault("node", n.ID, n.Line)
		}
	}
	for i := range g.Clusters {
		if c := &g.Clusters[i]; !finiteAppearance(c.Box, c.Label, c.Style) || !finiteTable(c.Table) || !finitePoints(c.Outline) {
			return fault("cluster", c.ID, c.Line)
		}
	}
	for i := range g.Edges {
		e := &g.Edges[i]
		if !finiteAppearance(nil, e.Label, e.Style) || !finiteRoute(e.Route) || !finiteLabel(e.SourceLabel) || !finiteLabel(e.TargetLabel) {
			return fault("edge", e.ID, e.Line)
		}
	}
	return nil
}

func finiteAppearance(box *graph.Box, label *graph.Label, style *graph.Style) bool {
	return finiteBox(box) && finiteLabel(label) && finiteStyle(style)
}

func finiteStyle(s *graph.Style) bool {
	return s == nil || finite(s.LineWidth, s.FontSize, s.ShadowOffset.X, s.ShadowOffset.Y)
}

func finiteLabel(l *graph.Label) bool {
	if l == nil {
		return true
	}
	parts := l.Shown()
	for i := range parts {
		if p := &parts[i]; !finiteBox(&p.Box) || !finite(p.Angle) || !finiteStyle(&p.Style) {
			return false
		}
	}
	return finiteBox(l.Box) && (parts == nil || finiteBox(&l.Parts.Frame))
}

func finiteTable(t *graph.Table) bool {
	return t == nil || finiteInsets(t.Insets) && finiteLanes(t.Rows) && finiteLanes(t.Columns)
}

func finiteLanes(lanes []graph.Lane) bool {
	return !slices.ContainsFunc(lanes, func(l graph.Lane) bool {
		return !finite(l.Size) || !finiteInsets(l.Insets) || !finiteAppearance(nil, l.Label, l.Style) || !finiteLanes(l.Lanes)
	})
}

func finiteInsets(in graph.Insets) bool { return finite(in.Top, in.Left, in.Bottom, in.Right) }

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
	return finitePoints(r.Points)
}

func finitePoints(points []graph.Point) bool {
	return !slices.ContainsFunc(points, func(p graph.Point) bool { return !finite(p.X, p.Y) })
}

func finite(values ...float64) bool {
	for _, v := range values {
		if math.IsNaN(v) || math.IsInf(v, 0) {
			return false
		}
	}
	return true
}
