package picture

import (
	"cmp"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/model"
)

// separable reports whether Graphviz draws each element with no regard for the
// others, because it has nothing to place.
func (s *standIn) separable() bool {
	afloat := func(label *graph.Label) bool {
		return label != nil && (label.Text != "" || label.Source != "") && !model.Placed(label.Box)
	}
	sideLabel := func(a graph.Attr) bool {
		return a.Value != "" && (a.Name == "xlabel" || a.Name == "headlabel" || a.Name == "taillabel")
	}
	return !afloat(s.Label) &&
		!slices.ContainsFunc(s.Nodes, func(n graph.Node) bool { return slices.ContainsFunc(n.Attrs, sideLabel) }) &&
		!slices.ContainsFunc(s.Edges, func(e graph.Edge) bool {
			return e.Route == nil || afloat(e.Label) || slices.ContainsFunc(e.Attrs, sideLabel)
		})
}

// shareOut returns up to count graphs that can be drawn at the same time, each a
// band of the drawing. Only the first has the clusters and the title. An edge is
// in one of them, and so a node may be in several.
func (s *standIn) shareOut(count int) []*graph.Graph {
	if count == 1 || !s.separable() {
		return []*graph.Graph{s.Graph}
	}
	shares, band := make([]*graph.Graph, count), s.bands(count)
	for i := range shares {
		share := *s.Graph
		if share.Nodes, share.Edges = nil, nil; i > 0 {
			share.Clusters, share.Label = nil, nil
		}
		shares[i] = &share
	}
	index := make([]int, count*len(s.Nodes)) // of each node in each share, plus one
	include := func(share, node int) int {
		g, at := shares[share], &index[share*len(s.Nodes)+node]
		if *at == 0 {
			n := s.Nodes[node]
			if share > 0 {
				n.Cluster = graph.None
			}
			g.Nodes, *at = append(g.Nodes, n), len(g.Nodes)+1
		}
		return *at - 1
	}
	for node, share := range band {
		include(share, node)
	}
	for _, e := range s.Edges {
		share := 0
		if e.Source.Cluster == graph.None && e.Target.Cluster == graph.None {
			share = band[max(e.Source.Node, e.Target.Node)]
		}
		for _, end := range []*graph.End{&e.Source, &e.Target} {
			if end.Node != graph.None {
				end.Node = include(share, end.Node)
			}
		}
		shares[share].Edges = append(shares[share].Edges, e)
	}
	for share := range shares {
		include(share, len(s.Nodes)-1) // the origin
	}
	return shares
}

// bands returns a band for each node, so that each has about the same work.
func (s *standIn) bands(count int) []int {
	order, work, extent := make([]int, len(s.Nodes)), make([]int, len(s.Nodes)), geom.Nowhere()
	for i, n := range s.Nodes {
		order[i], work[i], extent = i, 2, extent.With(graph.Point{X: n.Box.X, Y: n.Box.Y})
	}
	total, done := 2*len(s.Nodes)+len(s.Edges)+len(s.Clusters), len(s.Clusters)
	for _, e := range s.Edges {
		work[max(0, e.Source.Node, e.Target.Node)]++
	}
	w, h := extent.Size()
	slices.SortFunc(order, func(a, b int) int {
		if w > h {
			return cmp.Or(cmp.Compare(s.Nodes[a].Box.X, s.Nodes[b].Box.X), a-b)
		}
		return cmp.Or(cmp.Compare(s.Nodes[a].Box.Y, s.Nodes[b].Box.Y), a-b)
	})
	band := make([]int, len(s.Nodes))
	for _, i := range order {
		band[i], done = done*count/total, done+work[i]
	}
	return band
}
