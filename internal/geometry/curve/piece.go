package curve

import (
	"math"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// Flatness is how far, in points, a flattened curve strays from the true one.
// A curve that bulges by more than about 400 points strays by up to a 4,000th of that.
const Flatness = 0.1

const maxSteps = 64 // segments for one Bézier

// piece is a cubic Bézier. A straight one is the segment from c[0] to c[3],
// whatever its speed along it.
type piece struct {
	c        [4]graph.Point
	straight bool
}

func line(a, b graph.Point) piece {
	return piece{[4]graph.Point{a, geom.Mix(a, b, 1.0/3), geom.Mix(a, b, 2.0/3), b}, true}
}

func bezier(a, b, c, d graph.Point) piece {
	const rounding = 0.02 // files keep two decimals
	straight := geom.DistanceToSegment(b, a, d) <= rounding && geom.DistanceToSegment(c, a, d) <= rounding
	return piece{[4]graph.Point{a, b, c, d}, straight}
}

// from returns the part of p from parameter t on.
func (p piece) from(t float64) piece {
	if t == 0 {
		return p
	}
	if p.straight {
		return line(geom.Mix(p.c[0], p.c[3], t), p.c[3])
	}
	ab, bc, cd := geom.Mix(p.c[0], p.c[1], t), geom.Mix(p.c[1], p.c[2], t), geom.Mix(p.c[2], p.c[3], t)
	abc, bcd := geom.Mix(ab, bc, t), geom.Mix(bc, cd, t)
	return piece{c: [4]graph.Point{geom.Mix(abc, bcd, t), bcd, cd, p.c[3]}}
}

func (p piece) at(t float64) graph.Point { return p.from(t).c[0] }

func (p piece) reversed() piece {
	return piece{[4]graph.Point{p.c[3], p.c[2], p.c[1], p.c[0]}, p.straight}
}

// steps returns how many equal parameter steps keep p within Flatness, by
// Wang's bound on the second derivative.
func (p piece) steps() int {
	if p.straight {
		return 1
	}
	bend := 0.0
	for i := range 2 {
		a, b, c := p.c[i], p.c[i+1], p.c[i+2]
		bend = max(bend, math.Hypot(a.X-2*b.X+c.X, a.Y-2*b.Y+c.Y))
	}
	n := math.Ceil(math.Sqrt(0.75 * bend / Flatness))
	if !(n < maxSteps) {
		return maxSteps
	}
	return max(1, int(n))
}

func flatten(path []piece) []graph.Point {
	if len(path) == 0 {
		return nil
	}
	room := 1
	for _, p := range path {
		room += p.steps()
	}
	points := append(make([]graph.Point, 0, room), path[0].c[0])
	add := func(q graph.Point) {
		if q != points[len(points)-1] {
			points = append(points, q)
		}
	}
	for _, p := range path {
		n := p.steps()
		for i := 1; i < n; i++ {
			add(p.at(float64(i) / float64(n)))
		}
		add(p.c[3])
	}
	return points
}
