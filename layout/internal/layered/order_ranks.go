package layered

import (
	"cmp"
	"context"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/layout/internal/engine"
)

const (
	rerankWork   = 4_000_000        // at the usual effort; trades time for crossings
	rebuildWork  = 60               // of making a block anew
	lengthCost   = crossingCost / 4 // of a rank more for an edge or a cluster; less gives longer edges
	leastGain    = crossingCost / 2 // for which a node leaves its rank
	mostPushed   = 8                // nodes that move at once; more would make it another picture
	stretchShare = 6                // the total length grows by at most one part in so many
	leastStretch = 12               // but in a small graph by so many ranks
	mostGrowth   = 1.1              // of the drawing either way; more trades its legibility for crossings
	extraRank    = 1.3              // but it may always get a rank more, even of nodes that are taller by so much
	rankCost     = crossingCost     // of that, on top of the length
	furthest     = 2                // ranks that a node moves at once
)

// reranker moves nodes to other ranks where that saves clutter, like grid sifting
// (Bachmaier, Brunner and Gleißner). Each edge keeps its direction, and its least length.
type reranker struct {
	*sifter            // of the best ranking so far
	edgesAt [][]int    // by node
	longest int        // the length that a ranking may have
	largest graph.Size // and the extent
	spent   int
}

// rerank returns the sifter of a ranking with less clutter, or else s.
func (s *sifter) rerank(ctx context.Context) *sifter {
	if !s.ranksAreFree() || !s.small() {
		return s
	}
	r := &reranker{sifter: s, edgesAt: make([][]int, len(s.Nodes))}
	r.longest = s.length() + max(s.length()/stretchShare, leastStretch)
	extent := s.extent()
	r.largest = graph.Size{Width: mostGrowth * extent.Width, Height: extent.Height * max(mostGrowth, 1+extraRank/float64(s.rankCount))}
	for i, e := range s.Edges {
		for _, end := range e.Ends {
			if end.Node != graph.None {
				r.edgesAt[end.Node] = append(r.edgesAt[end.Node], i)
			}
		}
	}
	goOn := func() bool { return r.cost >= leastGain && r.spent < int(rerankWork*r.effort) && ctx.Err() == nil }
	for before := (*sifter)(nil); r.sifter != before && goOn(); {
		before = r.sifter
		for v := range r.Nodes {
			for step := -furthest; step <= furthest && goOn(); step++ {
				if step != 0 && len(r.edgesAt[v]) > 0 && r.try(v, step) {
					break
				}
			}
		}
		if r.sifter != before {
			r.descend(ctx, r.budget())
			r.keepBest()
			r.cool(ctx, coolRounds/2)
			r.keepBest()
			r.spent += r.work
		}
	}
	return r.sifter
}

// ranksAreFree reports whether only edges and each node's own Rank bind the ranks. Edges at
// right angles are left as short as they can be.
func (in *problem) ranksAreFree() bool {
	bound := func(c engine.Cluster) bool { return c.Lane || len(c.Phases) > 0 || c.Span != 0 }
	return in.slanted() && !slices.ContainsFunc(in.Clusters, bound)
}

// try moves node v by so many ranks, and reports whether that was worth keeping.
func (r *reranker) try(v, step int) bool {
	ranks, moved := r.push(v, step)
	if ranks == nil {
		return false
	}
	ranked := r.withRanks(ranks)
	length, extent := ranked.length(), ranked.extent()
	price := max(leastGain, lengthCost*(length-r.length())+1) + rankCost*(ranked.rankCount-r.rankCount)
	if price > r.cost || !ranked.keepsBorders(r.ranking) || length > r.longest || extent.Width > r.largest.Width || extent.Height > r.largest.Height {
		return false
	}
	next := newSifter(unordered(ranked))
	next.reach, next.random = int32(len(next.blocks)), r.random
	next.begin(next.inherit(r.ordering))
	next.siftAbout(moved, r.edgesAt)
	r.spent += next.work + rebuildWork*len(next.blocks)
	if next.cost+price > r.cost || next.cost+price+next.detours()-r.detours() > r.cost {
		return false
	}
	r.sifter = next
	return true
}

