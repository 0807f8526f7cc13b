package curve

import (
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// Bends returns few points, both ends among them, that stand for a flattened curve in a
// file, and how to join them: as a spline that strays from the line by about twice a
// distance, or else as the polyline of [Thinned]. A line with corners stays a polyline.
func Bends(line []graph.Point, distance float64) (graph.Curve, []graph.Point) {
	const (
		spare = 3  // knots that a spline may have beyond the polyline's corners, for being smooth
		most  = 64 // knots; more is slow to fit, and no help in editing
	)
	corners := Thinned(line, distance)
	if len(corners) > 2 && len(corners) < len(line) && !hasCorner(line) {
		if knots := splineKnots(line, 2*distance, min(most, len(corners)+spare)); len(knots) > 2 {
			return graph.CurveSpline, knots
		}
	}
	return graph.CurvePolyline, corners
}

// hasCorner reports whether a line turns more sharply than a flattened curve would.
func hasCorner(line []graph.Point) bool {
	const leastCosine = 0.9 // about 25 degrees; less rounds off sharper corners
	for i := 2; i < len(line); i++ {
		a, b, c := line[i-2], line[i-1], line[i]
		if geom.Dot(geom.Minus(b, a), geom.Minus(c, b)) < leastCosine*geom.Distance(a, b)*geom.Distance(b, c) {
			return true
		}
	}
	return false
}

// splineKnots returns points of a line whose natural spline stays within a distance of it, or
// nil if that takes too many. It halves the span that strays most, until none does.
func splineKnots(line []graph.Point, distance float64, most int) []graph.Point {
	length := geom.Length(line)
	along, knots := []float64{0, length}, []graph.Point{line[0], line[len(line)-1]}
	width := func(span int) float64 { return along[span+1] - along[span] }
	for worst := 0; len(knots) < most; {
		// A span much shorter than its neighbour would overshoot, so that is halved first.
		const wider = 1.5
		switch {
		case worst > 0 && width(worst-1) > wider*width(worst):
			worst--
			continue
		case worst+2 < len(along) && width(worst+1) > wider*width(worst):
			worst++
			continue
		}
		middle := along[worst] + width(worst)/2
		knot, _ := geom.PointAlong(line, middle)
		along, knots = slices.Insert(along, worst+1, middle), slices.Insert(knots, worst+1, geom.Rounded(knot))
		var stray float64
		if worst, stray = farthestSpan(knots, line); stray <= distance {
			return knots
		}
	}
	return nil
}

// farthestSpan returns the span of a natural spline that strays most from a line, and how far.
func farthestSpan(knots, line []graph.Point) (worst int, stray float64) {
	const samples = 6 // parts of each span; more is surer and slower
	for span, p := range appendNaturalSpline(nil, knots) {
		for k := 1; k < samples; k++ {
			if _, apart := geom.Nearest(line, p.from(float64(k) / samples).c[0]); apart > stray {
				worst, stray = span, apart
			}
		}
	}
	return worst, stray
}
