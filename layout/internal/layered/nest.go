package layered

import (
	"context"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/contour"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/layout/internal/engine"
	"github.com/cpconv/cpconv/layout/internal/port"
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
			box := engine.Node{Outline: contour.Of(graph.ShapeRectangle), Core: 1, Growth: engine.Fixed, Cluster: parent}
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
		if inside[k] && !inside[1-k] {
			n.visits = append(n.visits, visit{len(p.Edges), k, *end})
			end.Node, end.Cluster, end.Spans = n.standIn, graph.None, nil
		}
	}
	p.Edges, p.edges = append(p.Edges, e), append(p.edges, i)
}

// fitStandIn gives the stand-in the size of the drawn cluster, and each visit its ports.
func (n *nest) fitStandIn(inside *engine.Drawing) {
	r := &inside.Clusters[0]
	width, height := r.Size()
	size := graph.Size{Width: float64(2 * ceil(width/2)), Height: float64(2 * ceil(height/2))} // so that its corners are whole
	r.Max = geom.Plus(r.Min, graph.Point{X: size.Width, Y: size.Height})
	n.outer.Nodes[n.standIn].Size = size
	n.clearTitle(inside)
	downstream := port.Downstream(n.outer.Direction)
	for _, e := range n.visits {
		if edge := &n.outer.Edges[e.edge]; !edge.Hidden {
			edge.Ends[e.k].Spans = []port.Span{n.gate(inside, e, downstream), n.gate(inside, e, downstream.Opposite())}
		}
	}
}

// shadow returns the stretch of a side of the cluster, from its middle, that a rectangle lies behind.
func shadow(inside *engine.Drawing, r geom.Rect, side port.Side) port.Span {
	r = r.Moved(geom.Scaled(inside.Clusters[0].Centre(), -1))
	if beside(side) {
		return port.Span{Side: side, From: r.Min.Y, To: r.Max.Y}
	}
	return port.Span{Side: side, From: r.Min.X, To: r.Max.X}
}

// goal returns the middle of the box at which a visit ends, from where it can go straight in.
func (n *nest) goal(inside *engine.Drawing, e visit) geom.Rect {
	const share = 0.6 // more spreads the edges at a node, and lets them graze it
	var box graph.Box
	if e.Node == graph.None {
		box = *inside.Clusters[e.Cluster].Box()
	} else {
		box = inside.Nodes[e.Node]
	}
	box.Width, box.Height = share*box.Width, share*box.Height
	return geom.RectOf(box)
}

// gate returns where a visit may pass one side of the cluster: before its goal, or else next to
// the title that is in the way.
func (n *nest) gate(inside *engine.Drawing, e visit, side port.Side) port.Span {
	gate := shadow(inside, n.goal(inside, e), side)
	if !inside.Titles[0].Placed || side != n.inner.Clusters[0].TitlePlace.Side {
		return gate
	}
	title := shadow(inside, geom.RectOf(inside.Titles[0]).Grown(labelGap), side)
	most := shadow(inside, inside.Clusters[0], side).To - labelGap/2
	switch {
	case gate.To < title.From || gate.From > title.To:
	case gate.From+gate.To < title.From+title.To && title.From > -most || title.To > most:
		gate.From, gate.To = max(-most, min(gate.From, title.From-trackGap)), title.From
	default:
		gate.From, gate.To = title.To, min(most, max(gate.To, title.To+trackGap))
	}
	return gate
}

// clearTitle moves a title that may stand anywhere along the top or the bottom to the nearest
// place before no goal of the edges that come by that side. If there is none, it stays.
func (n *nest) clearTitle(inside *engine.Drawing) {
	const stride = 4
	place, title := n.inner.Clusters[0].TitlePlace, &inside.Titles[0]
	downstream := port.Downstream(n.outer.Direction)
	if place.Beside != nil || beside(place.Side) || beside(downstream) {
		return
	}
	var taken []geom.Rect
	for _, e := range n.visits {
		if (e.k == 0) == (place.Side == downstream) && !n.outer.Edges[e.edge].Hidden {
			taken = append(taken, n.goal(inside, e).Grown(labelGap))
		}
	}
	strip := geom.RectOf(*title)
	strip.Min.X, strip.Max.X = inside.Clusters[0].Min.X, inside.Clusters[0].Max.X
	for _, line := range inside.Routes {
		if strip.MeetsLine(line) {
			taken = append(taken, geom.Nowhere().With(line...))
		}
	}
	room := shadow(inside, inside.Clusters[0], place.Side).To - title.Width/2 - titleMargin
	for off := 0.0; off <= room; off += stride {
		for _, x := range [2]float64{inside.Clusters[0].Centre().X - off, inside.Clusters[0].Centre().X + off} {
			if !slices.ContainsFunc(taken, func(r geom.Rect) bool { return r.Min.X < x+title.Width/2 && r.Max.X > x-title.Width/2 }) {
				title.X = x
				return
			}
		}
	}
}
