package layered

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
)

// The work of the search at an effort of 5, in exchanges considered.
const (
	usualWork   = 120_000_000
	usualRuns   = 24
	sortWork    = 16 // of sorting a block within a layer
	coolRounds  = 16 // from the highest heat to none
	highestHeat = crossingCost * 3 / 5
	leastRounds = 32 // moves are kept so short that there is work for these
	leastReach  = 24
)

// arrange orders the blocks for few crossings and passages. A run sifts the blocks, at
// first with some heat. Some go on from the best order so far, and others start afresh.
// The first has no heat, so that the order of the input stands unless another is better.
func (l *layout) arrange(ctx context.Context) {
	s := &sifter{layout: l, random: rand.New(rand.NewPCG(1, 2)), liking: make([]int32, len(l.blocks)), least: math.MaxInt}
	budget, runs := int(usualWork*l.effort), max(2, usualRuns<<l.Effort>>5)
	moves := 0 // in a round: a block also moves with each cluster round it, and both ways
	for _, b := range l.blocks {
		moves += 2 * (1 + l.depthOf(b.cluster))
	}
	s.reach = int32(min(max(leastReach, budget/(leastRounds*moves)), len(l.blocks)))
	budget = max(budget, leastRounds*moves*leastReach<<min(l.Effort, 5)>>5)
	small, roundWork := int(s.reach) == len(l.blocks), moves*min(int(s.reach), len(l.blocks)/2+1)

	l.position = make([]int32, len(l.blocks))
	s.adopt(s.start(false))
	s.round(ctx)
	// Short moves cannot unfold a bad start, so a large graph chooses among several.
	for s.keepBest(); !small && s.work < budget/4 && ctx.Err() == nil; s.keepBest() {
		s.restart()
		s.round(ctx)
	}
	s.descend(ctx, budget/3)
	s.best, s.least = slices.Clone(s.order), s.cost // it may be tidier at the same cost
	for run := 1; run < runs && ctx.Err() == nil; run++ {
		s.keepBest()
		rounds := min(coolRounds, (budget-s.work)/roundWork-2)
		if rounds < 2 {
			break
		}
		if small && run%2 == 0 && run < runs*3/4 {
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
