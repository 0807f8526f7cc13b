package planarize

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/cpconv/cpconv/layout/internal/engine"
)

// A worker makes one start for each startWork per edge in its budget, up to maxStarts.
const (
	startWork = 20_000
	maxStarts = 32
)

// budget returns the work of each worker, in darts visited. A hundred million take
// about a second.
func (n *network) budget(effort int) int {
	const mostEffort = 9
	const (
		// At the usual effort. A small graph gets more for each edge, as its user waits little anyway.
		smallEdgeWork, smallWork = 120_000, 18_000_000
		edgeWork                 = 10_000
	)
	edges := int64(len(n.routed))
	work := max(min(edges*smallEdgeWork, smallWork), edges*edgeWork)
	effort = min(max(cmp.Or(effort, engine.DefaultEffort), 1), mostEffort)
	return int(min(work<<effort>>engine.DefaultEffort, math.MaxInt32/2))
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
	s.prepare(work)
	if s.bound > MaxClutter {
		return nil
	}
	for i := range s.workers {
		s.workers[i] = newWorker(s.ctx, s.network, uint64(i), s.bound)
	}
	starts := min(max(1, work/(len(s.routed)*startWork+1)), maxStarts)
	engine.Both(func(i int) {
		w := s.workers[i]
		for k := 0; k < starts && !w.done(); k++ {
			if s.start(w, i, k) {
				w.anneal(work / 2 / starts)
			} else if w.best == nil {
				return
			}
		}
	})
	best := s.best()
	if best == nil {
		return nil
	}
	for _, w := range s.workers {
		w.assign(best)
	}
	engine.Both(func(i int) { s.workers[i].anneal(work / 2) })
	return s.best()
}

// prepare finds the lower bound and the guides.
func (s *search) prepare(work int) {
	proving := *s.network // without the scaffolding that a guide may add meanwhile
	engine.Both(func(i int) {
		switch {
		case i == 0:
			s.bound = proving.lowerBound(s.ctx, s.in, MaxClutter+1)
		case s.in.Start != nil:
			s.guides = append(s.guides, s.startGuide(s.in))
		case s.in.Instance.Next == nil:
			if g := s.subgraphGuide(s.ctx, work); g != nil {
				s.guides = append(s.guides, g)
			}
		}
	})
	if s.in.Positions != nil {
		s.guides = slices.Insert(s.guides, 0, s.positionGuide(s.in.Positions))
	}
}

// start gives worker i its kth drawing to improve, and reports whether it has. The
// first is the best of one along each guide and one grown freely.
func (s *search) start(w *worker, i, k int) bool {
	if k > 0 {
		w.reset()
		return w.grow((i+k)%2 == 0)
	}
	for _, g := range s.guides {
		w.reset()
		if w.follow(g, i == 1, min(MaxClutter, 4*len(s.routed))) && w.grow(true) {
			w.keep()
		}
	}
	if w.best == nil || w.best.clutter() > s.bound {
		w.reset()
		if w.grow(i == 0) {
			w.keep()
		}
	}
	if w.best != nil {
		w.assign(w.best)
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
