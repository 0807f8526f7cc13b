package compact

import (
	"math"
	"slices"
)

// This file shrinks swollen nodes. Where a path then no longer meets its node, it
// gets a jog: it steps aside just before the node, with two more bends.

// trackGap is the distance between two jogs of one side in a magnified drawing.
const trackGap = 4 * edgePad

// swollen reports whether a node is longer than it may be. A bar never is, and one
// that has had its turn is again only if it is far too large.
func (c *Compactor) swollen(box int32, axis int, again bool) bool {
	b, p := &c.shape.Boxes[box], &c.plans[box]
	limit := p.limit[axis]
	if !p.exact {
		limit += 2 * edgePad
	}
	if again && !p.exact {
		across := c.at[Side(box, high[1-axis])] - c.at[Side(box, low[1-axis])]
		limit = max(limit, int(swollenArea*float64(b.Size[X])*float64(b.Size[Y])/float64(across/c.scale[1-axis])))
	}
	return b.Kind == Node && (p.exact || !b.Bar) && c.distance(Side(box, low[axis]), Side(box, high[axis])) > limit
}

// window returns the least and the greatest distance from the low end of a node of
// the size that it needs to port i of a side.
func (c *Compactor) window(box int32, side Heading, i int) (from, to int64) {
	b, p := &c.shape.Boxes[box], &c.plans[box]
	length, n := p.need[1-side.Axis()], len(b.Ports[side])
	var w [2]int
	if p.exact {
		w = p.windows[side][i]
	} else {
		margin := min(max(portMargin, shareMargin(b, length)), (length-p.pitch[side]*(n-1))/2)
		w = [2]int{margin + i*p.pitch[side], length - margin - (n-1-i)*p.pitch[side]}
	}
	if !side.Turn(1).rising() {
		w = [2]int{length - w[1], length - w[0]}
	}
	return int64(w[0]), int64(w[1])
}

// bestStart returns the place within a swollen node where it needs the fewest jogs,
// and of those the shortest.
func (c *Compactor) bestStart(box int32, axis int) (best int64) {
	var starts [][2]int64 // for each port, those at which it needs none
	for _, side := range [2]Heading{low[1-axis], high[1-axis]} {
		for i, port := range c.shape.Boxes[box].Ports[side] {
			from, to := c.window(box, side, i)
			starts = append(starts, [2]int64{c.at[port] - to, c.at[port] - from})
		}
	}
	first, last := c.at[Side(box, low[axis])], c.at[Side(box, high[axis])]-int64(c.plans[box].need[axis])
	best, least := first, int64(math.MaxInt64)
	for _, s := range starts {
		for _, start := range s {
			start, cost := min(max(start, first), last), int64(0)
			for _, other := range starts {
				if off := max(other[0]-start, start-other[1]); off > 0 {
					cost += jogLength + off
				}
			}
			if cost < least {
				best, least = start, cost
			}
		}
	}
	return best
}

// relieve shrinks the nodes that are swollen along an axis, and reports whether there
// were any. It then leaves the other axis magnified.
func (c *Compactor) relieve(axis int, again bool) bool {
	var ends map[[2]Line][2]int32
	for box := range int32(len(c.shape.Boxes)) {
		if !c.swollen(box, axis, again) {
			continue
		}
		if ends == nil {
			ends = c.endsByPort()
			c.magnify(0, 1-axis)
		}
		start := c.bestStart(box, axis)
		c.plans[box].shrunk = true
		for _, side := range [2]Heading{low[1-axis], high[1-axis]} {
			ports := c.shape.Boxes[box].Ports[side]
			for i, port := range ports {
				from, to := c.window(box, side, i)
				if at := min(max(c.at[port], start+from), start+to); at != c.at[port] {
					// The jog that is furthest out lies nearest to the node.
					track := len(ports) - i
					if (at > c.at[port]) == side.Turn(1).rising() {
						track = i + 1
					}
					end := ends[[2]Line{Side(box, side), port}]
					ports[i] = c.jog(end[0], int(end[1]), at, track)
				}
			}
		}
		c.at[Side(box, low[axis])], c.at[Side(box, high[axis])] = start, start+int64(c.plans[box].need[axis])
	}
	if ends != nil {
		c.refitLabels()
	}
	return ends != nil
}

// endsByPort returns, for each side and port on it, the path and its end.
func (c *Compactor) endsByPort() map[[2]Line][2]int32 {
	ends := make(map[[2]Line][2]int32, 2*len(c.shape.Paths))
	for i := range c.shape.Paths {
		p := &c.shape.Paths[i]
		for end, side := range p.Ends {
			ends[[2]Line{side, p.Segments[end*(len(p.Segments)-1)].Line}] = [2]int32{int32(i), int32(end)}
		}
	}
	return ends
}

// addLine returns a new line.
func (c *Compactor) addLine(axis int, at int64, pad int) Line {
	c.at, c.axis, c.pads = append(c.at, at), append(c.axis, uint8(axis)), append(c.pads, pad)
	return Line(len(c.at) - 1)
}

// jog moves an end of a path along its side, and returns the new port.
func (c *Compactor) jog(path int32, end int, to int64, track int) Line {
	p := &c.shape.Paths[path]
	old, out := p.Segments[end*(len(p.Segments)-1)], Heading(p.Ends[end]&3)
	if !out.rising() {
		track = -track
	}
	axis := 1 - out.Axis()
	stub := Segment{Line: c.addLine(axis, to, c.pads[old.Line]), Heading: old.Heading}
	step := Segment{Line: c.addLine(1-axis, c.at[p.Ends[end]]+int64(track)*trackGap, edgePad), Heading: low[axis], step: true}
	if (to < c.at[old.Line]) == (end == 0) {
		step.Heading = high[axis]
	}
	if len(p.Segments) > 1 {
		c.pads[old.Line] = edgePad
	}
	if end == 0 {
		p.Segments = slices.Concat([]Segment{stub, step}, p.Segments)
	} else {
		p.Segments = slices.Concat(p.Segments, []Segment{step, stub})
	}
	return stub.Line
}
