package layered

import (
	"cmp"
	"image"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/layout/internal/port"
)

// cell is a node with all that keeps close to it. Lengths are from its centre.
type cell struct {
	pins  []*pin // those of loops aside
	loops []int  // the edges

	size   graph.Size
	room   point           // half the box on whose border the edges end
	extent image.Rectangle // of all this, and the caption
	rounds []round         // of each loop
}

const (
	widestPitch = 24           // between the edges at one side
	leastPitch  = trackGap - 2 // likewise; a node is stretched for no more
	cornerGap   = 4            // from a corner of a box to its first edge
	manyEdges   = 16           // a node with more may be stretched without limit
	mostStretch = 2            // of any other, beyond which it would not look like its fellows
	funnelSlope = 8            // the width of a funnel over its depth: more saves room, and flattens the edges in it
	labelMargin = 2            // round a caption or an end's label
)

// attach gives each node its size, and leads its edges from its sides to the channels.
func (pl *placer) attach() {
	for v := range pl.cells {
		c := &pl.cells[v]
		pl.chooseSides(v)
		all := slices.DeleteFunc(slices.Clone(c.pins), pl.aimed)
		placed := len(all)
		for _, i := range c.loops {
			all = append(all, pl.loopPins(v, i)...)
		}
		var sides [4][]*pin
		for side := range sides {
			sides[side] = onSide(all, port.Side(side))
		}
		pl.makeRoom(v, sides)
		for side, pins := range sides {
			pl.spread(v, port.Side(side), pins)
		}
		c.extent = image.Rectangle{Min: c.room.Mul(-1), Max: c.room}
		if caption := pl.Nodes[v].Caption; caption.Width > 0 {
			c.hold(image.Pt(int(caption.X), int(caption.Y)), graph.Size{Width: caption.Width + labelMargin, Height: caption.Height + labelMargin})
		}
		if pl.slanted() && !pl.hasPortedLoop(int32(v)) && len(sides[pl.loopSide(v)]) == 2*len(c.loops) {
			pl.nestLoops(v)
		} else {
			pl.leadLoops(v, all[placed:])
		}
		pl.leadPins(v)
	}
}

// hold enlarges the extent to a box with the given centre and size.
func (c *cell) hold(centre point, size graph.Size) {
	half, r := image.Pt(ceil(size.Width/2), ceil(size.Height/2)), &c.extent
	r.Min.X, r.Min.Y = min(r.Min.X, centre.X-half.X), min(r.Min.Y, centre.Y-half.Y)
	r.Max.X, r.Max.Y = max(r.Max.X, centre.X+half.X), max(r.Max.Y, centre.Y+half.Y)
}

// gapsOf returns the distance from each pin of a side to the next, if those with no label
// between them are pitch apart, and the sum.
func gapsOf(pins []*pin, pitch int) (gaps []int, sum int) {
	for k, p := range pins[:max(0, len(pins)-1)] {
		gap := pitch
		if width := p.label.Width; width > 0 && p.plain() && k > 0 {
			gap = max(gap, ceil(width)+3*labelGap)
		}
		gaps, sum = append(gaps, gap), sum+gap
	}
	return gaps, sum
}

// makeRoom stretches node v to hold the edges at its sides, as far as it may. What is
// still missing is left round it, for the edges to converge in.
func (pl *placer) makeRoom(v int, sides [4][]*pin) {
	n, c := &pl.Nodes[v], &pl.cells[v]
	all := slices.Concat(sides[:]...)
	ported := slices.ContainsFunc(all, func(p *pin) bool { return p.spans != nil })
	size, missing := [2]float64{n.Size.Width, n.Size.Height}, [2]float64{}
	for axis := range size {
		_, a := gapsOf(sides[axis], leastPitch)
		_, b := gapsOf(sides[axis+2], leastPitch)
		need := float64(max(a, b) + 2*cornerGap)
		wanted := need / n.Share()
		switch {
		case max(a, b) == 0 || wanted <= size[axis] || ported || pl.slanted():
		case n.Elastic && (wanted <= mostStretch*size[axis] || len(all) > manyEdges):
			size[axis] = float64(2 * ceil(wanted/2))
		default:
			missing[axis] = need
		}
	}
	c.size = graph.Size{Width: size[0], Height: size[1]}
	c.room = image.Pt(ceil(size[0]/2), ceil(size[1]/2))
	if most := max(missing[0], missing[1]); most > 0 {
		funnel := clearance + ceil(most/funnelSlope)
		if missing[1] > 0 {
			c.room.X += funnel
		}
		if missing[0] > 0 {
			c.room.Y += funnel
		}
		c.room = image.Pt(max(c.room.X, ceil(missing[0]/2))+1, max(c.room.Y, ceil(missing[1]/2))+1)
	}
}

// funnels reports whether the node's edges converge on it from a larger room.
func (c *cell) funnels() bool { return c.room.X > ceil(c.size.Width/2) }

