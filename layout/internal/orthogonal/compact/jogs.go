package compact

import (
	"math"
	"slices"
)

// This file shrinks swollen nodes. Where a path then no longer meets its node, it
// gets a jog: it steps aside just before the node, with two more bends.

// trackGap is the distance between two jogs of one side in a magnified drawing.
const trackGap = 4 * edgePad

// swelling is a node that is too long on an axis, and where it should start instead.
type swelling struct {
	box   int32
	axis  int
	start int64
}

// swollen reports whether a node is longer than it may be. A bar never is.
func (c *Compactor) swollen(box int32, axis int) bool {
	b, p := &c.shape.Boxes[box], &c.plans[box]
	limit := p.limit[axis]
	if !p.exact {
		limit += 2 * edgePad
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

// relieve shrinks the swollen nodes, and reports whether there were any. It leaves
// the drawing magnified.
func (c *Compactor) relieve() bool {
	var swellings []swelling
	for box := range int32(len(c.shape.Boxes)) {
		for axis := range 2 {
			if c.swollen(box, axis) {
				swellings = append(swellings, swelling{box, axis, c.bestStart(box, axis)})
			}
		}
	}
	if len(swellings) == 0 {
		return false
	}
	c.own()
	factor := c.magnify()
	ends := make(map[[2]Line][2]int32) // by side and port, the path and its end
	for i := range c.shape.Paths {
		p := &c.shape.Paths[i]
		for end, side := range p.Ends {
			ends[[2]Line{side, p.Segments[end*(len(p.Segments)-1)].Line}] = [2]int32{int32(i), int32(end)}
		}
	}
	for _, s := range swellings {
		for _, side := range [2]Heading{low[1-s.axis], high[1-s.axis]} {
			ports := slices.Clone(c.shape.Boxes[s.box].Ports[side])
			for i, port := range ports {
				from, to := c.window(s.box, side, i)
				if at := min(max(c.at[port], (s.start+from)*factor), (s.start+to)*factor); at != c.at[port] {
					// The jog that is furthest out lies nearest to the node.
					track := len(ports) - i
					if (at > c.at[port]) == side.Turn(1).rising() {
						track = i + 1
					}
					end := ends[[2]Line{Side(s.box, side), port}]
					ports[i] = c.jog(end[0], int(end[1]), at, track)
				}
			}
			c.shape.Boxes[s.box].Ports[side] = ports
		}
	}
	for _, s := range swellings {
		c.at[Side(s.box, low[s.axis])] = s.start * factor
		c.at[Side(s.box, high[s.axis])] = (s.start + int64(c.plans[s.box].need[s.axis])) * factor
	}
	c.moveLabelsPastJogs()
	return true
}

// own replaces the caller's shape by a copy whose paths and ports may be replaced.
func (c *Compactor) own() {
	c.shape = &Shape{Boxes: slices.Clone(c.shape.Boxes), Paths: slices.Clone(c.shape.Paths)}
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

// moveLabelsPastJogs makes the labels that reached to a node reach only to a jog there.
func (c *Compactor) moveLabelsPastJogs() {
	for i := range c.labels {
		l := &c.labels[i]
		if l.title {
			continue
		}
		p := &c.shape.Paths[l.owner]
		from, to := p.span(slices.IndexFunc(p.Segments, func(s Segment) bool { return s.Line == l.host }))
		for k, line := range l.between {
			if int(line/4) < len(c.shape.Boxes) && c.shape.Boxes[line/4].Kind == Node {
				first, second := c.inOrder(from, to)
				l.between[k] = [2]Line{first, second}[k]
			}
		}
	}
}
