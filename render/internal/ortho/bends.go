package ortho

import (
	"context"
	"math"

	"github.com/cpconv/cpconv/render/internal/ortho/tension"
)

// The costs of a shape.
const (
	bendCost     = 100
	windCost     = 20 // more for each bend of a leg after its second
	shareCost    = 12 // two neighbouring stops on one side of a node
	crowdCost    = 70 // more stops on a side than it has room for
	straightCost = 12 // each right angle between links that should pass straight through a node
	pinCost      = 160
)

// style holds the costs that the search varies.
type style struct {
	fan    int // two links that leave one side of a node and never part, which stretches it
	firm   int // each right angle between a firm end of a link and its wish
	loose  int // the same for any other end
	sketch int // in the rough shape, each right angle between two links that their wishes lack
}

// styles lists the styles, the likeliest first: balanced, in layers, with few
// bends, and with wide nodes whose links are straight.
var styles = []style{
	{fan: 110, firm: 40, loose: 24, sketch: 60},
	{fan: 170, firm: 130, loose: 10, sketch: 120},
	{fan: 130, firm: 6, loose: 6},
	{fan: 20, firm: 40, loose: 40, sketch: 60},
}

// pin asks for an angle between a stop and the next.
type pin struct {
	stop  int32
	angle int
}

// shaper improves shapes. Some of its costs are not convex in the facings; each
// step replaces them by convex ones that agree at the shape in hand.
type shaper struct {
	*shape
	style   style
	pins    []pin
	strain  []int // by stop, the least cost of a fan with the next; may be nil
	in      *Input
	problem *tension.Problem
	ring    []int32 // the stops of the hub in hand
}

// rough finds the shape with the fewest bends, with no regard for which way is up.
func (b *shaper) rough(ctx context.Context) error { return b.solve(ctx, false) }

// refine takes one step towards fewer bends, less stretch and the links' wishes.
func (b *shaper) refine(ctx context.Context) error { return b.solve(ctx, true) }

func (b *shaper) solve(ctx context.Context, fine bool) error {
	b.problem.Reset()
	for s := range int32(len(b.stops)) {
		b.problem.Add(s, b.next[s], -b.lap(s), tension.Hard, 0)
		if b.hasDart(2 * s) {
			straight := b.twist[s] - b.twist[s+1]
			b.problem.Add(s, s+1, straight, bendCost, bendCost)
			if fine && max(b.turns(s, s+1), -b.turns(s, s+1)) > 1 {
				b.problem.Add(s, s+1, straight-2, windCost, 0)
				b.problem.Add(s, s+1, straight+2, 0, windCost)
			}
		}
	}
	for i := range b.hubs {
		if h := &b.hubs[i]; !h.ring && h.degree > 1 {
			b.ring = b.around(b.ring[:0], h.first)
			if !fine && b.style.sketch > 0 && b.sketchTerms() {
				continue
			}
			b.passageTerms()
			b.crowdTerms(h)
			b.fanTerms(fine)
		}
	}
	for _, p := range b.pins {
		b.problem.Add(p.stop, b.next[p.stop], p.angle-b.lap(p.stop), pinCost, pinCost)
	}
	if fine {
		b.wishTerms()
	}
	// One more variable stands for the heading Down.
	values := append(b.facing, 0)
	err := b.problem.Solve(ctx, values)
	b.facing = values[:len(b.stops)]
	for s := range b.facing {
		b.facing[s] -= values[len(b.stops)]
	}
	return err
}

// between charges for the corners from stop i of the hub in hand to stop j, which
// may be up to a lap further on, being under or over angle.
func (b *shaper) between(i, j, angle, under, over int) {
	n := len(b.ring)
	b.problem.Add(b.ring[i%n], b.ring[j%n], angle-4*(j/n-i/n), under, over)
}

// sketchTerms asks for the angles that the wishes of a node's links make with one
// another, and reports false if there are none. If they all leave one way, the
// full turn goes to the outer face, or else the longest.
func (b *shaper) sketchTerms() bool {
	var places, angles []int
	for i, s := range b.ring {
		if b.links[b.stops[s].link].wish.kind != anyWay {
			places = append(places, i)
		}
	}
	if len(places) < 2 {
		return false
	}
	places = append(places, places[0]+len(b.ring))
	total, roomiest, most := 0, 0, 0
	for k, i := range places[1:] {
		from, to := b.ring[places[k]], b.ring[i%len(b.ring)]
		angles = append(angles, int(math.Round(b.bearing(to))-math.Round(b.bearing(from)))&3)
		total += angles[k]
		room := b.faceLength(to)
		if b.outer >= 0 && b.face[b.outer] == b.face[b.dartAt(to, false)] {
			room += len(b.face)
		}
		if room += 2 * len(b.face) * min(1, i-places[k]-1); room >= most {
			roomiest, most = k, room
		}
	}
	if total == 0 {
		angles[roomiest] = 4
	}
	for k, angle := range angles {
		if total > 4 && angle == 3 {
			angle = 0
		}
		b.between(places[k], places[k+1], angle, b.style.sketch, b.style.sketch)
	}
	return true
}

// passageTerms asks for the links that enter and leave a node to be opposite.
func (b *shaper) passageTerms() {
	var ins, outs []int
	for i, s := range b.ring {
		if l := &b.links[b.stops[s].link]; l.wish.kind == anyWay {
			continue
		} else if s == l.first {
			outs = append(outs, i)
		} else {
			ins = append(ins, i)
		}
	}
	switch n := len(b.ring); {
	case len(ins) > 0 && len(outs) > 0:
		i, j := middleOfArc(ins, n), middleOfArc(outs, n)
		b.between(min(i, j), max(i, j), 2, straightCost, straightCost)
	case n == 2 && len(ins)+len(outs) < 2:
		b.between(0, 1, 2, straightCost, straightCost)
	}
}

