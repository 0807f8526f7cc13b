package layout

import (
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/model"
)

// spreads returns the factors to try for the distances in g's drawing, in order. Curves
// that Graphviz cut to the nodes' outlines would no longer meet them, so they allow only 1.
func spreads(g *graph.Graph, sizes *Sizes) []float64 {
	if slices.ContainsFunc(g.Edges, func(e graph.Edge) bool { return e.Route != nil && e.Route.Curve == graph.CurveCubic }) {
		return []float64{1}
	}
	// Positions with no sizes may be in any unit.
	const roomPerNode = 8 // times its area: less needs more tries, and more gives a sparse drawing
	least, span, room := 1.0, geom.Nowhere(), 0.0
	for i, n := range g.Nodes {
		if model.Placed(n.Box) && !curve.HasArea(*n.Box) {
			span, room = span.With(graph.Point{X: n.Box.X, Y: n.Box.Y}), room+roomPerNode*sizes.Nodes[i].Width*sizes.Nodes[i].Height
		}
	}
	if w, h := span.Size(); max(w, h) > 0 {
		least = max(1, math.Sqrt(room)/max(w, h))
	}
	factors := []float64{1, 1.5, 2, 3, 4, 6, 8, 12, 16, 32}
	for i := range factors {
		factors[i] *= least
	}
	return factors
}

// spread returns a copy of g in which all distances are multiplied by a factor, and every
// node has a size. Nodes keep theirs, and what belongs to one keeps its place on it.
func spread(g *graph.Graph, sizes *Sizes, factor float64) *graph.Graph {
	out := g.Clone()
	for i := range out.Nodes {
		if n := &out.Nodes[i]; model.Placed(n.Box) && !curve.HasArea(*n.Box) {
			n.Box = &graph.Box{X: n.Box.X, Y: n.Box.Y, Width: sizes.Nodes[i].Width, Height: sizes.Nodes[i].Height, Placed: true}
		}
	}
	if factor == 1 {
		return out
	}
	s := spreader{g, factor}
	out.Label = s.label(g.Label, nil)
	for i := range out.Nodes {
		n := &out.Nodes[i]
		n.Label, n.Box = s.label(n.Label, n.Box), s.box(n.Box, nil)
	}
	for i := range out.Clusters {
		c := &out.Clusters[i]
		c.Label, c.Box = model.LabelAt(c.Label, nil), s.box(c.Box, nil)
		if model.Placed(c.Box) {
			c.Box.Width, c.Box.Height = c.Box.Width*factor, c.Box.Height*factor
		}
	}
	for i := range out.Edges {
		e := &out.Edges[i]
		source, target := s.nodeAt(e.Source), s.nodeAt(e.Target)
		e.Label, e.SourceLabel, e.TargetLabel = s.label(e.Label, nil), s.label(e.SourceLabel, source), s.label(e.TargetLabel, target)
		if e.Route != nil {
			route := graph.Route{Curve: e.Route.Curve, Start: s.point(e.Route.Start, source), End: s.point(e.Route.End, target)}
			for _, p := range e.Route.Points {
				route.Points = append(route.Points, *s.point(&p, nil))
			}
			e.Route = &route
		}
	}
	return out
}

// spreader moves things away from the origin: each with the node that it belongs to, or
// by itself if that is nil.
type spreader struct {
	g      *graph.Graph
	factor float64
}

func (s spreader) nodeAt(end graph.End) *graph.Box {
	if end.Cluster != graph.None {
		return nil
	}
	return s.g.Nodes[end.Node].Box
}

func (s spreader) point(p *graph.Point, node *graph.Box) *graph.Point {
	if p == nil {
		return nil
	}
	anchor := *p
	if model.Placed(node) {
		anchor = graph.Point{X: node.X, Y: node.Y}
	}
	return &graph.Point{X: p.X + float64(anchor.X*(s.factor-1)), Y: p.Y + float64(anchor.Y*(s.factor-1))}
}

func (s spreader) box(b, node *graph.Box) *graph.Box {
	if !model.Placed(b) {
		return b
	}
	centre := s.point(&graph.Point{X: b.X, Y: b.Y}, node)
	return &graph.Box{X: centre.X, Y: centre.Y, Width: b.Width, Height: b.Height, Placed: true}
}

func (s spreader) label(l *graph.Label, node *graph.Box) *graph.Label {
	if l == nil {
		return nil
	}
	return model.LabelAt(l, s.box(l.Box, node))
}
