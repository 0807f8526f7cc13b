package render

import (
	"context"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/topology/unionfind"
	"github.com/cpconv/cpconv/layout"
	"github.com/cpconv/cpconv/render/internal/scene"
)

// Sketch returns a copy of g that is laid out in haste, for a picture of a graph that is
// too large for Graphviz. A spanning forest and some more edges are drawn as by
// [layout.Layout] at its least effort, with no regard for constraints; any others are
// straight lines, which pass behind the nodes. The errors are Layout's.
func Sketch(ctx context.Context, g *graph.Graph) (*graph.Graph, error) {
	if err := g.Validate(); err != nil {
		return nil, err
	}
	out, err := sketch(ctx, g, nil)
	if err != nil {
		return nil, err
	}
	out.Attrs = append(model.Without(g.Attrs, "outputorder"), graph.Attr{Name: "outputorder", Value: "edgesfirst"})
	page := scene.Hex(background(g))
	for i := range out.Nodes {
		if style := model.StyleOf(out.Nodes[i].Style); style.Fill == "" {
			style.Fill = page
			out.Nodes[i].Style = &style
		}
	}
	return out, nil
}

// sketch is Sketch that also routes the edges with the wanted ids.
func sketch(ctx context.Context, g *graph.Graph, wanted map[string]bool) (*graph.Graph, error) {
	sparse, out := g.Clone(), g.Clone()
	sparse.Edges = nil
	routed := routedEdges(g, wanted)
	for _, i := range routed {
		e := g.Edges[i]
		e.Saturator = false // or the layout would drop it
		sparse.Edges = append(sparse.Edges, e)
	}
	for i := range sparse.Nodes {
		sparse.Nodes[i].Rotation, sparse.Nodes[i].HasRotation = "", false
	}
	drawn, err := layoutUntinted(ctx, sparse, layout.Options{Effort: 1, Ignore: layout.Ports | layout.Ranks | layout.Ordering | layout.Lanes | layout.Frames})
	if err != nil {
		return nil, err
	}
	out.Label, out.Nodes, out.Clusters = drawn.Graph.Label, drawn.Graph.Nodes, drawn.Graph.Clusters
	for i := range out.Edges {
		e := &out.Edges[i]
		e.Route = nil
		if e.Source != e.Target {
			e.Route = &graph.Route{}
		}
		e.Label, e.SourceLabel, e.TargetLabel = model.LabelAt(e.Label, nil), model.LabelAt(e.SourceLabel, nil), model.LabelAt(e.TargetLabel, nil)
	}
	for k, i := range routed {
		out.Edges[i] = drawn.Graph.Edges[k]
		out.Edges[i].Saturator = g.Edges[i].Saturator
	}
	return out, nil
}

// routedEdges returns the indices of the wanted edges, of those that complete a spanning
// forest and, if few are left, of the rest. The forest joins up each cluster first, and so
// has few crossings.
func routedEdges(g *graph.Graph, wanted map[string]bool) []int {
	const few = 60
	var routed, rest []int
	joined := unionfind.New(len(g.Nodes) + len(g.Clusters))
	vertex := func(end graph.End) int32 {
		if end.Cluster != graph.None {
			return int32(len(g.Nodes) + end.Cluster)
		}
		return int32(end.Node)
	}
	// urgency is greater for an edge within a cluster that lies deeper, as that comes later.
	urgency, order := make([]int, len(g.Edges)), make([]int, len(g.Edges))
	for i, e := range g.Edges {
		order[i], urgency[i] = i, len(g.Clusters)
		if !wanted[e.ID] {
			urgency[i] = commonCluster(g, e.Source, e.Target)
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return urgency[b] - urgency[a] })
	for _, i := range order {
		if e := &g.Edges[i]; joined.Union(vertex(e.Source), vertex(e.Target)) || wanted[e.ID] {
			routed = append(routed, i)
		} else {
			rest = append(rest, i)
		}
	}
	if len(rest) <= few {
		routed = append(routed, rest...)
	}
	slices.Sort(routed)
	return routed
}

// commonCluster returns the innermost cluster that holds or is both ends, or graph.None.
func commonCluster(g *graph.Graph, a, b graph.End) int {
	c, d := curve.Home(g, a), curve.Home(g, b)
	for c != d {
		c, d = min(c, d), g.Clusters[max(c, d)].Parent
	}
	return c
}
