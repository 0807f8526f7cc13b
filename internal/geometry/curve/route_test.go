package curve

import (
	"math"
	"slices"
	"testing"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

func TestThinnedStaysNearItsLine(t *testing.T) {
	var line []graph.Point
	for i := range 1000 {
		line = append(line, graph.Point{X: float64(i), Y: 50 * math.Sin(float64(i)/100)})
	}
	kept := Thinned(line, 0.5)
	if len(kept) > 50 || kept[0] != line[0] || kept[len(kept)-1] != line[999] {
		t.Fatalf("kept %v", kept)
	}
	for _, p := range line {
		i := max(slices.IndexFunc(kept, func(q graph.Point) bool { return q.X >= p.X }), 1)
		if distance := geom.DistanceToSegment(p, kept[i-1], kept[i]); distance > 0.501 {
			t.Fatalf("%v is %g away", p, distance)
		}
	}
}

func TestArcHeightReversesApex(t *testing.T) {
	a, b := graph.Point{}, graph.Point{X: 100}
	if apex := Apex(a, b, 30); apex != (graph.Point{X: 50, Y: -30}) || ArcHeight(a, b, apex) != 30 {
		t.Errorf("the apex is %v", apex)
	}
}
