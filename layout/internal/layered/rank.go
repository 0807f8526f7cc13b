package layered

import (
	"cmp"
	"context"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/layout/internal/engine"
	"github.com/cpconv/cpconv/layout/internal/flow"
)

// ranking says in which rank everything stands, counted from 0.
type ranking struct {
	*problem
	nodeRank     []int
	clusterRanks [][2]int // the first and the last
	phaseStarts  [][]int  // by cluster, the first rank of each of its phases
	rankCount    int
	crowded      []int // the pieces whose siblings could not be kept out
}

// The costs of ranking, for each rank of difference.
const (
	tallCluster = 2 // less than an edge, which a cluster grows to keep short
	longEdge    = 4 // times its weight
	looseEdge   = 1
	flatEdge    = 1 << 20       // of falling short of its Length, which no saving of length should outweigh
	backEdge    = 10            // as in dot, the factor on its length for one that passes a border and lies on a cycle
	flatPassing = flatEdge / 64 // for one that passes a border and lies on none
	unevenSpan  = 64 * flatEdge // between clusters that should start or end together
)

// ranker has a variable for each group of level nodes, and for each cluster's first and
// last rank and the start of each phase.
type ranker struct {
	*problem
	flow.System
	edges   []engine.Edge // the problem's, each end at its Member if it has one
	node    []int32
	cluster [][2]int32
	phase   [][]int32
	crowded []int
}

// rankNodes makes edges short and lets them descend where they can (Gansner and others, A
// Technique for Drawing Directed Graphs, with the same linear programme).
//
// It needs a node or a cluster. It leaves the nodes of one Rank level, the first and the
// last before and after the rest, and everything within its cluster and its phase. Those are
// hard bounds, whereas an edge's Length is only dear to fall short of.
func rankNodes(ctx context.Context, in *problem) *ranking {
	r := &ranker{problem: in}
	r.declare()
	r.bound()
	r.boundExtremes()
	r.keepRows()
	r.roomForLoners()
	r.alignTops()
	r.rankOutwards(ctx)
	if r.separate() {
		r.Solve(ctx)
	}
	r.spreadLoners()
	return r.ranking()
}

func (r *ranker) declare() {
	r.edges = slices.Clone(r.Edges)
	for i := range r.edges {
		for k, end := range r.Edges[i].Ends {
			if end.Member != nil && !r.inward(&r.Edges[i], k) && !r.inward(&r.Edges[i], 1-k) {
				r.edges[i].Ends[k] = engine.End{Node: *end.Member, Cluster: graph.None}
			}
		}
	}
	groups := map[graph.Rank]int32{}
	for _, n := range r.Nodes {
		v, found := groups[n.Rank]
		if !found || n.Rank == 0 {
			v = r.Variable()
			groups[n.Rank] = v
		}
		r.node = append(r.node, v)
	}
	for _, c := range r.Clusters {
		var starts []int32
		for range c.Phases {
			starts = append(starts, r.Variable())
		}
		r.cluster, r.phase = append(r.cluster, [2]int32{r.Variable(), r.Variable()}), append(r.phase, starts)
	}
}

// bound keeps everything within its cluster and its phase.
func (r *ranker) bound() {
	spans, filled := map[int]int{}, make([]bool, len(r.Clusters)+1)
	for _, n := range r.Nodes {
		filled[n.Cluster+1] = true
	}
	for c := len(r.Clusters) - 1; c >= 0; c-- {
		filled[r.Clusters[c].Parent+1] = true
	}
	for c, cluster := range r.Clusters {
		span := r.cluster[c]
		r.Require(span[0], span[1], 0)
		r.Add(span[0], span[1], 0, 0, tallCluster)
		last, gap := span[0], 0
		if len(r.phase[c]) > 0 {
			r.Require(r.phase[c][0], last, 0)
		}
		for _, start := range r.phase[c] {
			r.Require(last, start, gap)
			last, gap = start, 1
		}
		r.Require(last, span[1], 0)
		r.within(span, cluster.Parent)
		if len(cluster.Phases) > 0 || !filled[c+1] && !cluster.Lane && cluster.Span == 0 {
			r.inPhase(span, cluster.Parent, cluster.Phase)
		}
		if first, found := spans[cluster.Span]; found && cluster.Span != 0 {
			for k, v := range r.cluster[first] {
				r.Pull(span[k], v, 0, unevenSpan)
				if cluster.Piece {
					_ = r.Require(span[k], v, 0) && r.Require(v, span[k], 0)
				}
			}
		} else {
			spans[cluster.Span] = c
		}
	}
	for i, n := range r.Nodes {
		v := r.node[i]
		r.within([2]int32{v, v}, n.Cluster)
		r.inPhase([2]int32{v, v}, n.Cluster, n.Phase)
	}
}

