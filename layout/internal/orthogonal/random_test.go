package orthogonal

import (
	"math/rand/v2"
	"testing"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/testkit"
)

// randomInput returns a planted instance of up to n vertices, with a random mix
// of everything that an Input can ask for.
func randomInput(rng *rand.Rand, n int) Input {
	n = 1 + rng.IntN(n)
	inst, solution := testkit.Planted(rng, testkit.Shape{
		Vertices: n, Chords: rng.IntN(2 * n), Clusters: rng.IntN(2 + n/2),
		Nested: rng.IntN(2) == 0, Multi: rng.IntN(2) == 0, Drop: 0.6 * rng.Float64() * rng.Float64(),
	})
	if rng.IntN(2) == 0 {
		inst = testkit.Freed(inst)
	}
	in := Input{Instance: inst, Solution: solution, Saturator: rng.IntN(2) == 0, Flow: Direction(rng.IntN(4))}
	if rng.IntN(4) > 0 {
		dress(rng, &in)
		hideLeaves(rng, &in)
	}
	return in
}

func dress(rng *rand.Rand, in *Input) {
	size := func(chance float64, w, h float64) graph.Size {
		if rng.Float64() < chance {
			return graph.Size{Width: 1 + w*rng.Float64(), Height: 1 + h*rng.Float64()}
		}
		return graph.Size{}
	}
	odd, labelled, placed := rng.Float64(), rng.Float64(), rng.IntN(4) == 0
	for range in.Instance.Vertices() {
		n := Node{Size: size(odd, 150, 90), PortShare: []float64{0, 1, 0.7, 0.3}[rng.IntN(4)], Rigid: rng.IntN(8) == 0}
		if rng.IntN(10) == 0 {
			n.Size = size(1, 10, 10)
		}
		n.Rounded = n.PortShare == 1
		if placed {
			n.Origin = &graph.Point{X: float64(rng.IntN(9)), Y: float64(rng.IntN(9))}
		}
		in.Nodes = append(in.Nodes, n)
	}
	for e := range in.Instance.Edges() {
		in.Edges = append(in.Edges, Edge{Label: size(labelled, 90, 40), Directed: rng.IntN(2) == 0, SourceArrow: rng.IntN(4) == 0, TargetArrow: rng.IntN(2) == 0})
		in.Edges[e].EndLabels = [2]graph.Size{size(labelled/3, 60, 30), size(labelled/3, 60, 30)}
		if placed && rng.IntN(4) == 0 {
			in.Outer = append(in.Outer, int32(2*e+rng.IntN(2)))
		}
	}
	for range in.Instance.Parent {
		in.Clusters = append(in.Clusters, Cluster{Label: size(0.7, 200, 40), Size: size(0.3, 100, 100)})
	}
}

// hideLeaves lets some of the leaves that could stand for a border do so.
func hideLeaves(rng *rand.Rand, in *Input) {
	inst, tree := in.Instance, clustered.NewTree(in.Instance.Parent)
	degree := make([]int, inst.Vertices())
	for _, v := range inst.Ends {
		degree[v]++
	}
	for h, v := range inst.Ends {
		w := inst.Ends[h^1]
		home, other := inst.Cluster[v], inst.Cluster[w]
		leaf, partner := &in.Nodes[v], &in.Nodes[w]
		if degree[v] != 1 || leaf.Hidden != Visible || rng.IntN(2) == 0 {
			continue
		}
		hidden, border := HiddenInside, home
		switch {
		case home == other && home != clustered.Root && degree[w] == 1:
			partner.Hidden, partner.Border = HiddenInside, home
			leaf.Hidden, leaf.Border = HiddenInside, home
			continue
		case home == other:
			continue
		case tree.Holds(home, other):
			for hidden, border = HiddenOutside, other; inst.Parent[border] != home; {
				border = inst.Parent[border]
			}
		}
		if partner.Hidden == Visible || partner.Border != border {
			leaf.Hidden, leaf.Border = hidden, border
		}
	}
}

func TestRandomDrawingsKeepTheContract(t *testing.T) {
	for _, run := range []struct{ seeds, vertices, effort int }{{1500, 12, 300}, {150, 70, 2000}, {40, 16, effort / 20}} {
		for seed := range run.seeds {
			in := randomInput(testkit.Seeded(seed), run.vertices)
			d, err := layout(t.Context(), &in, run.effort)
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
		d, err := layout(t.Context(), &in, int(effort)/4)
		if err == nil {
			err = inspect(&in, d)
		}
		if err != nil {
			t.Fatal(err)
		}
	})
}
