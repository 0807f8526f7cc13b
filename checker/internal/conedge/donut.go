package conedge

import (
	"slices"

	"github.com/cpconv/cpconv/internal/arrays"
)

// A donut is given by its spokes, in order, each by its end on the side of the
// first cluster to cross it. The face of a spoke is that of the next one's mate.

// resolveDonut applies Simplification 4 and Tests 3 and 4 around a con-edge with
// two conflicts or more. What they leave is an α-donut (Lemma 12), and goes to
// Simplifications 5 to 8.
func (s *solver) resolveDonut(e int32) {
	if spokes := s.findDonut(e); spokes != nil {
		s.simplifyDonut(spokes)
	}
}

// findDonut returns a donut crossed by the first and last clusters that cross
// e, or nil if an earlier rule applies instead.
func (s *solver) findDonut(e int32) []int32 {
	if s.index == nil {
		s.buildIndex()
	}
	k := s.k
	crossers := k.crossers(nil, e)
	beta, gamma := k.cluster[crossers[0]], k.cluster[crossers[len(crossers)-1]]
	edges := s.crossedByBoth(k.cluster[e], beta, gamma)
	if len(s.simplification4(edges, beta, gamma)) < len(edges) || s.test3(edges, beta, gamma) {
		return nil
	}
	spokes := s.cycleOfFaces(edges)

	// The donut's faces are about to merge, which pays for walking all but the largest.
	size := func(e int32) int32 { return s.a.faces.size[s.a.faces.of[e]] }
	largest := slices.MaxFunc(spokes, func(e, f int32) int { return int(size(e) - size(f)) })
	for i, e := range spokes {
		next := k.mate[spokes[(i+1)%len(spokes)]]
		if e != largest && (s.test4(e, beta, gamma) || s.test4(next, gamma, beta)) {
			return nil
		}
	}
	return s.alike(spokes, beta, gamma)
}

// simplification4 is Lemma 9: a con-edge that is the only one on one of its
// faces to cross both beta and gamma is in no solution. Given all such con-edges
// of a cluster, it applies the lemma as often as it can and returns the rest.
func (s *solver) simplification4(edges []int32, beta, gamma int32) []int32 {
	for _, e := range s.deadEnds(edges) {
		s.drop(e, "simplification-4", "it conflicts with %s and %s, and on one of its sides no other con-edge of its cluster conflicts with both of their clusters",
			s.index.crosser(e, beta), s.index.crosser(e, gamma))
	}
	return slices.DeleteFunc(slices.Clone(edges), func(e int32) bool { return !s.isOpen(e) })
}

// deadEnds returns those of edges that are alone on a face once the ones before
// them in the result are gone.
func (s *solver) deadEnds(edges []int32) []int32 {
	face, mate, on := s.a.faces.of, s.k.mate, s.index.tally
	count := func(e, change int32) {
		for _, h := range [2]int32{e, mate[e]} {
			on[face[h]].count += change
			on[face[h]].xor ^= h
		}
	}
	for _, e := range edges {
		count(e, 1)
	}
	var alone []int32
	for _, e := range edges {
		for _, f := range [2]int32{face[e], face[mate[e]]} {
			for on[f].count == 1 {
				h := on[f].xor
				count(h, -1)
				alone, f = append(alone, h), face[mate[h]]
			}
		}
	}
	s.clearTally(edges)
	return alone
}

func (s *solver) clearTally(edges []int32) {
	for _, e := range edges {
		s.index.tally[s.a.faces.of[e]], s.index.tally[s.a.faces.of[s.k.mate[e]]] = tally{}, tally{}
	}
}

// test3 is Lemma 10: there is no solution if two con-edges on a face are crossed
// by beta and gamma in the same order, going round it. edges is what
// simplification4 left.
//
// The lemma asks for one facial cycle. Two con-edges on different cycles of a face
// lead to two separate cuts, and by the proof of Lemma 13 only one can be bridged.
func (s *solver) test3(edges []int32, beta, gamma int32) bool {
	for _, reversed := range [2]bool{false, true} {
		for _, e := range edges {
			if reversed {
				e = s.k.mate[e]
			}
			on := &s.index.tally[s.a.faces.of[e]]
			if on.count > 0 {
				s.refuteSameOrder(on.xor, e, beta, gamma)
				return true
			}
			*on = tally{1, e}
		}
		s.clearTally(edges)
	}
	return false
}

