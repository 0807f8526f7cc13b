package layered

import (
	"cmp"
	"math"
	"slices"

	"github.com/cpconv/cpconv/layout/internal/port"
)

// terminal is how a pin is joined to its node.
type terminal struct {
	tie int // orders pins that lead to the same place

	side     port.Side
	hand     int // -1 or 1: by which side of the node it reaches its channel, if it must go round
	from, to int // the part of the side that it may take, from the centre
	along    int // the place that it has there
	direct   bool
	loop     bool
	fixed    bool // it may not slide

	lead       []point // from the node's room towards the channel, from the centre
	labelFirst bool    // its label is on its left
}

// pointedCore is the Core below which a node has tips, and not sides, for its edges.
const pointedCore = 0.6

// beside reports whether a side is the left or the right.
func beside(side port.Side) bool { return side.Axis() == 0 }

// plain reports whether the pin leads straight from the node into its channel.
func (p *pin) plain() bool { return p.side == p.exit() && !p.loop }

func spanOn(spans []port.Span, side port.Side) (port.Span, bool) {
	if k := slices.IndexFunc(spans, func(s port.Span) bool { return s.Side == side }); k >= 0 {
		return spans[k], true
	}
	return port.Span{}, false
}

// usable returns the part of a span that keeps an edge clear of the next field's.
func usable(s port.Span) (from, to float64) {
	margin := min(cornerGap/2, (s.To-s.From)/4)
	return s.From + margin, s.To - margin
}

// covered reports whether node v's caption lies before one of its sides.
func (pl *placer) covered(v int, side port.Side) bool {
	n, out := &pl.Nodes[v], side.Outward()
	ahead, aside := n.Caption.X*out.X+n.Caption.Y*out.Y, math.Abs(n.Caption.X*out.Y+n.Caption.Y*out.X)
	if out.X == 0 {
		return ahead >= n.Size.Height/2 && aside < n.Caption.Width/2+trackGap
	}
	return ahead >= n.Size.Width/2 && aside < n.Caption.Height/2+trackGap
}

func sideOn(hand int) port.Side {
	if hand < 0 {
		return port.West
	}
	return port.East
}

// hasChoices reports whether some edge goes round a node, so that its hand matters.
func (pl *placer) hasChoices() bool {
	return slices.ContainsFunc(pl.cells, func(c cell) bool {
		return slices.ContainsFunc(c.pins, func(p *pin) bool { return !p.plain() && !p.direct })
	})
}

// chooseSides sorts the pins of node v from left to right, and gives each a side: the one
// that faces its channel, unless its port or the caption forbids that.
func (pl *placer) chooseSides(v int) {
	pins := pl.cells[v].pins
	ordered := slices.DeleteFunc(slices.Clone(pins), func(p *pin) bool { return !pl.inTurn(v, &p.tip) })
	slices.SortStableFunc(ordered, func(a, b *pin) int { return cmp.Compare(a.edge, b.edge) })
	for _, down := range []bool{false, true} {
		var places [][2]int
		for _, p := range ordered {
			if p.down == down {
				places = append(places, [2]int{p.far, p.tie})
			}
		}
		slices.SortFunc(places, func(a, b [2]int) int { return slices.Compare(a[:], b[:]) })
		for _, p := range ordered {
			if p.down == down {
				p.far, p.tie, places = places[0][0], places[0][1], places[1:]
			}
		}
	}
	slices.SortStableFunc(pins, func(a, b *pin) int { return cmp.Or(cmp.Compare(a.far, b.far), cmp.Compare(a.tie, b.tie)) })
	for _, p := range pins {
		if p.direct {
			continue
		}
		p.hand = cmp.Or(sign(int32(p.far)-pl.position[v]), 1)
		if pl.x != nil {
			p.hand = cmp.Or(cmp.Compare(pl.x[pl.other(p).block], pl.x[v]), p.hand)
		}
		for _, side := range [...]port.Side{p.exit(), sideOn(p.hand), sideOn(-p.hand), p.exit().Opposite()} {
			if _, found := spanOn(p.spans, side); found || p.spans == nil && !pl.covered(v, side) {
				p.side = side
				break
			}
		}
		if beside(p.side) {
			p.hand = int(p.side.Outward().X)
		}
	}
	if n := &pl.Nodes[v]; !pl.slanted() && (n.Core < pointedCore || n.Size.Width < stub) {
		pl.useCorners(v, true)
		pl.useCorners(v, false)
	}
}

