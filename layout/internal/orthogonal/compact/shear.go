package compact

import (
	"cmp"
	"context"
	"math/bits"
	"slices"
)

// This file spends bends to save room, after Jünger, Mutzel and Spisla's "Orthogonal
// compaction using additional bends". A long straight path ties what lies at its two
// ends to one coordinate, and in a large drawing such ties chain up into a diagonal
// with empty corners. So long segments are cut, the pieces slide apart where that
// pays, and steps join them again.

// shear lets the segments whose lines are on an axis step aside. It must come before
// the labels, and leaves the other axis magnified.
func (c *Compactor) shear(ctx context.Context, axis int) error {
	if !c.cutSegments(axis) {
		return nil
	}
	if err := c.pass(ctx, axis); err != nil {
		return err
	}
	c.straighten(axis)
	c.closeSteps(axis)
	return nil
}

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
					cuts[line] = append(cuts[line], cut{at, s.Heading.rising(), s.Line})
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

// eachStep calls visit for each open step, with the lines that it joins.
func (c *Compactor) eachStep(visit func(step *Segment, before, after *Segment)) {
	for i := range c.shape.Paths {
		segments := c.shape.Paths[i].Segments
		for k := range segments {
			if segments[k].open {
				visit(&segments[k], &segments[k-1], &segments[k+1])
			}
		}
	}
}

// closeSteps gives each open step its heading, and a track of its own.
func (c *Compactor) closeSteps(axis int) {
	type track struct {
		line  Line
		order int64
	}
	var tracks []track
	c.eachStep(func(step, before, after *Segment) {
		if step.open = false; c.at[after.Line] < c.at[before.Line] {
			step.Heading = low[axis]
		}
		// Of the steps that lead the same way, the one ahead comes first.
		order := c.at[before.Line] + c.at[after.Line]
		if step.Heading.rising() == before.Heading.rising() {
			order = -order
		}
		tracks = append(tracks, track{step.Line, order})
	})
	slices.SortStableFunc(tracks, func(a, b track) int { return cmp.Compare(a.order, b.order) })
	c.magnify(len(tracks)*trackGap, 1-axis)
	for i, t := range tracks {
		c.at[t.line] += int64(i+1) * trackGap
	}
}