// boundExtremes keeps the first nodes before the others and the last after them: those of
// the whole drawing, and then those of each cluster.
func (r *ranker) boundExtremes() {
	type side struct {
		cluster int
		rank    graph.Rank
	}
	var sides []side
	members, gap := map[side][]int{}, map[side]int{}
	for v, n := range r.Nodes {
		s := side{graph.None, n.Rank}
		if n.Rank >= 0 {
			s = side{n.Cluster, n.Extreme}
		}
		if s.rank == 0 {
			continue
		}
		if members[s] == nil {
			sides = append(sides, s)
		}
		members[s] = append(members[s], v)
		if !n.Shares {
			gap[s] = 1
		}
	}
	slices.SortStableFunc(sides, func(a, b side) int { return cmp.Compare(a.cluster, b.cluster) })
	for _, s := range sides {
		leader := r.node[members[s][0]]
		for v, n := range r.Nodes {
			_, member := slices.BinarySearch(members[s], v)
			switch {
			case member:
				_ = r.Require(leader, r.node[v], 0) && r.Require(r.node[v], leader, 0)
			case r.common(s.cluster, n.Cluster) != s.cluster:
			case s.rank == graph.RankFirst:
				r.Require(leader, r.node[v], gap[s])
			default:
				r.Require(r.node[v], leader, gap[s])
			}
		}
	}
}

func (r *ranker) within(span [2]int32, cluster int) {
	if cluster != graph.None {
		r.Require(r.cluster[cluster][0], span[0], 0)
		r.Require(span[1], r.cluster[cluster][1], 0)
	}
}

// pool returns the nearest cluster with phases that is or holds the given one.
func (in *problem) pool(cluster int) int {
	for cluster != graph.None && len(in.Clusters[cluster].Phases) == 0 {
		cluster = in.Clusters[cluster].Parent
	}
	return cluster
}

func (r *ranker) inPhase(span [2]int32, cluster, phase int) {
	if pool := r.pool(cluster); pool != graph.None {
		r.Require(r.phase[pool][phase], span[0], 0)
		if phase+1 < len(r.phase[pool]) {
			r.Require(span[1], r.phase[pool][phase+1], 1)
		}
	}
}

// span returns the variables of the first and the last rank of an end.
func (r *ranker) span(end engine.End) [2]int32 {
	if end.Node == graph.None {
		return r.cluster[end.Cluster]
	}
	return [2]int32{r.node[end.Node], r.node[end.Node]}
}

// descend adds the cost of an edge, and for each rank by which it falls short.
func (r *ranker) descend(e *engine.Edge, reversed bool, short int) {
	from, to := r.span(e.Ends[0]), r.span(e.Ends[1])
	if reversed {
		from, to = to, from
	}
	switch {
	case e.IsLoop():
	case r.inward(e, 0):
		r.Pull(r.span(e.Ends[0])[0], r.span(e.Ends[1])[0], 0, looseEdge)
	case r.inward(e, 1):
		r.Pull(r.span(e.Ends[0])[1], r.span(e.Ends[1])[1], 0, looseEdge)
	case e.Loose && r.Ranking != engine.ShortEdges:
	case e.Loose:
		r.Pull(from[1], to[0], 0, looseEdge)
	default:
		r.Add(from[1], to[0], e.Length, short, max(longEdge*e.Weight, 1))
	}
}

// separate puts the siblings of each piece before it or after it,
// whichever is nearer, and reports whether there were any.
func (r *ranker) separate() (some bool) {
	before := slices.Clone(r.Values)
	apart := func(a [2]int32, c int) {
		b := r.cluster[c]
		some = true
		if before[a[0]]+before[a[1]] > before[b[0]]+before[b[1]] {
			a, b = b, a
		}
		if !r.Require(a[1], b[0], 1) && !r.Require(b[1], a[0], 1) {
			r.crowded = append(r.crowded, c)
		}
	}
	for c, cluster := range r.Clusters {
		for i := 0; cluster.Piece && i < len(r.Nodes); i++ {
			if r.Nodes[i].Cluster == cluster.Parent {
				apart(r.span(engine.End{Node: i}), c)
			}
		}
		for d := 0; cluster.Piece && d < len(r.Clusters); d++ {
			if other := r.Clusters[d]; d != c && other.Parent == cluster.Parent && (!other.Piece || d < c) {
				apart(r.cluster[d], c)
			}
		}
	}
	return some
}

// ranking reads the ranks from the variables.
func (r *ranker) ranking() *ranking {
	least := slices.Min(r.Values)
	ranks := func(variables []int32) (list []int) {
		for _, v := range variables {
			list = append(list, r.Values[v]-least)
		}
		return list
	}
	out := &ranking{problem: r.problem, nodeRank: ranks(r.node), rankCount: slices.Max(r.Values) - least + 1, crowded: r.crowded}
	for c, span := range r.cluster {
		out.clusterRanks = append(out.clusterRanks, [2]int(ranks(span[:])))
		out.phaseStarts = append(out.phaseStarts, ranks(r.phase[c]))
	}
	return out
}

// ranksOf returns the first and the last rank of an end.
func (r *ranking) ranksOf(end engine.End) [2]int {
	if end.Node == graph.None {
		return r.clusterRanks[end.Cluster]
	}
	return [2]int{r.nodeRank[end.Node], r.nodeRank[end.Node]}
}
