package conedge

import (
	"context"
	"slices"

	"github.com/cpconv/cpconv/internal/arrays"
	"github.com/cpconv/cpconv/internal/topology/blocks"
)

// The reduction may take this many steps, plus so many for each con-edge end.
// An instance that needs more is passed on.
const (
	reductionSteps       = 1 << 22
	reductionStepsPerEnd = 48
	roundStepsPerEnd     = 16 // what a round costs before it compares anything
)

// violation returns a con-edge that shares its structure with another of its
// cluster, or none if Property 1 holds.
func (k *conflicts) violation(clusters int) int32 {
	latest := slices.Repeat([]int32{none}, clusters)
	for h := range int32(len(k.mate)) {
		if k.mate[h] < h {
			continue
		}
		if latest[k.cluster[h]] >= k.start[k.structure[h]] {
			return h
		}
		latest[k.cluster[h]] = h
	}
	return none
}

// reduceToProperty1 removes con-edges that no solution needs until Property 1
// holds, and passes the instance on if it never does.
//
// It replaces the reduction in the paper's Section 2, which can remove every
// copy of a pair that some solution uses.
func (s *solver) reduceToProperty1() {
	r := &reduction{solver: s, steps: reductionSteps + reductionStepsPerEnd*len(s.k.mate)}
	for s.running() {
		e := s.k.violation(len(s.in.Parent))
		if e == none {
			return
		}
		if !r.round() {
			s.pass("it needs its Property 1, but in a face at %s, crossings tie together "+
				"two of the ways to join cluster %s", s.names.Vertex(s.vertex(e)), s.names.Cluster(s.k.cluster[e]))
			return
		}
		s.k = s.groupConflicts(r.rest())
		s.test1(leftDisconnected)
	}
}

// reduction removes con-edges in rounds. A pair is all the copies of a con-edge:
// those that join the same two parts of a cluster in one face.
type reduction struct {
	*solver
	pairs   [][]int32 // by lower ends
	pairOf  []int32   // by lower end
	gone    []bool    // by either end
	dropped int       // in this round
	steps   int       // left to take
	found   []int32   // the result of conflictsOf
}

// round tries both kinds of removal on every pair, and reports whether it made any.
func (r *reduction) round() bool {
	if !r.spend(roundStepsPerEnd * len(r.k.mate)) {
		return false
	}
	r.findPairs()
	r.gone, r.dropped = make([]bool, len(r.k.mate)), 0
	for i, forced := range r.forcedPairs(r.pairs) {
		if forced {
			r.dropCrossersOfForced(r.pairs[i])
		}
		r.dropDominatedCopies(r.pairs[i])
	}
	return r.dropped > 0
}

func (r *reduction) findPairs() {
	k, count := r.k, int32(0)
	original, number := arrays.UpTo(len(r.list.mate)), slices.Repeat([]int32{none}, len(r.list.mate))
	for _, c := range r.list.copies {
		original[c.slot] = c.original
	}
	r.pairOf = slices.Repeat([]int32{none}, len(k.mate))
	for h, slot := range k.slot {
		if h < int(k.mate[h]) {
			pair := &number[original[slot]]
			if *pair == none {
				*pair, count = count, count+1
			}
			r.pairOf[h] = *pair
		}
	}
	r.pairs = buckets(r.pairOf, int(count))
}

// forcedPairs reports for each pair whether its cluster falls apart without it: whether
// it is a bridge in the graph of pieces and pairs, and so a block by itself and no loop.
func (s *solver) forcedPairs(pairs [][]int32) []bool {
	ends := make([]int32, 0, 2*len(pairs))
	for _, pair := range pairs {
		ends = append(ends, s.piece[s.vertex(pair[0])], s.piece[s.vertex(s.k.mate[pair[0]])])
	}
	block, _ := new(blocks.Finder).Find(context.Background(), s.in.Vertices(), ends) // only a context can fail it
	size := make([]int32, len(pairs))
	for _, b := range block {
		size[b]++
	}
	forced := make([]bool, len(pairs))
	for i, b := range block {
		forced[i] = size[b] == 1 && ends[2*i] != ends[2*i+1]
	}
	return forced
}

// buckets returns, for each key below n, the indices that have it, in order.
// It leaves out those whose key is none.
func buckets(keys []int32, n int) [][]int32 {
	var groups arrays.Groups
	groups.Sort(n, keys, nil)
	lists := make([][]int32, n)
	for key := range lists {
		lists[key] = slices.Clip(groups.Of(int32(key)))
	}
	return lists
}

func (r *reduction) spend(steps int) bool {
	r.steps -= steps
	return r.steps >= 0 && r.running()
}

// conflictsOf returns the remaining con-edges of other pairs that cross e. It
// reports false if e is gone or the steps have run out.
func (r *reduction) conflictsOf(e int32) ([]int32, bool) {
	lower, upper := r.k.ends(e)
	if r.gone[e] || !r.spend(int(upper-lower)) {
		return nil, false
	}
	r.found = r.found[:0]
	for h := lower + 1; h < upper; h++ {
		if f := min(h, r.k.mate[h]); !r.gone[f] && r.pairOf[f] != r.pairOf[e] && !r.k.spans(e, r.k.mate[h]) {
			r.found = append(r.found, f)
		}
	}
	return r.found, true
}

// crossesAll reports whether e crosses each remaining con-edge of the list.
func (r *reduction) crossesAll(e int32, list []int32) bool {
	missed := slices.IndexFunc(list, func(f int32) bool { return !r.gone[f] && !r.k.cross(e, f) })
	if missed >= 0 {
		r.steps -= missed + 1
		return false
	}
	r.steps -= len(list)
	return true
}

// dropCrossersOfForced removes what crosses every copy of a pair that its
// cluster cannot do without.
func (r *reduction) dropCrossersOfForced(pair []int32) {
	i := slices.IndexFunc(pair, func(e int32) bool { return !r.gone[e] })
	if i < 0 {
		return
	}
	crossers, _ := r.conflictsOf(pair[i])
	for _, f := range crossers {
		if r.steps >= 0 && r.crossesAll(f, pair) {
			r.remove(f, "it conflicts with %s and any copy of that, one of which is needed", pair[i])
		}
	}
}

// dropDominatedCopies removes each copy whose conflicts include those of another.
func (r *reduction) dropDominatedCopies(pair []int32) {
	if len(pair) == 1 {
		return
	}
	for _, e := range pair {
		crossers, ok := r.conflictsOf(e)
		if !ok || !r.spend(len(pair)) {
			continue
		}
		for _, f := range pair {
			if f != e && !r.gone[f] && r.steps >= 0 && r.crossesAll(f, crossers) {
				r.remove(f, "it has every conflict that its copy %s has", e)
			}
		}
	}
}

func (r *reduction) remove(e int32, why string, cause int32) {
	r.gone[e], r.gone[r.k.mate[e]] = true, true
	r.dropped++
	if r.trace != nil {
		r.report(Step{Rule: "property-1", Text: r.ruling("drop", e, why, cause), Drops: []int32{e}, Cites: []int32{cause}})
	}
}

// rest returns the row of the ends that remain.
func (r *reduction) rest() (mate, slots []int32) {
	k := r.k
	place := make([]int32, len(k.mate))
	slots = make([]int32, 0, len(k.mate)-2*r.dropped)
	mate = make([]int32, cap(slots))
	for h, other := range k.mate {
		if r.gone[h] {
			continue
		}
		place[h], slots = int32(len(slots)), append(slots, k.slot[h])
		if int(other) < h {
			mate[place[h]], mate[place[other]] = place[other], place[h]
		}
	}
	return mate, slots
}
