package conedge

import (
	"slices"
	"strings"
	"testing"
)

// The reduction as printed in the paper removes both con-edges for b here,
// although one fits on each side of the path.
func TestReductionKeepsBothSidesOfAPath(t *testing.T) {
	f := fromFaces("a1 b1 a2 b2 a2 b1")
	b := newBench(t, f.in, f)
	if len(b.k.mate) != 8 {
		t.Errorf("%d con-edges of 4 are left", len(b.k.mate)/2)
	}
	b.expectSolution()
}

// unreduced returns a reduction that has not yet removed anything, and its pair for a cluster.
func unreduced(t *testing.T, f *fixture) (*bench, *reduction, func(cluster int32) []int32) {
	b := bareBench(t, f.in, f)
	b.findPieces()
	b.listConEdges()
	b.findConflicts()
	r := &reduction{solver: b.solver, steps: reductionSteps, gone: make([]bool, len(b.k.mate))}
	r.findPairs()
	return b, r, func(cluster int32) []int32 {
		return r.pairs[slices.IndexFunc(r.pairs, func(p []int32) bool { return b.k.cluster[p[0]] == cluster })]
	}
}

// b1 hangs from a1, so one way from a1 to a2 cuts it off from b2. Both cross c1–c2.
var pocket = []string{"a1 b1 a1 b2 c1 a2 c2", "a1 c2 a2 c1 b2"}

func TestReductionDropsWhatCrossesAForcedPair(t *testing.T) {
	b, r, pair := unreduced(t, fromFaces(pocket...))
	r.dropCrossersOfForced(pair(clusterB))
	b.expectLine("property-1: drop c2 (a1–a2) of cluster a: it conflicts with c1 (b1–b2) and any copy of that, one of which is needed")

	_, path, pair := unreduced(t, fromFaces("a1 b1 a2 b2 a2 b1"))
	path.dropCrossersOfForced(pair(clusterA))
	if r.dropped != 1 || path.dropped != 0 {
		t.Errorf("%d dropped at the pocket and %d on the path, want 1 and 0", r.dropped, path.dropped)
	}
}

func TestReductionDropsDominatedCopies(t *testing.T) {
	b, r, pair := unreduced(t, fromFaces(pocket...))
	r.dropDominatedCopies(pair(clusterA))
	b.expectLine("property-1: drop c2 (a1–a2) of cluster a: it has every conflict that its copy c4 (a1–a2) has")
	if r.dropped != 1 {
		t.Errorf("%d dropped", r.dropped)
	}
}

func TestReductionReachesProperty1(t *testing.T) {
	f := fromFaces(pocket...)
	if b, _, _ := unreduced(t, f); b.k.violation(len(f.in.Parent)) == none {
		t.Fatal("Property 1 holds from the start")
	}
	newBench(t, f.in, f).expectSolution()
}

func TestMoreThanTwoVerticesOnAFace(t *testing.T) {
	for _, cycle := range []string{
		"a1 _1 a2 _2 a3 _3 a4 _4",
		"a1 b1 _1 b2 a2 c1 _2 c2 a3 _3",
		"a1 a2 b1 b2 a3 a4 b3 b4",
		"a1 _1 a2 b1 a3 _2 a4 b2",
	} {
		f := fromCycle(cycle)
		newBench(t, f.in, f).expectSolution()
	}
}

func TestProperty1Fails(t *testing.T) {
	f := fromCycle("a1 b1 a2 b2 a3 b3")
	r := newBench(t, f.in, f).result
	if r == nil || r.Status != NotApplicable || !strings.Contains(r.Reason, "Property 1") {
		t.Errorf("result %+v", r)
	}
}

func TestForcedPairsAreTheBridges(t *testing.T) {
	b := draw(t, `
a-a-a-a
| |
a-+`)
	var pairs [][]int32
	for _, name := range []string{"a1–a2", "a2–a3", "a3–a4", "a1–a5", "a2–a5"} {
		pairs = append(pairs, []int32{b.edge(name)})
	}
	if got := b.forcedPairs(pairs); !slices.Equal(got, []bool{false, true, true, false, false}) {
		t.Errorf("forced: %v", got)
	}
}
