package checker_test

import (
	"slices"
	"testing"
	"time"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/cplanarity/problem"
	"github.com/cpconv/cpconv/internal/testkit"
)

// Against the oracle: each suggestion works, no dropped edge is needless, one edge is
// named if one will do, and every node that could move is named.
func TestSuggestionsAgainstTheOracle(t *testing.T) {
	tried, moved := 0, 0
	for seed := range 600 {
		rng := testkit.Seeded(seed)
		in := testkit.Random(rng, testkit.Shape{Vertices: 6 + rng.IntN(3), Chords: 2 + rng.IntN(6), Clusters: 3, Nested: seed%2 == 0})
		g := testkit.Graph(in)
		result, err := checker.Check(t.Context(), g, checker.Options{Embedding: checker.Rotations})
		if err != nil {
			t.Fatal(err)
		}
		s := result.Suggest(t.Context(), time.Minute)
		if (s == nil) != testkit.CPlanar(in) {
			t.Fatalf("seed %d: got %+v for a graph that is %s", seed, s, result.Verdict)
		}
		if s == nil {
			continue
		}
		tried, moved = tried+1, moved+len(s.Moves)
		curedWithout := func(ids ...string) bool {
			var kept []int32
			for e := range g.Edges {
				if !slices.Contains(ids, g.Edges[e].ID) {
					kept = append(kept, int32(e))
				}
			}
			return testkit.CPlanar(in.Restrict(kept))
		}
		needless := func(id string) bool {
			return curedWithout(slices.DeleteFunc(slices.Clone(s.Drop), func(other string) bool { return other == id })...)
		}
		oneWillDo := slices.ContainsFunc(g.Edges, func(e graph.Edge) bool { return curedWithout(e.ID) })
		if !curedWithout(s.Drop...) || slices.ContainsFunc(s.Drop, needless) || oneWillDo != (len(s.Drop) == 1) {
			t.Errorf("seed %d: dropping %v is wrong", seed, s.Drop)
		}
		for v := range g.Nodes {
			cures := curingMoves(g, in, v)
			i := slices.IndexFunc(s.Moves, func(m checker.Move) bool { return m.Node == g.Nodes[v].ID })
			if i < 0 && cures != nil || i >= 0 && !slices.Contains(cures, s.Moves[i]) {
				t.Errorf("seed %d: got the moves %v; the oracle has %v for node %d", seed, s.Moves, cures, v)
			}
		}
	}
	if tried < 40 || moved < 40 {
		t.Errorf("only %d graphs were not c-planar, with %d moves", tried, moved)
	}
}

func curingMoves(g *graph.Graph, in *clustered.Instance, v int) (moves []checker.Move) {
	for c := graph.None; c < len(g.Clusters); c++ {
		changed, move := g.Clone(), checker.Move{Node: g.Nodes[v].ID}
		changed.Nodes[v].Cluster = c
		if c != graph.None {
			move.Cluster = g.Clusters[c].ID
		}
		after := problem.New(changed).Instance
		after.Next = in.Next
		if testkit.CPlanar(after) {
			moves = append(moves, move)
		}
	}
	return moves
}
