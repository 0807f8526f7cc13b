package orthogonal

import (
	"math"
	"slices"
)

// This file holds the costs of the angles round a node.

// busDegree is the most leaves that fan out round a node. The area of a fan grows
// with the square of their number, so a node with more leaves becomes a long bar.
const busDegree = 40

func (p *part) isBus(h *vertex) bool { return h.leaves > busDegree }

// angleTerms adds the costs of the node in hand.
func (b *shaper) angleTerms(h *vertex, fine bool) {
	switch {
	case !fine && h.spanned:
		b.seatTerms()
	case !fine && b.style.sketch > 0 && b.sketchTerms():
	case b.isBus(h) && !b.in.node(h.id).Rigid:
		b.throughTerms()
		b.busTerms()
	default:
		b.throughTerms()
		b.capacityTerms(h)
		b.fanTerms(fine)
	}
}

// busTerms puts the edges of a node on two opposite sides, unless preferences place them.
func (b *shaper) busTerms() {
	if slices.ContainsFunc(b.rotation, func(s int32) bool { return b.edges[b.ports[s].edge].preference.kind != anyWay }) {
		return
	}
	n := len(b.rotation)
	b.between(n/2-1, n/2, 2, 4*bendCost, 0)
	b.between(n-1, n, 2, 4*bendCost, 0)
}

// between charges for the corners from port i of the vertex in hand to port j, which
// may be up to a lap further on, being under or over angle.
func (b *shaper) between(i, j, angle, under, over int) {
	n := len(b.rotation)
	b.add(b.rotation[i%n], b.rotation[j%n], angle-4*(j/n-i/n), under, over)
}

// sketchTerms asks for the angles that the preferences of a node's edges make with one
// another, and reports false if there are none. If they all leave one way, the
// full turn goes to the outer face, or else the longest.
func (b *shaper) sketchTerms() bool {
	var places, angles []int
	for i, s := range b.rotation {
		if b.edges[b.ports[s].edge].preference.kind != anyWay {
			places = append(places, i)
		}
	}
	if len(places) < 2 {
		return false
	}
	places = append(places, places[0]+len(b.rotation))
	total, roomiest, most := 0, 0, 0
	for k, i := range places[1:] {
		from, to := b.rotation[places[k]], b.rotation[i%len(b.rotation)]
		angles = append(angles, int(math.Round(b.bearing(to))-math.Round(b.bearing(from)))&3)
		total += angles[k]
		room := b.faceLength(to)
		if b.outer >= 0 && b.face[b.outer] == b.face[b.dartAt(to, false)] {
			room += len(b.face)
		}
		room += 2 * len(b.face) * min(1, i-places[k]-1)
		if room >= most {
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

// throughTerms asks for the edges that enter and leave a node to be opposite.
func (b *shaper) throughTerms() {
	var ins, outs []int
	for i, s := range b.rotation {
		if l := &b.edges[b.ports[s].edge]; l.preference.kind == anyWay {
			continue
		} else if s == l.first {
			outs = append(outs, i)
		} else {
			ins = append(ins, i)
		}
	}
	switch n := len(b.rotation); {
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

// capacityTerms spreads the ports of a node over its sides when one cannot hold them.
func (b *shaper) capacityTerms(h *vertex) {
	const cornerRoom = 6 // of a side, that ports leave free
	const portPitch = 12 // less puts more ports on a side before they spread to others
	node := b.in.node(h.id)
	fits := 1 + int(max(0, (node.Size.Width+node.Size.Height)/2*node.PortShare-cornerRoom)/portPitch)
	cost := overflowCost
	if node.Rigid && fits == 1 {
		cost = 3 * bendCost
	}
	fits = max(fits, (h.degree+1)/2)
	if fits < h.degree {
		for i := range b.rotation {
			b.between(i, i+fits, 1, cost, 0)
		}
	}
}

// fanTerms charges for neighbouring edges on one side of a node unless one of
// them turns away from the other, as in the Kandinsky model.
func (b *shaper) fanTerms(fine bool) {
	const busiest, doubling = 12, 16 // degrees: where a fan stops getting dearer, and would cost double; dearer fans mean more bends
	base := b.style.fan
	if len(b.rotation) > 4 {
		base += base * min(len(b.rotation), busiest) / doubling
	}
	var count, passed [4]int // the ports on each side, and those up to the one in hand
	for _, s := range b.rotation {
		count[b.facing[s]&3]++
		if b.facing[s] == b.facing[b.rotation[0]]+4 {
			passed[b.facing[s]&3]++
		}
	}
	for i, s := range b.rotation {
		side := b.facing[s] & 3
		passed[side] = passed[side]%count[side] + 1
		cost := base
		if b.strain != nil {
			cost = max(cost, b.strain[s])
		}
		t := b.next[s]
		left, right := b.far(s), b.far(t)
		if b.ports[left].vertex == b.ports[right].vertex || left == t {
			continue
		}
		if !fine {
			b.between(i, i+1, 1, shareCost+min(cost, bendCost)/2, 0)
			continue
		}
		b.between(i, i+1, 1, shareCost, 0)
		switch b.yielder(s, 2*passed[side] <= count[side]) {
		case s:
			b.add(left, t, 1-b.lap(s)+b.twist[left]-b.twist[s], cost, 0)
		case t:
			b.add(s, right, 1-b.lap(s)-b.twist[right]+b.twist[t], cost, 0)
		default:
			b.between(i, i+1, 1, cost, 0)
		}
	}
}

// yielder returns which of s and the next port should turn away from the other, or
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
	held := b.edges[b.ports[s].edge].preference.kind != anyWay && b.style.sketch > 0
	if early != held {
		return s
	}
	return t
}