// spread gives the pins of one side of node v their places. Those that have the same
// part of it to choose from stand evenly about its middle.
func (pl *placer) spread(v int, side port.Side, pins []*pin) {
	c := &pl.cells[v]
	half := c.room.X
	if beside(side) {
		half = c.room.Y
	}
	if !c.funnels() {
		half = int(float64(half) * pl.Nodes[v].Share())
	}
	groups := map[[2]int][]*pin{}
	for k, p := range pins {
		p.from, p.to, p.labelFirst = min(0, cornerGap-half), max(0, half-cornerGap), k == 0 && len(pins) > 1
		if s, found := spanOn(p.spans, side); found {
			from, to := usable(s)
			p.from = ceil(from)
			p.to = max(p.from, -ceil(-to))
		}
		if p.direct {
			p.from, p.to = p.along, p.along
		}
		groups[[2]int{p.from, p.to}] = append(groups[[2]int{p.from, p.to}], p)
	}
	for part, group := range groups {
		length, count := part[1]-part[0], len(group)
		gaps, sum := gapsOf(group, min(max(length/count, trackGap), widestPitch)&^1)
		at := 0
		for k, p := range group {
			p.along = (part[0]+part[1])/2 + at - sum/2
			if sum > length {
				p.along = part[0] + at*length/sum
			}
			if k < len(gaps) {
				at += gaps[k]
			}
		}
	}
	if len(groups) > 1 {
		separate(pins)
	}
}

// separate moves apart the pins of one side that different groups have put too close.
func separate(pins []*pin) {
	slices.SortStableFunc(pins, func(a, b *pin) int { return cmp.Compare(a.along, b.along) })
	for _, gap := range [...]int{leastPitch, leastPitch / 2, leastPitch / 4} {
		for k := 1; k < len(pins); k++ {
			pins[k].along = min(max(pins[k].along, pins[k-1].along+gap), pins[k].to)
		}
		for k := len(pins) - 2; k >= 0; k-- {
			pins[k].along = max(min(pins[k].along, pins[k+1].along-gap), pins[k].from)
		}
	}
}

// foot returns where a pin is on the border of its node's room.
func (c *cell) foot(p *pin) point {
	return onRing(p, image.Rectangle{Min: c.room.Mul(-1), Max: c.room})
}

// onRing returns where a pin meets a rectangle round its node if it goes straight out.
func onRing(p *pin, r image.Rectangle) point {
	return [...]point{{X: p.along, Y: r.Min.Y}, {X: r.Max.X, Y: p.along}, {X: p.along, Y: r.Max.Y}, {X: r.Min.X, Y: p.along}}[p.side]
}

// leadPins takes each edge of node v to where it can go straight into its channel. One
// at another side goes round the node, the further out the further it has to go.
func (pl *placer) leadPins(v int) {
	c := &pl.cells[v]
	inner := c.extent
	way := func(p *pin) int {
		if !beside(p.side) {
			return 4*(c.room.X+c.room.Y) - p.hand*p.along
		}
		return -p.along * p.dy()
	}
	pins := slices.Clone(c.pins)
	slices.SortStableFunc(pins, func(a, b *pin) int { return cmp.Compare(way(a), way(b)) })
	ported := slices.ContainsFunc(pins, func(p *pin) bool { return p.spans != nil })
	type quarter struct {
		hand int
		down bool
	}
	aside, behind := map[quarter]int{}, map[quarter]int{} // how far out the rings are
	for _, p := range pins {
		foot, label := c.foot(p), p.label
		p.x, p.lead = p.along, []point{foot}
		if pl.aimed(p) {
			p.x = 0
			continue
		}
		if p.direct {
			if size := pl.Edges[p.edge].Label; size.Height > 0 {
				c.hold(foot, graph.Size{Height: 2 * (size.Height + labelGap)})
			}
			continue
		}
		if !p.plain() {
			ring := quarter{p.hand, p.down && !ported} // free ends are in an order that lets both channels use a ring
			p.x, p.labelFirst = p.hand*(max(p.hand*inner.Min.X, p.hand*inner.Max.X)+stub+aside[ring]), p.hand < 0
			aside[ring] += trackGap + ceil(label.Width)
			if !beside(p.side) {
				ring.down = p.down
				foot = onRing(p, inner.Inset(-stub-behind[ring]))
				p.lead, behind[ring] = append(p.lead, foot), behind[ring]+trackGap
			}
			p.lead = append(p.lead, image.Pt(p.x, foot.Y))
			c.hold(image.Pt(p.x, foot.Y), graph.Size{})
		}
		if label != (graph.Size{}) {
			c.hold(c.endLabel(p, label), label)
		}
	}
}

// endLabel returns the centre of the label at a pin: beside the edge, just past the node.
func (c *cell) endLabel(p *pin, size graph.Size) point {
	aside := labelGap + labelMargin + ceil(size.Width/2)
	if p.labelFirst {
		aside = -aside
	}
	return image.Pt(p.x+aside, p.dy()*(c.room.Y+labelMargin+ceil(size.Height/2)))
}
