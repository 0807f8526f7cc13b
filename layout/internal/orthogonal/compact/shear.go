package compact

import (
	"math/bits"
	"slices"
)

// This file spends bends to save room, after Jünger, Mutzel and Spisla's "Orthogonal
// compaction using additional bends". A long straight path ties what lies at its two
// ends to one coordinate, and in a large drawing such ties chain up into a diagonal
// with empty corners. So long segments are cut, the pieces slide apart where that
// pays, and steps join them again.

// cut is where a line is cut, and the line of the piece beyond it.
type cut struct {
	at     int64
	rising bool
	piece  Line
}

// cutSegments puts an open step into each stretch of the long segments on an axis,
// and reports whether there is any.
func (c *Compactor) cutSegments(axis int) bool {
	cuts := make([][]cut, len(c.at)) // by line
	for i := range c.shape.Paths {
		p := &c.shape.Paths[i]
		segments := make([]Segment, 0, len(p.Segments))
		for k, s := range p.Segments {
			from, to := p.span(k)
			if int(c.axis[s.Line]) != axis || c.distance(from, to) < shearLength {
				segments = append(segments, s)
				continue
			}
			line, crosses, start := s.Line, s.Crosses, 0
			for n, next := range append(slices.Clip(crosses), to) {
				if at, ok := c.cutBetween(from, next); ok {
					s.Crosses, start = crosses[start:n:n], n
					segments = append(segments, s, Segment{Line: c.addLine(1-axis, at, edgePad), Heading: high[axis], open: true})
					s.Line = c.addLine(axis, c.at[line], c.pads[line])
					cuts[line] = append(cuts[line], cut{at, rising(s.Heading), s.Line})
				}
				from = next
			}
			s.Crosses = crosses[start:]
			segments = append(segments, s)
		}
		p.Segments = segments
	}
	if len(c.at) == len(cuts) {
		return false
	}
	c.eachCrossed(func(lines []Line, across Line) {
		for i, line := range lines {
			for _, cut := range cuts[line] {
				if (c.at[across] > cut.at) == cut.rising {
					lines[i] = cut.piece
				}
			}
		}
	})
	return true
}

// cutBetween picks the place for a cut between two lines, if there is room. It takes
// the roundest number, so that the paths of a bundle are cut level with one another.
func (c *Compactor) cutBetween(a, b Line) (at int64, ok bool) {
	a, b = c.inOrder(a, b)
	from, to := c.at[a]+c.clearance(a), c.at[b]-c.clearance(b)
	if from >= to {
		return from, from == to
	}
	return to &^ (1<<(bits.Len64(uint64((from-1)^to))-1) - 1), true
}

// clearance returns how far a step must be from a line that its path meets.
func (c *Compactor) clearance(l Line) int64 {
	switch box := int(l / 4); {
	case box >= len(c.shape.Boxes):
		return edgePad
	case c.shape.Boxes[box].Kind == Node:
		return ArrowRoom
	}
	return outsidePad
}
