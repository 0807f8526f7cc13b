package route

import (
	"math"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// roundnesses are the shares of a full handle that a piece tries. More of them give rounder
// curves, and each is a curve to price.
var roundnesses = [...]float64{1, 0.6, 0.3, 0.1, 0}

// Round returns a curve for edge i through the points of a line. It leaves an end that is not
// free nearly at a right angle. The drawing is not changed.
func (r *Router) Round(i int, line []graph.Point, free [2]bool) Path {
	r.take(i)
	e := &r.edges[i]
	return r.smooth(line, [2]ending{
		{End: e.Source, free: free[0], inward: r.holds(e.Source.Box, e.Target.Box)},
		{End: e.Target, free: free[1], inward: r.holds(e.Target.Box, e.Source.Box)},
	}, infinity)
}

// smooth returns a curve through the points of a line, with no corner. Each piece
// is as round as it can be without meeting anything that its chord does not. It
// bulges to the outside of each bend, which is away from what the bend goes round.
func (r *Router) smooth(line []point, ends [2]ending, longestHandle float64) Path {
	const (
		handleShare = 0.36 // of the chord; more is rounder
		mostSweep   = 2.5  // of a handle over the next chord; more lets a small turn swing a long piece out
		// What a round piece may cost beyond its chord: a factor, and a share of its length.
		dearer, longer = 1.02, 0.2
		mostOfClutter  = 0.8 // but never a whole crossing or passage
	)
	last := len(line) - 1
	if last == 1 && ends[0].free && ends[1].free {
		return Path{Points: line, Controls: Path{Points: line}.Cubic()}
	}
	tangents := make([]point, len(line))
	for k := 1; k < last; k++ {
		// The longer segment has the greater say, so that it bulges less.
		u, v := heading(line[k-1], line[k]), heading(line[k], line[k+1])
		weight := math.Sqrt(distance(line[k], line[k+1]) / max(1e-9, distance(line[k-1], line[k])))
		tangents[k] = heading(point{}, geom.Step(u, v, weight))
	}
	tangents[0] = r.tangentAt(&ends[0], line[0], line[1], tangents[1])
	tangents[last] = geom.Minus(point{}, r.tangentAt(&ends[1], line[last], line[last-1], geom.Minus(point{}, tangents[last-1])))
	handle := func(own, next int) float64 { // of one segment, where it meets another
		length := min(distance(line[own], line[own+1])*handleShare, longestHandle)
		if next < 0 || next == last {
			return length
		}
		return min(length, mostSweep*(r.Clearance+distance(line[next], line[next+1])))
	}
	path := Path{Points: []point{line[0]}, Controls: []point{line[0]}}
	for k := range last {
		a, b := line[k], line[k+1]
		chord := r.segmentCost(a, b)
		limit := min(chord*dearer+distance(a, b)*longer+r.Bend/2, chord+min(r.Crossing, r.Passage)*mostOfClutter)
		for _, roundness := range roundnesses {
			controls := []point{a, geom.Step(a, tangents[k], roundness*handle(k, k-1)), geom.Step(b, tangents[k+1], -roundness*handle(k, k+1)), b}
			piece := Flatten(controls)
			cost := 0.0
			for j := 1; j < len(piece); j++ {
				cost += r.segmentCost(piece[j-1], piece[j])
			}
			if cost <= limit || roundness == 0 {
				path.Points, path.Controls = append(path.Points, piece[1:]...), append(path.Controls, controls[1:]...)
				break
			}
		}
	}
	return path
}

// tangentAt returns the way that a curve leaves an end, given the next point and
// the tangent there.
func (r *Router) tangentAt(e *ending, at, next, onward point) point {
	const leastOutward = 0.4 // a cosine; less allows more arcs, which leave their node more flatly
	if _, towards, ok := e.stem(); ok {
		return towards
	}
	chord := heading(at, next)
	_, normal := r.hulls[e.Box].beyond(at)
	if e.inward {
		normal = geom.Minus(point{}, normal)
	}
	if !e.free {
		return heading(point{}, geom.Step(normal, chord, 0.5))
	}
	// Leaning the other way from the next tangent makes an arc rather than an S.
	if arc := heading(point{}, geom.Step(chord, geom.Minus(chord, onward), 0.5)); onward != (point{}) && geom.Dot(arc, normal) > leastOutward {
		return arc
	}
	return chord
}

// Flatten returns points along the cubic Béziers with the given 3k+1 controls.
func Flatten(controls []graph.Point) []graph.Point {
	const flatness, mostParts = 0.25, 32 // a finer line is truer to the curve, and slower to price
	line := []point{controls[0]}
	for c := controls; len(c) >= 4; c = c[3:] {
		chord := segmentOf(c[0], c[3])
		bulge := math.Sqrt(max(chord.gapTo(c[1]), chord.gapTo(c[2])))
		parts := min(mostParts, math.Ceil(math.Sqrt(2*bulge/flatness)))
		for part := 1.0; part < parts; part++ {
			t := part / parts
			p, q, s := geom.Mix(c[0], c[1], t), geom.Mix(c[1], c[2], t), geom.Mix(c[2], c[3], t)
			line = append(line, geom.Mix(geom.Mix(p, q, t), geom.Mix(q, s, t), t))
		}
		line = append(line, c[3])
	}
	return line
}
