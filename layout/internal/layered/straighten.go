package layered

import (
	"image"
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
)

// straighten saves bends by moving the ends of slanted segments: along their side, or
// round the corner of their node.
func (l *layout) straighten() {
	for _, move := range [...]func(*pin, int) bool{l.slide, l.turnCorner, l.slide} {
		for i, p := range l.paths {
			for k := 0; k < len(p.pins) && !p.direct && !l.Edges[i].Hidden; k++ {
				at, other := p.pins[k], p.pins[k^1]
				if l.blocks[at.block].kind == nodeBlock && at.down != other.down && l.at(at) != l.at(other) && !at.fixed && !l.labelled(at) {
					move(at, l.at(other)-l.x[at.block])
				}
			}
		}
	}
}

// labelled reports whether an edge that leads into the same channel has a label at the pin's node.
func (l *layout) labelled(p *pin) bool {
	return slices.ContainsFunc(l.cells[p.block].pins, func(q *pin) bool { return q.down == p.down && l.endOf(q).Label != graph.Size{} })
}

// passes reports whether a pin would come near another of its node on its way to x.
func (l *layout) passes(p *pin, x int) bool {
	const near = trackGap - 3
	return slices.ContainsFunc(l.cells[p.block].pins, func(q *pin) bool {
		return q != p && !q.direct && (q.down == p.down || q.side == p.side) && (x > p.x && q.x > p.x && q.x < x+near || x < p.x && q.x < p.x && q.x > x-near)
	})
}

// clear reports whether the layer of a node has nothing between it and x, from its centre.
func (l *layout) clear(v int32, x int) bool {
	layer, hand := l.blocks[v].top, sign(int32(x))
	k := l.column(v, layer) + hand
	if k < 0 || k == len(l.rows[layer]) {
		return true
	}
	next := l.rows[layer][k]
	left, right := l.reach(next, layer)
	if hand > 0 {
		return l.x[v]+x+padding <= l.x[next]-left
	}
	return l.x[v]+x-padding >= l.x[next]+right
}

// slide moves a pin to x along its side or, if it goes round its node, further out.
func (l *layout) slide(p *pin, x int) bool {
	const nudge = 6 // all that an edge may miss the tip of a pointed node by
	c := &l.cells[p.block]
	from, to := p.from, p.to
	if l.Nodes[p.block].Core < 0.6 {
		from, to = max(from, p.along-nudge), min(to, p.along+nudge)
	}
	switch {
	case l.passes(p, x):
		return false
	case p.plain() && x >= from && x <= to && !slices.ContainsFunc(c.pins, func(q *pin) bool { return q.side == p.side && !q.plain() }) && len(c.loops) == 0:
		p.along = x
	case !p.plain() && p.hand*x > p.hand*p.x && l.clear(p.block, x) && !l.hasDirect(p.block, p.hand):
	default:
		return false
	}
	p.x, p.lead[len(p.lead)-1].X = x, x
	c.hold(image.Pt(x, 0), graph.Size{})
	return true
}

func (l *layout) hasDirect(v int32, hand int) bool {
	return slices.ContainsFunc(l.cells[v].pins, func(q *pin) bool { return q.direct && q.side == sideOn(hand) })
}

// turnCorner moves the outermost of several pins at a side to the node's left or right,
// from where it reaches x with one bend.
func (l *layout) turnCorner(p *pin, x int) bool {
	c, hand := &l.cells[p.block], sign(int32(x))
	several := slices.ContainsFunc(c.pins, func(q *pin) bool { return q != p && q.plain() && q.down == p.down })
	if !several || !p.plain() || l.endOf(p).Spans != nil || c.funnels() || abs(x) < c.room.X+stub ||
		!l.sideFree(int(p.block), sideOn(hand)) || l.passes(p, hand*math.MaxInt32/2) || !l.clear(p.block, x) {
		return false
	}
	p.side, p.hand, p.along, p.x = sideOn(hand), hand, 0, x
	p.lead = []point{c.foot(p), {X: x}}
	c.hold(image.Pt(x, 0), graph.Size{})
	return true
}
