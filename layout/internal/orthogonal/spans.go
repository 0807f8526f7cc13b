package orthogonal

import (
	"math"
	"slices"

	"github.com/cpconv/cpconv/layout/internal/flow"
	"github.com/cpconv/cpconv/layout/internal/orthogonal/compact"
	nodeport "github.com/cpconv/cpconv/layout/internal/port"
)

// This file gives the ports that have spans a side each, in keeping with their order.

// missCost is the cost of a port that meets none of its spans.
const missCost = 100 * bendCost

// samePlace is the difference of two places that is only rounding.
const samePlace = 1e-12

// Place returns where the middle of a span lies round its node. It grows clockwise,
// from 0 at the start of the side that faces Down to 4.
func Place(s nodeport.Span) float64 {
	along := s.From + s.To
	if s.Side == compact.Down || s.Side == compact.Left {
		along = -along
	}
	return float64(compact.Turns(s.Side)) + 0.5 + math.Atan(along/maxLength)/4
}

// spans returns where the port s may lie, or nil for anywhere.
func (p *part) spans(s int32) []nodeport.Span {
	switch l := &p.edges[p.ports[s].edge]; s {
	case l.first:
		return l.spans[0]
	case l.last:
		return l.spans[1]
	}
	return nil
}

// spanFacing returns the span of s on the side that it is on.
func (sh *shape) spanFacing(s int32) (nodeport.Span, bool) {
	for _, span := range sh.spans(s) {
		if span.Side == compact.Down.Turn(sh.facing[s]) {
			return span, true
		}
	}
	return nodeport.Span{}, false
}

// seat is a step in seating the ports of a node, one after another clockwise.
type seat struct {
	index  int     // of the port in the rotation, counting on into a second lap
	place  float64 // as Place, but not reduced modulo 4
	cost   int     // of all steps so far
	before *seat
}

// unwound returns the facing of port i of the node in hand, which may be a lap further on.
func (b *shaper) unwound(i int) int {
	return b.facing[b.rotation[i%len(b.rotation)]] + 4*(i/len(b.rotation))
}

// seatCost estimates what it costs to give port i of the node in hand a facing.
// Until the shape is upright, only the edge's preference counts.
func (b *shaper) seatCost(i, facing int, upright bool) int {
	const preferenceWeight = 8 // an edge's wish counts so many times a quarter turn of its port
	s, cost := b.rotation[i%len(b.rotation)], 0
	if b.edges[b.ports[s].edge].preference.kind != anyWay {
		cost = int(math.Abs(math.Remainder(float64(facing)-b.bearing(s), 4)) * float64(b.style.firm+b.style.loose) / 2)
	}
	moved, _ := signed(facing - b.unwound(i))
	if !upright {
		return preferenceWeight*cost + moved
	}
	bends, _ := signed(facing - b.unwound(i) - b.turns(s, b.far(s)))
	return cost + bends*bendCost + moved
}

// seatFrom returns the cheapest seating that starts with the given one, or nil. It
// leaves ports out only if it may miss.
func (b *shaper) seatFrom(start *seat, upright, mayMiss bool) *seat {
	n, seats := len(b.rotation), []*seat{start}
	for i := start.index + 1; i < start.index+n && len(seats) > 0; i++ {
		spans := b.spans(b.rotation[i%n])
		if len(spans) == 0 {
			continue
		}
		var next []*seat
		for _, span := range spans {
			place := Place(span) + 4*math.Ceil((start.place-Place(span))/4-samePlace)
			for ; place < start.place+4+samePlace; place += 4 {
				if before := cheapest(seats, place); before != nil {
					// A step earns back what missing would cost, so a miss needs no step.
					next = append(next, &seat{i, place, before.cost + b.seatCost(i, int(math.Floor(place)), upright) - missCost, before})
				}
			}
		}
		if mayMiss {
			next = append(next, seats...)
		}
		seats = next
	}
	return cheapest(seats, math.Inf(1))
}

// cheapest returns the cheapest of the seats up to a place, or nil.
func cheapest(seats []*seat, upTo float64) (best *seat) {
	for _, s := range seats {
		if s.place < upTo+samePlace && (best == nil || s.cost < best.cost) {
			best = s
		}
	}
	return best
}

