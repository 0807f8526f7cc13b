package compact

import (
	"cmp"
	"context"
	"slices"
)

// This file adds steps to paths and takes them out again. A step is a segment between
// two that have the same heading. It starts out open: of no length, and free to lead
// either way. All that face each other keep their order on both sides of it, so the
// steps at one level can always be given tracks on which they do not cross.

// trackGap is the distance between the tracks of two steps in a magnified drawing.
const trackGap = 4 * edgePad

// slide lets the pieces beside the open steps on an axis move apart, and then makes
// room for those steps that have come to have a length.
func (c *Compactor) slide(ctx context.Context, axis int) error {
	c.refitLabels()
	if err := c.pass(ctx, axis); err != nil {
		return err
	}
	c.straighten(axis)
	c.closeSteps(axis)
	return c.pass(ctx, 1-axis)
}

// closeSteps gives each open step its heading, and a track of its own on the other
// axis, which it magnifies.
func (c *Compactor) closeSteps(axis int) {
	type track struct {
		line  Line
		order int64
	}
	var tracks []track
	for i := range c.shape.Paths {
		segments := c.shape.Paths[i].Segments
		for k := range segments {
			step := &segments[k]
			if !step.open {
				continue
			}
			from, to := c.at[segments[k-1].Line], c.at[segments[k+1].Line]
			step.open = false
			if to < from {
				step.Heading = low[axis]
			}
			// Of the steps that lead the same way, the one ahead comes first.
			order := from + to
			if rising(step.Heading) == rising(segments[k-1].Heading) {
				order = -order
			}
			tracks = append(tracks, track{step.Line, order})
		}
	}
	slices.SortStableFunc(tracks, func(a, b track) int { return cmp.Compare(a.order, b.order) })
	c.magnify(len(tracks)*trackGap, 1-axis)
	for i, t := range tracks {
		c.at[t.line] += int64(i+1) * trackGap
	}
}

// unused is the axis of a line that has been taken out.
const unused = 2

// steps reports whether the path only steps aside by segment k, and goes on as before.
func (p *Path) steps(k int) bool {
	return k > 0 && k+1 < len(p.Segments) && p.Segments[k-1].Heading == p.Segments[k+1].Heading && len(p.Segments[k].Crosses) == 0
}

// straighten takes out the steps along an axis that have shrunk to nothing.
func (c *Compactor) straighten(axis int) {
	merged := map[Line]Line{}
	for i := range c.shape.Paths {
		p := &c.shape.Paths[i]
		for k := 1; k+1 < len(p.Segments); k++ {
			before, after := &p.Segments[k-1], p.Segments[k+1]
			if p.Segments[k].Heading.Axis() != axis || !p.steps(k) || c.at[before.Line] != c.at[after.Line] {
				continue
			}
			before.Crosses, before.jog = slices.Concat(before.Crosses, after.Crosses), before.jog && after.jog
			merged[after.Line], c.pads[before.Line] = before.Line, min(c.pads[before.Line], c.pads[after.Line])
			c.axis[after.Line], c.axis[p.Segments[k].Line] = unused, unused
			p.Segments = slices.Delete(p.Segments, k, k+2)
			k--
		}
	}
	if len(merged) > 0 {
		c.rename(merged)
	}
}

// rename replaces lines wherever they are named.
func (c *Compactor) rename(by map[Line]Line) {
	replace := func(lines []Line) {
		for i, l := range lines {
			if c.axis[l] == unused {
				lines[i] = by[l]
			}
		}
	}
	c.eachCrossed(func(lines []Line, _ Line) { replace(lines) })
	for i := range c.labels {
		l := &c.labels[i]
		if c.axis[l.host] == unused {
			l.host = by[l.host]
		}
		if l.title {
			replace(l.between[:])
		}
	}
	c.refitLabels()
}

// refitLabels finds the lines that the labels of paths lie between, after a change to the paths.
func (c *Compactor) refitLabels() {
	for i := range c.labels {
		if !c.labels[i].title {
			c.refit(&c.labels[i])
		}
	}
}

func (c *Compactor) refit(l *label) {
	p := &c.shape.Paths[l.owner]
	k := slices.IndexFunc(p.Segments, func(s Segment) bool { return s.Line == l.host })
	from, to := p.span(k)
	l.between[0], l.between[1] = c.inOrder(from, to)
	for _, line := range p.Segments[k].Crosses {
		if c.at[line] < c.at[l.middle] && c.at[line] > c.at[l.between[0]] {
			l.between[0] = line
		} else if c.at[line] > c.at[l.middle] && c.at[line] < c.at[l.between[1]] {
			l.between[1] = line
		}
	}
}

// eachCrossed calls visit for each side and segment, with the lines that meet or cross it.
func (c *Compactor) eachCrossed(visit func(lines []Line, across Line)) {
	for i := range c.shape.Boxes {
		for _, side := range Headings {
			visit(c.shape.Boxes[i].Ports[side], Side(int32(i), side))
		}
	}
	for i := range c.shape.Paths {
		for _, s := range c.shape.Paths[i].Segments {
			visit(s.Crosses, s.Line)
		}
	}
}

// addLine returns a new line.
func (c *Compactor) addLine(axis int, at int64, pad int) Line {
	c.at, c.axis, c.pads = append(c.at, at), append(c.axis, uint8(axis)), append(c.pads, pad)
	return Line(len(c.at) - 1)
}
