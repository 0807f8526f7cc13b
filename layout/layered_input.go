package layout

import (
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/model/settings"
	"github.com/cpconv/cpconv/layout/internal/layered"
)

// layering is the drawing of a graph in layers. Its edges are the graph's.
type layering struct {
	*job
	keep  Constraints
	pools *pools
	in    layered.Input

	nodes []int // of each of the graph's; graph.None for an invisible one that needs no room
	// A cluster within a pool has a piece in each lane that it reaches, from its first lane
	// on. An invisible one has none, unless an edge ends at it.
	pieces    [][]int
	firstLane []int
	lanes     map[int][]int // of each pool, those along the flow
	tables    map[int]*graph.Table
}

// newLayering keeps each of the narrow clusters in one lane, whichever its nodes were in.
func (j *job) newLayering(keep Constraints, narrow map[int]bool, asDrawn bool) *layering {
	l := &layering{job: j, keep: keep, pools: poolsOf(j.Graph), lanes: map[int][]int{}, tables: map[int]*graph.Table{}}
	l.in.Effort, l.in.Direction = j.effort, j.Graph.Direction()
	if keep&Lanes == 0 {
		clear(l.pools.leaves)
	}
	if len(l.pools.leaves) > 0 && !settings.OfGraph(j.Graph).HasDirection {
		l.in.Direction = l.pools.direction()
	}
	usedNodes, usedClusters := make([]bool, len(j.Graph.Nodes)), make([]bool, len(j.Graph.Clusters))
	for i := range j.Graph.Edges {
		for _, end := range endsOf(&j.Graph.Edges[i]) {
			if end.Cluster == graph.None {
				usedNodes[end.Node] = true
			} else {
				usedClusters[end.Cluster] = true
			}
		}
	}
	l.addClusters(usedClusters, narrow)
	l.addNodes(usedNodes)
	for i := range j.Graph.Edges {
		l.addEdge(i, asDrawn)
	}
	return l
}

// across returns the axis of the lanes that lie along the flow.
func (l *layering) across() int { return int(l.in.Direction % 2) }

// place returns the lane and the phase of a box in a cluster.
func (l *layering) place(box *graph.Box, cluster int) (lane, phase int) {
	pool := l.pools.nearest(cluster)
	if pool == graph.None {
		return 0, 0
	}
	cell := l.pools.cell(pool, l.pools.shownBox(box, cluster))
	phase = cell[1-l.across()]
	if l.in.Direction >= graph.BottomToTop {
		phase = max(0, len(l.pools.leaves[pool][1-l.across()])-1-phase)
	}
	return cell[l.across()], phase
}

// holder returns the cluster of the input that stands for one of the graph's in a lane.
func (l *layering) holder(cluster, lane int) int {
	switch cluster = l.shown(cluster); {
	case cluster == graph.None:
		return graph.None
	case l.lanes[cluster] != nil:
		return l.lanes[cluster][lane]
	}
	return l.piece(cluster, lane)
}

// shown returns the innermost cluster with pieces that is or holds the given one.
func (l *layering) shown(cluster int) int {
	for cluster != graph.None && l.pieces[cluster] == nil {
		cluster = l.Graph.Clusters[cluster].Parent
	}
	return cluster
}

// laneIn returns the nearest lane to the given one in which a cluster has a piece.
func (l *layering) laneIn(cluster, lane int) int {
	return min(max(lane, l.firstLane[cluster]), l.firstLane[cluster]+len(l.pieces[cluster])-1)
}

func (l *layering) piece(cluster, lane int) int {
	return l.pieces[cluster][l.laneIn(cluster, lane)-l.firstLane[cluster]]
}

// laneRanges returns the first and the last lane of each cluster's contents. A pool within
// another, and an empty cluster, are where their centres are.
func (l *layering) laneRanges() map[int][2]int {
	g, ranges := l.Graph, map[int][2]int{}
	reach := func(c, first, last int) {
		if r, found := ranges[c]; found {
			first, last = min(first, r[0]), max(last, r[1])
		}
		ranges[c] = [2]int{first, last}
	}
	for v := range g.Nodes {
		lane, _ := l.place(g.Nodes[v].Box, g.Nodes[v].Cluster)
		reach(g.Nodes[v].Cluster, lane, lane)
	}
	for c := len(g.Clusters) - 1; c >= 0; c-- {
		if _, found := ranges[c]; !found || l.pools.nearest(c) == c {
			lane, _ := l.place(g.Clusters[c].Box, g.Clusters[c].Parent)
			ranges[c] = [2]int{lane, lane}
		}
		reach(g.Clusters[c].Parent, ranges[c][0], ranges[c][1])
	}
	return ranges
}

func (l *layering) addCluster(c layered.Cluster) int {
	l.in.Clusters = append(l.in.Clusters, c)
	return len(l.in.Clusters) - 1
}