// middleOfArc returns the middle one of some rising places on a circle of n,
// counted from the widest gap between them.
func middleOfArc(places []int, n int) int {
	start, widest := 0, places[0]+n-places[len(places)-1]
	for i := 1; i < len(places); i++ {
		if gap := places[i] - places[i-1]; gap > widest {
			start, widest = i, gap
		}
	}
	return places[(start+len(places)/2)%len(places)]
}

// crowdTerms spreads the stops of a node over its sides when one cannot hold them.
func (b *shaper) crowdTerms(h *hub) {
	node := b.in.node(h.id)
	fits := 1 + int(max(0, (node.Size.Width+node.Size.Height)/2*node.PortShare-6)/12)
	cost := crowdCost
	if node.Rigid && fits == 1 {
		cost = 3 * bendCost
	}
	if fits = max(fits, (h.degree+1)/2); fits < h.degree {
		for i := range b.ring {
			b.between(i, i+fits, 1, cost, 0)
		}
	}
}

// fanTerms charges for neighbouring links on one side of a node unless one of
// them turns away from the other, as in the Kandinsky model.
func (b *shaper) fanTerms(fine bool) {
	base := b.style.fan
	if len(b.ring) > 4 {
		base += base * min(len(b.ring), 12) / 16
	}
	var count, passed [4]int // the stops on each side, and those up to the one in hand
	for _, s := range b.ring {
		if count[b.facing[s]&3]++; b.facing[s] == b.facing[b.ring[0]]+4 {
			passed[b.facing[s]&3]++
		}
	}
	for i, s := range b.ring {
		side := b.facing[s] & 3
		passed[side] = passed[side]%count[side] + 1
		cost := base
		if b.strain != nil {
			cost = max(cost, b.strain[s])
		}
		t := b.next[s]
		left, right := b.far(s), b.far(t)
		if b.stops[left].hub == b.stops[right].hub || left == t {
			continue
		}
		if !fine {
			b.between(i, i+1, 1, shareCost+min(cost, bendCost)/2, 0)
			continue
		}
		b.between(i, i+1, 1, shareCost, 0)
		switch b.yielder(s, 2*passed[side] <= count[side]) {
		case s:
			b.problem.Add(left, t, 1-b.lap(s)+b.twist[left]-b.twist[s], cost, 0)
		case t:
			b.problem.Add(s, right, 1-b.lap(s)-b.twist[right]+b.twist[t], cost, 0)
		default:
			b.between(i, i+1, 1, cost, 0)
		}
	}
}

// yielder returns which of s and the next stop should turn away from the other, or
// -1 if they are best left on different sides. early says that s is in the first
// half of its side.
func (b *shaper) yielder(s int32, early bool) int32 {
	t := b.next[s]
	first, second := b.turns(s, b.far(s)), b.turns(t, b.far(t))
	switch {
	case first < 0:
		return s
	case second > 0:
		return t
	case b.angle(s) > 0:
		return -1
	case first > 0:
		return t
	case second < 0:
		return s
	}
	// Both are straight: the one nearer to its end of the side gives way. But if
	// its far end is held, it must move round to the next side and turn back.
	held := b.links[b.stops[s].link].wish.kind != anyWay && b.style.sketch > 0
	if early != held {
		return s
	}
	return t
}

// wishTerms draws both ends of each link towards its wish, by the shorter way round.
func (b *shaper) wishTerms() {
	down := int32(len(b.stops))
	for i := range b.links {
		l := &b.links[i]
		if l.wish.kind == anyWay {
			continue
		}
		start := float64(b.heading(2 * l.first))
		bends := float64(b.turns(l.first, l.last))
		off := math.Remainder(l.wish.heading-start-bends/2, 4) + bends/2
		for end, s := range [2]int32{l.first, l.last} {
			cost := float64(b.style.loose)
			if l.wish.firm[end] {
				cost = float64(b.style.firm)
			}
			ideal := float64(b.facing[s]) + off - float64(end)*bends
			below := math.Floor(ideal)
			upper := int(cost * (ideal - below))
			b.problem.Add(down, s, int(below), int(cost)-upper, int(cost)-upper)
			b.problem.Add(down, s, int(below)+1, upper, upper)
			// Running against the wish is much worse than running across it.
			b.problem.Add(down, s, int(math.Round(ideal))-1, int(cost), 0)
			b.problem.Add(down, s, int(math.Round(ideal))+1, 0, int(cost))
		}
	}
}

// upright turns the whole shape so that it best meets the links' wishes, and then
// by extra right turns.
func (sh *shape) upright(extra int) {
	var x, y float64
	for i := range sh.links {
		l := &sh.links[i]
		if l.wish.kind == anyWay {
			continue
		}
		for _, heading := range [2]int{sh.heading(2 * l.first), sh.heading(2*l.last+1) + 2} {
			sin, cos := math.Sincos((l.wish.heading - float64(heading&3)) * math.Pi / 2)
			x, y = x+cos, y+sin
		}
	}
	extra += int(math.Round(math.Atan2(y, x) / (math.Pi / 2)))
	for s := range sh.facing {
		sh.facing[s] += extra
	}
}
