package lint

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/drawn/drawntest"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/testkit"
)

// scatter returns rectangles and bent edges in general position. No two edges
// share a node, and clusters are flat.
func scatter(rng *rand.Rand) *graph.Graph {
	s, homes := drawntest.New(), []string{""}
	random := func() float64 { return 1000 * rng.Float64() }
	for c := range rng.IntN(4) {
		homes = append(homes, fmt.Sprint("c", c))
		s.Cluster(homes[c+1], random(), random(), 100+random()/2, 100+random()/2)
	}
	for e := range 1 + rng.IntN(10) {
		for _, end := range []string{"s", "t"} {
			s.In(homes[rng.IntN(len(homes))]).Node(fmt.Sprint(end, e), random(), random(), 60, 40)
		}
		s.Edge(fmt.Sprint("s", e), fmt.Sprint("t", e), []float64{random(), random(), random(), random()}[:2*rng.IntN(3)]...)
	}
	return s.G
}

func grown(b *graph.Box, by float64) geom.Rect {
	return geom.RectOf(graph.Box{X: b.X, Y: b.Y, Width: b.Width + 2*by, Height: b.Height + 2*by})
}

// crossings counts where two lines cross.
func crossings(p, q []graph.Point) (n int) {
	for i := 1; i < len(p); i++ {
		for j := 1; j < len(q); j++ {
			a, b, c, d := p[i-1], p[i], q[j-1], q[j]
			if geom.Side(a, b, c)*geom.Side(a, b, d) < 0 && geom.Side(c, d, a)*geom.Side(c, d, b) < 0 {
				n++
			}
		}
	}
	return n
}

// allPairs finds the faults of a scatter with no tolerance, after growing each
// box by a margin. Edges that start or end in a foreign box are left in doubt.
func allPairs(g *graph.Graph, margin float64, doubt map[string]bool) map[string]bool {
	faults := map[string]bool{}
	note := func(found bool, kind Kind, a, b string) { faults[fmt.Sprint(kind, " ", a, " ", b)] = found }
	passes := func(e *graph.Edge, kind Kind, id string, box *graph.Box) {
		r := grown(box, margin)
		border := []graph.Point{r.Min, {X: r.Max.X, Y: r.Min.Y}, r.Max, {X: r.Min.X, Y: r.Max.Y}, r.Min}
		note(crossings(curve.Visible(g, e), border) > 1, kind, e.ID, id)
		if crossings(curve.Visible(g, e), border) != crossings(curve.Polyline(g, e), border) {
			doubt[fmt.Sprint(kind, " ", e.ID, " ", id)] = true
		}
	}
	for i, n := range g.Nodes {
		for _, other := range g.Nodes[:i] {
			note(grown(n.Box, margin).Meets(grown(other.Box, 0)), NodeOverlap, other.ID, n.ID)
		}
		for k, c := range g.Clusters {
			node, frame := grown(n.Box, 0), grown(c.Box, margin)
			note(k == n.Cluster && frame.Intersect(node) != node, NodeOutsideCluster, n.ID, c.ID)
			note(k != n.Cluster && frame.Meets(node), NodeInForeignCluster, n.ID, c.ID)
		}
	}
	for k, c := range g.Clusters {
		for _, other := range g.Clusters[:k] {
			note(grown(c.Box, margin).Meets(grown(other.Box, 0)), ClusterOverlap, other.ID, c.ID)
		}
	}
	for i := range g.Edges {
		e := &g.Edges[i]
		for j, other := range g.Edges[:i] {
			note(crossings(shortened(curve.Visible(g, e), margin), shortened(curve.Visible(g, &g.Edges[j]), margin)) > 0, EdgeCrossing, other.ID, e.ID)
		}
		for v, n := range g.Nodes {
			if v/2 != i {
				passes(e, EdgeThroughNode, n.ID, n.Box)
			}
		}
		for _, c := range g.Clusters {
			passes(e, EdgeThroughCluster, c.ID, c.Box)
		}
	}
	return faults
}

// shortened takes a point off each end of a line if margin is positive.
func shortened(line []graph.Point, margin float64) []graph.Point {
	for i := 0; i < 2 && margin > 0 && line != nil; i++ {
		line[0] = geom.Mix(line[0], line[1], min(1, 1/geom.Distance(line[0], line[1])))
		slices.Reverse(line)
	}
	return line
}

func TestCheckAgreesWithAllPairs(t *testing.T) {
	seen := map[Kind]bool{}
	for seed := range 400 {
		g, doubt := scatter(testkit.Seeded(seed)), map[string]bool{}
		faults := mustCheck(t, g)
		got := summary(faults)
		small, exact, large := allPairs(g, -2-0.1, doubt), allPairs(g, 0, doubt), allPairs(g, 2+0.1, doubt)
		for fault, want := range exact {
			if !doubt[fault] && small[fault] == want && large[fault] == want && slices.Contains(got, fault) != want {
				t.Fatalf("seed %d: %s: want %t", seed, fault, want)
			}
		}
		for i, fault := range got {
			if _, possible := exact[fault]; !possible || slices.Index(got, fault) != i {
				t.Fatalf("seed %d: %s is invented or repeated", seed, fault)
			}
			seen[faults[i].Kind] = true
		}
	}
	if len(seen) != len(Kinds())-len(OptionalKinds()) {
		t.Errorf("only %v occurred", seen)
	}
}

func TestALimitOnOneKindHidesNoOther(t *testing.T) {
	const limit = 3
	for seed := range 300 {
		g := scatter(testkit.Seeded(seed))
		all := mustCheck(t, g)
		some, err := check(t.Context(), g, limit)
		if err != nil {
			t.Fatal(err)
		}
		for _, kind := range Kinds() {
			count := func(faults []Fault) int {
				return len(slices.DeleteFunc(slices.Clone(faults), func(f Fault) bool { return f.Kind != kind }))
			}
			if got, want := count(some), min(limit, count(all)); got != want {
				t.Fatalf("seed %d: %d of %s, want %d", seed, got, kind, want)
			}
		}
	}
}

// Listing the edges the other way round changes no fault.
func TestFaultsDependOnlyOnTheDrawing(t *testing.T) {
	faults := func(g *graph.Graph) []string {
		found := mustCheck(t, g)
		for _, f := range found {
			slices.Sort(f.IDs)
		}
		return slices.Sorted(slices.Values(summary(found)))
	}
	for seed := range 1500 {
		g := drawntest.Jumble(testkit.Seeded(seed))
		want := faults(g)
		slices.Reverse(g.Edges)
		if got := faults(g); !slices.Equal(got, want) {
			t.Fatalf("seed %d: got %v, want %v", seed, got, want)
		}
	}
}
