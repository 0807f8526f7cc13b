package planarize

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"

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
		if borders += int(tree.Depth(a) + tree.Depth(b) - 2*tree.Depth(tree.Common(a, b))); borders > maxBorders {
			return fmt.Errorf("%w: its edges cross more than %d borders of clusters", ErrTooLarge, maxBorders)
		}
	}
	return nil
}

// Planarize returns the drawing with the least clutter that it finds. It uses two
// goroutines, and the same input gives the same result.
//
// If the deadline of ctx passes, it returns the best drawing so far, after hurrying
// to complete the first. The errors are ErrTooLarge and context.Canceled.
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

// budget returns the work of each worker, in darts visited. A hundred million take
// about a second.
func (n *network) budget(effort int) int {
	edges := int64(len(n.routed))
	work := max(min(edges*120_000, 18_000_000), edges*10_000)
	return int(min(work<<min(max(cmp.Or(effort, DefaultEffort), 1), 9)>>DefaultEffort, math.MaxInt32/2))
}

// search runs two workers. First each tries starts of its own, and then both go on
// from the best drawing of either. They share nothing while they run, so the result
// does not depend on their timing.
type search struct {
	*network
	ctx     context.Context
	in      *Input
	bound   int
	guides  []*guide
	workers [2]*worker
}

// run returns the best drawing, or nil if none stays within MaxClutter.
func (s *search) run() *drawing {
	work := s.budget(s.in.Effort)
	if s.prepare(work); s.bound > MaxClutter {
		return nil
	}
	for i := range s.workers {
		s.workers[i] = newWorker(s.ctx, s.network, salt+uint64(i), s.bound)
	}
	starts := max(1, min(tune[6], work/(len(s.routed)*tune[11]+1)))
	hot, warm, cold := tune[4], tune[12], tune[5]
	first := work / 100 * tune[13]
	both(func(i int) {
		w := s.workers[i]
		for k := 0; k < starts && !w.done(); k++ {
			if s.start(w, i, k) {
				w.anneal(first/starts, hot, cold)
			}
		}
	})
	best := s.best()
	if best == nil {
		return nil
	}
	for _, w := range s.workers {
		w.resume(best)
	}
	both(func(i int) { s.workers[i].anneal(work-first, warm, cold) })
	return s.best()
}

func both(job func(i int)) {
	var other sync.WaitGroup
	other.Go(func() { job(1) })
	job(0)
	other.Wait()
}

// prepare finds the lower bound and the guides.
func (s *search) prepare(work int) {
	proving := *s.network // without the scaffolding that a guide may add meanwhile
	both(func(i int) {
		switch {
		case i == 0:
			s.bound = proving.lowerBound(s.ctx, s.in, MaxClutter+1)
		case s.in.Start != nil:
			s.guides = append(s.guides, s.startGuide(s.in))
		case s.in.Instance.Next == nil && tune[14] == 0:
			if g := s.subgraphGuide(s.ctx, work); g != nil {
				s.guides = append(s.guides, g)
			}
		}
	})
	if s.in.Positions != nil {
		s.guides = slices.Insert(s.guides, 0, s.positionGuide(s.in.Positions))
	}
}

// start gives worker i its kth drawing to improve. The first is the best of one
// grown freely and one along each guide.
func (s *search) start(w *worker, i, k int) bool {
	if k == 0 {
		for _, g := range s.guides {
			if w.clear(); w.follow(g, i == 1, min(MaxClutter, 4*len(s.routed))) && w.grow(true) {
				w.keep()
			}
		}
	}
	if w.clear(); !w.done() && w.grow((i+k)%2 == 0) {
		w.keep()
	} else if k > 0 {
		return false
	}
	if k == 0 && w.best != nil {
		w.resume(w.best)
	}
	return w.best != nil
}

func (s *search) best() *drawing {
	a, b := s.workers[0].best, s.workers[1].best
	if a == nil || b != nil && b.better(a.tally) {
		return b
	}
	return a
}
