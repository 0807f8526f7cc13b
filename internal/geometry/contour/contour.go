// Package contour fits text into a node's outline and leads edges up to it.
package contour

import (
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// Contour is an outline that scales with a node's box: a closed polygon round the
// origin, within the square from -1 to 1. It need not be convex.
type Contour []graph.Point

// Of returns the contour of one of the model's shapes.
func Of(shape graph.Shape) Contour {
	box := graph.Box{Width: 108, Height: 54} // only rounded corners depend on it
	return Within(curve.Outline(shape, box), box)
}

// Within returns the contour of an outline as drawn in a box.
func Within(outline []graph.Point, box graph.Box) Contour {
	f := make(Contour, len(outline))
	for i, p := range outline {
		f[i] = graph.Point{X: 2 * (p.X - box.X) / box.Width, Y: 2 * (p.Y - box.Y) / box.Height}
	}
	return f
}

// hits returns the least and the greatest t for which from+t·along is on the
// outline and t is not negative. There is none if first > last.
func (f Contour) hits(from, along graph.Point) (first, last float64) {
	const slack = 1e-9
	first, last = math.Inf(1), math.Inf(-1)
	a := f[len(f)-1]
	for _, b := range f {
		side := graph.Point{X: b.X - a.X, Y: b.Y - a.Y}
		if across := along.X*side.Y - along.Y*side.X; across != 0 {
			t := ((a.X-from.X)*side.Y - (a.Y-from.Y)*side.X) / across
			u := ((a.X-from.X)*along.Y - (a.Y-from.Y)*along.X) / across
			if t >= -slack && u >= -slack && u <= 1+slack {
				first, last = min(first, max(t, 0)), max(last, t)
			}
		}
		a = b
	}
	return first, last
}

// SurroundsOrigin reports whether the outline lies on all four sides of the origin, as a
// contour must.
func (f Contour) SurroundsOrigin() bool {
	for _, along := range []graph.Point{{X: 1}, {X: -1}, {Y: 1}, {Y: -1}} {
		if first, last := f.hits(graph.Point{}, along); first > last || last == 0 {
			return false
		}
	}
	return true
}

// Core returns the half side of the largest square about the origin whose
// corners are in the contour: 1 for a rectangle, 0.5 for a diamond.
func (f Contour) Core() float64 {
	core := 1.0
	for _, corner := range []graph.Point{{X: 1, Y: 1}, {X: -1, Y: 1}, {X: 1, Y: -1}, {X: -1, Y: -1}} {
		t, _ := f.hits(graph.Point{}, corner)
		core = min(core, t)
	}
	return max(core, 0.1)
}

// Fit returns a box of at least w by h in which the contour holds a centred
// rectangle of the text's size.
func (f Contour) Fit(w, h, textWidth, textHeight float64) (width, height float64) {
	core := f.Core()
	h = max(h, textHeight/core)
	reach, y := 1.0, textHeight/h*0.999
	for _, from := range []graph.Point{{Y: y}, {Y: -y}} {
		for _, along := range []graph.Point{{X: 1}, {X: -1}} {
			t, _ := f.hits(from, along)
			reach = min(reach, t)
		}
	}
	return max(w, textWidth/max(reach, core)), h
}

// Holds reports whether the corners of a centred rectangle are in the contour. Its width
// and height are shares of the box's.
func (f Contour) Holds(width, height float64) bool {
	for _, corner := range []graph.Point{{X: width, Y: height}, {X: -width, Y: height}, {X: width, Y: -height}, {X: -width, Y: -height}} {
		if t, _ := f.hits(graph.Point{}, corner); t < 1-1e-3 {
			return false
		}
	}
	return true
}

// Attach returns the points that carry each port on to the outline of the contour
// in box. The ports lie on the border of room, which holds box and has the same
// centre. In each quadrant the last stretches go straight in if they then cannot
// meet or miss, and else all run towards the centre.
func (f Contour) Attach(box, room graph.Box, ports []graph.Point) []graph.Point {
	local := Within(ports, box)
	inward := make([]graph.Point, len(ports))
	var outermost [4]graph.Point // where the straight stretches nearest each corner would meet
	for i, p := range local {
		corner := &outermost[quadrant(p)]
		if room.Width/2-math.Abs(ports[i].X-room.X) < room.Height/2-math.Abs(ports[i].Y-room.Y) {
			inward[i].X = -math.Copysign(1, p.X)
			corner.Y = math.Copysign(max(math.Abs(corner.Y), math.Abs(p.Y)), p.Y)
		} else {
			inward[i].Y = -math.Copysign(1, p.Y)
			corner.X = math.Copysign(max(math.Abs(corner.X), math.Abs(p.X)), p.X)
		}
	}
	var straight [4]bool
	for q, corner := range outermost {
		const clearance = 0.6 // in points; keeps the two stretches from touching on the outline
		reach, _ := f.hits(graph.Point{}, corner)
		beyond := (reach - 1) * math.Hypot(corner.X*box.Width/2, corner.Y*box.Height/2)
		straight[q] = corner == graph.Point{} || beyond >= clearance || max(math.Abs(corner.X), math.Abs(corner.Y)) <= 1 && f.Core() > 0.999
	}
	ends := slices.Clone(ports)
	for i, p := range local {
		if !straight[quadrant(p)] {
			inward[i] = graph.Point{X: -p.X, Y: -p.Y}
		}
		// A second hit shows that the port is outside the outline, not within it.
		if first, last := f.hits(p, inward[i]); first < last {
			ends[i].X += first * inward[i].X * box.Width / 2
			ends[i].Y += first * inward[i].Y * box.Height / 2
		}
	}
	return ends
}

// Meet returns where the way from one point to another first meets the outline of the contour in
// box, or else the other point.
func (f Contour) Meet(box graph.Box, from, to graph.Point) graph.Point {
	if !curve.HasArea(box) {
		return to
	}
	local := Within([]graph.Point{from, to}, box)
	first, _ := f.hits(local[0], geom.Minus(local[1], local[0]))
	return geom.Mix(from, to, min(first, 1))
}

func quadrant(p graph.Point) int {
	q := 0
	if p.X < 0 {
		q++
	}
	if p.Y < 0 {
		q += 2
	}
	return q
}
