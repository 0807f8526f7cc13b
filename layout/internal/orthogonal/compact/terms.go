package compact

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
	if !c.coarse {
		c.problem.Add(min(from, to), max(from, to), gap, under, over)
	}
}

// distance is for lines on a settled axis.
func (c *Compactor) distance(a, b Line) int { return int(max(c.at[a]-c.at[b], c.at[b]-c.at[a])) }

func (c *Compactor) boxTerms(axis int) {
	for i := range c.shape.Boxes {
		b, box := &c.shape.Boxes[i], int32(i)
		from, to := Side(box, low[axis]), Side(box, high[axis])
		switch b.Kind {
		case Cluster:
			across := c.distance(Side(box, low[1-axis]), Side(box, high[1-axis])) / int(min(c.scale[1-axis], 1<<30))
			c.apart(from, to, b.Size[axis], max(clusterCost, min(across, c.extent[1-axis])/clusterLength))
		case Cargo:
			c.apart(from, to, b.Size[axis], rigidCost)
		case Node:
			c.nodeTerms(box, axis)
		}
	}
}

// segmentTerms keeps segment k of a path long enough, and short.
func (c *Compactor) segmentTerms(p *Path, k, axis int) {
	from, to := p.span(k)
	length, cost, last := 2*edgePad, lengthCost, len(p.Segments)-1
	switch {
	case p.Segments[k].open:
		c.problem.Add(c.rank[from], c.rank[to], 0, shearCost, shearCost)
		return
	case c.loose && p.steps(k):
		length, cost = 0, lengthCost+stepCost/max(2*edgePad, c.distance(from, to)/int(c.scale[axis]))
	case last == 0:
		length = max(c.shape.Straight, ArrowRoom)
		if p.Arrow == [2]bool{true, true} {
			length = max(length, 2*ArrowRoom+2*edgePad)
		}
		if c.settled[axis] {
			// A steeper cost for long edges shares slack out along a chain.
			c.prefer(from, to, 3*c.shape.Straight, 0, 1)
		}
	case k == 0 || k == last:
		length = ArrowRoom
		if p.Segments[max(1, k-1)].jog {
			cost++ // a jog keeps to its node
		}
	}
	c.apart(from, to, length, cost)
}

// pathTerms adds the terms of the segments that run along an axis, and of the paths' ends.
func (c *Compactor) pathTerms(axis int) {
	for i := range c.shape.Paths {
		p := &c.shape.Paths[i]
		for k := range p.Segments {
			if p.Segments[k].Heading.Axis() == axis {
				c.segmentTerms(p, k, axis)
			}
		}
		for end, s := range [2]*Segment{&p.Segments[0], &p.Segments[len(p.Segments)-1]} {
			if s.Heading.Axis() != axis {
				c.borderTerms(p.Ends[end]/4, s.Line, axis)
			} else if n := len(s.Crosses); n > 0 && p.Arrow[end] {
				c.apart(p.Ends[end], s.Crosses[end*(n-1)], arrowClearance, 0)
			}
		}
	}
}

// flowTerms draws the target of each path that flows level with its source at least.
func (c *Compactor) flowTerms(axis int) {
	flow := c.shape.Flow
	for i := 0; i < len(c.shape.Paths) && flow.Axis() == axis; i++ {
		if p := &c.shape.Paths[i]; p.Flows && c.shape.Boxes[p.Ends[0]/4].Kind == Node && c.shape.Boxes[p.Ends[1]/4].Kind == Node {
			source, target := p.Ends[0]/4, p.Ends[1]/4
			from, to := c.rank[Side(source, flow)], c.rank[Side(target, flow.Opposite())]
			if !rising(flow) {
				from, to = to, from
			}
			c.problem.Add(from, to, c.shape.NodePad-c.shape.Boxes[source].Size[axis]-c.shape.Boxes[target].Size[axis], flowCost, 0)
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
				cost := rowCost
				if ports := c.shape.Boxes[far/4].Ports; len(ports[0])+len(ports[1])+len(ports[2])+len(ports[3]) == 1 && !c.coarse {
					cost = leafRowCost
				}
				c.problem.Add(c.rank[*slot-1], c.rank[far], 0, cost, cost)
			} else {
				*slot = far + 1
			}
		}
	}
}
