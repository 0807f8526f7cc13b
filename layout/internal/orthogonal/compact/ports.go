package compact

import (
	"math"
	"slices"
)

// This file spaces the ports along the sides of nodes. An offset is measured
// clockwise from the start of a side.

// plan is what a node should be like, whatever lies round it.
type plan struct {
	exact  bool    // it has ranges, so it must keep its size
	shrunk [2]bool // it was swollen, and must not be again
	need   [2]int  // the size that holds its ports
	limit  [2]int  // the size that it may be stretched to
	pitch  [4]int  // by side, the least distance between two ports
	// For each port of an exact node: the offsets that it may take if the others
	// give way, and the one that looks best.
	windows [4][][2]int
	ideals  [4][]int
}

// How far a node may grow, in multiples of its own area.
const (
	crowdedArea   = 2   // beyond this its ports close up
	stretchedArea = 2.5 // beyond this only its ports may make it grow
	swollenArea   = 2.8 // beyond this it is shrunk whenever that is noticed
)

// stretchRoom is how far a node may be stretched. A wide one looks better than a tall one.
var stretchRoom = [2]int{56, 24}

func planOf(b *Box) (p plan) {
	p.need, p.limit = b.Size, b.Size
	if slices.ContainsFunc(b.Ranges[:], func(r [][2]int) bool { return r != nil }) {
		p.exact = p.fit(b, Down) && p.fit(b, Left) && p.fit(b, Up) && p.fit(b, Right)
		if p.exact {
			return p
		}
	}
	area := float64(b.Size[X]) * float64(b.Size[Y])
	for pitch := 2 * edgePad; pitch >= leastPitch; pitch -= 2 {
		p.need = b.Size
		for side, ports := range b.Ports {
			axis, spread := 1-Heading(side).Axis(), pitch*(len(ports)-1)
			p.pitch[side] = pitch
			if spread > 0 {
				// Beyond twice the node's length, its ports may use more than their share.
				length := min(float64(spread)/b.Share, 2*float64(b.Size[axis]))
				p.need[axis] = max(p.need[axis], spread+2*max(portMargin, shareMargin(b, int(math.Ceil(length)))))
			}
		}
		if float64(p.need[X])*float64(p.need[Y]) <= crowdedArea*area {
			break
		}
	}
	p.limit = p.need
	for axis := 0; axis < 2 && !b.Rigid; axis++ {
		p.limit[axis] = max(p.need[axis], int(min(float64(b.Size[axis]+stretchRoom[axis]), stretchedArea*area/float64(p.limit[1-axis]))))
	}
	return p
}

// fit finds the widest pitch at which the ports of a side lie within their ranges,
// or failing that anywhere on it, and reports whether there is one.
func (p *plan) fit(b *Box, side Heading) bool {
	length, n := b.Size[1-side.Axis()], len(b.Ports[side])
	if n == 0 {
		return true
	}
	whole, wanted := [2]int{0, length}, make([][2]int, n)
	p.windows[side] = make([][2]int, n)
	for _, ranges := range [2][][2]int{b.Ranges[side], nil} {
		for pitch := 2 * edgePad; pitch > 0; pitch -= 2 {
			for i := range wanted {
				r, inset := whole, max(pitch/2, shareMargin(b, length))
				if ranges != nil && ranges[i] != whole {
					r, inset = ranges[i], pitch/2
				}
				inset = min(inset, (r[1]-r[0])/2)
				wanted[i] = r
				p.windows[side][i] = [2]int{max(1, r[0]+inset), min(length-1, r[1]-inset)}
			}
			p.pitch[side] = pitch
			if narrow(p.windows[side], pitch) {
				p.ideals[side] = ideals(wanted, p.windows[side], pitch)
				return true
			}
		}
	}
	return false
}

// shareMargin returns the distance from the corners that keeps ports within a node's share.
func shareMargin(b *Box, length int) int { return int(math.Ceil(float64(length) * (1 - b.Share) / 2)) }

// narrow leaves each window only the offsets that give the other ports room, and
// reports whether all keep some.
func narrow(windows [][2]int, pitch int) bool {
	last := len(windows) - 1
	for i := 1; i <= last; i++ {
		windows[i][0] = max(windows[i][0], windows[i-1][0]+pitch)
		windows[last-i][1] = min(windows[last-i][1], windows[last-i+1][1]-pitch)
	}
	return !slices.ContainsFunc(windows, func(w [2]int) bool { return w[0] > w[1] })
}

// ideals centres each run of ports that have the same range on it.
func ideals(ranges, windows [][2]int, pitch int) []int {
	offsets := make([]int, len(ranges))
	for from, to := 0, 0; from < len(ranges); from = to {
		for to < len(ranges) && ranges[to] == ranges[from] {
			to++
		}
		for i := from; i < to; i++ {
			offset := (ranges[i][0] + ranges[i][1] + (2*i+1-from-to)*pitch) / 2
			offsets[i] = min(max(offset, windows[i][0]), windows[i][1])
			if i > 0 {
				offsets[i] = max(offsets[i], offsets[i-1]+pitch)
			}
		}
	}
	return offsets
}

