package layered

import (
	"image"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/layout/internal/port"
)

// round is the way of a loop.
type round struct {
	route []point
	label point
}

// leadLoops routes the loops of node v, given their pins in pairs, and stacks their
// labels beside them.
func (pl *placer) leadLoops(v int, pins []*pin) {
	c := &pl.cells[v]
	c.rounds = nil
	ring, lastPorted := c.extent.Inset(-stub), false
	var labelled [4][]int // the loops whose labels stand at each side
	for k, i := range c.loops {
		from, to := pins[2*k], pins[2*k+1]
		ported := len(from.spans)+len(to.spans) > 0
		if ported && k > 0 || lastPorted { // only free loops are sure to be side by side
			ring = ring.Inset(-trackGap)
		}
		lastPorted = ported
		route := []point{c.foot(from), onRing(from, ring)}
		corners := [...]point{{X: ring.Max.X, Y: ring.Min.Y}, ring.Max, {X: ring.Min.X, Y: ring.Max.Y}, ring.Min} // each after its side
		for side := from.side; side != to.side; side = side.Turn(1) {
			if to.side == from.side.Turn(-1) {
				route = append(route, corners[to.side])
				break
			}
			route = append(route, corners[side])
		}
		route = append(route, onRing(to, ring), c.foot(to))
		if from.side == to.side && from.along == to.along { // a node so small that the loop must widen from one point
			aside := image.Pt(trackGap/2, 0)
			if beside(from.side) {
				aside = image.Pt(0, trackGap/2)
			}
			route[1], route[2] = route[1].Sub(aside), route[2].Add(aside)
		}
		for _, p := range route {
			c.hold(p, graph.Size{})
		}
		c.rounds = append(c.rounds, round{route: route})
		if pl.Edges[i].Label != (graph.Size{}) {
			side := pl.labelSide(v, from.side, to.side)
			labelled[side] = append(labelled[side], k)
		}
	}
	for _, side := range [...]port.Side{port.North, port.South, port.East, port.West} {
		pl.stackLabels(v, side, labelled[side])
	}
}

// labelSide returns the side of node v for the label of a loop that leads from one side to
// another. That is one which the loop passes, unless edges there would run through the label.
func (pl *placer) labelSide(v int, from, to port.Side) port.Side {
	usual := pl.loopSide(v)
	switch {
	case from == usual || to == usual:
		return usual
	case beside(from):
		return from
	case beside(to):
		return to
	case from != to:
		return from.Turn(1)
	case pl.cells[v].hasPinAt(from):
		return usual
	}
	return from
}

func (c *cell) hasPinAt(side port.Side) bool {
	return slices.ContainsFunc(c.pins, func(p *pin) bool { return p.side == side })
}

// stackLabels puts the labels of some of node v's loops one below the other, beyond a side.
func (pl *placer) stackLabels(v int, side port.Side, loops []int) {
	c, tall := &pl.cells[v], 0.0
	for _, k := range loops {
		tall += pl.Edges[c.loops[k]].Label.Height
	}
	y := -tall / 2
	switch {
	case side == port.North:
		y = float64(c.extent.Min.Y-labelGap) - tall
	case side == port.South:
		y = float64(c.extent.Max.Y + labelGap)
	case c.hasPinAt(side):
		y = -tall - float64(c.room.Y)
	}
	hand := int(side.Outward().X)
	x := max(hand*c.extent.Min.X, hand*c.extent.Max.X) + labelGap
	for _, k := range loops {
		size := pl.Edges[c.loops[k]].Label
		c.rounds[k].label = image.Pt(hand*(x+ceil(size.Width/2)), ceil(y+size.Height/2))
		c.hold(c.rounds[k].label, size)
		y += size.Height
	}
}

// nestLoops routes the loops of node v, which have no ports, one round the other. Each has its
// label beyond it.
func (pl *placer) nestLoops(v int) {
	const (
		width = 20 // of a lone loop
		step  = 12 // by which each reaches further than the one within it
	)
	c, hand := &pl.cells[v], int(pl.loopSide(v).Outward().X)
	half := float64(c.room.Y) * pl.Nodes[v].Share()
	pitch := min(width/2, half/(float64(len(c.loops))+0.5))
	x := max(hand*c.extent.Min.X, hand*c.extent.Max.X) + stub
	c.rounds = nil
	inner := 0 // half the height of the last loop
	for k, i := range c.loops {
		foot, size := int(pitch*float64(k+1)), pl.Edges[i].Label
		y := max(foot, width/2+k*step/2)
		if k > 0 {
			y = max(y, inner+step/2, ceil(pl.Edges[c.loops[k-1]].Label.Height/2)+step)
		}
		loop := round{route: []point{{X: hand * c.room.X, Y: -foot}, {X: hand * x, Y: -y}, {X: hand * x, Y: y}, {X: hand * c.room.X, Y: foot}}}
		if k > 0 { // it opens at once
			loop.route = slices.Insert(loop.route, 3, image.Pt(hand*(c.room.X+stub), y))
			loop.route = slices.Insert(loop.route, 1, image.Pt(hand*(c.room.X+stub), -y))
		}
		inner = y
		c.hold(image.Pt(hand*x, 0), graph.Size{Height: float64(2 * y)})
		if size != (graph.Size{}) {
			loop.label = image.Pt(hand*(x+labelGap+ceil(size.Width/2)), 0)
			c.hold(loop.label, size)
			x += ceil(size.Width) + labelGap
		}
		c.rounds, x = append(c.rounds, loop), x+step
	}
}
