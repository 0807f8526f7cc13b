package planarize

import (
	"context"
	"math/rand/v2"
	"testing"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/cplanarity/problem"
	"github.com/cpconv/cpconv/internal/cplanarity/syncplan"
	"github.com/cpconv/cpconv/internal/testkit"
)

// tangle returns a random multigraph in random nested clusters.
func tangle(rng *rand.Rand, vertices, edges, clusters int) *clustered.Instance {
	in := &clustered.Instance{}
	for c := range clusters {
		in.Parent = append(in.Parent, rng.Int32N(int32(c+1))-1)
	}
	for range vertices {
		in.Cluster = append(in.Cluster, rng.Int32N(int32(clusters+1))-1)
	}
	for range 2 * edges {
		in.Ends = append(in.Ends, rng.Int32N(int32(vertices)))
	}
	return in
}

// addLeaf adds an edge between a random vertex and a random border.
func addLeaf(rng *rand.Rand, in *Input, vertices int) {
	g, side := in.Instance, rng.Int32N(2)
	v, border := rng.Int32N(int32(vertices)), rng.Int32N(int32(len(g.Parent)))
	leaf := problem.Leaf{HalfEdge: int32(len(g.Ends)) + side, Border: border, Outside: clustered.NewTree(g.Parent).Holds(border, g.Cluster[v])}
	if leaf.Outside {
		border = g.Parent[border]
	}
	g.Ends = append(g.Ends, v, v)
	g.Ends[leaf.HalfEdge], g.Cluster, in.Leaves = int32(g.Vertices()), append(g.Cluster, border), append(in.Leaves, leaf)
}

// anyInput returns a small input with a random choice of all that one may have.
func anyInput(rng *rand.Rand) Input {
	vertices := 1 + rng.IntN(14)
	in := Input{Instance: tangle(rng, vertices, rng.IntN(3*vertices), rng.IntN(7)), Effort: 1}
	g := in.Instance
	for len(g.Parent) > 0 && rng.IntN(2) == 0 {
		addLeaf(rng, &in, vertices)
	}
	for range g.Edges() {
		in.Directed = append(in.Directed, rng.IntN(4) > 0)
	}
	switch rng.IntN(4) {
	case 0:
		in.Slots = make([][]int32, len(g.Ends))
		for h := range in.Slots {
			for range rng.IntN(3) {
				in.Slots[h] = append(in.Slots[h], rng.Int32N(5))
			}
		}
	case 1:
		rotations := make([][]int32, g.Vertices())
		for _, h := range rng.Perm(len(g.Ends)) {
			rotations[g.Ends[h]] = append(rotations[g.Ends[h]], int32(h))
		}
		g.Next = make([]int32, len(g.Ends))
		for _, rotation := range rotations {
			clustered.Link(g.Next, rotation)
		}
	}
	if rng.IntN(3) == 0 {
		for range g.Vertices() {
			in.Positions = append(in.Positions, graph.Point{X: float64(rng.IntN(9)), Y: float64(rng.IntN(9))})
		}
	}
	if rng.IntN(2) == 0 {
		in.Start, _ = syncplan.Solve(context.Background(), g, syncplan.Options{})
	}
	return in
}

func TestEveryResultKeepsItsPromises(t *testing.T) {
	for seed := range 400 {
		planarized(t, anyInput(testkit.Seeded(seed)))
	}
}

// Only large graphs keep a search for several edges, unless the threshold is lowered.
func TestSearchesCanBeKept(t *testing.T) {
	for seed := range 400 {
		in := anyInput(testkit.Seeded(seed))
		w := newWorker(t.Context(), newNetwork(&in), uint64(seed), 0)
		w.longSearch = 0
		w.grow(seed%2 == 0)
		w.anneal(30_000)
		if err := check(in, w.result(&in)); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
	}
}

func TestCPlanarGraphsGetNoClutter(t *testing.T) {
	for seed := range 150 {
		rng := testkit.Seeded(seed)
		n := 2 + rng.IntN(60)
		g, solution := testkit.Planted(rng, testkit.Shape{Vertices: n, Chords: n, Clusters: rng.IntN(12), Nested: true, Multi: true, Drop: 0.3})
		in := Input{Instance: g, Start: solution}
		// The guide to a solution must reach it with no search at all.
		network := newNetwork(&in)
		guide := network.startGuide(&in)
		w := newWorker(t.Context(), network, uint64(seed), 0)
		if !w.follow(guide, false, 0) {
			t.Fatalf("seed %d: the guide leads to clutter", seed)
		}
		if err := check(in, w.result(&in)); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if res := planarized(t, Input{Instance: testkit.Freed(g)}); res.Crossings+res.Passages > 0 {
			t.Errorf("seed %d: %d crossings and %d passages", seed, res.Crossings, res.Passages)
		}
	}
}

func TestSlotsThatFitAnEmbeddingCostNothing(t *testing.T) {
	for seed := range 20 {
		rng := testkit.Seeded(seed)
		g, _ := testkit.Planted(rng, testkit.Shape{Vertices: 30, Chords: 20, Clusters: 4, Nested: true, Drop: 0.1})
		in := Input{Instance: testkit.Freed(g), Slots: slotsOf(clustered.Rotations(g.Vertices(), g.Ends, g.Next), len(g.Ends))}
		for h, v := range g.Ends {
			if v%2 == 0 {
				in.Slots[h] = nil
			}
		}
		in.Start, _ = syncplan.Solve(t.Context(), in.Instance, syncplan.Options{})
		if res := planarized(t, in); res.Crossings+res.Passages > 0 {
			t.Errorf("seed %d: %d crossings and %d passages", seed, res.Crossings, res.Passages)
		}
	}
}
