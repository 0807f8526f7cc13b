// Package problem says what counts in a graph for the c-planarity test, and
// translates between the user's ids and the engines' integers.
package problem

import (
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/model/naming"
)

// Problem is a graph as an instance. Vertex i is node i, and the hidden leaves
// follow the nodes. Cluster i is the graph's cluster i; an invisible one is
// left empty, and its contents belong to the nearest visible cluster round it.
// Invisible edges and those of an earlier saturator are left out.
type Problem struct {
	Graph    *graph.Graph
	Instance *clustered.Instance // its embedding is free until the caller sets Next
	Edges    []int               // the graph's index of each of the instance's edges
	Leaves   []Leaf
	Namer    *naming.Namer
}

// Leaf is the hidden vertex that stands for an edge's end on a cluster's border.
type Leaf struct {
	HalfEdge int32
	Border   int32 // the cluster on whose border the edge ends
	Outside  bool  // it lies just outside, as the other end is in the cluster; else just inside
}

// New returns the problem of a valid graph, in linear time.
func New(g *graph.Graph) *Problem {
	in := &clustered.Instance{
		Cluster: make([]int32, len(g.Nodes)),
		Parent:  make([]int32, len(g.Clusters)),
		Ends:    make([]int32, 0, 2*len(g.Edges)),
	}
	p := &Problem{Graph: g, Instance: in, Edges: make([]int, 0, len(g.Edges)), Namer: naming.New(g)}
	for i := range g.Clusters {
		in.Parent[i] = p.visible(g.Clusters[i].Parent)
	}
	for i := range g.Nodes {
		in.Cluster[i] = p.visible(g.Nodes[i].Cluster)
	}
	for i := range g.Edges {
		if e := &g.Edges[i]; !e.Saturator && e.Style.Visible() {
			p.Edges = append(p.Edges, i)
			source, target := p.counted(e.Source), p.counted(e.Target)
			p.addEnd(source, target)
			p.addEnd(target, source)
		}
	}
	return p
}

// visible returns c, or the nearest visible cluster round it.
func (p *Problem) visible(c int) int32 {
	if c == graph.None || p.Graph.Clusters[c].Style.Visible() {
		return int32(c)
	}
	return p.Instance.Parent[c]
}

// counted returns an end as the test sees it. An invisible cluster has no border
// to end on, so there an edge ends at the node it aims at, if any.
func (p *Problem) counted(end graph.End) graph.End {
	if end.Cluster != graph.None && end.Node != graph.None && !p.Graph.Clusters[end.Cluster].Style.Visible() {
		return graph.AtNode(end.Node)
	}
	return end
}

// Drawing returns the graph with its edges' ends as the instance has them, so
// that an embedding read from its geometry fits the instance.
func (p *Problem) Drawing() *graph.Graph {
	g := p.Graph
	for _, i := range p.Edges {
		e := &p.Graph.Edges[i]
		if source, target := p.counted(e.Source), p.counted(e.Target); source != e.Source || target != e.Target {
			if g == p.Graph {
				g = g.Clone()
			}
			g.Edges[i].Source, g.Edges[i].Target = source, target
		}
	}
	return g
}

// addEnd appends a half-edge.
func (p *Problem) addEnd(end, other graph.End) {
	in := p.Instance
	if end.Cluster == graph.None {
		in.Ends = append(in.Ends, int32(end.Node))
		return
	}
	leaf := Leaf{HalfEdge: int32(len(in.Ends)), Border: int32(end.Cluster), Outside: p.within(other, end.Cluster)}
	home := p.visible(end.Cluster)
	if leaf.Outside {
		home = in.Parent[end.Cluster]
	}
	p.Leaves = append(p.Leaves, leaf)
	in.Ends = append(in.Ends, int32(len(in.Cluster)))
	in.Cluster = append(in.Cluster, home)
}

// within reports whether an end lies inside a cluster, not on its border.
func (p *Problem) within(end graph.End, cluster int) bool {
	var c int
	if end.Cluster == graph.None {
		c = p.Graph.Nodes[end.Node].Cluster
	} else {
		c = p.Graph.Clusters[end.Cluster].Parent
	}
	for c > cluster {
		c = p.Graph.Clusters[c].Parent
	}
	return c == cluster
}

// Leaf returns the hidden leaf that vertex v is, if it is one.
func (p *Problem) Leaf(v int32) (Leaf, bool) {
	if i := int(v) - len(p.Graph.Nodes); i >= 0 {
		return p.Leaves[i], true
	}
	return Leaf{}, false
}

// Edge returns the graph's edge to which a half-edge of the instance belongs.
func (p *Problem) Edge(h int32) *graph.Edge { return &p.Graph.Edges[p.Edges[h/2]] }

// far returns the node or cluster at the other end of a half-edge, with the
// clusters numbered on from the nodes.
func (p *Problem) far(h int32) int {
	v := p.Instance.Ends[h^1]
	if leaf, ok := p.Leaf(v); ok {
		return len(p.Graph.Nodes) + int(leaf.Border)
	}
	return int(v)
}

// elementID returns the id of a node or cluster as far numbers them.
func (p *Problem) elementID(i int) string {
	if c := i - len(p.Graph.Nodes); c >= 0 {
		return p.Graph.Clusters[c].ID
	}
	return p.Graph.Nodes[i].ID
}

func isSource(h int32) bool { return h%2 == 0 }

// Vertex names a vertex for a message.
func (p *Problem) Vertex(v int32) string {
	if leaf, ok := p.Leaf(v); ok {
		e := p.Edge(leaf.HalfEdge)
		far := e.Source
		if isSource(leaf.HalfEdge) {
			far = e.Target
		}
		return "the end of the edge from " + p.Namer.End(far)
	}
	return p.Namer.Node(int(v))
}

// Cluster names a cluster for a message.
func (p *Problem) Cluster(c int32) string { return p.Namer.Cluster(int(c)) }
