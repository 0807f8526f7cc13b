package compact

import "slices"

// This file shrinks swollen nodes. Where a path then no longer meets its node, it
// gets a jog: a step just before the node.

// swollen reports whether a node is longer than it may be. A bar never is, and late in
// the day a node is only if it is far too large.
func (c *Compactor) swollen(box int32, axis int, late bool) bool {
	b, p := &c.shape.Boxes[box], &c.plans[box]
	if b.Kind != Node || b.Bar && !p.exact {
		return false
	}
	limit := p.limit[axis]
	if !p.exact {
		limit += 2 * edgePad
	}
	if late && !p.exact {
		across := c.distance(Side(box, low[1-axis]), Side(box, high[1-axis]))
		limit = max(limit, int(swollenArea*float64(b.Size[X])*float64(b.Size[Y])/float64(across)))
	}
	return c.distance(Side(box, low[axis]), Side(box, high[axis])) > limit
}

// cutPorts puts an open step before each port that may keep a node swollen along an
// axis, and reports whether there is such a node.
func (c *Compactor) cutPorts(axis int, late bool) (found bool) {
	swollen := make([]bool, len(c.shape.Boxes))
	for box := range swollen {
		swollen[box] = c.swollen(int32(box), axis, late)
		if swollen[box] {
			p := &c.plans[box]
			found, p.shrunk[axis], p.limit[axis] = true, true, p.need[axis]
		}
	}
	for i := range c.shape.Paths {
		p := &c.shape.Paths[i]
		for end, side := range p.Ends {
			if swollen[side/4] && int(c.axis[side]) != axis {
				c.cutPort(p, end)
			}
		}
	}
	return found
}

// cutPort cuts a path where it leaves the pad of its node. The part beyond keeps the line.
func (c *Compactor) cutPort(p *Path, end int) {
	side, old := p.Ends[end], p.Segments[end*(len(p.Segments)-1)]
	out, at := Headings[side&3], c.at[side]-int64(c.shape.NodePad)
	if rising(out) {
		at = c.at[side] + int64(c.shape.NodePad)
	}
	stub := Segment{Line: c.addLine(1-out.Axis(), c.at[old.Line], c.pads[old.Line]), Heading: old.Heading}
	step := Segment{Line: c.addLine(out.Axis(), at, edgePad), Heading: high[1-out.Axis()], open: true, jog: true}
	if len(p.Segments) > 1 {
		c.pads[old.Line] = edgePad
	}
	ports := c.shape.Boxes[side/4].Ports[out]
	ports[slices.Index(ports, old.Line)] = stub.Line
	if end == 0 {
		p.Segments = slices.Concat([]Segment{stub, step}, p.Segments)
	} else {
		p.Segments = slices.Concat(p.Segments, []Segment{step, stub})
	}
}