// test4 is Lemma 11: there is no solution if, on the facial cycle from e, which
// beta crosses before gamma, beta crosses another con-edge before the next that
// both cross.
func (s *solver) test4(e, beta, gamma int32) bool {
	between := int32(none)
	for _, f := range s.a.facialCycle(e, s.index.left)[1:] {
		switch {
		case s.index.crosser(f, beta) == none:
		case s.index.crosser(f, gamma) == none:
			between = f
		case between == none:
			return false
		default:
			s.refuteInterleaved(e, between, f, beta, gamma)
			return true
		}
	}
	return false
}

// cycleOfFaces returns the cycle of faces through the first of edges, on which
// Simplification 4 and Test 3 have failed.
func (s *solver) cycleOfFaces(edges []int32) []int32 {
	face, on := s.a.faces.of, s.index.tally
	for _, e := range edges {
		on[face[s.k.mate[e]]] = tally{1, e}
	}
	spokes := []int32{edges[0]}
	for e := on[face[edges[0]]].xor; e != edges[0]; e = on[face[e]].xor {
		spokes = append(spokes, e)
	}
	s.clearTally(edges)
	return spokes
}

// alike follows the proof of Lemma 12 round a cycle of faces that beta and gamma cross. It
// returns the spokes that stay, all crossed by the same clusters in the same
// order, or nil if there is no donut left.
func (s *solver) alike(cycle []int32, beta, gamma int32) []int32 {
	var kept, theirs, own []int32 // theirs: the clusters that cross all of kept
	for _, e := range cycle {
		if !s.isOpen(e) {
			continue
		}
		own = s.k.crossers(own[:0], e)
		for i, f := range own {
			own[i] = s.k.cluster[f]
		}
		for len(kept) > 0 && s.isOpen(e) && !slices.Equal(theirs, own) {
			if last := kept[len(kept)-1]; !s.isOpen(last) {
				arrays.Pop(&kept)
			} else if !s.running() || !s.tellApart(last, e, theirs, own, beta, gamma) {
				return nil
			}
		}
		if s.isOpen(e) {
			kept, theirs, own = append(kept, e), own, theirs
		}
	}
	kept = slices.DeleteFunc(kept, func(e int32) bool { return !s.isOpen(e) })
	if len(kept) < 2 || !s.running() {
		return nil
	}
	return kept
}

// tellApart takes two neighbouring spokes and the differing lists of clusters
// that cross them. Either Simplification 4 drops one of the two, which it
// reports, or Test 3 or 4 succeeds.
func (s *solver) tellApart(e, next int32, ofE, ofNext []int32, beta, gamma int32) bool {
	x, f := s.index, s.k.mate[next] // e and f are on one face
	more, fewer, clusters := e, f, ofE
	if len(ofNext) > len(ofE) {
		more, fewer, clusters = f, e, ofNext
	}
	i := slices.IndexFunc(clusters, func(c int32) bool { return x.crosser(fewer, c) == none })
	if i < 0 { // the same clusters, so two of them have changed places
		for i = 0; ofE[i] == ofNext[i]; {
			i++
		}
		s.refuteSameOrder(e, f, ofE[i], ofNext[i])
		return false
	}
	pairs := [3][2]int32{{beta, clusters[i]}, {gamma, clusters[i]}, {beta, gamma}}
	for _, p := range pairs[:2] {
		rest := s.simplification4(s.crossedByBoth(s.k.cluster[e], p[0], p[1]), p[0], p[1])
		if !s.isOpen(more) {
			return true
		}
		if !s.running() || s.a.isBridge(more) || s.test3(rest, p[0], p[1]) {
			return false
		}
	}
	for _, h := range s.a.facialCycle(more, x.left) {
		for _, p := range pairs {
			if end := x.orient(h, p[0], p[1]); end == h && s.test4(h, p[0], p[1]) ||
				end == s.k.mate[h] && s.test4(h, p[1], p[0]) {
				return false
			}
		}
	}
	return false
}