func (l *layering) addClusters(used []bool, narrow map[int]bool) {
	const leastEmpty = 36
	g, ranges := l.Graph, l.laneRanges()
	l.pieces, l.firstLane = make([][]int, len(g.Clusters)), make([]int, len(g.Clusters))
	for c := range g.Clusters {
		cluster, first, last := &g.Clusters[c], ranges[c][0], ranges[c][1]
		if !cluster.Style.Visible() && !used[c] {
			continue
		}
		if parent := l.shown(cluster.Parent); parent != graph.None && l.lanes[parent] == nil {
			first, last = l.laneIn(parent, first), l.laneIn(parent, last)
		}
		if narrow[c] {
			last = first
		}
		piece := layered.Cluster{Title: l.sizes.Clusters[c], TitlePlace: titlePlace(cluster), Least: graph.Size{Width: leastEmpty, Height: leastEmpty}}
		_, piece.Phase = l.place(cluster.Box, cluster.Parent)
		if first < last {
			piece.Span, piece.Piece = c+1, true
		}
		for lane := first; lane <= last; lane++ {
			piece.Parent = l.holder(cluster.Parent, lane)
			l.pieces[c], piece.Title = append(l.pieces[c], l.addCluster(piece)), graph.Size{}
		}
		l.firstLane[c] = first
		if l.pools.nearest(c) == c {
			l.addLanes(c)
		}
	}
}

// addLanes makes cluster c a pool. Its title has its place in the table's insets.
func (l *layering) addLanes(c int) {
	const margin = 16
	index := l.pieces[c][0]
	table, least := withRoom(l.Graph.Clusters[c].Table, l.sizes.laneTexts(c))
	pool := &l.in.Clusters[index]
	l.tables[c] = table
	pool.Least, pool.Title = graph.Size{Width: pool.Title.Width + margin, Height: pool.Title.Height + margin}, graph.Size{}
	pool.Insets, pool.Phases = headerInsets(table), least[1-l.across()]
	if len(pool.Phases) == 0 {
		pool.Phases = []float64{0}
	}
	if l.in.Direction >= graph.BottomToTop {
		slices.Reverse(pool.Phases)
	}
	for other := range c + 1 {
		if l.pools.nearest(other) == other && l.in.Clusters[l.pieces[other][0]].Parent == pool.Parent && l.pools.abreast(other, c, l.across()) {
			pool.Span = max(l.in.Clusters[l.pieces[other][0]].Span, truth(other == c)*(c+1))
			break
		}
	}
	if least[l.across()] == nil {
		least[l.across()] = []float64{0}
	}
	for _, size := range least[l.across()] {
		l.lanes[c] = append(l.lanes[c], l.addCluster(layered.Cluster{Parent: index, Lane: true, Least: graph.Size{Width: size, Height: size}}))
	}
}

func truth(b bool) int {
	if b {
		return 1
	}
	return 0
}

func (l *layering) addNodes(used []bool) {
	g := l.Graph
	for v, need := range l.sizes.Nodes {
		n := &g.Nodes[v]
		if !used[v] && !n.Style.Visible() {
			l.nodes = append(l.nodes, graph.None)
			continue
		}
		lane, phase := l.place(n.Box, n.Cluster)
		node := layered.Node{
			Size: need.Size, Core: need.contour().Core(), Caption: need.Label, Cluster: l.holder(n.Cluster, lane), Phase: phase,
			Elastic: need.Growth == Elastic && model.StyleOf(n.Style).Shape != graph.ShapeText,
		}
		if l.keep&Ranks != 0 {
			node.Rank = n.Rank
		}
		if l.keep&Ordering != 0 {
			node.Ordering = g.Ordering(v)
		}
		l.nodes, l.in.Nodes = append(l.nodes, len(l.in.Nodes)), append(l.in.Nodes, node)
	}
}

func (l *layering) addEdge(i int, asDrawn bool) {
	e := &l.Graph.Edges[i]
	said := settings.OfEdge(l.Graph, e)
	directed := *e // as in dot, an undirected edge descends from the end that comes first
	directed.Directed = true
	edge := layered.Edge{Length: said.MinLen, Weight: said.Weight, Loose: !directed.Flows(), Hidden: !e.Style.Visible()}
	if asDrawn && e.Source.Cluster == graph.None && e.Target.Cluster == graph.None {
		if a, b := l.pools.nodeBox(e.Source.Node), l.pools.nodeBox(e.Target.Node); model.Placed(a) && model.Placed(b) {
			edge.Loose = edge.Loose || fall(l.in.Direction, a, b) <= 0
		}
	}
	for k, end := range endsOf(e) {
		if end.Cluster == graph.None {
			edge.Ends[k] = layered.End{Node: l.nodes[end.Node], Cluster: graph.None}
		} else {
			edge.Ends[k] = layered.End{Node: graph.None, Cluster: l.pieces[end.Cluster][0]}
		}
		if !edge.Hidden {
			edge.Label, edge.Ends[k].Label = l.sizes.Edges[i], l.sizes.EdgeEnds[i][k]
		}
		if !edge.Hidden && l.keep&Ports != 0 {
			edge.Ends[k].Spans = l.portSpans(i)[k]
		}
	}
	for k, end := range endsOf(e) { // of a cluster's pieces, take one that holds the other end
		other := edge.Ends[1-k]
		if other.Node != graph.None {
			other.Cluster = l.in.Nodes[other.Node].Cluster
		}
		for c := other.Cluster; c != graph.None && end.Cluster != graph.None; c = l.in.Clusters[c].Parent {
			if slices.Contains(l.pieces[end.Cluster], c) {
				edge.Ends[k].Cluster = c
			}
		}
	}
	l.in.Edges = append(l.in.Edges, edge)
}
