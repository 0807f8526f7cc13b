package drawn

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/drawn/drawntest"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/testkit"
)

// touch is the all-pairs test, for lines on a lattice or in general position.
// Segments that only share an end point within except do not touch.
func touch(p, q []graph.Point, except ...graph.Point) bool {
	for i := 1; i < len(p); i++ {
		for j := 1; j < len(q); j++ {
			a, b, c, d := p[i-1], p[i], q[j-1], q[j]
			on := func(x, from, to graph.Point) bool {
				return !slices.Contains(except, x) && geom.DistanceToSegment(x, from, to) < 1e-9
			}
			crossing := geom.Side(a, b, c)*geom.Side(a, b, d) < 0 && geom.Side(c, d, a)*geom.Side(c, d, b) < 0
			if crossing || on(a, c, d) || on(b, c, d) || on(c, a, b) || on(d, a, b) {
				return true
			}
		}
	}
	return false
}

func adjacent(e, f *graph.Edge) bool {
	return e.Source == f.Source || e.Source == f.Target || e.Target == f.Source || e.Target == f.Target
}

func TestSearchAgreesWithAllPairs(t *testing.T) {
	for seed := range 20000 {
		g := drawntest.Lattice(testkit.Seeded(seed), 0)
		d, err := Trace(t.Context(), g, drawntest.AllEdges(g))
		if err != nil {
			t.Fatal(err)
		}
		found := map[[2]int]bool{}
		if err := d.Search(t.Context(), nil, func(c Contact) bool { found[[2]int{c.A, c.B}] = true; return true }, nil); err != nil {
			t.Fatal(err)
		}
		for j := range g.Edges {
			for i := range j {
				e, f := &g.Edges[i], &g.Edges[j]
				got, want := found[[2]int{i, j}], touch(curve.Polyline(g, e), curve.Polyline(g, f))
				if got && !want || want && !got && !adjacent(e, f) {
					t.Fatalf("seed %d: edges %d and %d: found %t, want %t", seed, i, j, got, want)
				}
			}
		}
	}
}

// planar checks Euler's formula by other means than Embed.
func planar(g *graph.Graph, next []int32) bool {
	label := make([]int, len(g.Nodes))
	for _, e := range g.Edges {
		label[e.Source.Node], label[e.Target.Node] = e.Source.Node+1, e.Target.Node+1
	}
	euler := -len(g.Edges)
	for _, l := range label {
		euler -= min(l, 1) // one for the node, less two for its component
	}
	for _, e := range g.Edges {
		if a, b := label[e.Source.Node], label[e.Target.Node]; a != b {
			euler += 2
			for v := range label {
				if label[v] == a {
					label[v] = b
				}
			}
		}
	}
	for h := range int32(len(next)) {
		if slices.Min(faceOf(next, h)) == h {
			euler++
		}
	}
	return euler == 0
}

func faceOf(next []int32, h int32) []int32 {
	face := []int32{h}
	for at := next[h^1]; at != h; at = next[at^1] {
		face = append(face, at)
	}
	return face
}

func TestDegenerateDrawingsGivePlanarRotations(t *testing.T) {
	free := 0
	for seed := range 30000 {
		rng := testkit.Seeded(seed)
		g := drawntest.Lattice(rng, float64(seed%3*30))
		if seed%2 == 0 {
			jitter(rng, g, 0.5)
		}
		switch em := embed(t, g); {
		case em.Crossing == nil && !planar(g, em.Next):
			t.Fatalf("seed %d: %v is not planar", seed, em.Next)
		case em.Crossing == nil:
			free++
		case em.Crossing.A >= em.Crossing.B:
			t.Fatalf("seed %d: blames %v", seed, em.Crossing)
		}
	}
	if free < 5000 {
		t.Errorf("only %d drawings are free of crossings", free)
	}
}

// jitter moves each bend by up to the given distance in x and in y.
func jitter(rng *rand.Rand, g *graph.Graph, by float64) {
	for _, e := range g.Edges {
		for i := 0; e.Route != nil && i < len(e.Route.Points); i++ {
			e.Route.Points[i].X += by * (2*rng.Float64() - 1)
			e.Route.Points[i].Y += by * (2*rng.Float64() - 1)
		}
	}
}

// planeDrawing adds random bent edges to random points, unless they touch.
func planeDrawing(rng *rand.Rand) (*graph.Graph, [][]graph.Point) {
	s, nodes := drawntest.New(), 2+rng.IntN(10)
	random := func() float64 { return 1000 * rng.Float64() }
	for v := range nodes {
		s.Node(fmt.Sprint(v), random(), random(), 0, 0)
	}
	var lines [][]graph.Point
	for range 30 {
		u, v, bends := rng.IntN(nodes), rng.IntN(nodes), []float64{random(), random(), random(), random()}
		if u != v {
			bends = bends[:2]
		}
		s.Edge(fmt.Sprint(u), fmt.Sprint(v), bends...)
		line := curve.Polyline(s.G, &s.G.Edges[len(lines)])
		if slices.ContainsFunc(lines, func(other []graph.Point) bool { return touch(line, other, line[0], line[len(line)-1]) }) {
			s.G.Edges = s.G.Edges[:len(lines)]
		} else {
			lines = append(lines, line)
		}
	}
	return s.G, lines
}

