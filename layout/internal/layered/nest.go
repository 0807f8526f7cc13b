package layered

import (
	"context"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/contour"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/layout/internal/engine"
)

// nest is a problem that is cut at the border of a cluster with a direction of its own. What
// is inside is drawn first. A rigid box then stands in for it among the rest, with ports that
// face the nodes inside, and the edges that reach those are led on. All is as on the screen.
type nest struct {
	whole        *engine.Problem
	inner, outer part
	within       []bool // by item of the whole
	local        []int  // likewise, its index in the part that has it
	standIn      int    // the outer node for the cluster, which is the first of the inner ones
	visits       []visit
}

// visit is an end of an outer edge that lies inside.
type visit struct {
	edge, k    int
	engine.End // in the inner part
}

// visitMargin is the least in a cluster that edges enter: they may have to go round its contents.
const visitMargin = 16

// turnedCluster returns an outermost cluster whose direction is not the problem's, or graph.None.
func turnedCluster(in *engine.Problem) int {
	return slices.IndexFunc(in.Clusters, func(c engine.Cluster) bool { return c.Direction != nil && *c.Direction != in.Direction })
}

// drawNested is Layout for a problem in which cluster c is turned.
func drawNested(ctx context.Context, in *engine.Problem, c int) *engine.Drawing {
	n := newNest(in, c)
	inside := Layout(ctx, n.inner.Problem)
	n.fitStandIn(inside)
	outside := Layout(ctx, n.outer.Problem)
	box := geom.RectOf(outside.Nodes[n.standIn])
	frame(graph.TopToBottom).drawing(inside, geom.Minus(box.Min, inside.Clusters[0].Min))
	n.leadIn(inside, outside)
	whole := engine.NewDrawing(in)
	whole.Deep, whole.Size = true, outside.Size
	n.outer.copyTo(whole, outside)
	n.inner.copyTo(whole, inside)
	return whole
}

func newNest(in *engine.Problem, turned int) *nest {
	nodes := len(in.Nodes)
	n := &nest{whole: in, within: make([]bool, nodes+len(in.Clusters)), local: make([]int, nodes+len(in.Clusters)), standIn: graph.None}
	n.outer.Problem = *in
	n.outer.Nodes, n.outer.Edges, n.outer.Clusters = nil, nil, nil
	n.inner.Problem = n.outer.Problem
	n.inner.Direction, n.inner.Proportions = *in.Clusters[turned].Direction, engine.Proportions{}
	for c, cluster := range in.Clusters {
		n.within[nodes+c] = c == turned || n.holds(cluster.Parent)
		p := n.partOf(nodes + c)
		cluster.Parent = n.localCluster(cluster.Parent)
		n.local[nodes+c], p.Clusters, p.clusters = len(p.Clusters), append(p.Clusters, cluster), append(p.clusters, c)
	}
	parent := n.inner.Clusters[0].Parent
	n.inner.Clusters[0].Parent = graph.None
	for v, node := range in.Nodes {
		n.within[v] = n.holds(node.Cluster)
		if n.within[v] && n.standIn == graph.None {
			box := engine.Node{Outline: contour.Of(graph.ShapeRectangle), Core: 1, Growth: engine.Fixed, Cluster: parent, Former: in.Clusters[turned].Former}
			n.standIn, n.outer.Nodes, n.outer.nodes = len(n.outer.Nodes), append(n.outer.Nodes, box), append(n.outer.nodes, v)
		}
		p := n.partOf(v)
		node.Cluster = n.localCluster(node.Cluster)
		n.local[v], p.Nodes, p.nodes = len(p.Nodes), append(p.Nodes, node), append(p.nodes, v)
	}
	for i := range in.Edges {
		n.addEdge(i)
	}
	if len(n.visits) > 0 {
		n.inner.Clusters[0].Margin = max(n.inner.Clusters[0].Margin, visitMargin)
	}
	return n
}

// holds reports whether a cluster of the whole is, or is in, the turned one.
func (n *nest) holds(cluster int) bool {
	return cluster != graph.None && n.within[len(n.whole.Nodes)+cluster]
}

func (n *nest) localCluster(cluster int) int {
	if cluster == graph.None {
		return graph.None
	}
	return n.local[len(n.whole.Nodes)+cluster]
}

// localMember returns what a part has for a node of the whole.
func (n *nest) localMember(v int, p *part) *int {
	if n.partOf(v) != p {
		return new(n.standIn)
	}
	return new(n.local[v])
}

func (n *nest) partOf(item int) *part {
	if n.within[item] {
		return &n.inner
	}
	return &n.outer
}

func (n *nest) addEdge(i int) {
	e, nodes := n.whole.Edges[i], len(n.whole.Nodes)
	inside := [2]bool{n.within[e.Ends[0].Item(nodes)], n.within[e.Ends[1].Item(nodes)]}
	p := &n.outer
	if inside[0] && inside[1] {
		p = &n.inner
	}
	for k := range e.Ends {
		end := &e.Ends[k]
		end.Cluster = n.localCluster(end.Cluster)
		if end.Node != graph.None {
			end.Node = n.local[end.Node]
		}
		if end.Member != nil {
			end.Member = n.localMember(*end.Member, p)
		}
		if inside[k] && !inside[1-k] {
			n.visits = append(n.visits, visit{len(p.Edges), k, *end})
			end.Node, end.Cluster, end.Spans, end.Member = n.standIn, graph.None, nil, nil
		}
	}
	p.Edges, p.edges = append(p.Edges, e), append(p.edges, i)
}
