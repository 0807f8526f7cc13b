package obstruct

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/cplanarity/syncplan"
	"github.com/cpconv/cpconv/internal/topology/planar"
	"github.com/cpconv/cpconv/internal/topology/unionfind"
)

// workPerSecond turns a budget into the engine's units of work. It is well below
// what the engine manages, so that the work runs out before the time does.
const workPerSecond = 3_000_000

// judge decides parts of an instance until its budget is spent.
type judge struct {
	ctx      context.Context
	work     int64 // what is left
	spent    bool
	embedder planar.Embedder
}

func newJudge(ctx context.Context, budget time.Duration) *judge {
	return &judge{ctx: ctx, work: int64(budget.Seconds() * workPerSecond)}
}

// fails reports whether an instance is known not to be c-planar.
func (j *judge) fails(in *clustered.Instance) bool {
	j.spent = j.spent || j.work < int64(in.Edges()) || j.ctx.Err() != nil
	if j.spent {
		return false
	}
	yes, work, err := j.decide(in)
	j.work, j.spent = j.work-int64(work), err != nil
	return !yes && !j.spent
}

// decide takes the cheapest test that applies, and prices it by its speed.
func (j *judge) decide(in *clustered.Instance) (yes bool, work int, err error) {
	switch {
	case len(in.Parent) > 0:
		yes, work, err = syncplan.Decide(j.ctx, in)
		return yes, work + in.Edges(), err
	case in.Next != nil:
		return isPlane(in), in.Edges(), nil
	}
	if err := j.embedder.Test(j.ctx, in.Vertices(), in.Ends); !errors.Is(err, planar.ErrNotPlanar) {
		return true, in.Edges(), err
	}
	return false, in.Edges(), nil
}

// isPlane tests Euler's formula on an embedded graph with no isolated vertex.
func isPlane(in *clustered.Instance) bool {
	sets, components := unionfind.New(in.Vertices()), in.Vertices()
	seen, faces := make([]bool, len(in.Ends)), 0
	for start, v := range in.Ends {
		if start%2 == 0 && sets.Union(v, in.Ends[start+1]) {
			components--
		}
		if !seen[start] {
			faces++
		}
		for h := int32(start); !seen[h]; h = in.Next[h^1] {
			seen[h] = true
		}
	}
	return in.Vertices()-in.Edges()+faces == 2*components
}

// smallBlock is a size at which, if no block can be dropped, probably every item is needed.
// Going straight to single items then saves the rounds between.
const smallBlock = 8

// shrink returns a part of list from which no item can be dropped, unless the
// budget runs out. It drops blocks of items, halving the block size, whenever
// suffices accepts the rest: O(k log n) calls for a result of k items.
func (j *judge) shrink(list []int32, suffices func(rest []int32) bool) []int32 {
	for block := (len(list) + 1) / 2; block > 0; {
		before := len(list)
		for end := before; end > 0 && !j.spent; end -= block {
			if rest := slices.Concat(list[:max(0, end-block)], list[end:]); suffices(rest) {
				list = rest
			}
		}
		switch {
		case block == 1:
			return list
		case block <= smallBlock && len(list) == before:
			block = 1
		default:
			block = (min(block, len(list)) + 1) / 2
		}
	}
	return list
}
