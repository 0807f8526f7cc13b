package geom

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cpconv/cpconv/graph"
)

func at(x, y float64) graph.Point { return graph.Point{X: x, Y: y} }

func TestGridKeepsDecimalsCollinear(t *testing.T) {
	for _, reach := range []float64{1, 5e4, 1e9} {
		g := NewGrid(reach)
		if Orient(g.Snap(at(0.1, 0.3)), g.Snap(at(0.2, 0.6)), g.Snap(at(0.3, 0.9))) != 0 {
			t.Errorf("reach %g: the points leave their line", reach)
		}
	}
	for _, reach := range []float64{1e-9, 7, math.MaxFloat64} {
		if x := NewGrid(reach).Snap(at(reach, 0)).X; x > limit || x < limit/10 {
			t.Errorf("reach %g snaps to %d", reach, x)
		}
	}
}

func TestIndexAgreesWithAScan(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	point := func() graph.Point { return at(float64(rng.IntN(100)), float64(rng.IntN(100))) }
	for n := range 300 {
		rects := make([]Rect, n)
		for i := range rects {
			p := point()
			rects[i] = Bounds(p, at(p.X+float64(1+rng.IntN(20)), p.Y+float64(1+rng.IntN(20))))
		}
		a, b := point(), point()
		var got, want []int
		NewIndex(rects).Search(func(r Rect) bool { return r.MeetsSegment(a, b) }, func(i int) { got = append(got, i) })
		for i, r := range rects {
			corners := Convex{r.Min, at(r.Max.X, r.Min.Y), r.Max, at(r.Min.X, r.Max.Y)}
			if _, _, ok := corners.Span(a, b, -1e-9); ok {
				want = append(want, i)
			}
		}
		slices.Sort(got)
		if !slices.Equal(got, want) {
			t.Fatalf("%d rectangles: got %v, want %v", n, got, want)
		}
	}
}

func TestOverlap(t *testing.T) {
	square := Convex{at(0, 0), at(10, 0), at(10, 10), at(0, 10)}
	tests := []struct {
		name  string
		other Convex
		want  float64
	}{
		{"a tip inside", Convex{at(7, 5), at(20, 0), at(20, 10)}, 3},
		{"apart across a corner", Convex{at(8, 14), at(14, 8), at(14, 14)}, -math.Sqrt2},
		{"a point inside", Convex{at(2, 5)}, 2},
		{"itself", square, 10},
	}
	for _, test := range tests {
		for _, got := range []float64{square.Overlap(test.other), test.other.Overlap(square)} {
			if math.Abs(got-test.want) > 1e-9 {
				t.Errorf("%s: got %g, want %g", test.name, got, test.want)
			}
		}
	}
}
