package syncplan

import (
	"errors"
	"math/rand/v2"
	"testing"

	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/testkit"
	"github.com/cpconv/cpconv/internal/topology/smallgraph"
)

// load gives s a graph without constraints.
func (s *solver) load(n int, ends []int32) {
	for range n {
		s.newVertex()
	}
	for h := 0; h < len(ends); h += 2 {
		s.attach(s.newEdge(), ends[h])
		s.attach(int32(h+1), ends[h+1])
	}
	s.newCell()
}

// satisfiable runs s, and fails the test unless a yes comes with a valid embedding.
func satisfiable(t *testing.T, s *solver) bool {
	t.Helper()
	before := s.clone()
	err := s.run()
	if errors.Is(err, errNoEmbedding) {
		return false
	}
	if err != nil || !smallgraph.Plane(len(before.vertices), before.ends, s.Next) || !before.valid(s.Next) {
		t.Fatalf("%+v: the embedding %v is invalid, or the error %v", before, s.Next, err)
	}
	return true
}

func TestPipeBetweenThePolesOfABond(t *testing.T) {
	for _, c := range []struct {
		image     []int32 // the pipe pairs edge i at one pole with edge image[i] at the other
		operation string
	}{
		{[]int32{0, 1, 2, 3}, opToroidal},
		{[]int32{1, 0, 3, 2}, opToroidal},
		{[]int32{2, 3, 1, 0}, opToroidal},
		{[]int32{1, 2, 0, 4, 5, 3}, opToroidal},
		{[]int32{1, 0, 2, 3}, opUnequal},
		{[]int32{1, 0, 3, 4, 5, 2}, opUnequal},
	} {
		counts := map[string]int{}
		s := audited(t, counts)
		var ends []int32
		for range c.image {
			ends = append(ends, 0, 1)
		}
		s.load(2, ends)
		for i, j := range c.image {
			s.pair(int32(2*i), 2*j+1)
		}
		s.pipe(0, 1)
		if yes := satisfiable(t, s); yes != (c.operation == opToroidal) || counts[c.operation] != 1 {
			t.Errorf("%v: satisfiable = %v by %v, want %s", c.image, yes, counts, c.operation)
		}
	}
}

// constrain adds random pipes between vertices of equal degree, and random
// cells. If next is not nil, it stays a valid embedding.
func (s *solver) constrain(rng *rand.Rand, next []int32) {
	for h, after := range next {
		s.Link(int32(h), after)
	}
	unpaired, cell := map[int32]int32{}, s.newCell()
	for _, i := range rng.Perm(len(s.vertices)) {
		v, at := int32(i), &s.vertices[i]
		ring := s.rotation(nil, v)
		other, waiting := unpaired[at.degree]
		switch {
		case at.degree < 3 || rng.IntN(8) == 0:
		case at.degree == 3 && rng.IntN(2) == 0:
			at.cell = cell
		case !waiting:
			unpaired[at.degree] = v
		default:
			if next == nil {
				rng.Shuffle(len(ring), func(i, j int) { ring[i], ring[j] = ring[j], ring[i] })
			}
			shift := rng.IntN(len(ring))
			for i, h := range s.rotation(nil, other) {
				s.pair(h, ring[(len(ring)+shift-i)%len(ring)])
			}
			s.pipe(v, other)
			delete(unpaired, at.degree)
		}
	}
}

// smallMultigraph returns a graph without loops, of degree 5 at most.
func smallMultigraph(rng *rand.Rand) (n int, ends []int32) {
	n = 2 + rng.IntN(7)
	degree, most := make([]int, n), 4+rng.IntN(2)
	for range 30 {
		u, v := rng.IntN(n), rng.IntN(n)
		for range 1 + rng.IntN(1+rng.IntN(5)) {
			if u != v && max(degree[u], degree[v]) < most && len(ends) < 22 {
				ends = append(ends, int32(u), int32(v))
				degree[u]++
				degree[v]++
			}
		}
	}
	return n, ends
}

// Arbitrary pipes reach cases that clustered graphs seldom or never do.
func TestAnyPipesAgreeWithBruteForce(t *testing.T) {
	counts := map[string]int{}
	for seed := range rounds(1500) {
		rng := testkit.Seeded(seed)
		n, ends := smallMultigraph(rng)
		s := audited(t, counts)
		s.load(n, ends)
		s.constrain(rng, nil)
		before := s.clone()
		if satisfiable(t, s) {
			continue
		}
		for next := range smallgraph.Embeddings(n, ends) {
			if before.valid(next) {
				t.Fatalf("%+v: missed the embedding %v", before, next)
			}
		}
	}
	requireReached(t, counts, opConvertSmall, opEncapsulate, opPropagate, opTerminal, opTransitive, opToroidal, opUnequal, opReduced)
}

func TestPlantedPipesAreSatisfied(t *testing.T) {
	counts := map[string]int{}
	for seed := range rounds(2000) {
		rng := testkit.Seeded(seed)
		in := testkit.Random(rng, randomShape(rng, 40))
		var edges []int32
		for e := range int32(in.Edges()) {
			if in.Ends[2*e] != in.Ends[2*e+1] {
				edges = append(edges, e)
			}
		}
		s := audited(t, counts)
		var ends []int32
		for _, e := range edges {
			ends = append(ends, in.Ends[2*e], in.Ends[2*e+1])
		}
		s.load(in.Vertices(), ends)
		s.constrain(rng, clustered.RestrictEmbedding(in.Next, edges))
		if !satisfiable(t, s) {
			t.Fatalf("seed %d: missed the planted embedding", seed)
		}
	}
	requireReached(t, counts, opEncapsulate, opPropagate, opTerminal, opTransitive, opToroidal)
}

func TestEveryStepOnClusteredGraphsIsConsistent(t *testing.T) {
	counts := map[string]int{}
	for seed := range rounds(600) {
		rng := testkit.Seeded(seed)
		in, _ := testkit.Planted(rng, randomShape(rng, 30))
		for _, in := range []*clustered.Instance{in, testkit.Freed(in)} {
			if _, err := audited(t, counts).solve(in); err != nil {
				t.Fatalf("%v\n%s", err, show(in))
			}
		}
	}
	requireReached(t, counts, opConvertSmall, opEncapsulate, opPropagate, opTerminal, opTransitive, opReduced)
}

func requireReached(t *testing.T, counts map[string]int, operations ...string) {
	t.Helper()
	t.Log(counts)
	for _, operation := range operations {
		if counts[operation] == 0 {
			t.Errorf("no instance reached %s", operation)
		}
	}
}
