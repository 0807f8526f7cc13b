package layered

import (
	"image"
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
)

// straighten saves bends by moving the ends of slanted segments: along their side, or
// round the corner of their node.
func (pl *placer) straighten() {
	for _, move := range [...]func(*pin, int){pl.slide, pl.turnCorner, pl.slide} {
		for _, p := range pl.wires {
			for k := 0; k < len(p.pins) && !p.direct; k++ {
				at, other := p.pins[k], p.pins[k^1]
				if pl.blocks[at.block].kind == nodeBlock && at.down != other.down && pl.at(at) != pl.at(other) && !at.fixed && !pl.labelled(at) {
					move(at, pl.at(other)-pl.x[at.block])
				}
			}
		}
	}
}

// labelled reports whether an edge that leads into the same channel has a label at the pin's node.
func (pl *placer) labelled(p *pin) bool {
	return slices.ContainsFunc(pl.cells[p.block].pins, func(q *pin) bool { return q.down == p.down && q.label != graph.Size{} })
}

// passes reports whether a pin would come near another of its node on its way to x.
func (pl *placer) passes(p *pin, x int) bool {
	const near = leastPitch - 1
	return slices.ContainsFunc(pl.cells[p.block].pins, func(q *pin) bool {
		return q != p && !q.direct && (q.down == p.down || q.side == p.side) && (x > p.x && q.x > p.x && q.x < x+near || x < p.x && q.x < p.x && q.x > x-near)
	})
}

// clear reports whether the layer of a node has nothing between it and x, from its centre.
func (pl *placer) clear(v int32, x int) bool {
	layer, hand := pl.blocks[v].top, sign(int32(x))
	k := pl.column(v, layer) + hand
	if k < 0 || k == len(pl.rows[layer]) {
		return true
	}
	next := pl.rows[layer][k]
	left, right := pl.reach(next, layer)
	if hand > 0 {
		return pl.x[v]+x+padding <= pl.x[next]-left
	}
	return pl.x[v]+x-padding >= pl.x[next]+right
}

// slide moves a pin to x along its side or, if it goes round its node, further out.
func (pl *placer) slide(p *pin, x int) {
	const nudge = 6 // all that an edge may miss the tip of a pointed node by
	c := &pl.cells[p.block]
	from, to := p.from, p.to
	if pl.Nodes[p.block].Core < pointedCore {
		from, to = max(from, p.along-nudge), min(to, p.along+nudge)
	}
	switch {
	case pl.passes(p, x):
		return
	case p.plain() && x >= from && x <= to && !slices.ContainsFunc(c.pins, func(q *pin) bool { return q.side == p.side && !q.plain() }) && len(c.loops) == 0:
		p.along = x
	case !p.plain() && p.hand*x > p.hand*p.x && pl.clear(p.block, x) && !pl.hasDirect(p.block, p.hand):
	default:
		return
	}
	p.x, p.lead[len(p.lead)-1].X = x, x
	c.hold(image.Pt(x, 0), graph.Size{})
}

func (pl *placement) hasDirect(v int32, hand int) bool {
	return slices.ContainsFunc(pl.cells[v].pins, func(q *pin) bool { return q.direct && q.side == sideOn(hand) })
}

// turnCorner moves the outermost of several pins at a side to the node's left or right,
// from where it reaches x with one bend.
func (pl *placer) turnCorner(p *pin, x int) {
	c, hand := &pl.cells[p.block], sign(int32(x))
	several := slices.ContainsFunc(c.pins, func(q *pin) bool { return q != p && q.plain() && q.down == p.down })
	if !several || !p.plain() || p.spans != nil || c.funnels() || abs(x) < c.room.X+stub ||
		!pl.sideFree(int(p.block), sideOn(hand)) || pl.passes(p, hand*math.MaxInt32/2) || !pl.clear(p.block, x) {
		return
	}
	p.side, p.hand, p.along, p.x = sideOn(hand), hand, 0, x
	p.lead = []point{c.foot(p), {X: x}}
	c.hold(image.Pt(x, 0), graph.Size{})
}
