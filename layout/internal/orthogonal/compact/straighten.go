package compact

import "slices"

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
			before.Crosses, before.step = slices.Concat(before.Crosses, after.Crosses), before.step && after.step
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
		for side, ports := range c.shape.Boxes[i].Ports {
			visit(ports, Side(int32(i), Heading(side)))
		}
	}
	for i := range c.shape.Paths {
		for _, s := range c.shape.Paths[i].Segments {
			visit(s.Crosses, s.Line)
		}
	}
}
