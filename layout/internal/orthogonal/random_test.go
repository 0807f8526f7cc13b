package orthogonal

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/testkit"
	"github.com/cpconv/cpconv/layout/internal/engine"
)

// randomInput returns a planted instance of up to n vertices, with a random mix
// of everything that a problem can ask for.
func randomInput(rng *rand.Rand, n int) sample {
	n = 1 + rng.IntN(n)
	inst, solution := testkit.Planted(rng, testkit.Shape{
		Vertices: n, Chords: rng.IntN(2 * n), Clusters: rng.IntN(2 + n/2),
		Nested: rng.IntN(2) == 0, Multi: rng.IntN(2) == 0, Drop: 0.6 * rng.Float64() * rng.Float64(),
	})
	if rng.IntN(2) == 0 {
		inst = testkit.Freed(inst)
	}
	in := sample{Topology: Topology{Instance: inst, Solution: solution, Saturator: rng.IntN(2) == 0}}
	in.Direction = graph.Direction(rng.IntN(4))
	if rng.IntN(4) > 0 {
		dress(rng, &in)
		hideLeaves(rng, &in)
	}
	if rng.IntN(4) == 0 {
		in.Spacing = engine.Spacing{Node: 8 + rng.IntN(80), Rank: 1 + rng.IntN(120)}
	}
	return in
}

func dress(rng *rand.Rand, in *sample) {
	size := func(chance float64, w, h float64) graph.Size {
		if rng.Float64() < chance {
			return graph.Size{Width: 1 + w*rng.Float64(), Height: 1 + h*rng.Float64()}
		}
		return graph.Size{}
	}
	odd, labelled, placed := rng.Float64(), rng.Float64(), rng.IntN(4) == 0
	for range in.Instance.Vertices() {
		n := engine.Node{Size: cmp.Or(size(odd, 150, 90), plainNode.Size), Core: []float64{0, 1, 0.7, 0.3}[rng.IntN(4)], Elastic: rng.IntN(8) > 0}
		if rng.IntN(10) == 0 {
			n.Size = size(1, 10, 10)
		}
		n.Rounded = n.Core == 1
		if placed {
			n.Origin = &graph.Point{X: float64(rng.IntN(9)), Y: float64(rng.IntN(9))}
		}
		in.Nodes = append(in.Nodes, n)
	}
	for e := range in.Instance.Edges() {
		edge := engine.Edge{Label: size(labelled, 90, 40), Directed: rng.IntN(2) == 0}
		edge.Ends[0].Arrow, edge.Ends[1].Arrow = rng.IntN(4) == 0, rng.IntN(2) == 0
		edge.Ends[0].Label, edge.Ends[1].Label = size(labelled/3, 60, 30), size(labelled/3, 60, 30)
		in.Edges = append(in.Edges, edge)
		if placed && rng.IntN(4) == 0 {
			in.Outer = append(in.Outer, int32(2*e+rng.IntN(2)))
		}
	}
	for range in.Instance.Parent {
		in.Clusters = append(in.Clusters, engine.Cluster{Title: size(0.7, 200, 40), Least: size(0.3, 100, 100)})
	}
}

// hideLeaves lets some of the leaves that could stand for a border do so.
func hideLeaves(rng *rand.Rand, in *sample) {
	inst, tree := in.Instance, clustered.NewTree(in.Instance.Parent)
	degree, rooms := make([]int, inst.Vertices()), make([]room, inst.Vertices())
	for _, v := range inst.Ends {
		degree[v]++
	}
	for h, v := range inst.Ends {
		w := inst.Ends[h^1]
		home, other := inst.Cluster[v], inst.Cluster[w]
		leaf, partner := &rooms[v], &rooms[w]
		if degree[v] != 1 || leaf.Hidden != visible || rng.IntN(2) == 0 {
			continue
		}
		hidden, border := hiddenInside, home
		switch {
		case home == other && home != clustered.Root && degree[w] == 1:
			partner.Hidden, partner.Border = hiddenInside, home
			leaf.Hidden, leaf.Border = hiddenInside, home
			continue
		case home == other:
			continue
		case tree.Holds(home, other):
			for hidden, border = hiddenOutside, other; inst.Parent[border] != home; {
				border = inst.Parent[border]
			}
		}
		if partner.Hidden == visible || partner.Border != border {
			leaf.Hidden, leaf.Border = hidden, border
		}
	}
	putLeavesLast(in, rooms)
}

// putLeavesLast renumbers the vertices, and lets the edges of hidden ones end at their borders.
func putLeavesLast(in *sample, rooms []room) {
	var nodes, leaves []int32
	for v, r := range rooms {
		if r.Hidden == visible {
			nodes = append(nodes, int32(v))
		} else {
			leaves = append(leaves, int32(v))
		}
	}
	old, order := *in, slices.Concat(nodes, leaves)
	inst, solution := *old.Instance, *old.Solution
	in.Instance, in.Solution, in.Nodes = &inst, &solution, []engine.Node{}
	inst.Cluster, solution.Ends = nil, nil
	for _, v := range order {
		inst.Cluster = append(inst.Cluster, old.Instance.Cluster[v])
	}
	for _, v := range nodes {
		in.Nodes = append(in.Nodes, old.Nodes[v])
	}
	for _, v := range old.Solution.Ends {
		solution.Ends = append(solution.Ends, int32(slices.Index(order, v)))
	}
	inst.Ends = solution.Ends[:len(inst.Ends)]
	for h, v := range old.Instance.Ends {
		in.Edges[h/2].Ends[h%2].Cluster = int(rooms[v].Border)
	}
}

func TestRandomDrawingsKeepTheContract(t *testing.T) {
	for _, run := range []struct{ seeds, vertices, effort int }{{1500, 12, 300}, {150, 70, 2000}, {40, 16, effort / 20}} {
		for seed := range run.seeds {
			in := randomInput(testkit.Seeded(seed), run.vertices)
			d, err := in.layout(t.Context(), run.effort)
			if err == nil {
				err = inspect(&in, d)
			}
			if err != nil {
				t.Fatalf("%+v, seed %d: %v", run, seed, err)
			}
		}
	}
}

func FuzzLayout(f *testing.F) {
	f.Add(uint32(1), uint8(20), uint16(5000))
	f.Fuzz(func(t *testing.T, seed uint32, vertices uint8, effort uint16) {
		in := randomInput(testkit.Seeded(int(seed)), 1+int(vertices)%64)
		d, err := in.layout(t.Context(), int(effort)/4)
		if err == nil {
			err = inspect(&in, d)
		}
		if err != nil {
			t.Fatal(err)
		}
	})
}
