package labels

import (
	"math"
	"testing"

	"github.com/cpconv/cpconv/graph"
)

func TestChooseTakesTheFirstOfTheCheapestPlaces(t *testing.T) {
	never := math.Inf(1)
	places := []Place{{graph.Point{X: 0}, 0}, {graph.Point{X: 1}, 1}, {graph.Point{X: 2}, 5}, {graph.Point{X: 3}, 2}}
	for _, test := range []struct {
		covering    [4]float64
		want, asked int
	}{
		{[4]float64{0, 0, 0, 0}, 0, 1},
		{[4]float64{4, 2, 0, 1}, 1, 3},
		{[4]float64{never, never, 0, never}, 2, 4},
		{[4]float64{never, never, never, never}, 0, 4},
	} {
		asked := 0
		best, covered := Choose(places, func(at graph.Point, _ float64) float64 {
			asked++
			return test.covering[int(at.X)]
		})
		if best != places[test.want].At || covered != test.covering[test.want] || asked != test.asked {
			t.Errorf("%v: chose %v, which covers %v, after %d questions", test, best, covered, asked)
		}
	}
}
