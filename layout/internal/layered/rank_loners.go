package layered

import (
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/layout/internal/engine"
)

// A loner is a node in a cluster that no edge or rank ties to another. Loners fill the
// cluster's ranks evenly, instead of making its first one long.

// longestRow is how many may stand in one row where dot's ranks are asked for. More would
// be familiar too, but would shrink the picture.
const longestRow = 12

func (in *problem) loners() (list []int) {
	tied := make([]bool, len(in.Nodes)+1)
	for _, e := range in.Edges {
		if !e.IsLoop() {
			tied[e.Ends[0].Node+1], tied[e.Ends[1].Node+1] = true, true
		}
	}
	if slices.ContainsFunc(in.Nodes, func(n engine.Node) bool { return n.Rank < 0 || n.Extreme != 0 }) {
		return nil
	}
	count := make([]int, len(in.Clusters))
	for v, n := range in.Nodes {
		if !tied[v+1] && n.Rank == 0 && n.Cluster != graph.None && n.Former == nil {
			list = append(list, v)
			count[n.Cluster]++
		}
	}
	if in.Ranking == engine.ShortEdges {
		return list
	}
	return slices.DeleteFunc(list, func(v int) bool { return count[in.Nodes[v].Cluster] <= longestRow })
}

// room returns the variables of the first and the last rank that node v may take. If past
// is 1, the second is that of the rank after the last.
func (r *ranker) room(v int) (span [2]int32, past int) {
	n := &r.Nodes[v]
	pool := r.pool(n.Cluster)
	if !r.Clusters[n.Cluster].Lane {
		return r.cluster[n.Cluster], 0
	}
	if phases := r.phase[pool]; n.Phase+1 < len(phases) {
		return [2]int32{phases[n.Phase], phases[n.Phase+1]}, 1
	}
	return [2]int32{r.phase[pool][n.Phase], r.cluster[pool][1]}, 0
}

// lonerAspect is the width over the height, on the screen, of a block of loners.
const lonerAspect = 1.5

// roomForLoners gives each cluster enough ranks for its loners to make a block.
func (r *ranker) roomForLoners() {
	aspect, sums := lonerAspect, map[[2]int32]float64{}
	if frame(r.Direction).sideways() {
		aspect = 1 / aspect
	}
	for _, v := range r.loners() {
		span, past := r.room(v)
		before, size := sums[span], r.Nodes[v].Size
		sums[span] += (size.Width + float64(r.Spacing.Node)) / (size.Height + float64(r.Spacing.Rank)) / aspect
		if ranks := int(math.Sqrt(sums[span])); ranks > int(math.Sqrt(before)) {
			r.Require(span[0], span[1], ranks-1+past)
		}
	}
}

// spreadLoners moves each loner to the rank in which its cluster is narrowest.
func (r *ranker) spreadLoners() {
	type place struct{ cluster, rank int }
	width, loners := map[place]float64{}, r.loners()
	add := func(v int) {
		for c := r.Nodes[v].Cluster; c != graph.None; c = r.Clusters[c].Parent {
			width[place{c, r.Values[r.node[v]]}] += r.Nodes[v].Size.Width + float64(r.Spacing.Node)
		}
	}
	for v := range r.Nodes {
		if _, lone := slices.BinarySearch(loners, v); !lone {
			add(v)
		}
	}
	for _, v := range loners {
		c, rank := r.Nodes[v].Cluster, &r.Values[r.node[v]]
		span, past := r.room(v)
		// Pieces among its siblings, and phases that its cluster reaches into, are in the way.
		if pool := r.pool(c); pool != graph.None && (slices.ContainsFunc(r.Clusters, func(c engine.Cluster) bool { return c.Piece }) || !r.Clusters[c].Lane && len(r.phase[pool]) > 1) {
			continue
		}
		*rank = r.Values[span[0]]
		for other := *rank; other <= r.Values[span[1]]-past; other++ {
			if width[place{c, other}] < width[place{c, *rank}] {
				*rank = other
			}
		}
		add(v)
	}
}
