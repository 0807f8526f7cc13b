package layout

import (
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/model/settings"
	"github.com/cpconv/cpconv/layout/internal/engine"
	"github.com/cpconv/cpconv/layout/internal/port"
)

// adapter states a job's graph as a problem, and writes a drawing of that into a copy of the
// graph. The problem's nodes and edges are the graph's.
type adapter struct {
	*job
	request
	problem engine.Problem
	pools   *pools

	// A cluster within a pool has a piece in each lane that it reaches, from its first lane
	// on. An invisible one has none, unless an edge ends at it.
	pieces    [][]int
	firstLane []int
	lanes     map[int][]int // of each pool, those along the flow
	tables    map[int]*graph.Table

	twins    []int // as model.Twins returns them, if they are to share their lines
	unrouted bool  // edges only steer the layout
}

// request is what a problem is to ask for.
type request struct {
	keep    Constraints
	narrow  map[int]bool // the clusters that stay in one lane, whichever their nodes were in
	lines   engine.Lines
	asDrawn bool // an edge descends only if it does in the graph's own drawing
}

func (j *job) adapt(r request) *adapter {
	a := &adapter{job: j, request: r, pools: poolsOf(j.Graph), lanes: map[int][]int{}, tables: map[int]*graph.Table{}}
	a.problem.Effort, a.problem.Direction = j.effort, j.Graph.Direction()
	a.problem.Lines = r.lines
	a.addWishes(settings.OfGraph(j.Graph))
	if r.keep&Lanes == 0 {
		clear(a.pools.leaves)
	}
	if len(a.pools.leaves) > 0 && !settings.OfGraph(j.Graph).HasDirection {
		a.problem.Direction = a.pools.direction()
	}
	a.problem.Ranking = a.ranking()
	a.addClusters()
	a.addNodes()
	for i := range j.Graph.Edges {
		a.addEdge(i)
	}
	if j.style == Layered {
		a.joinEnds()
	}
	return a
}

func (a *adapter) addNodes() {
	g, origins := a.Graph, a.origins()
	for v, need := range a.sizes.Nodes {
		n, node := &g.Nodes[v], need.node()
		shape := model.StyleOf(n.Style).Shape
		node.Rounded, node.Hidden = shape == graph.ShapeRounded, !n.Style.Visible()
		// With no outline to show for it, stretching only leads edges away from the text.
		node.Elastic = need.Growth == Elastic && shape != graph.ShapeText
		lane, phase := a.place(n.Box, n.Cluster)
		node.Cluster, node.Phase = a.holder(n.Cluster, lane), phase
		if a.likeness {
			node.Origin = origins[v]
		}
		node.Former = a.former(n.ID)
		if a.keep&Ranks != 0 {
			a.rank(node, n)
		}
		if a.keep&Ordering != 0 {
			node.Ordering = g.Ordering(v)
		}
		a.problem.Nodes = append(a.problem.Nodes, *node)
	}
}

func (a *adapter) addEdge(i int) {
	e := &a.Graph.Edges[i]
	said := settings.OfEdge(a.Graph, e)
	directed := *e // as in dot, an undirected edge descends from the end that comes first
	directed.Directed = true
	edge := engine.Edge{Length: said.MinLen, Weight: said.Weight}
	if a.earlier != nil {
		edge.Former = a.earlier.lines[e.ID]
	}
	edge.Directed, edge.Loose, edge.Hidden = e.Directed, !directed.Flows(), !e.Style.Visible()
	if a.asDrawn && e.Source.Cluster == graph.None && e.Target.Cluster == graph.None {
		if from, to := a.pools.nodeBox(e.Source.Node), a.pools.nodeBox(e.Target.Node); model.Placed(from) && model.Placed(to) {
			edge.Loose = edge.Loose || fall(a.problem.Direction, from, to) <= 0
		}
	}
	for k, end := range endsOf(e) {
		if a.stopsAtNode(end) {
			edge.Ends[k] = engine.End{Node: end.Node, Cluster: graph.None}
		} else {
			edge.Ends[k] = engine.End{Node: graph.None, Cluster: a.pieces[end.Cluster][0]}
			edge.Ends[k].Member = a.member(end)
		}
	}
	edge.Grouped, edge.Hidden = withinGroup(a.Graph, e), edge.Hidden || a.unrouted
	if !edge.Hidden {
		a.dress(&edge, i, said.EndLabels)
	}
	if a.twinOf(i) != graph.None {
		a.mergeTwin(&edge, i)
	}
	for k, end := range endsOf(e) { // of a cluster's pieces, take one that holds the other end
		other := edge.Ends[1-k]
		if other.Node != graph.None {
			other.Cluster = a.problem.Nodes[other.Node].Cluster
		}
		for c := other.Cluster; c != graph.None && end.Cluster != graph.None; c = a.problem.Clusters[c].Parent {
			if slices.Contains(a.pieces[end.Cluster], c) {
				edge.Ends[k].Cluster = c
			}
		}
	}
	a.problem.Edges = append(a.problem.Edges, edge)
}

// dress gives a visible edge its labels, arrowheads and ports.
func (a *adapter) dress(edge *engine.Edge, i int, endLabels settings.Polar) {
	source, target := &edge.Ends[0], &edge.Ends[1]
	edge.Label, source.Label, target.Label = a.sizes.Edges[i], a.sizes.EdgeEnds[i][0], a.sizes.EdgeEnds[i][1]
	sin, cos := math.Sincos(endLabels.Angle * math.Pi / 180)
	source.LabelAt = graph.Point{X: endLabels.Distance * cos, Y: -endLabels.Distance * sin}
	target.LabelAt = source.LabelAt
	tail, head := a.Graph.Edges[i].Arrows()
	source.Arrow, target.Arrow = tail != graph.ArrowNone, head != graph.ArrowNone
	if a.keep&Ports != 0 {
		spans := a.portSpans(i)
		source.Spans, target.Spans = spans[0], spans[1]
	}
}

// portSpans returns where each end of edge i must meet its node, or nil for anywhere.
func (j *job) portSpans(i int) (spans [2][]port.Span) {
	e := &j.Graph.Edges[i]
	source, target := e.Ports()
	for k, named := range [2]graph.Port{source, target} {
		if end := endsOf(e)[k]; named != (graph.Port{}) && end.Cluster == graph.None && j.Graph.Nodes[end.Node].Style.Visible() {
			spans[k] = j.sizes.Nodes[end.Node].spans(named)
		}
	}
	return spans
}

// origins returns the origin of each vertex.
func (j *job) origins() (origins []*graph.Point) {
	g, folders := j.Graph, curve.Folders(j.Graph)
	for v := range g.Nodes {
		box := g.Nodes[v].Box
		if c := g.Nodes[v].Cluster; c != graph.None && folders[c] != graph.None {
			box = g.Clusters[folders[c]].Box
		}
		origins = append(origins, j.origin(g.Nodes[v].ID, box))
	}
	for _, leaf := range j.Leaves {
		origins = append(origins, j.origin(g.Clusters[leaf.Border].ID, g.Clusters[leaf.Border].Box))
	}
	return origins
}

// origin returns where the earlier drawing has a node or cluster or, with none, where its box is. It may be nil.
func (j *job) origin(id string, box *graph.Box) *graph.Point {
	if j.earlier != nil {
		return j.former(id)
	}
	return centreOf(box)
}

// centreOf returns nil for a box that has no place.
func centreOf(box *graph.Box) *graph.Point {
	if !model.Placed(box) {
		return nil
	}
	return &graph.Point{X: box.X, Y: box.Y}
}
