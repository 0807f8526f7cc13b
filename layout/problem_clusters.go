package layout

import (
	"maps"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/model/settings"
	"github.com/cpconv/cpconv/layout/internal/engine"
)

// This file states the clusters of a problem, which in a pool are its lanes and their pieces.

// across returns the axis of the lanes that lie along the flow.
func (a *adapter) across() int { return int(a.problem.Direction % 2) }

// place returns the lane and the phase of a box in a cluster.
func (a *adapter) place(box *graph.Box, cluster int) (lane, phase int) {
	pool := a.pools.nearest(cluster)
	if pool == graph.None {
		return 0, 0
	}
	cell := a.pools.cell(pool, a.pools.shownBox(box, cluster))
	phase = cell[1-a.across()]
	if a.problem.Direction >= graph.BottomToTop {
		phase = max(0, len(a.pools.leaves[pool][1-a.across()])-1-phase)
	}
	return cell[a.across()], phase
}

// holder returns the cluster of the problem that stands for one of the graph's in a lane.
func (a *adapter) holder(cluster, lane int) int {
	switch cluster = a.shown(cluster); {
	case cluster == graph.None:
		return graph.None
	case a.lanes[cluster] != nil:
		return a.lanes[cluster][lane]
	}
	return a.piece(cluster, lane)
}

// shown returns the innermost cluster with pieces that is or holds the given one.
func (a *adapter) shown(cluster int) int {
	for cluster != graph.None && a.pieces[cluster] == nil {
		cluster = a.Graph.Clusters[cluster].Parent
	}
	return cluster
}

// laneIn returns the nearest lane to the given one in which a cluster has a piece.
func (a *adapter) laneIn(cluster, lane int) int {
	return min(max(lane, a.firstLane[cluster]), a.firstLane[cluster]+len(a.pieces[cluster])-1)
}

func (a *adapter) piece(cluster, lane int) int {
	return a.pieces[cluster][a.laneIn(cluster, lane)-a.firstLane[cluster]]
}

// laneRanges returns the first and the last lane of each cluster's contents. A pool within
// another, and an empty cluster, are where their centres are.
func (a *adapter) laneRanges() map[int][2]int {
	g, ranges := a.Graph, map[int][2]int{}
	reach := func(c, first, last int) {
		if r, found := ranges[c]; found {
			first, last = min(first, r[0]), max(last, r[1])
		}
		ranges[c] = [2]int{first, last}
	}
	for v := range g.Nodes {
		lane, _ := a.place(g.Nodes[v].Box, g.Nodes[v].Cluster)
		reach(g.Nodes[v].Cluster, lane, lane)
	}
	for c := len(g.Clusters) - 1; c >= 0; c-- {
		if _, found := ranges[c]; !found || a.pools.nearest(c) == c {
			lane, _ := a.place(g.Clusters[c].Box, g.Clusters[c].Parent)
			ranges[c] = [2]int{lane, lane}
		}
		reach(g.Clusters[c].Parent, ranges[c][0], ranges[c][1])
	}
	return ranges
}

func (a *adapter) addCluster(c engine.Cluster) int {
	a.problem.Clusters = append(a.problem.Clusters, c)
	return len(a.problem.Clusters) - 1
}

// enclosing marks the given clusters, and all that hold them.
func enclosing(g *graph.Graph, clusters []int) []bool {
	marks := make([]bool, len(g.Clusters))
	for _, c := range clusters {
		for ; c != graph.None && !marks[c]; c = g.Clusters[c].Parent {
			marks[c] = true
		}
	}
	return marks
}

// turnsClusters reports whether clusters are to have the directions that they state.
func (j *job) turnsClusters() bool { return j.style == Layered && !j.asDot }

// hasTurnedCluster reports whether a cluster states a direction that is not the graph's.
func hasTurnedCluster(g *graph.Graph) bool {
	return slices.ContainsFunc(g.Clusters, func(c graph.Cluster) bool {
		own := settings.OfCluster(&c)
		return own.HasDirection && own.Direction != g.Direction()
	})
}

