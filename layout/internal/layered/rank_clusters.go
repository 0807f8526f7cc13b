package layered

import (
	"context"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/topology/unionfind"
	"github.com/cpconv/cpconv/layout/internal/engine"
)

// mostRounds is how deep clusters are ranked by themselves. Each level costs a solution.
const mostRounds = 8

// rounds returns the depth down to which clusters are ranked by themselves. None can be
// if nodes of different clusters must be level.
func (r *ranker) rounds() int {
	if r.Ranking != engine.ByCluster || len(r.Clusters) == 0 || steady(&r.Problem) {
		return 0
	}
	homes := map[graph.Rank]int{}
	for _, n := range r.Nodes {
		if home, found := homes[n.Rank]; found && n.Rank != 0 && home != n.Cluster {
			return 0
		}
		homes[n.Rank] = n.Cluster
	}
	return min(slices.Max(r.depth), mostRounds)
}

// rankOutwards adds the edges and solves, in rounds: first for the edges within the deepest
// clusters, which then move whole, and last for those at the top level.
//
// As in dot, only the edges between a cluster's own nodes are turned round to break cycles.
// Those that pass a border lead back where that is cheapest. Unlike in dot, one that lies on
// no cycle does so only if the settled clusters leave no other way, and then the one furthest
// downstream.
func (r *ranker) rankOutwards(ctx context.Context) {
	rounds := r.rounds()
	level := func(cluster int) int { return min(r.depthOf(cluster), rounds) }
	round := func(e *engine.Edge) int { return level(r.common(r.home(e.Ends[0]), r.home(e.Ends[1]))) }
	inner := func(e *engine.Edge) bool {
		return max(level(r.home(e.Ends[0])), level(r.home(e.Ends[1]))) == round(e)
	}
	place := r.arcsOf(inner).orient(r.Ranking)
	cycle, left := r.arcsOf(func(*engine.Edge) bool { return true }).cycles()
	upstream := make([]int, len(left)) // a little that breaks ties
	for k, v := range left {
		upstream[v] = k * (flatPassing / 8) / len(left)
	}
	for depth := rounds; depth >= 0; depth-- {
		for i := range r.edges {
			e := &r.edges[i]
			from, to := r.endsOf(e)
			switch {
			case round(e) != depth:
			case r.decided(e) > 0:
				r.descend(e, true, flatEdge)
			case inner(e):
				r.descend(e, !e.Loose && place[from] > place[to], flatEdge)
			case cycle[from] == cycle[to]:
				r.descend(e, false, backEdge*max(longEdge*e.Weight, 1))
			default:
				r.descend(e, false, flatPassing+upstream[from])
			}
		}
		r.Solve(ctx)
		r.settle(depth, level)
	}
}

// settle fixes the ranks within each cluster of a depth, so that from now on it moves whole.
func (r *ranker) settle(depth int, level func(cluster int) int) {
	fix := func(v int32, cluster int) {
		if depth == 0 || level(cluster) != depth {
			return
		}
		for r.depth[cluster] > depth {
			cluster = r.Clusters[cluster].Parent
		}
		top := r.cluster[cluster][0]
		offset := r.Values[v] - r.Values[top]
		r.Require(top, v, offset)
		r.Require(v, top, -offset)
	}
	for v, n := range r.Nodes {
		fix(r.node[v], n.Cluster)
	}
	for c, cluster := range r.Clusters {
		fix(r.cluster[c][0], cluster.Parent)
		fix(r.cluster[c][1], c)
	}
}

// alignTops draws whatever no edge ties to its siblings to the top of its cluster, or of
// the drawing, as dot does.
func (r *ranker) alignTops() {
	if r.Ranking == engine.ShortEdges {
		return
	}
	nodes := len(r.Nodes)
	// child returns the item directly within a cluster that is or holds an end.
	child := func(end engine.End, cluster int) int32 {
		item := end.Item(nodes)
		for c := r.home(end); c != cluster; c = r.Clusters[c].Parent {
			item = nodes + c
		}
		return int32(item)
	}
	sets := unionfind.New(nodes + len(r.Clusters))
	for i := range r.edges {
		if e := &r.edges[i]; !e.Loose && !r.inward(e, 0) && !r.inward(e, 1) {
			common := r.common(r.home(e.Ends[0]), r.home(e.Ends[1]))
			sets.Union(child(e.Ends[0], common), child(e.Ends[1], common))
		}
	}
	top := r.Variable()
	align := func(item int, v int32, parent int) {
		above := top
		if parent == graph.None {
			r.Require(top, v, 0)
		} else {
			above = r.cluster[parent][0]
		}
		if sets.Find(int32(item)) == int32(item) {
			r.Add(above, v, 0, 0, looseEdge)
		}
	}
	for v, n := range r.Nodes {
		align(v, r.node[v], n.Cluster)
	}
	for c, cluster := range r.Clusters {
		align(nodes+c, r.cluster[c][0], cluster.Parent)
	}
}