func TestPlaneDrawings(t *testing.T) {
	for seed := range 1000 {
		g, lines := planeDrawing(testkit.Seeded(seed))
		em := embed(t, g)
		if em.Crossing != nil {
			t.Fatalf("seed %d: %v", seed, em.Crossing)
		}
		dart := func(h int32) []graph.Point {
			line := slices.Clone(lines[h/2])
			if h%2 == 1 {
				slices.Reverse(line)
			}
			return line
		}
		angle := func(h int32) float64 { return math.Atan2(dart(h)[1].Y-dart(h)[0].Y, dart(h)[1].X-dart(h)[0].X) }
		rings := map[graph.Point][]int32{}
		for h := range int32(len(em.Next)) {
			rings[dart(h)[0]] = append(rings[dart(h)[0]], h)
		}
		for _, ring := range rings {
			slices.SortFunc(ring, func(a, b int32) int { return cmp.Compare(angle(a), angle(b)) })
			for i, h := range ring {
				if em.Next[h] != ring[(i+1)%len(ring)] {
					t.Fatalf("seed %d: %v does not follow the angles %v", seed, em.Next, ring)
				}
			}
		}
		// The outer face is the one whose walk turns once round to the right.
		for _, outer := range em.Outer {
			if turns := turning(faceOf(em.Next, outer), dart); math.Abs(turns-1) > 1e-6 {
				t.Fatalf("seed %d: the face of %d turns %g times", seed, outer, turns)
			}
		}
	}
}

// turning returns how often the walk round a face turns clockwise.
func turning(face []int32, dart func(int32) []graph.Point) float64 {
	var walk []graph.Point
	for _, h := range face {
		walk = append(walk, dart(h)[1:]...)
	}
	sum := 0.0
	for i, a := range walk {
		b, c := walk[(i+1)%len(walk)], walk[(i+2)%len(walk)]
		if a == c {
			sum += math.Pi
		} else {
			sum += math.Remainder(math.Atan2(c.Y-b.Y, c.X-b.X)-math.Atan2(b.Y-a.Y, b.X-a.X), 2*math.Pi)
		}
	}
	return sum / (2 * math.Pi)
}

// A vertex's edges run along the branches of a random tree to its leaves. Exact or
// shaky, they must come out in the order of the leaves.
func TestBusesKeepTheOrderOfTheirLeaves(t *testing.T) {
	for seed := range 1000 {
		rng := testkit.Seeded(seed)
		s := drawntest.New().Node("vertex", 0, 0, 40, 40).Node("north", 0, -100, 0, 0).Edge("north", "vertex")
		var grow func(bends []float64, x, y, width float64)
		grow = func(bends []float64, x, y, width float64) {
			bends = append(slices.Clip(bends), x, y)
			if width < 200 || len(bends) > 2 && rng.IntN(3) == 0 {
				leaf := fmt.Sprint(len(s.G.Nodes))
				s.Node(leaf, x, y+50, 20, 20).Edge("vertex", leaf, bends...)
				return
			}
			children := float64(2 + rng.IntN(3))
			for i := 0.5; i < children; i++ {
				childX := x + width/2 - width*i/children
				grow(append(slices.Clip(bends), childX, y), childX, y+100, width/children)
			}
		}
		grow(nil, 0, 100, 1200)
		jitter(rng, s.G, float64(seed%2)*0.2)
		em := embed(t, s.G)
		for h := int32(2); int(h)+2 < 2*len(s.G.Edges); h += 2 {
			if em.Crossing != nil || em.Next[h] != h+2 {
				t.Fatalf("seed %d: %v, %v", seed, em.Next, em.Crossing)
			}
		}
	}
}

// withLeaves returns g with a node of its own for each end at a cluster.
func withLeaves(g *graph.Graph) *graph.Graph {
	g = g.Clone()
	for i := range g.Edges {
		for _, end := range []*graph.End{&g.Edges[i].Source, &g.Edges[i].Target} {
			if end.Cluster != graph.None {
				*end = graph.AtNode(g.AddNode("", graph.None))
			}
		}
	}
	return g
}

func TestJumblesGivePlanarRotations(t *testing.T) {
	for seed := range 5000 {
		g := drawntest.Jumble(testkit.Seeded(seed))
		switch em, err := Embed(t.Context(), g, drawntest.AllEdges(g)); {
		case err != nil && !strings.HasSuffix(err.Error(), "has no length"):
			t.Fatalf("seed %d: %v", seed, err)
		case err != nil:
		case em.Crossing == nil && !planar(withLeaves(g), em.Next):
			t.Fatalf("seed %d: %v is not planar", seed, em.Next)
		case em.Crossing != nil && em.Crossing.A >= em.Crossing.B:
			t.Fatalf("seed %d: blames %v", seed, em.Crossing)
		}
	}
}
