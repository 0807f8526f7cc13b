package compact

import "math"

// apart demands that two lines keep their order, at least gap apart, and charges
// cost for each point more.
func (c *Compactor) apart(a, b Line, gap, cost int) {
	from, to := c.rank[a], c.rank[b]
	c.bounds = append(c.bounds, bound{from: min(from, to), to: max(from, to), gap: gap, cost: cost})
}

// prefer charges under for each point that two lines are closer than gap, and
// over for each point that they are further apart.
func (c *Compactor) prefer(a, b Line, gap, under, over int) {
	from, to := c.rank[a], c.rank[b]
	c.problem.Add(min(from, to), max(from, to), gap, under, over)
}

// distance is for lines on a settled axis.
func (c *Compactor) distance(a, b Line) int { return int(max(c.at[a]-c.at[b], c.at[b]-c.at[a])) }

func (c *Compactor) boxTerms(axis int) {
	for i := range c.shape.Boxes {
		b, box := &c.shape.Boxes[i], int32(i)
		from, to := Side(box, low[axis]), Side(box, high[axis])
		switch {
		case b.Kind == Cluster:
			c.apart(from, to, b.Size[axis], clusterCost)
			continue
		case b.Rigid || b.Kind == Cargo:
			c.apart(from, to, b.Size[axis], rigidCost)
		default:
			c.apart(from, to, b.Size[axis], stretchCost)
		}
		width := c.fairWidth(b, axis)
		c.portTerms(box, low[1-axis], width)
		c.portTerms(box, high[1-axis], width)
	}
}

// fairWidth returns the size along an axis that a node needs for its ports to lie
// within its share. It follows the spread of the last pass only so far: wider
// margins spread the ports of other nodes in turn, without end.
func (c *Compactor) fairWidth(b *Box, axis int) int {
	width := b.Size[axis]
	for _, ports := range [2][]Line{b.Ports[low[1-axis]], b.Ports[high[1-axis]]} {
		if len(ports) < 2 {
			continue
		}
		spread := 2 * edgePad * (len(ports) - 1)
		if c.settled[axis] {
			spread = min(c.distance(ports[0], ports[len(ports)-1]), max(spread, 2*b.Size[axis]))
		}
		width = max(width, spread+2*portMargin, int(math.Ceil(float64(spread)/b.Share)))
	}
	return width
}

// portTerms keeps the ports of one side of a node in order and off its corners,
// and draws them towards even spacing.
func (c *Compactor) portTerms(box int32, side Heading, width int) {
	b := &c.shape.Boxes[box]
	ports, axis := b.Ports[side], 1-side.Axis()
	if len(ports) == 0 {
		return
	}
	first, last := Side(box, side.Turn(-1)), Side(box, side.Turn(1))
	packed := 2 * edgePad * (len(ports) - 1)
	roomy := roomyMargin
	if b.Round {
		roomy = roundMargin
	}
	margin := max(min(roomy, (b.Size[axis]-packed)/2), portMargin, int(math.Ceil(float64(width)*(1-b.Share)/2)))
	margin = min(margin, width/2)
	c.apart(first, ports[0], margin, 0)
	c.apart(ports[len(ports)-1], last, margin, 0)
	cost, pitch := centreCost, 0
	if n := len(ports); n > 1 {
		cost = spreadCost
		pitch = max(2*edgePad, min(max(b.Size[axis]/(n+1), roomyGap), (width-2*margin)/(n-1))) &^ 1
		width = max(b.Size[axis], 2*margin+pitch*(n-1))
	} else if c.settled[axis] && c.distance(first, last) > width {
		// On a stretched node the middle draws too faintly to keep it stretched.
		for _, corner := range [2]Line{first, last} {
			c.prefer(corner, ports[0], c.distance(first, last)/2, 1, 0)
		}
	}
	for i, port := range ports {
		if i > 0 {
			c.apart(ports[i-1], port, 2*edgePad, 0)
		}
		ideal := (width + (2*i+1-len(ports))*pitch) / 2
		c.prefer(first, port, ideal, cost, 0)
		c.prefer(port, last, width-ideal, cost, 0)
	}
}

// pathTerms keeps the segments that run along an axis long enough, and short.
func (c *Compactor) pathTerms(axis int) {
	for i := range c.shape.Paths {
		p := &c.shape.Paths[i]
		for k, s := range p.Segments {
			if s.Heading.Axis() != axis {
				continue
			}
			from, to := p.span(k)
			length := 2 * edgePad
			if len(p.Segments) == 1 {
				length = straightLength
			} else if k == 0 || k == len(p.Segments)-1 {
				length = ArrowRoom
			}
			c.apart(from, to, length, lengthCost)
			if len(p.Segments) == 1 && c.settled[axis] {
				// A steeper cost for long edges shares slack out along a chain.
				c.prefer(from, to, 3*straightLength, 0, 1)
			}
		}
		for end, s := range [2]*Segment{&p.Segments[0], &p.Segments[len(p.Segments)-1]} {
			if s.Heading.Axis() != axis {
				c.borderTerms(p.Ends[end]/4, s.Line, axis)
			} else if n := len(s.Crosses); n > 0 && p.Arrow[end] {
				c.apart(p.Ends[end], s.Crosses[end*(n-1)], nodePad+insidePad, 0)
			}
		}
	}
}

// borderTerms draws a segment that ends on a cluster away from its corners, and
// faintly towards its middle.
func (c *Compactor) borderTerms(box int32, port Line, axis int) {
	if c.shape.Boxes[box].Kind != Cluster {
		return
	}
	from, to := Side(box, low[axis]), Side(box, high[axis])
	for _, side := range [2]Line{from, to} {
		c.prefer(side, port, roomyGap, centreCost, 0)
		if c.settled[axis] {
			c.prefer(side, port, c.distance(from, to)/2, 1, 0)
		}
	}
}

// rowTerms draws into one row the nodes that a node's paths reach, or come from,
// with the same heading.
func (c *Compactor) rowTerms(axis int) {
	first := make([]Line, 4*len(c.shape.Boxes)) // by box and heading, the first far side plus one
	for i := range c.shape.Paths {
		ends := c.shape.Paths[i].Ends
		for k, far := range ends {
			near := ends[1-k] / 4
			if int(c.axis[far]) != axis || c.shape.Boxes[far/4].Kind != Node || c.shape.Boxes[near].Kind != Node || len(c.shape.Paths[i].Segments[0].Crosses) > 0 {
				continue
			}
			slot := &first[4*near+far%4]
			if *slot > 0 {
				c.prefer(*slot-1, far, 0, rowCost, rowCost)
			} else {
				*slot = far + 1
			}
		}
	}
}
