package layered

import (
	"context"
	"slices"

	"github.com/cpconv/cpconv/layout/internal/engine"
)

// ordering has the layers, and what stands in them from left to right.
type ordering struct {
	*ranking
	layers   []int // the slot of each layer
	blocks   []block
	brackets [][2]int32 // the blocks of each cluster's left and right border
	paths    []path     // of each edge
	tips     [][]tip    // of each node, in the order of the edges
	order    []int32    // the blocks from left to right
	position []int32    // of each block in order
}

// orderBlocks turns nodes, long edges and the two borders of each cluster into upright
// blocks, and puts them in one order with few crossings and passages. Sifting moves a
// block, or all between two borders, to its cheapest place, with annealing and restarts.
//
// It needs ranks that keep everything within its cluster. It leaves borders nested like
// their clusters, lanes in their order, and in each layer a node between the borders of
// just the clusters that hold it. If ctx ends, it leaves the best order so far.
func orderBlocks(ctx context.Context, ranked *ranking) *ordering {
	o := unordered(ranked)
	newSifter(o).search(ctx)
	return o
}

// unordered returns the blocks of a ranking, ready to be ordered.
func unordered(ranked *ranking) *ordering {
	b := builder{&ordering{ranking: ranked}}
	b.makeBlocks()
	b.link()
	return b.ordering
}

// border returns the left border of a cluster, which has the cluster's layers.
func (o *ordering) border(cluster int) *block { return &o.blocks[o.brackets[cluster][0]] }

// layerOf returns the layer of a slot, or the next if it is empty.
func (o *ordering) layerOf(slot int) int32 {
	layer, _ := slices.BinarySearch(o.layers, slot)
	return int32(layer)
}

// The work of the search at the usual effort, in exchanges considered.
const (
	usualWork   = 120_000_000          // trades time for crossings in a large graph
	usualRuns   = 24                   // and this in a small one
	sortWork    = 16                   // of sorting a block within a layer
	coolRounds  = 16                   // from the highest heat to none
	highestHeat = crossingCost * 3 / 5 // more undoes a good order; less stays in a poor one
	leastRounds = 32                   // moves are kept so short that there is work for these
	leastReach  = 24                   // but no shorter, or a block could not pass its neighbours
	pollEvery   = 64                   // moves between looks at the context
)

// search orders the blocks for few crossings and passages. A run sifts the blocks, at
// first with some heat. Some go on from the best order so far, and others start afresh.
// The first has no heat, so that the order of the input stands unless another is better.
func (s *sifter) search(ctx context.Context) {
	budget, runs := int(usualWork*s.effort), max(2, usualRuns<<s.Effort>>engine.DefaultEffort)
	moves := 0 // in a round: a block also moves with each cluster round it, and both ways
	for _, b := range s.blocks {
		moves += 2 * (1 + s.depthOf(b.cluster))
	}
	s.reach = int32(min(max(leastReach, budget/(leastRounds*moves)), len(s.blocks)))
	budget = max(budget, leastRounds*moves*leastReach<<min(s.Effort, engine.DefaultEffort)>>engine.DefaultEffort)
	small, roundWork := int(s.reach) == len(s.blocks), moves*min(int(s.reach), len(s.blocks)/2+1)
	startWork, descentWork := budget/4, budget/3 // the rest is for annealing
	freshRuns := runs * 3 / 4                    // the rest only polish the best

	s.adopt(s.start(false))
	s.round(ctx)
	// Short moves cannot unfold a bad start, so a large graph chooses among several.
	for s.keepBest(); !small && s.work < startWork && ctx.Err() == nil; s.keepBest() {
		s.restart()
		s.round(ctx)
	}
	s.descend(ctx, descentWork)
	s.best, s.least = slices.Clone(s.order), s.cost // it may be tidier at the same cost
	for run := 1; run < runs && ctx.Err() == nil; run++ {
		s.keepBest()
		rounds := min(coolRounds, (budget-s.work)/roundWork-2)
		if rounds < 2 {
			break
		}
		if small && run%2 == 0 && run < freshRuns {
			s.restart()
		}
		for round := rounds; round > 0; round-- {
			s.heat = highestHeat * round / rounds
			s.round(ctx)
		}
		s.heat = 0
		s.descend(ctx, budget+roundWork)
	}
	s.keepBest()
}

// keepBest notes the order if it is the best so far, and otherwise goes back to that.
func (s *sifter) keepBest() {
	if s.cost < s.least {
		s.best, s.least = slices.Clone(s.order), s.cost
	}
	s.adopt(slices.Clone(s.best))
	s.cost = s.least
}

// restart goes over to a random start.
func (s *sifter) restart() {
	for to, b := range s.start(true) {
		s.carry(s.position[b], int32(to))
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
		s.round(ctx)
		if s.cost < before {
			idle = -1
		}
	}
}

// round sifts each block and each cluster once.
func (s *sifter) round(ctx context.Context) {
	for i, b := range slices.Clone(s.order) {
		if i%pollEvery == 0 && ctx.Err() != nil {
			return
		}
		switch p := &s.blocks[b]; {
		case p.kind == leftBorder && !s.Clusters[p.cluster].Lane:
			s.siftCluster(p.cluster)
		case p.kind < leftBorder && len(p.links[above])+len(p.links[below])+len(p.level) > 0:
			s.siftBlock(b)
		}
	}
}
