package layered

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/cpconv/cpconv/graph"
)

// The work of the search at an effort of 5.
const (
	usualWork   = 80_000_000 // exchanges considered
	usualStarts = 24
	coolRounds  = 16 // from the highest heat to none
	highestHeat = crossingCost / 3
	leastRounds = 8
)

// arrange orders the blocks for few crossings and passages. Each start is an order by
// depth-first search and barycentres, which is improved by sifting. All but the first
// are annealed, and every other one goes on from the best so far.
func (l *layout) arrange(ctx context.Context) {
	s := &sifter{layout: l, random: rand.New(rand.NewPCG(1, 2)), liking: make([]int32, len(l.blocks))}
	budget, starts := int(usualWork*l.effort), max(1, usualStarts<<l.Effort>>5)
	depth := 1 + slices.Max(append(l.depth, 0))
	s.reach = int32(min(max(32, budget/(2*leastRounds*depth*max(1, len(l.blocks)))), len(l.blocks)))
	l.position = make([]int32, len(l.blocks))
	budget = max(budget, leastRounds*depth*len(l.blocks)*2*int(s.reach))
	s.adopt(s.start(false))
	s.descend(ctx, budget)
	best, least := slices.Clone(l.order), s.cost
	for run, usual := 1, 2*s.work; run < starts && s.work+usual < budget && ctx.Err() == nil; run++ {
		before := s.work
		if run%2 == 1 && run < starts*3/4 {
			for to, b := range s.start(true) {
				s.carry(l.position[b], int32(to))
			}
		}
		for round := coolRounds; round > 0 && s.work+usual < budget; round-- {
			s.heat = highestHeat * round / coolRounds
			s.round(ctx)
		}
		s.heat = 0
		if s.descend(ctx, budget); s.cost < least {
			best, least = slices.Clone(l.order), s.cost
		}
		s.adopt(slices.Clone(best))
		s.cost, usual = least, min(usual, s.work-before)
	}
}

func (s *sifter) adopt(order []int32) {
	s.order = order
	for at, b := range order {
		s.position[b] = int32(at)
	}
}

// descend sifts until two rounds have gained nothing.
func (s *sifter) descend(ctx context.Context, budget int) {
	for idle := 0; idle < 2 && s.work < budget && ctx.Err() == nil; idle++ {
		before := s.cost
		if s.round(ctx); s.cost < before {
			idle = -1
		}
	}
}

// round sifts each block and each cluster once.
func (s *sifter) round(ctx context.Context) {
	for i, b := range slices.Clone(s.order) {
		if i%64 == 0 && ctx.Err() != nil {
			return
		}
		switch p := &s.blocks[b]; {
		case p.kind == leftBorder && !s.Clusters[p.cluster].Lane:
			s.siftCluster(p.cluster)
		case p.kind < leftBorder && len(p.links[0])+len(p.links[1])+len(p.level) > 0:
			s.siftBlock(b)
		}
	}
}

// start returns an order to start from: that of the input, or else a random one.
func (s *sifter) start(shuffled bool) []int32 {
	const sweeps = 4
	keys := s.depthFirst(shuffled)
	order := s.nested(keys)
	byLayer := slices.Clone(order)
	slices.SortStableFunc(byLayer, func(a, b int32) int { return cmp.Compare(s.blocks[a].top, s.blocks[b].top) })
	for sweep := range 2*sweeps + 1 {
		for at, b := range order {
			keys[b] = at << 10
		}
		for _, b := range byLayer {
			// Its own place has a small say, to break ties.
			if links := s.blocks[b].links[sweep%2]; len(links) > 0 {
				sum := 0
				for _, w := range links {
					sum += keys[w.to]
				}
				keys[b] = (63*(sum/len(links)) + keys[b]) / 64
			}
		}
		order = s.nested(keys)
		slices.Reverse(byLayer)
	}
	return order
}

// depthFirst numbers the blocks in the order in which a search along the edges meets them.
func (s *sifter) depthFirst(shuffled bool) []int {
	keys, count := make([]int, len(s.blocks)), 0
	mix := func(list []int32) []int32 {
		if shuffled {
			s.random.Shuffle(len(list), func(i, j int) { list[i], list[j] = list[j], list[i] })
		}
		return list
	}
	var visit func(b int32)
	visit = func(b int32) {
		if keys[b] > 0 {
			return
		}
		count++
		keys[b] = count
		var next []int32
		for _, w := range s.blocks[b].links[1] {
			next = append(next, w.to)
		}
		for _, w := range mix(append(next, s.blocks[b].level...)) {
			visit(w)
		}
	}
	all := make([]int32, len(s.blocks))
	for b := range all {
		all[b] = int32(b)
	}
	for _, sourcesOnly := range []bool{true, false} {
		for _, b := range mix(all) {
			if !sourcesOnly || len(s.blocks[b].links[0]) == 0 {
				visit(b)
			}
		}
	}
	return keys
}

// nested sorts the contents of each cluster by their keys, a cluster's being the mean of
// all within it. Lanes keep their order.
func (l *layout) nested(keys []int) []int32 {
	contents := make([][]int32, len(l.Clusters)+1) // the top level first
	sums, counts := make([]int, len(contents)), make([]int, len(contents))
	for b := range l.blocks {
		if p := &l.blocks[b]; p.kind < leftBorder {
			contents[p.cluster+1] = append(contents[p.cluster+1], int32(b))
			sums[p.cluster+1], counts[p.cluster+1] = sums[p.cluster+1]+keys[b], counts[p.cluster+1]+1
		}
	}
	for c := len(l.Clusters) - 1; c >= 0; c-- {
		left, parent := l.brackets[c][0], l.Clusters[c].Parent+1
		if counts[c+1] > 0 {
			keys[left] = sums[c+1] / counts[c+1]
		}
		if l.Clusters[c].Lane {
			keys[left] = c - len(l.Clusters)
		}
		contents[parent] = append(contents[parent], left)
		sums[parent], counts[parent] = sums[parent]+sums[c+1], counts[parent]+counts[c+1]
	}
	order := make([]int32, 0, len(l.blocks))
	var list func(cluster int)
	list = func(cluster int) {
		slices.SortStableFunc(contents[cluster+1], func(a, b int32) int { return cmp.Compare(keys[a], keys[b]) })
		for _, b := range contents[cluster+1] {
			if order = append(order, b); l.blocks[b].kind == leftBorder {
				list(l.blocks[b].cluster)
				order = append(order, l.brackets[l.blocks[b].cluster][1])
			}
		}
	}
	list(graph.None)
	return order
}
