package model

import (
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/model/settings"
)

// Twins returns for each edge the earlier one with which it is to share a line, or graph.None.
// Twins are visible, have no labels, and join the same ports, either way round. It returns
// nil unless the graph asks for its edges to be concentrated.
func Twins(g *graph.Graph) (twins []int) {
	if !settings.OfGraph(g).Concentrate {
		return nil
	}
	type end struct {
		graph.End
		graph.Port
	}
	firsts := map[[2]end]int{}
	for i := range g.Edges {
		e := &g.Edges[i]
		twins = append(twins, graph.None)
		if !e.Style.Visible() || e.Saturator || e.Label != nil || e.SourceLabel != nil || e.TargetLabel != nil {
			continue
		}
		from, to := e.Ports()
		source, target := end{e.Source, from}, end{e.Target, to}
		if first, found := firsts[[2]end{source, target}]; found {
			twins[i] = first
		} else {
			firsts[[2]end{source, target}], firsts[[2]end{target, source}] = i, i
		}
	}
	return twins
}

// WithoutUndrawnEdges returns g, or a copy in which those edges are invisible that its settings
// leave out of a picture: any with no route if it wants no lines, and a twin that lies on its
// fellow. That one gains the twin's arrowheads.
func WithoutUndrawnEdges(g *graph.Graph) *graph.Graph {
	twins, noRoutes := Twins(g), settings.OfGraph(g).NoRoutes
	if twins == nil && !noRoutes {
		return g
	}
	g = g.Clone()
	for i := range g.Edges {
		e := &g.Edges[i]
		switch {
		case noRoutes && e.Route == nil:
		case twins != nil && twins[i] != graph.None && coincide(g, &g.Edges[twins[i]], e):
			takeArrows(&g.Edges[twins[i]], e)
		default:
			continue
		}
		e.Style = &graph.Style{Invisible: true}
	}
	return g
}

// coincide reports whether twins have routes with the same ends and the same middle.
func coincide(g *graph.Graph, first, twin *graph.Edge) bool {
	const rounding = 2
	a, b := curve.Polyline(g, first), curve.Polyline(g, twin)
	if first.Route == nil || twin.Route == nil || len(a) < 2 || len(b) < 2 {
		return false
	}
	if first.Source != twin.Source {
		slices.Reverse(b)
	}
	for _, share := range [...]float64{0, 0.5, 1} {
		p, _ := geom.PointAlong(a, share*geom.Length(a))
		q, _ := geom.PointAlong(b, share*geom.Length(b))
		if geom.Distance(p, q) > rounding {
			return false
		}
	}
	return true
}

// takeArrows gives an edge the arrowheads of its twin at those ends where it has none.
func takeArrows(e, twin *graph.Edge) {
	source, target := e.Arrows()
	atSource, atTarget := twin.Arrows()
	if e.Source != twin.Source {
		atSource, atTarget = atTarget, atSource
	}
	style := StyleOf(e.Style)
	if source == graph.ArrowNone && atSource != graph.ArrowNone {
		style.SourceArrow, e.Style = atSource, &style
	}
	if target == graph.ArrowNone && atTarget != graph.ArrowNone {
		style.TargetArrow, e.Style = atTarget, &style
	}
}
