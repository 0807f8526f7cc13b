package graphml

import (
	"math"

	"github.com/cpconv/cpconv/formats/graphml/internal/graphics"
	"github.com/cpconv/cpconv/graph"
)

// hierarchy lists what each cluster holds. The top level is at index 0, and
// cluster i at i+1.
type hierarchy []struct {
	nodes, clusters []int
	firstNode       int // the least index of a node at any depth
	low, high       graph.Point
}

func newHierarchy(g *graph.Graph) hierarchy {
	h := make(hierarchy, len(g.Clusters)+1)
	for i := range h {
		h[i].firstNode = math.MaxInt
		h[i].low, h[i].high = graph.Point{X: math.Inf(1), Y: math.Inf(1)}, graph.Point{X: math.Inf(-1), Y: math.Inf(-1)}
	}
	for i := range g.Nodes {
		at := &h[g.Nodes[i].Cluster+1]
		at.nodes, at.firstNode = append(at.nodes, i), min(at.firstNode, i)
		h.include(g.Nodes[i].Cluster, g.Nodes[i].Box)
	}
	for i := range g.Clusters {
		at := &h[g.Clusters[i].Parent+1]
		at.clusters = append(at.clusters, i)
		h.include(g.Clusters[i].Parent, g.Clusters[i].Box)
	}
	for i := len(g.Clusters) - 1; i >= 0; i-- {
		at := &h[g.Clusters[i].Parent+1]
		at.firstNode = min(at.firstNode, h[i+1].firstNode)
	}
	return h
}

func (h hierarchy) include(cluster int, b *graph.Box) {
	at := &h[cluster+1]
	if graphics.Placed(b) {
		at.low = graph.Point{X: min(at.low.X, b.X-b.Width/2), Y: min(at.low.Y, b.Y-b.Height/2)}
		at.high = graph.Point{X: max(at.high.X, b.X+b.Width/2), Y: max(at.high.Y, b.Y+b.Height/2)}
	}
}

// content returns the box around the members of a cluster, or nil.
func (h hierarchy) content(cluster int) *graph.Box {
	at := &h[cluster+1]
	if at.low.X > at.high.X {
		return nil
	}
	return graphics.FromCorner(at.low.X, at.low.Y, at.high.X-at.low.X, at.high.Y-at.low.Y)
}