// push returns the ranks after node v has moved and pushed on those that it must, and all
// that moved. It returns nil if they may not.
func (r *reranker) push(v, step int) (ranks, moved []int) {
	ranks, moved = slices.Clone(r.nodeRank), []int{v}
	ranks[v] += step
	for k := 0; k < len(moved); k++ {
		u := moved[k]
		if k == mostPushed || !r.mayTake(u, ranks[u]) {
			return nil, nil
		}
		for _, i := range r.edgesAt[u] {
			e := &r.Edges[i]
			if e.Ends[0].Node == graph.None || e.Ends[1].Node == graph.None {
				return nil, nil
			}
			w := e.Ends[0].Node + e.Ends[1].Node - u
			gap := r.nodeRank[w] - r.nodeRank[u]
			rigid := gap == 0 || e.Hidden
			if !rigid {
				gap = cmp.Compare(gap, 0) * min(abs(gap), max(1, e.Length))
			}
			if to := ranks[u] + gap; (rigid || gap*step > 0) && (to-ranks[w])*step > 0 {
				ranks[w], moved = to, append(moved, w)
			}
		}
	}
	for _, u := range moved {
		if !slices.Contains(ranks, r.nodeRank[u]) {
			return nil, nil
		}
	}
	return ranks, moved
}

// mayTake reports whether node v may move to a rank. It stays between the first and the last.
func (r *ranking) mayTake(v, rank int) bool {
	if n := &r.Nodes[v]; n.Rank != 0 || n.Extreme != 0 || rank < -1 || rank > r.rankCount {
		return false
	}
	for w := range r.Nodes {
		for _, limit := range [...]graph.Rank{r.Nodes[w].Rank, r.Nodes[w].Extreme} {
			first := limit == graph.RankFirst && rank <= r.nodeRank[w] && r.nodeRank[w] <= r.nodeRank[v]
			last := limit == graph.RankLast && rank >= r.nodeRank[w] && r.nodeRank[w] >= r.nodeRank[v]
			if first || last {
				return false
			}
		}
	}
	return true
}

// withRanks returns the ranking with other ranks for the nodes, and clusters that just hold them.
func (r *ranking) withRanks(ranks []int) *ranking {
	next, filled := *r, make([]bool, len(r.Clusters))
	next.nodeRank, next.clusterRanks = ranks, slices.Clone(r.clusterRanks)
	next.rankCount = max(r.rankCount, slices.Max(ranks)+1)
	if slices.Contains(ranks, -1) {
		next.rankCount++
		for v := range ranks {
			ranks[v]++
		}
		for c, span := range next.clusterRanks {
			next.clusterRanks[c] = [2]int{span[0] + 1, span[1] + 1}
		}
	}
	hold := func(c int, span [2]int) {
		if c == graph.None {
			return
		}
		if own := next.clusterRanks[c]; filled[c] {
			span = [2]int{min(span[0], own[0]), max(span[1], own[1])}
		}
		next.clusterRanks[c], filled[c] = span, true
	}
	for v, rank := range ranks {
		hold(r.Nodes[v].Cluster, [2]int{rank, rank})
	}
	for c := len(r.Clusters) - 1; c >= 0; c-- {
		hold(r.Clusters[c].Parent, next.clusterRanks[c])
	}
	return &next
}

