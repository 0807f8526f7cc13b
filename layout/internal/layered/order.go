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
// Among slanted edges, a node then moves to another rank where that saves clutter.
//
// It needs ranks that keep everything within its cluster. It leaves borders nested like
// their clusters, lanes in their order, and in each layer a node between the borders of
// just the clusters that hold it. If ctx ends, it leaves the best order so far.
func orderBlocks(ctx context.Context, ranked *ranking) *ordering {
	s := newSifter(unordered(ranked))
	if steady(&ranked.Problem) {
		s.keepOrder(ctx)
	} else {
		s.search(ctx)
		s = s.rerank(ctx)
	}
	s.followFile(ctx)
	return s.ordering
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
	usualWork   = 7_000_000            // trades time for crossings in a large graph
	usualRuns   = 24                   // and this in a small one
	leastIdle   = 3                    // runs in a row that may gain nothing; each crossing left allows one more
	mostIdle    = 8                    // up to so many
	sortWork    = 16                   // of sorting a block within a layer
	coolRounds  = 12                   // from the highest heat to none
	highestHeat = crossingCost * 3 / 5 // more undoes a good order; less stays in a poor one
	leastRounds = 24                   // moves are kept so short that there is work for these
	leastReach  = 24                   // but no shorter, or a block could not pass its neighbours
	pollEvery   = 64                   // moves between looks at the context
)

// scaled returns a usual amount at the problem's effort.
func (in *problem) scaled(usual int) int { return usual << in.Effort >> engine.DefaultEffort }

// moves returns how many a round has: a block also moves with each cluster round it, and both ways.
func (o *ordering) moves() (moves int) {
	for b := range o.blocks {
		moves += 2 * (1 + o.depthOf(o.blocks[b].cluster))
	}
	return moves
}

// budget returns the most work that the search may do.
func (o *ordering) budget() int {
	least := leastRounds * o.moves() * leastReach
	return max(int(usualWork*o.effort), min(least, o.scaled(least)))
}

// affordableReach returns the longest move for which the budget has enough rounds.
func (o *ordering) affordableReach() int32 {
	return int32(min(max(leastReach, o.budget()/(leastRounds*o.moves())), len(o.blocks)))
}

// search orders the blocks for few crossings and passages. It starts from the order of the
// file, which stands unless another is better, and stops as soon as one has no fault.
func (s *sifter) search(ctx context.Context) {
	budget := s.budget()
	s.reach = s.affordableReach()
	s.begin(s.nested(s.depthFirst(false)))
	if s.keepBest(); s.least <= 0 {
		return
	}
	if s.small() {
		s.descend(ctx, budget/8)
		s.keepBest()
	}
	startWork, descentWork := budget/4, budget/3 // the rest is for annealing
	s.begin(s.start(false))
	s.round(ctx)
	// Short moves cannot unfold a bad start, so a large graph chooses among several.
	for s.keepBest(); !s.small() && s.least > 0 && s.work < startWork && ctx.Err() == nil; s.keepBest() {
		s.restart()
		s.round(ctx)
	}
	s.descend(ctx, descentWork)
	s.keepBest()
	s.anneal(ctx, budget)
}

// small reports whether a move reaches everywhere.
func (s *sifter) small() bool { return int(s.reach) >= len(s.blocks) }

// anneal makes runs of sifting with falling heat, until they stop gaining. Some go on from
// the best order so far, and others start afresh.
func (s *sifter) anneal(ctx context.Context, budget int) {
	roundWork := s.moves() * min(int(s.reach), len(s.blocks)/2+1)
	for run, idle := 1, 0; run < max(2, s.scaled(usualRuns)) && s.least > 0 && ctx.Err() == nil; run++ {
		rounds := min(coolRounds, (budget-s.work)/roundWork-2)
		if rounds < 2 || idle > s.scaled(min(leastIdle+s.least/crossingCost, mostIdle)) {
			return
		}
		if s.small() && run%2 == 0 {
			s.restart()
		}
		s.cool(ctx, rounds)
		if idle++; s.cost < s.least {
			idle = 0
		}
		s.keepBest()
	}
}

// cool sifts for so many rounds with falling heat, and then descends.
func (s *sifter) cool(ctx context.Context, rounds int) {
	before := s.work
	for round := rounds; round > 0; round-- {
		s.heat = highestHeat * round / rounds
		s.round(ctx)
	}
	s.heat = 0
	s.descend(ctx, s.work+(s.work-before)/2)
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
func (s *sifter) restart() { s.begin(s.start(true)) }

// begin goes over to an order whose cost is not known.
func (s *sifter) begin(order []int32) {
	s.adopt(order)
	s.cost = s.excess()
}

func (s *sifter) adopt(order []int32) {
	s.order = order
	for at, b := range order {
		s.put(b, int32(at))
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