// directionAt returns that of the innermost cluster round node v that states one, or else the graph's.
func directionAt(g *graph.Graph, v int) graph.Direction {
	for c := g.Nodes[v].Cluster; c != graph.None; c = g.Clusters[c].Parent {
		if own := settings.OfCluster(&g.Clusters[c]); own.HasDirection {
			return own.Direction
		}
	}
	return g.Direction()
}

func (a *adapter) addClusters() {
	const leastEmpty = 36 // the side of a cluster with nothing in it
	g, ranges := a.Graph, a.laneRanges()
	used := map[int]bool{}
	for i := range g.Edges {
		used[g.Edges[i].Source.Cluster], used[g.Edges[i].Target.Cluster] = true, true
	}
	var homes []int
	for v := range g.Nodes {
		homes = append(homes, g.Nodes[v].Cluster)
	}
	peopled, sought := enclosing(g, homes), enclosing(g, slices.Collect(maps.Keys(used)))
	a.pieces, a.firstLane = make([][]int, len(g.Clusters)), make([]int, len(g.Clusters))
	for c := range g.Clusters {
		cluster, first, last := &g.Clusters[c], ranges[c][0], ranges[c][1]
		said := settings.OfCluster(cluster)
		turned := said.HasDirection && peopled[c] && a.turnsClusters() && len(a.pools.leaves) == 0
		if !used[c] && !turned && (!cluster.Style.Visible() || a.asDot && !peopled[c] && !sought[c]) {
			continue
		}
		if parent := a.shown(cluster.Parent); parent != graph.None && a.lanes[parent] == nil {
			first, last = a.laneIn(parent, first), a.laneIn(parent, last)
		}
		if a.narrow[c] {
			last = first
		}
		piece := engine.Cluster{Title: a.sizes.Clusters[c], TitlePlace: titlePlace(cluster), Least: graph.Size{Width: leastEmpty, Height: leastEmpty}}
		piece.Hidden, piece.Margin = !cluster.Style.Visible(), int(said.Margin)
		if turned {
			piece.Direction = &said.Direction
		}
		piece.Former = a.former(cluster.ID)
		if a.likeness {
			piece.Origin = a.origin(cluster.ID, cluster.Box)
		}
		_, piece.Phase = a.place(cluster.Box, cluster.Parent)
		if first < last {
			piece.Span, piece.Piece = c+1, true
		}
		for lane := first; lane <= last; lane++ {
			piece.Parent = a.holder(cluster.Parent, lane)
			a.pieces[c], piece.Title = append(a.pieces[c], a.addCluster(piece)), graph.Size{}
		}
		a.firstLane[c] = first
		if a.pools.nearest(c) == c {
			a.addLanes(c)
		}
	}
}

// addLanes makes cluster c a pool. Its title has its place in the table's insets.
func (a *adapter) addLanes(c int) {
	const margin = 16 // round the title
	index := a.pieces[c][0]
	table, least := withRoom(a.Graph.Clusters[c].Table, a.sizes.laneTexts(c))
	pool := &a.problem.Clusters[index]
	a.tables[c] = table
	pool.Least, pool.Title = graph.Size{Width: pool.Title.Width + margin, Height: pool.Title.Height + margin}, graph.Size{}
	pool.Insets, pool.Phases = headerInsets(table), least[1-a.across()]
	if len(pool.Phases) == 0 {
		pool.Phases = []float64{0}
	}
	if a.problem.Direction >= graph.BottomToTop {
		slices.Reverse(pool.Phases)
	}
	for other := range c + 1 {
		if a.pools.nearest(other) == other && a.problem.Clusters[a.pieces[other][0]].Parent == pool.Parent && a.pools.abreast(other, c, a.across()) {
			pool.Span = a.problem.Clusters[a.pieces[other][0]].Span
			if other == c {
				pool.Span = c + 1
			}
			break
		}
	}
	if least[a.across()] == nil {
		least[a.across()] = []float64{0}
	}
	for _, size := range least[a.across()] {
		a.lanes[c] = append(a.lanes[c], a.addCluster(engine.Cluster{Parent: index, Lane: true, Least: graph.Size{Width: size, Height: size}}))
	}
}
