package syncplan

import (
	"fmt"
	"math"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/testkit"
)

// shapes are large c-planar instances that strain different parts of the solver.
var shapes = slices.Concat(testkit.Families, []testkit.Family{
	{Name: "plain", Make: func(n int) *clustered.Instance { return grid(n, 0, func(_, _, _ int) int { return -1 }) }},
	{Name: "tiles", Make: func(n int) *clustered.Instance {
		return grid(n, n, func(x, y, side int) int { return x/2*side + y/2 })
	}},
	{Name: "stripes", Make: func(n int) *clustered.Instance { return grid(n, n, func(x, y, _ int) int { return x + y }) }},
	{Name: "hop", Make: func(n int) *clustered.Instance { return testkit.Hop(n/10, 20) }},
	{Name: "onion", Make: onion},
	{Name: "star", Make: star},
	{Name: "path", Make: path},
	{Name: "necklace", Make: necklace},
	{Name: "planted", Make: func(n int) *clustered.Instance {
		in, _ := testkit.Planted(testkit.Seeded(n), testkit.Shape{Vertices: n, Chords: n / 4, Clusters: n / 10, Nested: true, Drop: 0.2})
		return in
	}},
})

// drawing builds an instance whose rotations list edges in the order of their making.
type drawing struct {
	cluster, parent []int32
	edges           [][2]int32
	rotations       [][]int32
}

func newDrawing(n, clusters int, clusterOf func(v int) int) *drawing {
	d := &drawing{parent: slices.Repeat([]int32{clustered.Root}, clusters), rotations: make([][]int32, n)}
	for v := range n {
		d.cluster = append(d.cluster, int32(clusterOf(v)))
	}
	return d
}

func (d *drawing) join(u, v int) {
	e := int32(len(d.edges))
	d.edges = append(d.edges, [2]int32{int32(u), int32(v)})
	d.rotations[u], d.rotations[v] = append(d.rotations[u], e), append(d.rotations[v], e)
}

func (d *drawing) instance() *clustered.Instance {
	return testkit.Build(d.cluster, d.parent, d.edges, d.rotations)
}

func grid(n, clusters int, clusterOf func(x, y, side int) int) *clustered.Instance {
	side := int(math.Sqrt(float64(n)))
	d := newDrawing(side*side, clusters, func(v int) int { return clusterOf(v/side, v%side, side) })
	for v := range side * side {
		if v+side < side*side {
			d.join(v, v+side)
		}
		if (v+1)%side != 0 {
			d.join(v, v+1)
		}
	}
	return d.instance()
}

// onion is a grid in 200 clusters, each within the last and a strip narrower.
func onion(n int) *clustered.Instance {
	in := grid(n, 200, func(x, y, side int) int { return (x + y) * 100 / side })
	for c := range in.Parent {
		in.Parent[c] = int32(c - 1)
	}
	return in
}

// star has its leaves in clusters of five.
func star(n int) *clustered.Instance {
	d := newDrawing(n, n/5+1, func(v int) int { return (v+4)/5 - 1 })
	for v := 1; v < n; v++ {
		d.join(0, v)
	}
	return d.instance()
}

// path winds to and fro through three clusters.
func path(n int) *clustered.Instance {
	d := newDrawing(n, 3, func(v int) int { return []int{0, 1, 2, 1}[v%4] })
	for v := 1; v < n; v++ {
		d.join(v-1, v)
	}
	return d.instance()
}

// necklace is a cycle of bonds, each of three paths, whose poles are clusters.
func necklace(n int) *clustered.Instance {
	n -= n % 5
	d := newDrawing(n, n, func(v int) int { return []int{v, -1, -1, -1, -1}[v%5] })
	for v := 0; v < n; v += 5 {
		for i := 1; i <= 3; i++ {
			d.join(v, v+i)
			d.join(v+4-i, v+4)
		}
		d.join(v+4, (v+5)%n)
	}
	return d.instance()
}

func TestLargeShapes(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20))
	for _, shape := range shapes {
		t.Run(shape.Name, func(t *testing.T) {
			in := shape.Make(2000)
			expect(t, in, true)
			expect(t, testkit.Freed(in), true)
			expect(t, testkit.Spoil(in), false)
			expect(t, testkit.Freed(testkit.Spoil(in)), false)
		})
	}
}

func TestMemoryIsInStepWithBorderCrossings(t *testing.T) {
	s := &solver{ctx: t.Context(), verdictOnly: true}
	if _, err := s.cutBorders(testkit.Hop(1000, 200)); err != nil {
		t.Fatal(err)
	}
	pieces := len(s.ends)
	if err := s.run(); err != nil || len(s.ends) > 2*pieces {
		t.Errorf("%d half-edges grew to %d: %v", pieces, len(s.ends), err)
	}
}

func TestRefusesTooManyBorderCrossings(t *testing.T) {
	if _, err := Solve(t.Context(), testkit.Hop(60_000, 200), Options{}); err == nil || !strings.Contains(err.Error(), "the limit is 3000000") {
		t.Errorf("got %v", err)
	}
}

func BenchmarkHop(b *testing.B) {
	for _, n := range []int{1000, 10_000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) { benchmarkSolve(b, testkit.Hop(n, 200), true) })
	}
}

func BenchmarkSolve(b *testing.B) {
	for _, shape := range shapes {
		for _, n := range []int{10_000, 100_000} {
			b.Run(fmt.Sprint(shape.Name, "/", n), func(b *testing.B) {
				in := shape.Make(n)
				b.Run("given", func(b *testing.B) { benchmarkSolve(b, in, true) })
				b.Run("free", func(b *testing.B) { benchmarkSolve(b, testkit.Freed(in), true) })
				b.Run("no", func(b *testing.B) { benchmarkSolve(b, testkit.Spoil(in), false) })
			})
		}
	}
}

func benchmarkSolve(b *testing.B, in *clustered.Instance, want bool) {
	b.ReportAllocs()
	for b.Loop() {
		if solution, err := Solve(b.Context(), in, Options{}); err != nil || (solution != nil) != want {
			b.Fatalf("wrong verdict, or the error %v", err)
		}
	}
}

// BenchmarkDecideSmall shows the overhead that the search for an obstruction pays per call.
func BenchmarkDecideSmall(b *testing.B) {
	in, _ := testkit.Planted(testkit.Seeded(1), testkit.Shape{Vertices: 20, Chords: 10, Clusters: 5, Nested: true, Drop: 0.3})
	b.ReportAllocs()
	for b.Loop() {
		if yes, _, err := Decide(b.Context(), in); err != nil || !yes {
			b.Fatalf("wrong verdict, or the error %v", err)
		}
	}
}
