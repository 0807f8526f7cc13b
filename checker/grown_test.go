package checker_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/testkit"
)

var effort = flag.Int("effort", 1, "multiplies the number of grown instances")

// grower changes an embedded instance in ways that keep it c-planar. They make
// what planting seldom does: bonds, zigzags, and cut vertices with many blocks.
type grower struct {
	*clustered.Instance
	rng *rand.Rand
}

func (g *grower) before(h int32) int32 {
	at := h
	for g.Next[at] != h {
		at = g.Next[at]
	}
	return at
}

// double adds a parallel edge beside that of h, which must be no loop.
func (g *grower) double(h int32) {
	n, other := int32(len(g.Ends)), g.before(h^1)
	g.Ends, g.Next = append(g.Ends, g.Ends[h], g.Ends[h^1]), append(g.Next, g.Next[h], h^1)
	g.Next[h], g.Next[other] = n, n+1
}

// subdivide moves h to a new vertex in cluster c, and joins that to its old one.
func (g *grower) subdivide(h, c int32) {
	n, v, before := int32(len(g.Ends)), int32(len(g.Cluster)), g.before(h)
	g.Cluster, g.Ends, g.Next = append(g.Cluster, c), append(g.Ends, g.Ends[h], v), append(g.Next, g.Next[h], h)
	g.Next[before] = n
	if before == h {
		g.Next[n] = n
	}
	g.Ends[h], g.Next[h] = v, n+1
}

// zigzag leads the edge of h to and fro between the clusters of its ends.
func (g *grower) zigzag(h int32) {
	near, far := g.Cluster[g.Ends[h]], g.Cluster[g.Ends[h^1]]
	g.subdivide(h, far)
	g.subdivide(h, near)
}

// contract merges the ends of h's edge, which must be two vertices of one cluster.
func (g *grower) contract(h int32) {
	for at := g.Next[h^1]; at != h^1; at = g.Next[at] {
		g.Ends[at] = g.Ends[h]
	}
	g.Ends[h^1], g.Next[h], g.Next[h^1] = g.Ends[h], g.Next[h^1], g.Next[h]
	g.remove(h)
}

func (g *grower) remove(h int32) {
	var rest []int32
	for e := range int32(g.Edges()) {
		if e != h/2 {
			rest = append(rest, e)
		}
	}
	g.Instance = g.Restrict(rest)
}

// step makes one change, of a kind that is drawn from a list.
func (g *grower) step(kinds []int) {
	h := g.rng.Int32N(int32(len(g.Ends)))
	u, v := g.Ends[h], g.Ends[h^1]
	switch kind := kinds[g.rng.IntN(len(kinds))]; {
	case kind == 0 && u != v:
		g.double(h)
	case kind == 1:
		g.zigzag(h)
	case kind == 2:
		g.subdivide(h, clustered.NewTree(g.Parent).Common(g.Cluster[u], g.Cluster[v]))
	case kind == 3 && u != v && g.Cluster[u] == g.Cluster[v] && g.Edges() > 3:
		g.contract(h)
	case kind == 4 && g.Edges() > 3:
		g.remove(h)
	case kind == 5 && !g.hasLoop(h): // which could enclose strangers
		g.Parent, g.Cluster[u] = append(g.Parent, g.Cluster[u]), int32(len(g.Parent))
	}
}

func (g *grower) hasLoop(h int32) bool {
	at := g.Next[h]
	for at != h && g.Ends[at^1] != g.Ends[h] {
		at = g.Next[at]
	}
	return g.Ends[at^1] == g.Ends[h]
}

// ring is a cycle through n flat clusters, one vertex in each.
func ring(n int32) *clustered.Instance {
	in := &clustered.Instance{Parent: slices.Repeat([]int32{clustered.Root}, int(n))}
	for v := range n {
		in.Cluster, in.Ends = append(in.Cluster, v), append(in.Ends, v, (v+1)%n)
		in.Next = append(in.Next, (2*(v+n)-1)%(2*n), (2*v+2)%(2*n))
	}
	return in
}

func grown(seed int) *clustered.Instance {
	rng := testkit.Seeded(seed)
	g := &grower{ring(3 + rng.Int32N(3)), rng}
	n := 4 + rng.IntN(30)
	if seed%3 > 0 {
		g.Instance, _ = testkit.Planted(rng, testkit.Shape{Vertices: n, Chords: rng.IntN(2 * n), Clusters: 1 + rng.IntN(n), Nested: seed%3 == 1})
	}
	for range 1 + rng.IntN(5) {
		kinds := rng.Perm(6)[:1+rng.IntN(3)]
		for range rng.IntN(4 << rng.IntN(6)) {
			g.step(kinds)
		}
	}
	return testkit.Shuffled(rng, g.Instance)
}

func TestGrownInstancesAreCPlanar(t *testing.T) {
	for seed := range 500 * *effort {
		in := grown(seed)
		for _, c := range []struct {
			in     *clustered.Instance
			engine checker.Engine
		}{{in, checker.AutoEngine}, {in, checker.General}, {testkit.Freed(in), checker.General}} {
			if r := check(t, fmt.Sprint("seed ", seed), c.in, c.engine); r.Verdict != checker.CPlanar {
				t.Fatalf("seed %d, %s, %s engine: %s", seed, r.Embedding, r.Engine, r.Reason)
			}
		}
	}
}

// Separate cycles that wind round three clusters can be drawn only if each goes
// round once. The general engine finds that out on a bond with a pipe between its poles.
func TestClusteredCyclesReachTheToroidalCases(t *testing.T) {
	for _, turns := range [][]int32{{1, 1, 1, 1}, {1, 1, 2}, {2, 2}, {1, 3}, {4}} {
		in := &clustered.Instance{Parent: slices.Repeat([]int32{clustered.Root}, 3)}
		for _, k := range turns {
			first := int32(in.Vertices())
			for v := range 3 * k {
				in.Cluster, in.Ends = append(in.Cluster, v%3), append(in.Ends, first+v, first+(v+1)%(3*k))
			}
		}
		r, err := checker.Check(t.Context(), testkit.Graph(in), checker.Options{Trace: true})
		if err != nil {
			t.Fatal(err)
		}
		want, rule := checker.CPlanar, "simplify-toroidal"
		if slices.Max(turns) > 1 {
			want, rule = checker.NotCPlanar, "reject-toroidal"
		}
		if r.Verdict != want || !slices.ContainsFunc(r.Trace, func(s checker.Step) bool { return s.Rule == rule }) {
			t.Errorf("%v: %s by %v, want %s by %s", turns, r.Verdict, r.Trace, want, rule)
		}
	}
}
