// Package port says where on a node's box an edge may end if it names a record
// field, a table cell or a compass point, and where on a cluster's box its title may stand.
package port

import (
	"math"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/graph"
)

// Side is a side of a box, as seen on screen, and the heading that leads out through it.
type Side uint8

// The sides, clockwise.
const (
	North Side = iota
	East
	South
	West
)

var outward = [4]graph.Point{North: {Y: -1}, East: {X: 1}, South: {Y: 1}, West: {X: -1}}

// Outward returns the unit vector that leads away from the side.
func (s Side) Outward() graph.Point { return outward[s] }

// Downstream returns the side towards which edges run in a direction.
func Downstream(d graph.Direction) Side { return South.Turn(-int(d)) }

// Turn returns the side so many right turns on, or left turns if negative.
func (s Side) Turn(by int) Side { return Side((int(s) + by) & 3) }

// Opposite returns the side across the box.
func (s Side) Opposite() Side { return s ^ 2 }

// Axis returns 0 for a side that faces along x, and 1 for one that faces along y.
func (s Side) Axis() int { return 1 - int(s&1) }

// Title says where a cluster's title may stand. The zero value is anywhere along the top.
type Title struct {
	Side Side
	// Beside, unless it is nil, has the sides of which the title must adjoin one, with
	// no edge between.
	Beside []Side
	Flush  bool // it stands close to the first of those, and not in the middle of its room
}

// Span is a stretch of one side of a node's box. Its middle is the best place to end.
type Span struct {
	Side Side
	// From and To are measured from the node's centre: in x on the north and south
	// sides and in y on the others. From is the lesser.
	From, To float64
	// Depth is how far within the box a field lies. The edge goes straight on to it.
	Depth float64
}

// rim is how much further than the nearest a side may be from a field that touches
// it, for a table's borders and spacing. It is less than a line of text.
const rim = 9

// Spans returns the stretches, clockwise from the north, at which an edge with port p
// may meet a node of the given size, or nil if it may end anywhere. core is that of the
// node's contour, and fields are measured from its centre.
//
// A field can be met on each side that it touches, or else on the nearest. As in
// Graphviz, a field hides the compass point of its name and an unknown one is ignored.
func Spans(p graph.Port, size graph.Size, core float64, fields map[string]graph.Box) []Span {
	if _, hidden := fields[p.Compass]; hidden && p.Field == "" {
		p = graph.Port{Field: p.Compass}
	}
	area, isField := fields[p.Field]
	if !isField && p.Compass == "" {
		return nil
	}
	if !isField {
		area = graph.Box{Width: size.Width * core, Height: size.Height * core}
	}
	left, top, right, bottom := area.X-area.Width/2, area.Y-area.Height/2, area.X+area.Width/2, area.Y+area.Height/2
	spans := []Span{
		{North, left, right, top + size.Height/2}, {East, top, bottom, size.Width/2 - right},
		{South, left, right, size.Height/2 - bottom}, {West, top, bottom, left + size.Width/2},
	}
	if p.Compass != "" {
		spans = slices.DeleteFunc(spans, func(s Span) bool { return !strings.Contains(p.Compass, "nesw"[s.Side:s.Side+1]) })
	}
	nearest := math.Inf(1)
	for i := range spans {
		s := &spans[i]
		s.Depth = max(s.Depth, 0)
		if !isField {
			s.Depth = 0
		}
		nearest = min(nearest, s.Depth)
		if len(p.Compass) == 2 {
			s.keepCorner(p.Compass)
		}
	}
	return slices.DeleteFunc(spans, func(s Span) bool { return s.Depth > nearest+rim })
}

// keepCorner shortens the span to the third that is nearest to a corner, such as "ne".
func (s *Span) keepCorner(corner string) {
	third := (s.To - s.From) / 3
	if s.Side.Axis() == 1 && corner[1] == 'e' || s.Side.Axis() == 0 && corner[0] == 's' {
		s.From = s.To - third
	} else {
		s.To = s.From + third
	}
}

// At returns the point of the span's side of box that is so far along from the centre.
func (s Span) At(box graph.Box, along float64) graph.Point {
	out := s.Side.Outward()
	return graph.Point{X: box.X + out.X*box.Width/2 + math.Abs(out.Y)*along, Y: box.Y + out.Y*box.Height/2 + math.Abs(out.X)*along}
}

// Holds reports whether an edge that ends at p, on or in a node's box, meets the span.
// For a node that is no box, p may be where a straight way in from the span meets
// its outline.
func (s Span) Holds(box graph.Box, p graph.Point) bool {
	const slack = 1
	out, x, y := s.Side.Outward(), p.X-box.X, p.Y-box.Y
	along, across, half, halfAlong := x, y*out.Y, box.Height/2, box.Width/2
	if out.X != 0 {
		along, across, half, halfAlong = y, x*out.X, box.Width/2, box.Height/2
	}
	onSide := across >= half-s.Depth-slack || s.Depth == 0 && across*halfAlong >= math.Abs(along)*half
	return onSide && along >= s.From-slack && along <= s.To+slack
}
