package curve

import (
	"math"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// Shorten cuts the start off a chain of Béziers, in place, up to where it is
// a length away. It never cuts beyond the first Bézier, so no bend is lost.
func Shorten(controls []graph.Point, length float64) []graph.Point {
	const samples, slack = 8, 0.01
	first := piece{c: [4]graph.Point(controls)}
	reach := func(t float64) float64 { return geom.Distance(first.c[0], first.at(t)) }
	if len(controls) == 4 {
		length = min(length, reach(0.5))
	} else if max(reach(0.5), reach(1)) <= length+slack {
		return controls[3:]
	}
	near, far := 0.0, 1.0/samples
	for far < 1 && reach(far) < length {
		near, far = far, far+1.0/samples
	}
	// Over so short a stretch the reach is nearly linear, so interpolation converges fast.
	t, atNear, atFar := far, reach(near), reach(far)
	for i := 0; i < 20 && atFar > atNear; i++ {
		t = near + (far-near)*min((length-atNear)/(atFar-atNear), 1)
		at := reach(t)
		if math.Abs(at-length) <= 1e-6 {
			break
		}
		if at < length {
			near, atNear = t, at
		} else {
			far, atFar = t, at
		}
	}
	rest := first.from(t).c
	copy(controls, rest[:])
	return controls
}