// seating returns the ports of the node in hand that can meet their spans, in order.
func (b *shaper) seating(upright bool) (seats []*seat) {
	const tries = 3 // first ports, of which one should not have to miss
	var best *seat
	for i, tried := 0, 0; i < len(b.rotation) && (best == nil || tried > 1) && tried <= tries; {
		spans := b.spans(b.rotation[i])
		for _, span := range spans {
			below := Place(span) + 4*math.Floor(float64(b.unwound(i)-compact.Turns(span.Side))/4)
			for _, place := range [2]float64{below, below + 4} {
				start := &seat{index: i, place: place, cost: b.seatCost(i, int(math.Floor(place)), upright)}
				if last := b.seatFrom(start, upright, tried > 0); last != nil && (best == nil || last.cost < best.cost) {
					best = last
				}
			}
		}
		if len(spans) == 0 || tried > 0 {
			i++
		}
		tried += min(1, len(spans))
	}
	for ; best != nil; best = best.before {
		seats = append(seats, best)
	}
	slices.Reverse(seats)
	return seats
}

// seatAll turns the ports that have spans to the sides that suit their edges best,
// node by node, and the other ports as far as they must. It returns the former.
func (b *shaper) seatAll() (seated []int32) {
	for _, h := range b.vertices[:b.boxes] {
		if !h.spanned {
			continue
		}
		b.rotation = b.around(b.rotation[:0], h.first)
		seats, n := b.seating(true), len(b.rotation)
		for k, from := range seats {
			to := seat{index: seats[0].index + n, place: seats[0].place + 4}
			if k+1 < len(seats) {
				to = *seats[k+1]
			}
			facing := int(math.Floor(from.place))
			for i := from.index; i < to.index; i++ {
				if i > from.index {
					facing = min(max(facing, b.unwound(i)), int(math.Floor(to.place)))
				}
				b.facing[b.rotation[i%n]] = facing - 4*(i/n)
			}
			seated = append(seated, b.rotation[from.index%n])
		}
	}
	return seated
}

// holdTerms keeps some ports facing as they do.
func (b *shaper) holdTerms(ports []int32) {
	for _, s := range ports {
		b.add(int32(len(b.ports)), s, b.facing[s], flow.Hard, flow.Hard)
	}
}

// seatTerms asks for the angles that spans make between the ports of the node in hand.
func (b *shaper) seatTerms() {
	seats := b.seating(false)
	for k := 1; k < len(seats); k++ {
		from, to := seats[k-1], seats[k]
		b.between(from.index, to.index, int(math.Floor(to.place)-math.Floor(from.place)), bendCost*3/2, bendCost*3/2)
	}
}

// ranges returns the offsets from the start of its side, clockwise, between which
// each of some ports of a node must lie; nil if a side is all that they ask for.
func (sh *shape) ranges(box *compact.Box, ports []int32) [][2]int {
	var ranges [][2]int
	for i, s := range ports {
		span, ok := sh.spanFacing(s)
		length := box.Size[1-span.Side.Axis()]
		if !ok || !box.Rigid && box.Share == 1 && span.To-span.From >= float64(length)-2 {
			continue
		}
		if ranges == nil {
			ranges = slices.Repeat([][2]int{{0, length}}, len(ports))
		}
		if span.Side == compact.Down || span.Side == compact.Left {
			span.From, span.To = -span.To, -span.From
		}
		ranges[i] = [2]int{length/2 + int(math.Ceil(span.From)), length/2 + int(math.Floor(span.To))}
	}
	return ranges
}

// misses counts the ports that lie on none of their spans.
func (t *trial) misses() (count int) {
	for i, l := range t.shape.edges {
		for end, s := range [2]int32{l.first, l.last} {
			span, ok := t.shape.spanFacing(s)
			if !ok {
				count += min(1, len(l.spans[end]))
				continue
			}
			box, segments := t.shape.ports[s].vertex, t.placement.Paths[i].Segments
			corner, size := t.placement.Bounds(box)
			axis := 1 - span.Side.Axis()
			along := float64(t.placement.At[segments[end*(len(segments)-1)].Line] - corner[axis] - size[axis]/2)
			if t.placement.Boxes[box].Ranges[span.Side] != nil && (along < span.From-1 || along > span.To+1) {
				count++
			}
		}
	}
	return count
}
