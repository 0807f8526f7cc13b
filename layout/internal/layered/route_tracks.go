package layered

import (
	"cmp"
	"slices"
)

// net is a segment that is not upright, and so runs along a track of its channel.
type net struct {
	pin          *pin // its first
	upper, lower int  // the x of its ends; for an arch, the left and the right
	class        int
	seen         bool

	track  [2]int // in the channel: its own, and that of its second half if it has a dogleg
	dogleg int    // the x at which it changes from one to the other
}

// tracks has the level stretches of the edges.
type tracks struct {
	counts []int         // in the channel below each layer
	nets   map[*pin]*net // by the first pin of each slanted segment
}

// The classes of net, in their order from the top of a channel.
const (
	hanging = iota // both its ends are above
	rightward
	leftward
	standing
)

// near is the distance within which two upright stretches would seem to be one.
const near = 5

func (n *net) bounds() (left, right int) { return min(n.upper, n.lower), max(n.upper, n.lower) }

func (n *net) crosses() bool { return n.class == rightward || n.class == leftward }

// blocks reports whether n must be above m, lest m descend along the stretch that n comes down by.
func (n *net) blocks(m *net) bool {
	return n != m && n.crosses() && m.crosses() && abs(n.upper-m.lower) < near
}

// assignTracks gives each slanted segment a track. Segments then cross only if their ends
// are in opposite orders, as the ordering assumed (Sander, Layout of Directed Hypergraphs
// with Orthogonal Hyperedges).
func assignTracks(pl *placement) tracks {
	t := tracks{counts: make([]int, len(pl.layers)), nets: map[*pin]*net{}}
	channels, uprights := make([][]*net, len(pl.layers)), make([][]int, len(pl.layers))
	for _, p := range pl.wires {
		for k := 0; k < len(p.pins) && !p.direct; k += 2 {
			a, b := p.pins[k], p.pins[k+1]
			n, layer := &net{pin: a, upper: pl.at(a), lower: pl.at(b)}, pl.channelOf(a)
			switch {
			case pl.slanted() && a.down != b.down:
				continue
			case a.down == b.down:
				n.upper, n.lower = n.bounds()
				if !a.down {
					n.class = standing
				}
			case !a.down:
				n.upper, n.lower = n.lower, n.upper
				fallthrough
			default:
				n.class = rightward
				if n.lower < n.upper {
					n.class = leftward
				}
			}
			uprights[layer] = append(uprights[layer], n.upper, n.lower)
			if n.upper != n.lower || pl.slanted() {
				channels[layer] = append(channels[layer], n)
				t.nets[a] = n
			}
		}
	}
	for layer, nets := range channels {
		for _, b := range pl.rows[layer] {
			uprights[layer] = append(uprights[layer], pl.x[b])
		}
		t.counts[layer] = fill(sortNets(nets), uprights[layer])
	}
	return t
}

// sortNets returns the nets from top to bottom. Of two that run the same way, the one
// that starts further on is above.
func sortNets(nets []*net) (sorted []*net) {
	key := func(n *net) int { return [...]int{n.lower - n.upper, -n.upper, n.upper, n.upper - n.lower}[n.class] }
	slices.SortStableFunc(nets, func(a, b *net) int { return cmp.Or(cmp.Compare(a.class, b.class), cmp.Compare(key(a), key(b))) })
	var visit func(k int)
	visit = func(k int) {
		n := nets[k]
		n.seen = true
		left, right := n.bounds()
		for j, m := range nets {
			if m.seen {
				continue
			}
			if from, to := m.bounds(); m.blocks(n) || j < k && m.class == n.class && from < right && left < to && !n.blocks(m) {
				visit(j)
			}
		}
		sorted = append(sorted, n)
	}
	for k, n := range nets {
		if !n.seen {
			visit(k)
		}
	}
	return sorted
}

// fill puts each net on the highest track that is below all earlier ones that it overlaps,
// and returns the number of tracks. One that is above a net which blocks it, as happens
// where they block each other, gets a dogleg that takes its second half below the rest.
func fill(nets []*net, uprights []int) (count int) {
	type run struct{ left, right, track int }
	var runs, late []run
	lay := func(a, b int) int {
		r := run{left: min(a, b), right: max(a, b)}
		for _, other := range runs {
			if other.left < r.right+trackGap && r.left < other.right+trackGap {
				r.track = max(r.track, other.track+1)
			}
		}
		runs, count = append(runs, r), max(count, r.track+1)
		return r.track
	}
	finish := func() {
		for _, r := range late {
			n, half := nets[r.track], 0
			if n.pin.down {
				half = 1
			}
			n.track[half] = lay(r.left, r.right)
		}
		late = nil
	}
	for k, n := range nets {
		if n.class == standing {
			finish()
		}
		n.dogleg = n.lower
		if slices.ContainsFunc(nets[k+1:], func(m *net) bool { return m.blocks(n) }) {
			n.dogleg = clearOf(uprights, (n.upper+n.lower)/2)
			uprights, late = append(uprights, n.dogleg), append(late, run{n.dogleg, n.lower, k})
		}
		track := lay(n.upper, n.dogleg)
		n.track = [2]int{track, track}
	}
	finish()
	return count
}

// clearOf returns the nearest x to the wanted one that is not near any of some others.
func clearOf(others []int, wanted int) int {
	const (
		patience = 4 * trackGap // steps, after which it settles for
		tight    = 2            // this distance, lest the dogleg stray far
	)
	for step, gap := 0, near; ; step++ {
		if step > patience {
			gap = tight
		}
		x := wanted + (step+1)/2*(1-step%2*2)
		if !slices.ContainsFunc(others, func(other int) bool { return abs(other-x) < gap }) {
			return x
		}
	}
}
