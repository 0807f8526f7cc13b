package mesh

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// On a small grid many segments cross, overlap and pass through each other's ends.
func TestSegmentsBecomeEdgesOfATiling(t *testing.T) {
	for seed := range uint64(200) {
		random, m := rand.New(rand.NewPCG(seed, 0)), New(geom.Bounds(graph.Point{X: -10, Y: -10}, graph.Point{X: 20, Y: 20}))
		ends := make([]int32, 30)
		for i := range ends {
			var err error
			if ends[i], err = m.AddPoint(graph.Point{X: float64(random.IntN(8)), Y: float64(random.IntN(8))}); err != nil {
				t.Fatal(seed, err)
			}
		}
		for i := 0; i < len(ends); i += 2 {
			along, err := m.AddSegment(ends[i:i+1:i+1], ends[i], ends[i+1], int32(i))
			if err != nil {
				t.Fatal(seed, err)
			}
			for k, v := range along[1:] {
				if h := m.between(along[k], v); h == None || m.Tag(h) == None || geom.DistanceToSegment(m.Points[v], m.Points[ends[i]], m.Points[ends[i+1]]) > snap {
					t.Fatalf("seed %d: segment %d is not a row of tagged edges", seed, i)
				}
			}
		}
		area := 0.0
		for h := range int32(len(m.halves)) {
			a, b := m.Segment(h)
			_, c := m.Segment(Next(h))
			area += geom.Side(a, b, c) / 6
			if geom.Side(a, b, c) <= 0 {
				t.Fatalf("seed %d: triangle %d is flat or inside out", seed, h/3)
			}
			if twin := m.Twin(h); twin != None {
				if d, e := m.Segment(twin); d != b || e != a || m.Tag(twin) != m.Tag(h) {
					t.Fatalf("seed %d: half-edge %d and its twin disagree", seed, h)
				}
			}
		}
		if math.Abs(area-900) > 1e-6 {
			t.Fatalf("seed %d: the triangles cover %g of 900", seed, area)
		}
	}
}
