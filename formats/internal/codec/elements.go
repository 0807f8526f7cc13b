package codec

import (
	"iter"
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/model"
)

// Element is what a graph, a cluster, a node and an edge all have.
type Element struct {
	Kind   string // "graph", "cluster", "node" or "edge"
	ID     string
	Line   int
	Label  *graph.Label
	Style  *graph.Style
	Attrs  []graph.Attr
	Native graph.Native
}

// Elements yields the graph itself, and then its clusters, nodes and edges.
func Elements(g *graph.Graph) iter.Seq[Element] {
	return func(yield func(Element) bool) {
		more := yield(Element{"graph", g.ID, 0, g.Label, g.Style, g.Attrs, g.Native})
		for i := 0; more && i < len(g.Clusters); i++ {
			c := &g.Clusters[i]
			more = yield(Element{"cluster", c.ID, c.Line, c.Label, c.Style, c.Attrs, c.Native})
		}
		for i := 0; more && i < len(g.Nodes); i++ {
			n := &g.Nodes[i]
			more = yield(Element{"node", n.ID, n.Line, n.Label, n.Style, n.Attrs, n.Native})
		}
		for i := 0; more && i < len(g.Edges); i++ {
			e := &g.Edges[i]
			more = yield(Element{"edge", e.ID, e.Line, e.Label, e.Style, e.Attrs, e.Native})
		}
	}
}

// Contents is what lies directly in a cluster, or at the top level.
type Contents struct {
	Nodes, Clusters []int
	FirstNode       int       // the least index of a node at any depth, or math.MaxInt
	Bounds          geom.Rect // of those that have a place
}

// Hierarchy holds the contents of every cluster.
type Hierarchy []Contents

// In returns the contents of a cluster, or of the top level for graph.None.
func (h Hierarchy) In(cluster int) *Contents { return &h[cluster+1] }

// HierarchyOf returns that of a valid graph.
func HierarchyOf(g *graph.Graph) Hierarchy {
	h := Hierarchy(slices.Repeat([]Contents{{FirstNode: math.MaxInt, Bounds: geom.Nowhere()}}, len(g.Clusters)+1))
	for i := range g.Nodes {
		in := h.In(g.Nodes[i].Cluster)
		in.Nodes, in.FirstNode, in.Bounds = append(in.Nodes, i), min(in.FirstNode, i), WithBox(in.Bounds, g.Nodes[i].Box)
	}
	for i := range g.Clusters {
		in := h.In(g.Clusters[i].Parent)
		in.Clusters, in.Bounds = append(in.Clusters, i), WithBox(in.Bounds, g.Clusters[i].Box)
	}
	for i := len(g.Clusters) - 1; i >= 0; i-- {
		in := h.In(g.Clusters[i].Parent)
		in.FirstNode = min(in.FirstNode, h.In(i).FirstNode)
	}
	return h
}

// WithBox returns a rectangle grown to hold a box, if that has a place.
func WithBox(r geom.Rect, box *graph.Box) geom.Rect {
	if !model.Placed(box) {
		return r
	}
	own := geom.RectOf(*box)
	return r.With(own.Min, own.Max)
}
