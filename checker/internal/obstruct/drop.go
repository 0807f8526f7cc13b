package obstruct

import (
	"context"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/cpconv/cpconv/internal/arrays"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
)

// fruitlessRounds is how many orders in a row may bring nothing before EdgesToDrop stops.
const fruitlessRounds = 60

// EdgesToDrop returns few edges, in ascending order, without which a no-instance is
// c-planar, or nil if the budget does not suffice. None of them can be put back. If
// one edge is enough it lies in core, and the result is such an edge.
func EdgesToDrop(ctx context.Context, in *clustered.Instance, core []int32, budget time.Duration) []int32 {
	j, all := newJudge(ctx, budget), arrays.UpTo(in.Edges())
	cures := func(dropped []int32) bool { return !j.fails(in.Restrict(Except(in, dropped))) && !j.spent }
	if i := slices.IndexFunc(core, func(e int32) bool { return cures([]int32{e}) }); i >= 0 {
		return core[i : i+1]
	}
	best := j.shrink(all, cures)
	if j.spent {
		return nil
	}
	// shrink puts edges back from the end of its list. So one dropped edge goes back
	// first, and those that it displaces may make room for others.
	random := rand.New(rand.NewPCG(1, 1))
	shuffled := func(list []int32) []int32 {
		list = slices.Clone(list)
		random.Shuffle(len(list), func(a, b int) { list[a], list[b] = list[b], list[a] })
		return list
	}
	for fruitless := 0; fruitless < fruitlessRounds && len(best) > 2; fruitless++ {
		dropped := shuffled(best)
		trial := j.shrink(slices.Concat(dropped[1:], shuffled(Except(in, best))), cures)
		if j.spent {
			break
		}
		if len(trial) < len(best) {
			fruitless = 0
		}
		if len(trial) <= len(best) {
			best = trial
		}
	}
	slices.Sort(best)
	return best
}

// Except returns an instance's edges, less some.
func Except(in *clustered.Instance, dropped []int32) []int32 {
	gone := make([]bool, in.Edges())
	for _, e := range dropped {
		gone[e] = true
	}
	return slices.DeleteFunc(arrays.UpTo(in.Edges()), func(e int32) bool { return gone[e] })
}