// useCorners moves the outer two of three edges, or one of two, from a pointed or tiny side of
// node v to its left and right, as is usual for a decision.
func (pl *placer) useCorners(v int, down bool) {
	pins := slices.DeleteFunc(slices.Clone(pl.cells[v].pins), func(p *pin) bool { return !p.plain() || p.down != down })
	move := func(p *pin, hand int) bool {
		free := p.spans == nil && pl.sideFree(v, sideOn(hand))
		if free {
			p.side, p.hand = sideOn(hand), hand
		}
		return free
	}
	switch last := len(pins) - 1; {
	case last > 1:
		move(pins[0], -1)
		move(pins[last], 1)
	case last == 1 && len(pl.wires[pins[0].edge].blocks) > len(pl.wires[pins[1].edge].blocks):
		_ = move(pins[0], -1) || move(pins[1], 1)
	case last == 1:
		_ = move(pins[1], 1) || move(pins[0], -1)
	}
}

// sideFree reports whether nothing is yet at the left or right side of node v.
func (pl *placer) sideFree(v int, side port.Side) bool {
	c := &pl.cells[v]
	looped := len(c.loops) > 0 && side == pl.loopSide(v) || pl.hasPortedLoop(int32(v))
	return !pl.covered(v, side) && !looped &&
		!slices.ContainsFunc(c.pins, func(p *pin) bool { return p.side == side || !p.plain() && !p.direct && sideOn(p.hand) == side })
}

// hasPortedLoop reports whether node v has a loop that may be at any side.
func (pl *placement) hasPortedLoop(v int32) bool {
	return slices.ContainsFunc(pl.cells[v].loops, func(i int) bool {
		return len(pl.Edges[i].Ends[0].Spans)+len(pl.Edges[i].Ends[1].Spans) > 0
	})
}

// loopSide returns the side of node v for its loops, which their labels stand before.
func (pl *placer) loopSide(v int) port.Side {
	usual := sideOn(pl.labelHand())
	if pl.covered(v, usual) || pl.hasDirect(int32(v), pl.labelHand()) {
		return usual.Opposite()
	}
	return usual
}

// loopPins returns the two ends of a loop at node v, on one side if their ports allow it.
func (pl *placer) loopPins(v, i int) []*pin {
	ends, pins := &pl.Edges[i].Ends, make([]*pin, 2)
	allows := func(k int, side port.Side) bool {
		_, found := spanOn(ends[k].Spans, side)
		return found || ends[k].Spans == nil
	}
	sides := []port.Side{pl.loopSide(v), pl.loopSide(v).Opposite(), port.South, port.North}
	for k := range pins {
		at := slices.IndexFunc(sides, func(s port.Side) bool { return allows(0, s) && allows(1, s) })
		if at < 0 {
			at = slices.IndexFunc(sides, func(s port.Side) bool { return allows(k, s) })
		}
		pins[k] = &pin{block: int32(v), edge: i, end: k, spans: ends[k].Spans, label: ends[k].Label, side: sides[at], loop: true}
	}
	return pins
}

// onSide returns those of some pins that are on one side of their node, in the order from
// left to right or top to bottom in which they need not cross.
func onSide(pins []*pin, side port.Side) []*pin {
	pins = slices.DeleteFunc(slices.Clone(pins), func(p *pin) bool { return p.side != side })
	key := func(p *pin) (class, far int) {
		towards := p.dy()
		switch {
		case p.loop || p.direct:
			return side.Axis(), 0
		case p.plain():
			return 0, p.far
		case !beside(side):
			return 2 * p.hand, -p.far
		}
		return towards, -towards * p.hand * p.far
	}
	slices.SortStableFunc(pins, func(a, b *pin) int {
		classA, farA := key(a)
		classB, farB := key(b)
		return cmp.Or(cmp.Compare(classA, classB), cmp.Compare(farA, farB))
	})
	return pins
}
