package planarize

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
)

// Admit returns ErrTooLarge, with the reason, if an instance is beyond the limits.
func Admit(in *clustered.Instance) error {
	if in.Vertices() > MaxVertices || in.Edges() > MaxEdges {
		return fmt.Errorf("%w: it has %d nodes and %d edges, and the limits are %d and %d", ErrTooLarge, in.Vertices(), in.Edges(), MaxVertices, MaxEdges)
	}
	return nil
}

// LowerBound returns a number of crossings and passages that no drawing goes below.
func LowerBound(ctx context.Context, in Input, clutter int) int { return 0 }

// Planarize returns the drawing with the least clutter that it finds.
func Planarize(ctx context.Context, in Input) (*Result, error) {
	if err := Admit(in.Instance); err != nil {
		return nil, err
	}
	if in.Start != nil && !slices.ContainsFunc(in.Slots, func(s []int32) bool { return len(s) > 0 }) {
		return asStarted(&in), nil
	}
	n := newNetwork(&in)
	work := min(len(n.routed)*100_000, 20_000_000+len(n.routed)*20_000) << cmp.Or(in.Effort, DefaultEffort) >> DefaultEffort
	var workers [2]*worker
	var group sync.WaitGroup
	for i := range workers {
		w := newWorker(ctx, n, salt+uint64(i))
		workers[i] = w
		group.Go(func() {
			rounds := max(1, min(tune[6], work/(len(n.routed)*20_000+1)))
			for range rounds {
				w.assign(newDrawing(n))
				if !w.grow() {
					return
				}
				w.keep()
				w.anneal(work/rounds, tune[4], tune[5], tally{})
			}
		})
	}
	group.Wait()
	best := workers[0].best
	if other := workers[1].best; best == nil || other != nil && other.better(best.tally) {
		best = other
	}
	if best == nil {
		return nil, fmt.Errorf("%w: its drawing would have more than %d crossings", ErrTooLarge, MaxClutter)
	}
	return best.result(&in), nil
}

// asStarted returns the input's own solution as a result.
func asStarted(in *Input) *Result {
	out := *in.Instance
	out.Next = out.Inherited(in.Start.Next)
	res := &Result{Instance: &out, Solution: in.Start, Chains: make([][]int32, out.Edges())}
	for e := range res.Chains {
		res.Chains[e] = []int32{int32(2 * e)}
	}
	if in.Slots != nil {
		res.Slots = slices.Repeat([]int32{none}, len(out.Ends))
	}
	return res
}
