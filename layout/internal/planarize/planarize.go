package planarize

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
)

var errTooTangled = fmt.Errorf("%w: its drawing would have more than %d crossings", ErrTooLarge, MaxClutter)

// Admit returns ErrTooLarge, with the reason, if an instance is beyond the limits.
// It takes a moment at most.
func Admit(in *clustered.Instance) error {
	if in.Vertices() > MaxVertices || in.Edges() > MaxEdges {
		return fmt.Errorf("%w: it has %d nodes and %d edges, and the limits are %d and %d",
			ErrTooLarge, in.Vertices(), in.Edges(), MaxVertices, MaxEdges)
	}
	tree, borders := clustered.NewTree(in.Parent), 0
	for h := 0; h < len(in.Ends); h += 2 {
		a, b := in.Cluster[in.Ends[h]], in.Cluster[in.Ends[h+1]]
		borders += int(tree.Depth(a) + tree.Depth(b) - 2*tree.Depth(tree.Common(a, b)))
		if borders > maxBorders {
			return fmt.Errorf("%w: its edges cross more than %d borders of clusters", ErrTooLarge, maxBorders)
		}
	}
	if crossingLemma(in) > MaxClutter {
		return errTooTangled
	}
	return nil
}

// Planarize returns the drawing with the least clutter that it finds. It uses two
// goroutines, and the same input gives the same result.
//
// If the deadline of ctx passes, it returns the best drawing so far, as soon as
// there is one. The errors are ErrTooLarge and context.Canceled.
func Planarize(ctx context.Context, in Input) (*Result, error) {
	if err := Admit(in.Instance); err != nil {
		return nil, err
	}
	s := &search{ctx: ctx, in: &in, network: newNetwork(&in)}
	settled := in.Start != nil && (in.Instance.Next != nil || !slices.ContainsFunc(in.Slots, func(s []int32) bool { return len(s) > 0 }))
	if settled && (in.Instance.Next != nil || in.Positions != nil || !slices.Contains(in.Directed, true)) {
		return asStarted(&in), nil
	}
	best := s.run()
	switch {
	case errors.Is(ctx.Err(), context.Canceled):
		return nil, ctx.Err()
	case settled && (best == nil || best.clutter() > 0):
		return asStarted(&in), nil
	case best == nil:
		return nil, errTooTangled
	}
	res := best.result(&in)
	res.LowerBound = s.bound
	return res, nil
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
