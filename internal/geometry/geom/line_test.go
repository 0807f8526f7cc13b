package geom

import (
	"testing"

	"github.com/cpconv/cpconv/graph"
)

func TestMeasuresAlongALine(t *testing.T) {
	line := []graph.Point{{}, {X: 8}, {X: 8}, {X: 8, Y: 4}}
	if got := Length(line); got != 12 {
		t.Errorf("the length is %v", got)
	}
	for along, want := range map[float64][2]graph.Point{
		-1: {{}, {X: 1}}, 8: {{X: 8}, {X: 1}}, 10: {{X: 8, Y: 2}, {Y: 1}}, 20: {{X: 8, Y: 4}, {Y: 1}},
	} {
		at, heading := PointAlong(line, along)
		if at != want[0] || heading != want[1] {
			t.Errorf("%v along is %v, heading %v; want %v", along, at, heading, want)
		}
	}
	for p, want := range map[graph.Point][2]float64{{X: 2, Y: -3}: {2, 3}, {X: 9, Y: 2}: {10, 1}, {X: 8, Y: 9}: {12, 5}} {
		along, apart := Nearest(line, p)
		if along != want[0] || apart != want[1] {
			t.Errorf("%v is %v along and %v apart, want %v", p, along, apart, want)
		}
	}
}
