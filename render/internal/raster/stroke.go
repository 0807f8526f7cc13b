package raster

import (
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/render/internal/scene"
)

// flatness is how far, in pixels, a polygon may stray from the curve that it stands for.
const flatness = 0.05

// subpaths reports each of a shape's as a line in which no point repeats the one before.
// zoom is the number of pixels in a unit.
func subpaths(it *scene.Item, zoom float64, report func(line []graph.Point, closed bool)) {
	const mostSteps = 256 // in one Bézier: a vast one shows corners, but costs no more
	var line []graph.Point
	add := func(p graph.Point) {
		if len(line) == 0 || geom.Distance(p, line[len(line)-1])*zoom > 1e-6 {
			line = append(line, p)
		}
	}
	for op, p := range it.Steps() {
		switch {
		case op == scene.MoveTo && len(line) > 1, op == scene.Close && len(line) > 0:
			if op == scene.Close {
				add(line[0])
			}
			report(line, op == scene.Close)
			line = append(line[:0], p...)
		case op == scene.MoveTo:
			line = append(line[:0], p...)
		case op == scene.LineTo:
			add(p[0])
		case op == scene.CubicTo && len(line) > 0:
			from, steps := line[len(line)-1], 1.0
			if max(geom.DistanceToSegment(p[0], from, p[2]), geom.DistanceToSegment(p[1], from, p[2]))*zoom > flatness {
				bend := max(geom.Distance(geom.Mix(from, p[1], 0.5), p[0]), geom.Distance(geom.Mix(p[0], p[2], 0.5), p[1]))
				steps = min(math.Ceil(math.Sqrt(1.5*bend*zoom/flatness)), mostSteps)
			}
			for k := 1.0; k < steps; k++ {
				add(scene.OnCubic(from, p, k/steps))
			}
			add(p[2])
		}
	}
	if len(line) > 1 {
		report(line, false)
	}
}

// stroker covers a line with polygons that all run the same way round.
type stroker struct {
	*scene.Item
	to     *coverage
	m      scene.Matrix // to pixels
	zoom   float64
	radius float64 // half the line's width
}

func stroke(to *coverage, it *scene.Item, m scene.Matrix) {
	const thinnest = 0.4 // so that lines stay visible in a picture that is much reduced
	s := stroker{Item: it, to: to, m: m, zoom: m.Zoom()}
	s.radius = max(it.LineWidth, thinnest/s.zoom) / 2
	subpaths(it, s.zoom, func(line []graph.Point, closed bool) {
		if len(it.Dash) > 0 {
			s.dashed(line)
		} else {
			s.solid(line, closed)
		}
	})
}

// dashed cuts a line into dashes. One that would have a vast number goes on solid.
func (s *stroker) dashed(line []graph.Point) {
	const shortest = 1   // pixel; finer dashes cost time and look grey
	const most = 100_000 // dashes and gaps, which bounds the time for one line
	lengthOf := func(k int) float64 { return max(s.Dash[k%len(s.Dash)], shortest/s.zoom) }
	k, left, dash := 0, lengthOf(0), []graph.Point{line[0]}
	for i := 1; i < len(line); i++ {
		length, done := geom.Distance(line[i-1], line[i]), 0.0
		for ; length-done > left && k < most; k, left = k+1, lengthOf(k+1) {
			done += left
			at := geom.Mix(line[i-1], line[i], done/length)
			if k%2 == 0 {
				s.solid(slices.Compact(append(dash, at)), false)
			}
			dash = append(dash[:0], at)
		}
		dash, left = append(dash, line[i]), left-(length-done)
	}
	if k%2 == 0 {
		s.solid(slices.Compact(dash), false)
	}
}

func (s *stroker) solid(line []graph.Point, closed bool) {
	if len(line) < 2 {
		return
	}
	// along returns the direction of a segment, as long as the radius.
	along := func(i int) graph.Point {
		scale := s.radius / geom.Distance(line[i], line[i+1])
		return graph.Point{X: (line[i+1].X - line[i].X) * scale, Y: (line[i+1].Y - line[i].Y) * scale}
	}
	last := len(line) - 1
	before := along(last - 1)
	if !closed {
		s.end(line[last], before)
		s.end(line[0], geom.Mix(along(0), graph.Point{}, 2))
	}
	for i := range last {
		d := along(i)
		s.add(shift(line[i], d, 0, -1), shift(line[i+1], d, 0, -1), shift(line[i+1], d, 0, 1), shift(line[i], d, 0, 1))
		if i > 0 || closed {
			s.corner(line[i], before, d)
		}
		before = d
	}
}

// shift returns the point so many radii ahead of p in a direction, and to its right.
func shift(p, d graph.Point, ahead, right float64) graph.Point {
	return graph.Point{X: p.X + ahead*d.X - right*d.Y, Y: p.Y + ahead*d.Y + right*d.X}
}

// end adds the cap of a line that arrives at a point in a direction.
func (s *stroker) end(p, d graph.Point) {
	switch s.Cap {
	case scene.CapSquare:
		s.add(shift(p, d, 0, -1), shift(p, d, 1, -1), shift(p, d, 1, 1), shift(p, d, 0, 1))
	case scene.CapRound:
		s.sector(p, d, math.Pi)
	}
}

// corner fills the outer side of a turn from one direction to another.
func (s *stroker) corner(p, in, out graph.Point) {
	turn := math.Atan2(in.X*out.Y-in.Y*out.X, in.X*out.X+in.Y*out.Y)
	if turn < 0 { // seen from the other end, it turns right
		in, out, turn = graph.Point{X: -out.X, Y: -out.Y}, graph.Point{X: -in.X, Y: -in.Y}, -turn
	}
	switch {
	case turn == 0:
	case s.Join == scene.JoinRound:
		s.sector(p, in, turn)
	case s.Join == scene.JoinMiter && math.Cos(turn/2)*scene.MiterLimit >= 1:
		s.add(p, shift(p, in, 0, -1), shift(p, in, math.Tan(turn/2), -1), shift(p, out, 0, -1))
	default:
		s.add(p, shift(p, in, 0, -1), shift(p, out, 0, -1))
	}
}

// sector adds one about a point, clockwise by an angle from the left of a direction.
func (s *stroker) sector(p, d graph.Point, angle float64) {
	const mostSteps = 64 // enough for a half circle some 160 pixels in radius
	steps := min(math.Ceil(angle*math.Sqrt(s.radius*s.zoom/(8*flatness))), mostSteps)
	corners := []graph.Point{p}
	for k := 0.0; k <= steps; k++ {
		sin, cos := math.Sincos(angle * k / steps)
		corners = append(corners, shift(p, d, sin, -cos))
	}
	s.add(corners...)
}

func (s *stroker) add(corners ...graph.Point) { s.to.polygon(s.m, corners...) }
