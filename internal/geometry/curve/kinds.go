package curve

import (
	"math"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// appendCurve appends the curve that two or more points describe. Points that
// do not fit their kind give a polyline.
func appendCurve(path []piece, kind graph.Curve, p []graph.Point) []piece {
	switch {
	case len(p) == 2:
	case kind == graph.CurveCubic && len(p)%3 == 1:
		for i := 0; i+3 < len(p); i += 3 {
			path = append(path, bezier(p[i], p[i+1], p[i+2], p[i+3]))
		}
		return path
	case kind == graph.CurveArc && len(p) == 3:
		return appendArc(path, p[0], p[1], p[2])
	case kind == graph.CurveSpline, kind == graph.CurveArc:
		return appendNaturalSpline(path, p)
	case kind == graph.CurveBezier:
		return appendBSpline(path, p)
	case kind == graph.CurveQuadratic:
		return appendRounded(path, p)
	}
	for i := 1; i < len(p); i++ {
		path = append(path, line(p[i-1], p[i]))
	}
	return path
}

// appendNaturalSpline appends the natural cubic spline through p. Its tangents
// d solve d[i-1] + 4d[i] + d[i+1] = 3(p[i+1] - p[i-1]), with 2 for 4 at the ends.
func appendNaturalSpline(path []piece, p []graph.Point) []piece {
	last := len(p) - 1
	third := make([]graph.Point, len(p)) // a third of each tangent
	factor := make([]float64, len(p))
	var before graph.Point
	carried := 0.0
	for i := range p {
		diagonal := 4.0
		if i == 0 || i == last {
			diagonal = 2
		}
		a, b := p[max(i-1, 0)], p[min(i+1, last)]
		carried = 1 / (diagonal - carried)
		before = graph.Point{X: (b.X - a.X - before.X) * carried, Y: (b.Y - a.Y - before.Y) * carried}
		factor[i], third[i] = carried, before
	}
	for i := last - 1; i >= 0; i-- {
		third[i] = geom.Step(third[i], third[i+1], -factor[i])
	}
	for i := range last {
		path = append(path, bezier(p[i], geom.Step(p[i], third[i], 1), geom.Step(p[i+1], third[i+1], -1), p[i+1]))
	}
	return path
}

// appendBSpline appends the uniform cubic B-spline on p, with each end point
// taken three times so that the curve reaches it.
func appendBSpline(path []piece, p []graph.Point) []piece {
	last := len(p) - 1
	knot := func(i int) graph.Point {
		return geom.Mix(geom.Mix(p[i], p[max(i-1, 0)], 1.0/3), geom.Mix(p[i], p[min(i+1, last)], 1.0/3), 0.5)
	}
	path = append(path, line(p[0], knot(0)))
	for i := range last {
		path = append(path, bezier(knot(i), geom.Mix(p[i], p[i+1], 1.0/3), geom.Mix(p[i], p[i+1], 2.0/3), knot(i+1)))
	}
	return append(path, line(knot(last), p[last]))
}

// appendRounded appends the polyline p with a quadratic Bézier at each bend.
func appendRounded(path []piece, p []graph.Point) []piece {
	const reach = 0.45 // of each segment at a bend; a tenth stays straight
	at := p[0]
	for i := 1; i+1 < len(p); i++ {
		in, out := geom.Mix(p[i], p[i-1], reach), geom.Mix(p[i], p[i+1], reach)
		path = append(path, line(at, in), bezier(in, geom.Mix(in, p[i], 2.0/3), geom.Mix(out, p[i], 2.0/3), out))
		at = out
	}
	return append(path, line(at, p[len(p)-1]))
}

// appendArc appends the circular arc from a by way of apex to b.
func appendArc(path []piece, a, apex, b graph.Point) []piece {
	ux, uy, vx, vy := a.X-apex.X, a.Y-apex.Y, b.X-apex.X, b.Y-apex.Y
	cross := ux*vy - uy*vx
	if !(math.Abs(cross) > Flatness*math.Hypot(b.X-a.X, b.Y-a.Y)) {
		return append(path, line(a, apex), line(apex, b))
	}
	u2, v2 := ux*ux+uy*uy, vx*vx+vy*vy
	centre := graph.Point{X: apex.X + (u2*vy-v2*uy)/(2*cross), Y: apex.Y + (v2*ux-u2*vx)/(2*cross)}
	sense := -math.Copysign(1, cross)
	return appendSweep(appendSweep(path, centre, a, apex, sense), centre, apex, b, sense)
}

// appendSweep appends the arc about centre from a to b, clockwise on screen if
// sense is 1, in parts of at most an eighth of a turn.
func appendSweep(path []piece, centre, a, b graph.Point, sense float64) []piece {
	radius := math.Hypot(a.X-centre.X, a.Y-centre.Y)
	from := math.Atan2(a.Y-centre.Y, a.X-centre.X)
	angle := math.Mod(sense*(math.Atan2(b.Y-centre.Y, b.X-centre.X)-from)+2*math.Pi, 2*math.Pi)
	if !(angle > 0) {
		return append(path, line(a, b))
	}
	parts := int(math.Ceil(angle / (math.Pi / 4)))
	step := sense * angle / float64(parts)
	handle := 4.0 / 3 * math.Tan(step/4)
	tangent := func(p graph.Point) graph.Point { return graph.Point{X: centre.Y - p.Y, Y: p.X - centre.X} }
	for i := 1; i <= parts; i++ {
		next := b
		if i < parts {
			sin, cos := math.Sincos(from + step*float64(i))
			next = geom.Step(centre, graph.Point{X: cos, Y: sin}, radius)
		}
		path = append(path, bezier(a, geom.Step(a, tangent(a), handle), geom.Step(next, tangent(next), -handle), next))
		a = next
	}
	return path
}
