package conedge

import (
	"slices"

	"github.com/cpconv/cpconv/internal/arrays"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/topology/unionfind"
)

// fate is what became of a conflicting structure: open, or one plus the side taken.
type fate uint8

const open fate = 0

func (s *solver) isOpen(e int32) bool { return s.fate[s.k.structure[e]] == open }

func (s *solver) isTaken(e int32) bool { return s.fate[s.k.structure[e]] == fate(1+s.k.side[e]) }

// take puts e into the solution, and drop keeps it out, by the given rule. why
// is a format for the trace, with a %s for each con-edge that follows.
func (s *solver) take(e int32, rule, why string, causes ...int32) {
	s.settle(e, s.k.side[e], rule, why, causes)
}

func (s *solver) drop(e int32, rule, why string, causes ...int32) {
	s.settle(e, 1-s.k.side[e], rule, why, causes)
}

// settle contracts one side of e's structure and removes the other, since by
// Lemma 5 a solution has exactly one of any two con-edges that cross. Removing a
// bridge is Test 1. No self-loop is ever contracted: what crosses it is a bridge.
func (s *solver) settle(e int32, side uint8, rule, why string, causes []int32) {
	if s.result != nil {
		return
	}
	k := s.k
	s.fate[k.structure[e]] = fate(1 + side)
	s.settled++
	if s.trace != nil {
		s.traceSettled(e, rule, why, causes)
	}
	from, to := k.span(e)
	for h := from; h < to; h++ {
		if h < k.mate[h] && k.side[h] != side {
			if s.a.isBridge(h) {
				s.refuteBridge(h, e)
				return
			}
			s.a.remove(h)
		}
	}
	for h := from; h < to; h++ {
		if h < k.mate[h] && k.side[h] == side {
			s.a.contract(h)
		}
	}
	if s.index != nil {
		s.index.forget(from, to)
	}
}

// test1 is Lemma 3: a cluster that its con-edges do not connect has no spanning
// tree. why is a format for the cluster and two of its vertices. Once the
// multigraph is built, settle keeps watch instead.
func (s *solver) test1(why string) {
	joined := unionfind.New(s.in.Vertices())
	for h, mate := range s.k.mate {
		if h < int(mate) {
			joined.Union(s.piece[s.vertex(int32(h))], s.piece[s.vertex(mate)])
		}
	}
	first := slices.Repeat([]int32{none}, len(s.in.Parent))
	for v, c := range s.in.Cluster {
		switch {
		case c == clustered.Root:
		case first[c] == none:
			first[c] = int32(v)
		case joined.Find(s.piece[v]) != joined.Find(s.piece[first[c]]):
			s.refuteApart(why, first[c], int32(v))
			return
		}
	}
}

// test2 is Lemma 6: a solution has every second con-edge of a cycle of
// conflicts, so the conflict graph must be bipartite. Removals keep it so.
func (s *solver) test2() {
	if e, f, bipartite := s.k.nest(); !bipartite {
		s.refuteOddCycle(s.k.oddCycle(e, f))
	}
}

// simplify applies Simplifications 1 to 3, in that order of preference, until
// none applies.
func (s *solver) simplify() {
	for s.running() {
		if !s.simplification1() && !s.simplification2() && !s.simplification3() {
			return
		}
	}
}

// simplification1 is Lemma 4: a bridge is in every solution.
func (s *solver) simplification1() bool {
	e, found := s.nextOpen(&s.a.faces.both)
	if found {
		s.take(e, "simplification-1", "it is a bridge, the only con-edge left between two parts of its cluster")
	}
	return found
}

// simplification2 is Lemma 7: a self-loop is in no solution.
func (s *solver) simplification2() bool {
	e, found := s.nextOpen(&s.a.vertices.both)
	if found {
		s.drop(e, "simplification-2", "it is a self-loop, as its ends are joined already")
	}
	return found
}

// simplification3 is Lemma 8: a con-edge with no conflict may be taken, unless
// it is a self-loop.
func (s *solver) simplification3() bool {
	for ; s.uncrossed < s.k.structures(); s.uncrossed++ {
		if m := s.uncrossed; s.k.size(m) == 1 && s.fate[m] == open {
			s.take(s.k.start[m], "simplification-3", "it has no conflict")
			return true
		}
	}
	return false
}

// singleConflict is the end game: when each con-edge crosses exactly one other
// and none is a bridge or a self-loop, any one of them may be taken.
//
// Let a solution have e's crosser e' instead. The cycle that e closes in its
// tree separates the two halves of the tree of e'. As e' is no bridge, another
// con-edge f' joins those halves, and so crosses some f of that cycle. Trading
// e' and f for e and f' gives a solution with e.
func (s *solver) singleConflict(e int32) {
	s.take(e, "single-conflict", "any will do, as every con-edge left has just one conflict")
}

func (s *solver) nextOpen(work *[]int32) (e int32, found bool) {
	for len(*work) > 0 {
		e = arrays.Pop(work)
		if s.isOpen(e) {
			return e, true
		}
	}
	return none, false
}