// detours returns what it costs that long edges run round nodes beyond both their ends. The
// order knows no distances, so a move could otherwise send an edge round the whole drawing.
func (o *ordering) detours() (cost int) {
	const free, worthCrossing = 300, 200 // points of the nodes' widths, for each edge
	for a := range o.blocks {
		p := &o.blocks[a]
		if p.kind != chain {
			continue
		}
		at, upper, lower := o.position[a], o.position[p.links[above][0].to], o.position[p.links[below][0].to]
		from, to, width := min(at, max(upper, lower)), max(at, min(upper, lower)), 0
		if from == to {
			continue
		}
		for _, b := range o.order[from+1 : to] {
			if q := &o.blocks[b]; q.kind == nodeBlock && p.overlaps(q) {
				width += ceil(o.Nodes[b].Size.Width) + o.Spacing.Node
			}
		}
		cost += max(0, width-free) * crossingCost / worthCrossing
	}
	return cost
}

// keepsBorders reports whether each edge that ends on a border runs down, up or neither as it does
// in another ranking.
func (r *ranking) keepsBorders(old *ranking) bool {
	way := func(r *ranking, e *engine.Edge) [2]bool {
		from, to := r.ranksOf(e.Ends[0]), r.ranksOf(e.Ends[1])
		return [2]bool{from[1] < to[0], to[1] < from[0]}
	}
	return !slices.ContainsFunc(r.Edges, func(e engine.Edge) bool {
		return (e.Ends[0].Node == graph.None || e.Ends[1].Node == graph.None) && way(r, &e) != way(old, &e)
	})
}

// length returns the ranks that all edges, by their weight, and all clusters span.
func (r *ranking) length() (sum int) {
	for i := range r.Edges {
		e := &r.Edges[i]
		sum += max(1, e.Weight) * abs(r.ranksOf(e.Ends[0])[0]-r.ranksOf(e.Ends[1])[0])
	}
	for _, span := range r.clusterRanks {
		sum += span[1] - span[0]
	}
	return sum
}

// extent returns the least size of a drawing: the width of the widest rank, and the height of all.
func (r *ranking) extent() (size graph.Size) {
	rows := make([]graph.Size, r.rankCount)
	for v, rank := range r.nodeRank {
		rows[rank].Width += r.Nodes[v].Size.Width + float64(r.Spacing.Node)
		rows[rank].Height = max(rows[rank].Height, r.Nodes[v].Size.Height)
	}
	for _, row := range rows {
		size.Width = max(size.Width, row.Width)
		size.Height += row.Height + float64(r.Spacing.Rank)
	}
	return size
}

// inherit returns the order nearest to that of another ranking of the same problem.
func (o *ordering) inherit(old *ordering) []int32 {
	keys, order := make([]int32, len(o.blocks)), make([]int32, len(o.blocks))
	for b := range o.blocks {
		p, was := &o.blocks[b], int32(b)
		if p.edge != graph.None {
			was = old.paths[p.edge].blocks[1] // or for a new chain, its target
			for k := range 2 {
				if o.paths[p.edge].end(k) == int32(b) {
					was = old.paths[p.edge].end(k)
				}
			}
		}
		at := old.position[was]
		keys[b], order[b] = 2*at, int32(b)
		for c := 0; c < len(o.Clusters) && p.kind < chain; c++ {
			left, right := old.position[old.brackets[c][0]], old.position[old.brackets[c][1]]
			if o.Clusters[c].Parent == p.cluster && left < at && at < right && p.overlaps(o.border(c)) {
				keys[b] = 2*right + 1
			}
		}
	}
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(keys[a], keys[b]) })
	return order
}

// siftAbout sifts some nodes and all the blocks of their edges, while that gains.
func (s *sifter) siftAbout(nodes []int, edgesAt [][]int) {
	var near []int32
	for _, v := range nodes {
		for _, i := range edgesAt[v] {
			near = append(near, s.paths[i].blocks...)
		}
	}
	slices.Sort(near)
	near = slices.Compact(near)
	for before := s.cost + 1; s.cost < before; {
		before = s.cost
		for _, b := range slices.Backward(near) {
			s.siftBlock(b)
		}
	}
}