// planNodes plans each node, and gives the segments at its ports pads to suit.
func (c *Compactor) planNodes() {
	c.plans, c.pads = c.plans[:0], c.pads[:0]
	for range c.shape.Lines {
		c.pads = append(c.pads, edgePad)
	}
	for i := range c.shape.Boxes {
		b := &c.shape.Boxes[i]
		c.plans = append(c.plans, plan{})
		if b.Kind != Node {
			continue
		}
		c.plans[i] = planOf(b)
		for side, ports := range b.Ports {
			for _, port := range ports {
				if len(ports) > 1 {
					c.pads[port] = min(c.pads[port], c.plans[i].pitch[side]/2)
				}
			}
		}
	}
}

// nodeTerms keeps a node near its size along an axis, and its ports in their places.
func (c *Compactor) nodeTerms(box int32, axis int) {
	b, p := &c.shape.Boxes[box], &c.plans[box]
	from, to := Side(box, low[axis]), Side(box, high[axis])
	switch {
	case p.exact:
		c.apart(from, to, b.Size[axis], rangeCost)
	case b.Rigid:
		c.apart(from, to, b.Size[axis], rigidCost)
	default:
		c.apart(from, to, b.Size[axis], stretchCost)
	}
	if p.shrunk[axis] {
		c.problem.Add(c.rank[from], c.rank[to], p.limit[axis], 0, rangeCost)
	} else if len(b.Ports[low[1-axis]])+len(b.Ports[high[1-axis]]) > 1 {
		c.problem.Add(c.rank[from], c.rank[to], p.limit[axis], 0, swellCost)
	}
	for _, side := range [2]Heading{low[1-axis], high[1-axis]} {
		for i := 1; i < len(b.Ports[side]); i++ {
			c.apart(b.Ports[side][i-1], b.Ports[side][i], p.pitch[side], 0)
		}
		switch {
		case len(b.Ports[side]) == 0:
		case p.exact:
			c.rangeTerms(box, side)
		default:
			c.portTerms(box, side, c.fairWidth(box, axis))
		}
	}
}

// rangeTerms draws the ports of one side of an exact node into their windows.
func (c *Compactor) rangeTerms(box int32, side Heading) {
	ports, p := c.shape.Boxes[box].Ports[side], &c.plans[box]
	first, last := Side(box, side.Turn(-1)), Side(box, side.Turn(1))
	length := p.need[1-side.Axis()]
	for i, port := range ports {
		// If the node cannot keep its size, it is the size that gives way.
		c.apart(first, port, p.windows[side][i][0], 0)
		c.apart(port, last, length-p.windows[side][i][1], 0)
		c.prefer(first, port, p.ideals[side][i], centreCost/2, centreCost/2)
	}
}

// fairWidth returns the size along an axis that a node needs for its ports to lie
// within its share. It follows the spread of the last pass only so far: wider
// margins spread the ports of other nodes in turn, without end.
func (c *Compactor) fairWidth(box int32, axis int) int {
	b, p := &c.shape.Boxes[box], &c.plans[box]
	width := p.need[axis]
	for _, ports := range [2][]Line{b.Ports[low[1-axis]], b.Ports[high[1-axis]]} {
		if len(ports) > 1 && c.settled[axis] {
			spread := c.distance(ports[0], ports[len(ports)-1])
			width = max(width, spread+2*portMargin, int(math.Ceil(float64(spread)/b.Share)))
		}
	}
	return min(width, p.limit[axis])
}

// portTerms keeps the ports of one side of a node off its corners, and draws them
// towards even spacing.
func (c *Compactor) portTerms(box int32, side Heading, width int) {
	b, least := &c.shape.Boxes[box], c.plans[box].pitch[side]
	ports, axis := b.Ports[side], 1-side.Axis()
	first, last := Side(box, side.Turn(-1)), Side(box, side.Turn(1))
	roomy := roomyMargin
	if b.Round {
		roomy = roundMargin
	}
	margin := min(max(min(roomy, (b.Size[axis]-least*(len(ports)-1))/2), portMargin, shareMargin(b, min(width, 2*b.Size[axis]))), width/2)
	c.apart(first, ports[0], margin, 0)
	c.apart(ports[len(ports)-1], last, margin, 0)
	cost, pitch := centreCost, 0
	if n := len(ports); n > 1 {
		cost = spreadCost
		pitch = max(least, min(max(b.Size[axis]/(n+1), roomyGap), (width-2*margin)/(n-1))) &^ 1
		width = max(b.Size[axis], 2*margin+pitch*(n-1))
	} else if c.settled[axis] && c.distance(first, last) > width {
		// On a stretched node the middle draws too faintly to keep it stretched.
		for _, corner := range [2]Line{first, last} {
			c.prefer(corner, ports[0], c.distance(first, last)/2, 1, 0)
		}
	}
	for i, port := range ports {
		ideal := (width + (2*i+1-len(ports))*pitch) / 2
		c.prefer(first, port, ideal, cost, 0)
		c.prefer(port, last, width-ideal, cost, 0)
	}
}
