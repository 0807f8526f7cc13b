package planarize

import (
	"math"
	"slices"
)

// unbounded is a ceiling that no drawing reaches.
const unbounded = math.MaxInt32

// router adds edges to a drawing by cheapest paths.
type router struct {
	*drawing
	dual
	dice
	allowed [][]int32 // the slots in force
	heat    int       // in 256ths of the cost: how much worse a choice is half as likely

	longSearch int     // the work from which a search is kept for further edges of its vertex
	spent      []int32 // by edge: what each of its parallels cost when it was last erased
	reach      int     // how much more than that an edge may cost at a meeting place

	around, steps []int32
	ends          []corner
	subpaths      []subpath
	others        []subpath
	escort        []approach
	places        []place
}

func newRouter(n *network, seed uint64) *router {
	const longSearch = 10_000 // less saves more searches, and misses more twists
	r := &router{drawing: newDrawing(n), dice: dice{seed}, allowed: n.slots, longSearch: longSearch}
	r.goal, r.holds = none, make([]bool, len(n.Parent))
	r.passed, r.spent, r.turn = make([]uint32, len(n.Parent)), make([]int32, n.Edges()), 1
	return r
}

// subpath is the part of an edge that runs in one component. The edge's stations are
// its source, the borders that it must cross, and its target; regions[i] lies
// between stations i and i+1. A station that is not drawn is a subpath by itself.
type subpath struct {
	from, to  int32 // stations
	component int32 // negative, and unique to the station, if that is not drawn
	dart      int32 // one in the component
}

func (r *router) subpathsOf(subpaths []subpath, e int32) []subpath {
	regions := r.regions[e]
	last := int32(len(regions))
	for i := range last + 1 {
		l := subpath{from: i, to: i}
		if i == 0 || i == last {
			v := r.Ends[2*e+min(i, 1)]
			l.dart, l.component = r.first[v], -1-v
		} else {
			c := between(regions[i-1], regions[i])
			l.dart, l.component = r.border[c], -1-int32(r.Vertices())-c
		}
		if l.dart != none {
			l.component = r.darts[l.dart].component
		}
		if i > 0 && subpaths[len(subpaths)-1].component == l.component {
			subpaths[len(subpaths)-1].to = i
		} else {
			subpaths = append(subpaths, l)
		}
	}
	r.work += len(regions)
	return subpaths
}

// insert draws the edges in turn. It gives up, with some of them drawn, once the
// cost of the drawing must exceed the ceiling.
func (r *router) insert(edges []int32, ceiling int) bool {
	r.origin = none
	for i, e := range edges {
		if !r.route(e, edges[i+1:], ceiling) || r.cost() > ceiling {
			return false
		}
	}
	return true
}

// route draws an edge. Where it joins components, it does so at the faces that
// also suit the pending edges.
func (r *router) route(e int32, pending []int32, ceiling int) bool {
	r.subpaths, r.steps = r.subpathsOf(r.subpaths[:0], e), r.steps[:0]
	allowance := unbounded
	if ceiling != unbounded {
		allowance = ceiling - r.cost()
	}
	host := r.host(len(pending) > 1)
	if len(r.subpaths) > 1 {
		r.origin = none
	}
	var ends [2]corner
	for i, l := range r.subpaths {
		ok := true
		switch {
		case len(r.subpaths) == 1:
			ok = r.connect(e, pending, &ends, allowance/int(r.weight[e]))
		case l.dart != none:
			ok = r.traverse(e, i, &ends, pending, allowance)
		case i == 0 || i == len(r.subpaths)-1:
			side := min(l.from, 1)
			ends[side] = corner{before: none, slot: r.pickSlot(r.allowed[2*e+side], none, none)}
		default:
			r.steps = append(r.steps, -2-r.regions[e][l.from])
		}
		if !ok {
			return false
		}
	}
	for _, l := range r.subpaths {
		if l.dart != none && l.component != host {
			r.relabel(r.segments(l.dart), host)
		}
	}
	p := r.begin(2*e, ends[0], host)
	for _, step := range r.steps { // a dart to cross, or -2 less a region whose border is new
		if step >= 0 {
			p.cross(step)
		} else {
			p.enclose(-2 - step)
		}
	}
	p.finish(ends[1])
	return true
}

// host returns the largest component among the subpaths, or a new one. If flip is
// set, it mirrors the others at random.
func (r *router) host(flip bool) int32 {
	largest := int32(none)
	for _, l := range r.subpaths {
		if l.dart == none {
			continue
		}
		if largest == none {
			largest = l.dart
			continue
		}
		guest := r.smaller(l.dart, largest)
		if guest[0] == largest {
			largest = l.dart
		}
		if flip && r.chance(2) {
			r.mirror(guest)
		}
	}
	if largest == none {
		return r.newComponent()
	}
	return r.darts[largest].component
}

// reverse turns a list of darts to cross into that for the other way.
func reverse(steps []int32) {
	slices.Reverse(steps)
	for i := range steps {
		steps[i] ^= 1
	}
}

// traverse finds the steps of a subpath that leads to another, and its end if it has one.
func (r *router) traverse(e int32, i int, ends *[2]corner, pending []int32, allowance int) bool {
	l, regions := r.subpaths[i], r.regions[e]
	own := approach{edge: e, side: 1, station: l.to, weight: int(r.weight[e])}
	r.escort = r.escort[:0]
	if i > 0 {
		r.findEscort(l.component, r.subpaths[i-1].component, pending)
	}
	region := regions[max(l.from, 1)-1]
	if i == 0 || i < len(r.subpaths)-1 && len(r.escort) == 0 {
		own.side, own.station, region = 0, l.from, regions[l.to]
		r.findEscort(l.component, r.subpaths[i+1].component, pending)
	}
	if len(r.escort) == 0 && l.from == l.to && r.atVertex(own) {
		ends[own.side] = r.cheapestCorner(2*e + own.side)
		return true
	}
	face := r.meetingPlace(own, region, allowance)
	if face == none {
		return false
	}
	start := len(r.steps)
	var end corner
	r.steps, end = r.trace(r.steps, face)
	if r.atVertex(own) {
		ends[own.side] = end
	}
	if own.side == 0 {
		reverse(r.steps[start:])
	}
	return true
}
